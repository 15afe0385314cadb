"""Turns a contender's passes into figures, by comparing each with the same pass of KMK alone. Times are in µs."""

from bisect import bisect
from dataclasses import dataclass
from itertools import groupby
from statistics import mean

from emulator.usb import KEYBOARD, Report
from kmk_autocorrect.board.layout import Layout
from kmk_autocorrect.keyboard import layouts
from kmk_autocorrect.simulator import Typist
from kmk_autocorrect.simulator.screen import Screen
from timing.contenders import Contender
from timing.measure import Pass, Phase, Run, Runs
from timing.workload import PRESSED, REST, Workload


@dataclass(frozen=True)
class Figures:
    keystroke: float  # KMK's own time included
    added: float
    share: float
    rolled_share: float
    slowest_keystrokes: float
    idle: float
    decision: float | None
    slowest_decisions: float | None
    longest_hold: float
    heap: int
    heap_beside_layers: int
    heap_as_source: int | None
    allocated: int
    start_up: float
    start_up_as_source: float | None
    latency: float | None
    text_intact: bool


def figures(contender: Contender, runs: Runs, kmk_runs: Runs, empty_runs: Runs, workload: Workload) -> Figures:
    run, kmk, empty = runs.whole, kmk_runs.whole, empty_runs.whole
    idle = _idle(kmk)

    def added(phase: str) -> list[list[float]]:
        """For each key event and each of its passes. KMK would have spent the later ones idle."""
        pairs = zip(run.phases[phase].events, kmk.phases[phase].events, strict=False)
        return [[own[0].micros - base[0].micros, *(more.micros - idle for more in own[1:])] for own, base in pairs]

    def share(phase: str) -> float:
        return sum(map(sum, added(phase))) / sum(event[0].micros for event in kmk.phases[phase].events)

    def start_up(run: Run) -> float:
        return run.phases["load"].whole.micros - kmk.phases["load"].whole.micros

    count = len(workload.texts["text"])
    each = _keystrokes(workload.scripts["each"])
    each_added = added("each")
    uncorrected = [events for events in each if not _corrected(run.phases["each"], events)]
    decisions = _decisions(contender, run.phases["slip"], added("slip"), workload) if contender.has_speller else None
    quiet = [
        all(len(run.phases["heap"].events[at]) == 1 for at in key) for key in _keystrokes(workload.scripts["heap"])
    ]
    extra = sum(map(sum, added("text"))) / count
    return Figures(
        keystroke=sum(event[0].micros for event in kmk.phases["text"].events) / count + extra,
        added=extra,
        share=share("text"),
        rolled_share=share("roll"),
        slowest_keystrokes=_percentile_99([sum(sum(each_added[at]) for at in events) for events in uncorrected]),
        idle=_idle(run),
        decision=mean(decisions) if decisions else None,
        slowest_decisions=_percentile_99(decisions) if decisions else None,
        longest_hold=max(max(event) for phase in ("each", "roll", "typo", "slip") for event in added(phase)),
        heap=run.kept - kmk.kept,
        heap_beside_layers=runs.beside_layers.kept - kmk_runs.beside_layers.kept,
        heap_as_source=runs.as_source.kept - kmk.kept if runs.as_source else None,
        allocated=max(a - b for a, b, counts in zip(run.allocated, empty.allocated, quiet, strict=True) if counts),
        start_up=start_up(run),
        start_up_as_source=start_up(runs.as_source) if runs.as_source else None,
        latency=_latency(run.phases["poll"], workload) if contender.corrects else None,
        text_intact=all(
            text_of(run.phases[phase].reports) == workload.texts[phase] for phase in ("text", "each", "roll")
        ),
    )


def _idle(run: Run) -> float:
    return mean(event[0].micros for event in run.phases["idle"].events)


def _percentile_99(values: list[float]) -> float:
    return sorted(values)[len(values) * 99 // 100]


def _keystrokes(script: bytes) -> list[list[int]]:
    """The numbers of the events of each character, in a script without rolls."""
    numbers, down, keystroke = [], 0, 0
    for step in script.replace(bytes([REST]), b""):
        numbers.append(keystroke)
        down += 1 if step & PRESSED else -1
        keystroke += not down
    return [list(events) for _, events in groupby(range(len(numbers)), numbers.__getitem__)]


def _reports_in(phase: Phase, span: Pass) -> int:
    def before(nanos: float) -> int:
        return bisect(phase.reports, nanos, key=lambda report: report.nanos)

    return before(span.end) - before(span.start)


def _corrected(phase: Phase, events: list[int]) -> bool:
    return _reports_in(phase, Pass(phase.events[events[0]][0].start, phase.events[events[-1]][-1].end)) > len(events)


def _decisions(contender: Contender, phase: Phase, added: list[list[float]], workload: Workload) -> list[float]:
    """For each non-word that no rule takes: the time added from Space to the first report, of a correction or not."""
    rules_only = Typist([contender.files["autocorrect.bin"]])
    rules_only.autocorrect.speller = False
    text, times = workload.texts["slip"], []
    spaces = (
        events[0] for char, events in zip(text, _keystrokes(workload.scripts["slip"]), strict=True) if char == " "
    )
    for word, space in list(zip(text.split(), spaces, strict=True))[1::2]:  # every other word is "the"
        if rules_only.type(f"{word} ").split()[-1] == word:
            passes = phase.events[space]
            last = next((n for n, span in enumerate(passes) if _reports_in(phase, span)), len(passes))
            times.append(sum(added[space][: last + 1]))
    return times


def _latency(phase: Phase, workload: Workload) -> float | None:
    """From the press of the `r` of `fitler` until the computer has the correction's last report."""
    if text_of(phase.reports) != workload.texts["poll"].replace("fitler", "filter"):
        return None
    keystrokes, times = _keystrokes(workload.scripts["poll"]), []
    for at in (at for at, char in enumerate(workload.texts["poll"]) if char == "r"):
        start, stop = (phase.events[keystrokes[n][0]][0].start for n in (at, at + 1))
        times.append((max(report.nanos for report in phase.reports if report.nanos < stop) - start) / 1000)
    return mean(times)


def text_of(reports: list[Report]) -> str:
    screen = Screen(Layout(layouts.load("us").section()))
    for report in reports:
        if report.data[0] == KEYBOARD:
            screen.send_report(bytearray(report.data[1:]))
    return screen.text
