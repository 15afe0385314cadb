"""Reads a file of what was typed beside what was meant."""

import csv
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from rapidfuzz.distance import OSA

from kmk_autocorrect.problems import BadInput, Place, Problem, bad_file
from kmk_autocorrect.readers.text import read_text
from kmk_autocorrect.spelling.reading.prose import normal
from kmk_autocorrect.terminal import warn

_FORM = "Write what was typed, a tab, and what was meant; a count may follow after another tab"
_LONGEST = 5000
_TYPED = {"typed", "typo", "typos", "wrong", "misspelling", "misspelled", "input", "actual"}
_MEANT = {"intended", "meant", "correct", "correction", "right", "target", "expected"}
_ARROW = re.compile(r"\s*(?:->|→|=>)\s*")


@dataclass(frozen=True)
class Sample:
    """In small letters, with single spaces."""

    typed: str
    meant: str
    count: int = 1


def read(path: Path) -> list[Sample]:
    """Columns are parted by tabs, arrows, semicolons or commas. A header may name them in either order."""
    lines = [
        (number, line)
        for number, line in enumerate(read_text(path).split("\n"), 1)
        if line.strip(" \t,;\xa0") and not line.lstrip().startswith("#") and not re.fullmatch("sep=.", line)
    ]
    split = _splitter([line for _, line in lines[:200]])
    samples: list[Sample] = []
    problems, unlike = [], []
    order = 1
    for row, (number, line) in enumerate(lines):
        cells = [" ".join(normal(cell).lower().split()) for cell in split(line)] if len(line) <= _LONGEST else []
        while cells and not cells[-1]:
            cells.pop()
        while len(cells) > 2 and not cells[0]:
            cells.pop(0)
        if not samples and _is_header(cells):
            order = -1 if cells[0].split(" ")[0] in _MEANT else 1
        elif fault := _fault(line, cells):
            problems.append(Problem(Place(str(path), number), fault, _FORM))
            if row == 0 and len(cells) == 1 and len(lines) > 1:
                warn(Problem(problems.pop().place, f'"{line[:40]}" is taken for a title and left out', ""))
        else:
            typed, meant = (cell.strip(":") if " " not in cell else cell for cell in cells[:2][::order])
            if OSA.distance(typed, meant) > max(2, len(meant) // 2):
                unlike.append(number)
            elif count := int(float(cells[2])) if len(cells) > 2 else 1:
                samples.append(Sample(typed, meant, count))
    if problems:
        raise BadInput(*problems[:20])
    if unlike:
        cause = f"the two texts differ too much to be slips, so the line is left out ({len(unlike)} in all)"
        warn(Problem(Place(str(path), unlike[0]), cause, ""))
    if all(sample.typed == sample.meant for sample in samples):
        raise bad_file(path, "holds no slips to learn from", _FORM)
    return samples


def _is_header(cells: list[str]) -> bool:
    names = {cell.split(" ")[0] for cell in cells[:2]}
    return bool(names & _TYPED and names & _MEANT)


def _fault(line: str, cells: list[str]) -> str | None:
    if len(line) > _LONGEST:
        return f"the line is longer than {_LONGEST:,} characters"
    if not 2 <= len(cells) <= 3 or not cells[0] or not cells[1]:
        return f'"{line.strip()[:40]}" is not a pair of typed and intended text'
    if len(cells) == 3 and not re.fullmatch(r"[0-9]{1,9}(\.0+)?", cells[2]):
        return f'"{cells[2][:40]}" is not a count'
    return None


def _splitter(lines: list[str]) -> Callable[[str], list[str]]:
    """Sentences hold commas and semicolons, so those part the columns only if nothing better does."""

    def common(test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(line)) for line in lines) >= len(lines)

    if common(_ARROW.search):
        return lambda line: _ARROW.split(re.sub(r"\s#.*", "", line))
    if common(lambda line: "\t" in line.strip()):
        return lambda line: [re.sub(r'^\s*"(.*)"\s*$', r"\1", cell) for cell in line.split("\t")]
    for mark in ";,|":
        if common(lambda line: mark in line):  # noqa: B023 - used at once
            return lambda line: next(csv.reader([line], delimiter=mark, skipinitialspace=True))
    return str.split if common(lambda line: len(line.split()) == 2) else lambda line: [line]
