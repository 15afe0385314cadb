"""Runs one contender on a fresh board, and gathers the time of every pass of KMK's loop."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

from emulator.board import MILLISECOND, Board, Stopped
from emulator.usb import Report
from kmk_autocorrect.installer.files import Files
from timing.contenders import ON_THE_DRIVE, Contender
from timing.workload import KEY_NAMES, REST, Workload

# Without the parts of KMK that nothing here imports, the drive has room for 30,000 rules.
UNUSED = re.compile(r"lib/kmk/(extensions/|quickpin/|modules/(?!__init__|string_substitution|layers|holdtap))")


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


@dataclass(frozen=True)
class Runs:
    """The whole workload, and two short runs for the heap and the start-up alone."""

    whole: Run
    beside_layers: Run
    as_source: Run | None


@dataclass(frozen=True)
class Bench:
    workload: Workload
    firmware: Path
    libraries: Files
    sources: Files  # the libraries, with our module as CircuitPython 8 gets it
    shortcut: bool

    def measure(self, contender: Contender) -> Runs | None:
        """None if the contender does not fit in memory."""
        scripts = dict(self.workload.scripts)
        if not (contender.has_speller or contender.is_baseline):
            scripts["slip"] = b""
        if not contender.corrects:
            scripts["poll"] = b""
        whole = self._run(contender, scripts, self.libraries)
        if not whole:
            return None
        # A few corrections, so that whatever is imported or kept only then is counted.
        short = {
            name: script[:100].rpartition(bytes([REST]))[0] * (name in ("typo", "slip"))
            for name, script in scripts.items()
        }
        beside_layers = self._run(contender, short, self.libraries, b"import kmk.modules.layers\n")
        as_source = self._run(contender, short, self.sources) if "autocorrect.bin" in contender.files else None
        return beside_layers and Runs(whole, beside_layers, as_source)

    def _run(self, contender: Contender, scripts: Files, libraries: Files, prelude: bytes = b"") -> Run | None:
        files = {
            "code.py": prelude + (ON_THE_DRIVE / "driver.py").read_bytes(),
            "peers.py": (ON_THE_DRIVE / "peers.py").read_bytes(),
            "contender.py": contender.code.encode(),
            "keys.txt": " ".join(KEY_NAMES).encode(),
            **{f"{name}.keys": script for name, script in scripts.items()},
            **{name: data for name, data in libraries.items() if not UNUSED.match(name)},
        }
        board = Board(self.firmware, files | contender.files, self.shortcut)
        board.host.poll_nanos = 0

        def poll_as_a_computer_does(name: bytes) -> None:
            if name == b"poll":
                board.host.poll_nanos = 8 * MILLISECOND

        board.on_mark = poll_as_a_computer_does
        output = board.run_to_end(seconds=3600)
        phases = _phases(board)
        if "MemoryError" in output and "load" not in phases:
            return None
        if "kept " not in output or re.search("autocorrect: (?!loaded the)", output):
            raise Stopped(f"{contender.title}, after {', '.join(phases)}:\n{output}")
        allocated = [int(count) for count in re.findall(r"allocated (\d+)", output)[1:]]
        return Run(phases, allocated, int(output.rpartition("kept ")[2]))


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
