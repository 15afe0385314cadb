"""Runs the emulated processor: by rp2040py alone, or many times faster with `shortcut.c` where there is a C compiler.

tests/tools/emulator/test_shortcut.py runs one program both ways, and compares its output, times and final RAM.
"""

import ctypes
import shutil
import subprocess
import tempfile
from functools import cache
from math import ceil
from pathlib import Path
from typing import Any

from rp2040py.execute_batch import execute_batch

CYCLE_NANOS = 8  # 125 MHz


class _Core(ctypes.Structure):
    _fields_ = (
        *((name, ctypes.c_void_p) for name in ("r", "rom", "flash", "ram")),
        ("nanos", ctypes.c_int64),
        ("apsr", ctypes.c_uint32),
        ("divider", ctypes.c_uint32 * 7),
    )


@cache
def compiled_shortcut() -> Any:
    """The C function `run`, or None."""
    compiler = shutil.which("cc")
    if not compiler:
        return None
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        library = Path(scratch, "shortcut.so")
        source = Path(__file__).with_name("shortcut.c")
        options = ("-O3", "-fno-strict-aliasing", "-shared", "-fPIC")
        if subprocess.run([compiler, *options, "-o", library, source], capture_output=True).returncode:
            return None
        run = ctypes.CDLL(str(library)).run
    run.argtypes, run.restype = (ctypes.c_void_p, ctypes.c_long), ctypes.c_long
    return run


class Processor:
    """It also stands in for rp2040py's Simulator, which needs an event loop and stops by the wall clock."""

    def __init__(self, mcu: Any, shortcut: bool = True) -> None:
        self.rp2040, self.clock, self.stopped = mcu, mcu.clock, False
        mcu.simulator = self
        self.shortcut_cycles = 0
        self._alarm = mcu.clock.create_alarm(self.stop)
        # Only rp2040py's compiled core keeps its registers where C can reach them.
        self._shortcut = compiled_shortcut() if shortcut and not isinstance(mcu.core.registers, list) else None
        if self._shortcut:
            memories = (mcu.core.registers, mcu.bootrom, mcu.flash, mcu.sram)
            self._state = _Core(*(ctypes.addressof(ctypes.c_char.from_buffer(memory)) for memory in memories))

    def stop(self) -> None:
        self.stopped = True

    def run(self, nanos: float) -> None:
        """Run for `nanos` of emulated time, or until a callback calls `stop`."""
        self.stopped = False
        self._alarm.schedule(nanos)
        if self._shortcut:
            self._run_with_shortcut()
        while not self.stopped:
            execute_batch(self, 1)  # type: ignore[arg-type]
        self._alarm.cancel()

    def _run_with_shortcut(self) -> None:
        core, clock, state = self.rp2040.core, self.clock, self._state
        shortcut: Any = self._shortcut
        address = ctypes.addressof(state)
        first, second = self.rp2040.pio
        while not self.stopped:
            if core.waiting:
                nanos = clock.nanos_to_next_alarm
                cycles = int(nanos / CYCLE_NANOS) or 1
            else:
                if core.interrupts_updated:
                    core.check_for_interrupts()
                # A running PIO (the status light) has to see every cycle.
                quiet = first.stopped and second.stopped and not core.interrupts_updated
                state.apsr, state.nanos = core.apsr, int(clock.nanos - self.rp2040.timer._epoch_nanos)
                cycles = shortcut(address, max(1, ceil(clock.nanos_to_next_alarm / CYCLE_NANOS)) if quiet else 1)
                core.apsr = state.apsr
                self.shortcut_cycles += cycles
                cycles = cycles or core.execute_instruction()
                nanos = cycles * CYCLE_NANOS
            clock.tick(nanos)
            if not first.stopped:
                first.advance(cycles)
            if not second.stopped:
                second.advance(cycles)
