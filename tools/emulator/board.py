"""A board with CircuitPython on it, plugged into a computer. It runs only while one of its methods is called."""

from collections.abc import Callable
from pathlib import Path

from rp2040py.device.bootrom import BOOTROM_B1
from rp2040py.device.load_flash import load_uf2
from rp2040py.memory_map import FLASH_START_ADDRESS
from rp2040py.rp2040 import RP2040
from rp2040py.utils.logging import ConsoleLogger, LogLevel

from emulator import drive
from emulator.processor import Processor
from emulator.usb import Host

MILLISECOND = 1_000_000
_DRIVE_START = 0x100000
_WATCHDOG_SCRATCH = 0x0C
_ENDED = b"Code done running."

# On the drive of every board. A byte written to a spare register reaches `Board.marks` with the exact time, whereas
# CircuitPython's own clock moves in steps of 31 microseconds.
_STOPWATCH = b"""from memorymap import AddressRange
mark = AddressRange(start=0x4005800C, length=4)
NOW = slice(0, 4)  # made once, so that a mark allocates nothing
"""


class Stopped(Exception):
    """The board's code ended or ran out of time. The message is its console."""


class Board:
    """Powers up with `files` on its drive. With `from stopwatch import *`, `mark[NOW] = b"name"` notes the time."""

    def __init__(self, firmware: Path, files: dict[str, bytes], shortcut: bool = True) -> None:
        self.mcu = mcu = RP2040()
        mcu.load_bootrom(BOOTROM_B1)
        mcu.logger = ConsoleLogger(LogLevel.ERROR)
        load_uf2(firmware, mcu)
        mcu.flash[_DRIVE_START : _DRIVE_START + drive.SIZE] = drive.image({"stopwatch.py": _STOPWATCH, **files})
        mcu.core.pc = FLASH_START_ADDRESS
        self.host = Host(mcu)
        self.marks: list[tuple[bytes, float]] = []
        self.on_mark: Callable[[bytes], None] = lambda _name: None
        self._write_watchdog = mcu.watchdog.write_uint32
        mcu.watchdog.write_uint32 = self._on_watchdog_write  # type: ignore[method-assign]
        self.processor = Processor(mcu, shortcut)
        # Before USB starts, CircuitPython spins for a second in case the user wants safe mode. Wind the clock past it.
        while not self.host.plugged:
            self.run(0.2)
            mcu.clock.tick(20 * MILLISECOND)
            self._check_time(120_000 * MILLISECOND)
        self.marks.clear()  # the firmware writes the register too
        self.run_until(lambda: self.host.enumerated)

    @property
    def nanos(self) -> float:
        return float(self.mcu.clock.nanos)

    @property
    def console(self) -> str:
        """What the code has printed, without CircuitPython's window titles."""
        first, *rest = self.host.console.decode(errors="replace").replace("\r", "").split("\x1b]0;")
        return first + "".join(part.partition("\x1b\\")[2] for part in rest)

    def run(self, milliseconds: float) -> None:
        self.processor.run(milliseconds * MILLISECOND)

    def run_until(self, done: Callable[[], object], seconds: float = 30) -> None:
        deadline = self.nanos + seconds * 1000 * MILLISECOND
        while not done():
            if _ENDED in self.host.console:
                raise Stopped(self.console)
            self._check_time(deadline)
            self.run(1)

    def run_to_end(self, seconds: float = 600) -> str:
        """Run until code.py ends, and return what it printed."""
        self.run_until(lambda: _ENDED in self.host.console, seconds)
        return self.console.partition(_ENDED.decode())[0].rpartition("code.py output:\n")[2].strip("\n")

    def _check_time(self, deadline: float) -> None:
        if self.nanos > deadline:
            raise Stopped(f"{self.console}\n(out of time)")

    def _on_watchdog_write(self, offset: int, value: int) -> None:
        if offset == _WATCHDOG_SCRATCH:
            self.marks.append(((value & 0xFFFFFFFF).to_bytes(4, "little"), self.nanos))
            self.on_mark(self.marks[-1][0])
        else:
            self._write_watchdog(offset, value)
