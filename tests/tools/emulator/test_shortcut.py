import shutil

import pytest

from support import emulated

# The compiler, the collector, the drive, long integers, floats, division and the clock, in some ten million cycles.
PROGRAM = b"""
import binascii, gc, time
from stopwatch import NOW, mark
for number in range(-3, 4):
    mark[NOW] = b"turn"
    with open("/code.py", "rb") as file:
        words = sorted({word: len(word) for word in file.read().split()})
    print(binascii.crc32(b"".join(words)), 10**30 // (7 + number), 1.5**number, number * 77 % 5, time.monotonic_ns())
    gc.collect()
"""


def test_one_program_gives_the_same_output_times_and_ram_with_and_without_the_shortcut():
    def run(shortcut):
        board = emulated.start({"code.py": PROGRAM}, shortcut)
        if shortcut and isinstance(board.mcu.core.registers, list):
            pytest.skip("rp2040py is installed without its compiled core, which the shortcut needs")
        outcome = board.run_to_end(), board.marks, board.nanos, bytes(board.mcu.sram)
        return outcome, board.processor.shortcut_cycles

    if not shutil.which("cc"):
        pytest.skip("there is no C compiler")
    fast, cycles_in_c = run(shortcut=True)
    output, marks, *_ = fast
    assert len(marks) == len(output.splitlines()) == 7
    assert cycles_in_c > 5_000_000
    assert run(shortcut=False) == (fast, 0)
