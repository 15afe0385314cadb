"""Reads a file of what was typed beside what was meant."""

import csv
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from rapidfuzz.distance import OSA

from kmk_autocorrect.console import warn
from kmk_autocorrect.errors import BadInput, Place, Problem, bad_file
from kmk_autocorrect.spellcheck.prose import normal
from kmk_autocorrect.textio import read_text

_FORM = "Write what was typed, a tab, and what was meant; a count may follow after another tab"
_LONGEST = 5000
_TYPED = {"typed", "typo", "typos", "wrong", "misspelling", "misspelled", "input", "actual"}
_MEANT = {"intended", "meant", "correct", "correction", "right", "target", "expected"}
_COUNTED = {"count", "times", "n", "frequency", "freq"}
_COUNT = re.compile(r"[0-9]{1,9}(\.0{1,2})?|[0-9]{1,3}([ ,.'][0-9]{3}){1,2}")
_ARROW = re.compile(r"\s*(?:->|→|=>)\s*")


@dataclass(frozen=True)
class Sample:
    """In small letters, with single spaces."""

    typed: str
    meant: str
    count: int = 1


def read(path: Path) -> list[Sample]:
    """Columns are parted by tabs, arrows, semicolons or commas. A header may name them, in any order."""
    samples: list[Sample] = []
    problems, unlike = [], []
    for place, line, cells in _rows(path):
        if fault := _fault(line, cells):
            problems.append(Problem(place, fault, _FORM))
            continue
        typed, meant = (cell if " " in cell else cell.strip(":") for cell in cells[:2])  # as `mine` prints them
        if OSA.distance(typed, meant) > max(2, len(meant) // 2):
            unlike.append(place)
        elif count := int(re.sub(r"\.0{1,2}$|\D", "", cells[2])) if len(cells) > 2 else 1:
            samples.append(Sample(typed, meant, count))
    if problems:
        raise BadInput(*problems[:20])
    if unlike:
        cause = f"the two texts differ too much to be slips, so the line is left out ({len(unlike)} in all)"
        warn(Problem(unlike[0], cause, ""))
    if all(sample.typed == sample.meant for sample in samples):
        raise bad_file(path, "holds no slips to learn from", _FORM)
    return samples


def _rows(path: Path) -> Iterator[tuple[Place, str, list[str]]]:
    """Each line of data, with its cells in the order typed, meant, count."""
    lines = [
        (Place(str(path), number), line)
        for number, line in enumerate(read_text(path).split("\n"), 1)
        if line.strip(" \t,;\xa0") and not re.match(r"\s*#|```|sep=.$", line)
    ]
    split = _splitter([line for _, line in lines[:200]])

    def cells_of(line: str) -> list[str]:
        return [" ".join(normal(cell).lower().split()) for cell in split(line)] if len(line) <= _LONGEST else []

    if len(lines) > 1 and len(_trimmed(cells_of(lines[0][1]))) == 1 < len(_trimmed(cells_of(lines[1][1]))):
        place, title = lines.pop(0)
        warn(Problem(place, f'"{title[:40]}" is taken for a title and left out', ""))
    columns = _named_columns(cells_of(lines[0][1])) if lines else []
    for place, line in lines:
        cells = cells_of(line)
        if not columns:
            yield place, line, _trimmed(cells)
        elif _named_columns(cells) != columns:
            yield place, line, _trimmed([cells[column] if column < len(cells) else "" for column in columns])


def _named_columns(cells: list[str]) -> list[int]:
    """Where a header has typed text, intended text and perhaps the count. Empty if this is no header."""
    names = [re.split("[ _]", cell)[0] for cell in cells]
    found = [[i for i, name in enumerate(names) if name in known][:1] for known in (_TYPED, _MEANT, _COUNTED)]
    return [column for columns in found for column in columns] if found[0] and found[1] else []


def _trimmed(cells: list[str]) -> list[str]:
    """Without the empty columns that a spreadsheet leaves on either side."""
    filled = [i for i, cell in enumerate(cells) if cell] or [0]
    return cells[min(filled[0], max(0, filled[-1] - 1)) : filled[-1] + 1]


def _fault(line: str, cells: list[str]) -> str | None:
    if len(line) > _LONGEST:
        return f"the line is longer than {_LONGEST:,} characters"
    if not 2 <= len(cells) <= 3 or not cells[0] or not cells[1]:
        return f'"{line.strip()[:40]}" is not a pair of typed and intended text'
    if len(cells) == 3 and not _COUNT.fullmatch(cells[2]):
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
