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


def test_the_shortcut_reaches_the_same_state_at_the_same_cycle():
    def run(shortcut):
        board = emulated.start({"code.py": PROGRAM}, shortcut)
        return board.run_to_end(), board.marks, board.nanos, bytes(board.mcu.sram)

    if not pytest.importorskip("emulator.processor").compiled_shortcut():
        pytest.skip("there is no C compiler")
    output, marks, *state = run(shortcut=True)
    assert len(marks) == len(output.splitlines()) == 7
    assert (output, marks, *state) == run(shortcut=False)
