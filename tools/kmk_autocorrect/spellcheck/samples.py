"""Reads a file of what was typed beside what was meant."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from rapidfuzz.distance import OSA

from kmk_autocorrect import tables
from kmk_autocorrect.console import warn
from kmk_autocorrect.errors import BadInput, Place, Problem, bad_file
from kmk_autocorrect.formats.text import ARROW
from kmk_autocorrect.lexicon import wordlist
from kmk_autocorrect.lexicon.tokens import normal
from kmk_autocorrect.textio import read_text

_FORM = "Write what was typed, a tab, and what was meant; a count may follow after another tab"
_LONGEST = 5000
_TYPED = re.compile("typed|typo|typos|wrong|misspelling|misspelled|input|actual")
_MEANT = re.compile("intended|meant|correct|correction|right|target|expected")


@dataclass(frozen=True)
class Sample:
    """In small letters, with single spaces."""

    typed: str
    meant: str
    count: int = 1


def read(path: Path) -> list[Sample]:
    """Columns are separated by tabs, arrows, semicolons or commas. A header may name them, in any order."""
    samples: list[Sample] = []
    problems, unlike = [], []
    for place, line, cells in _rows(path):
        if fault := _fault(line, cells):
            problems.append(Problem(place, fault, _FORM))
            continue
        typed, meant = (cell if " " in cell else cell.strip(":") for cell in cells[:2])  # as `mine` prints them
        if OSA.distance(typed, meant) > max(2, len(meant) // 2):
            unlike.append(place)
        elif count := int(wordlist.number(cells[2]) or 0) if len(cells) > 2 else 1:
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
    headings = (_TYPED, _MEANT, wordlist.COUNT_HEADING)
    found = [[i for i, name in enumerate(names) if heading.fullmatch(name)][:1] for heading in headings]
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
    if len(cells) == 3 and ((count := wordlist.number(cells[2])) is None or not count.is_integer()):
        return f'"{cells[2][:40]}" is not a count'
    return None


def _splitter(lines: list[str]) -> Callable[[str], list[str]]:
    """Sentences hold commas and semicolons, so arrows come first. Two words alone need only a space between them."""
    if 2 * sum(bool(ARROW.search(line)) for line in lines) >= len(lines):
        return lambda line: ARROW.split(re.sub(r"\s#.*", "", line))
    if 2 * sum(bool(re.fullmatch(r" *[\w'’]+ +[\w'’]+ *", line)) for line in lines) > len(lines):
        return str.split
    delimiter = tables.delimiter_of("\n".join(lines)) or "\t"
    return lambda line: wordlist.cut(line, delimiter)
