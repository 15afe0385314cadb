"""Runs a script as code.py on the emulated RP2040, beside KMK and the module, and prints its output.

For exact times the script can say `from stopwatch import *`, and then `mark[NOW] = b"name"` (any four bytes).
The time from each mark to the next is listed under the first one's name. Two marks in a row show their own cost.
"""

import argparse
from collections import defaultdict
from itertools import pairwise
from pathlib import Path
from statistics import mean

from emulator.board import Board
from emulator.needs import firmware_and_libraries


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("script", type=Path)
    parser.add_argument("files", type=Path, nargs="*", help="more files for the drive's root, such as autocorrect.bin")
    parser.add_argument("--no-kmk", action="store_true", help="leave KMK off the drive, to make room")
    options = parser.parse_args()
    firmware, files = firmware_and_libraries()
    files = {name: data for name, data in files.items() if not (options.no_kmk and name.startswith("lib/kmk/"))}
    files |= {path.name: path.read_bytes() for path in options.files}
    board = Board(firmware, files | {"code.py": options.script.read_bytes()})
    board.host.poll_nanos = 0
    print(board.run_to_end())
    spans = defaultdict(list)
    for (name, start), (_, end) in pairwise(board.marks):
        spans[name].append((end - start) / 1000)
    for name, times in spans.items():
        slow = sorted(times)[len(times) * 99 // 100]
        print(f"{name!r}: {len(times)} spans, µs: mean {mean(times):.0f}, 99% {slow:.0f}, most {max(times):.0f}")


if __name__ == "__main__":
    main()
