"""Boots a keyboard that has little heap to spare, and sees what loads and what is typed."""

import re
from dataclasses import dataclass
from pathlib import Path

from emulator.board import Board
from kmk_autocorrect.installer.files import Files
from timing.contenders import ON_THE_DRIVE
from timing.figures import text_of

TEXT = "the fitler and the widnow "
RUNGS = (10, 26, 38)  # KB that are free before the two lines are added
_OUR_LINES = (b"from autocorrect.kmk import Autocorrect\n", b"keyboard.modules.append(Autocorrect())\n")


@dataclass(frozen=True)
class Rung:
    free_before: int  # bytes, with the keyboard running
    free_after: int
    loaded: str
    text: str
    messages: list[str]


def climb(firmware: Path, files: Files, free: int, prelude: bytes = b"") -> Rung:
    """Boot without our lines, and fill the heap until `free` bytes are left. Then boot with them and that filling."""
    program = prelude + (ON_THE_DRIVE / "crowded.py").read_bytes()

    def boot(lines: tuple[bytes, bytes], leave: int, blocks: int) -> tuple[Board, str]:
        code = program.replace(b"# the import\n", lines[0]).replace(b"# the module\n", lines[1])
        code = f"TEXT, LEAVE, BLOCKS = {TEXT!r}, {leave}, {blocks}\n".encode() + code
        board = Board(firmware, files | {"code.py": code})
        board.host.poll_nanos = 0
        return board, board.run_to_end()

    def number(name: str, console: str) -> int:
        found = re.search(rf"{name} (\d+)", console)
        return int(found[1]) if found else 0

    _, before = boot((b"", b""), free, 0)
    board, after = boot(_OUR_LINES, 0, number("blocks", before))
    loaded = re.search(r"^state (\w+)", after, re.MULTILINE)
    messages = [line for line in after.splitlines() if "autocorrect:" in line or "Error" in line]
    text = text_of(board.host.reports)
    return Rung(number("free", before), number("free", after), loaded[1] if loaded else "stopped", text, messages)
