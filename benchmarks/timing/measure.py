"""Runs one contender on a fresh board, and gathers the time of every pass of KMK's loop."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

from emulator.board import MILLISECOND, Board
from emulator.usb import Report
from timing.contenders import ON_THE_DRIVE, Contender
from timing.workload import KEY_NAMES, Workload


@dataclass(frozen=True)
class Pass:
    start: float  # nanoseconds
    end: float

    @property
    def micros(self) -> float:
        return (self.end - self.start) / 1000


@dataclass
class Phase:
    whole: Pass
    # For each key event: its own pass, and then those for which the contender had work left.
    events: list[list[Pass]] = field(default_factory=list)
    reports: list[Report] = field(default_factory=list)


@dataclass(frozen=True)
class Run:
    phases: dict[str, Phase]
    allocated: list[int]  # bytes, for each keystroke of the phase `heap`
    kept: int


def run(
    contender: Contender, workload: Workload, firmware: Path, libraries: dict[str, bytes], shortcut: bool
) -> Run | str:
    """The times, or the error with which the contender stopped."""
    files = {
        "code.py": (ON_THE_DRIVE / "driver.py").read_bytes(),
        "peers.py": (ON_THE_DRIVE / "peers.py").read_bytes(),
        "contender.py": contender.code.encode(),
        "keys.txt": " ".join(KEY_NAMES).encode(),
        **{f"{name}.keys": script for name, script in workload.scripts.items()},
    }
    if not (contender.has_speller or contender.is_baseline):
        files["slip.keys"] = b""
    if not contender.corrects:
        files["poll.keys"] = b""
    # Without the parts of KMK that nothing here imports, the drive has room for 30,000 rules.
    unused = re.compile(r"lib/kmk/(extensions/|quickpin/|modules/(?!__init__|string_substitution))")
    files |= {name: data for name, data in libraries.items() if not unused.match(name)}
    board = Board(firmware, files | contender.files, shortcut)
    board.host.poll_nanos = 0

    def poll_as_a_computer_does(name: bytes) -> None:
        if name == b"poll":
            board.host.poll_nanos = 8 * MILLISECOND

    board.on_mark = poll_as_a_computer_does
    output = board.run_to_end(seconds=3600)
    if complaint := re.search(r"^(\w*Error\b|autocorrect: .*)", output, re.MULTILINE):
        return complaint[0] if complaint[0] == "MemoryError" else output
    allocated = [int(after) - int(before) for before, after in pairwise(re.findall(r"allocated (\d+)", output))]
    return Run(_phases(board), allocated, int(output.rpartition("kept ")[2]))


def _phases(board: Board) -> dict[str, Phase]:
    phases: dict[str, Phase] = {}
    name, began, events = "", 0.0, []
    for (mark, start), (_, end) in pairwise([*board.marks, (b"", 0.0)]):
        if mark == b"key ":
            events.append([Pass(start, end)])
        elif mark == b"more":
            events[-1].append(Pass(start, end))
        elif mark == b"over":
            reports = [report for report in board.host.reports if began < report.nanos <= start]
            phases[name] = Phase(Pass(began, start), events, reports)
        elif mark != b"done":
            name, began, events = mark.decode(), start, []
    return phases
