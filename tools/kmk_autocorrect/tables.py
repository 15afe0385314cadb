"""Cuts text into rows and cells, as spreadsheets save it and as people type it."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator

Row = tuple[int, list[str]]  # its first line, and its cells

RULER = re.compile(r"[-=_*~ \t|:]{3,}|```\w*")  # under a title, or around a block of Markdown
_DELIMITERS = "\t;,|"
_QUOTED = re.compile(r'"[^"\n]*"')
_SAMPLE = 100_000


def delimiter_of(text: str) -> str | None:
    """The mark that stands between cells on most lines. Of two that do so equally often, a tab, or else the first."""
    if declared := re.match(r'"?sep=(.)"?\n', text):  # Excel's own hint
        return declared[1]
    lines: Counter[str] = Counter()
    firsts: Counter[str] = Counter()
    for line in _QUOTED.sub("_", text[:_SAMPLE]).split("\n"):
        line = line.lstrip(" " + _DELIMITERS).rstrip(" \t")
        if not line.startswith("#") and (marks := [char for char in line[:-1] if char in _DELIMITERS]):
            lines.update(set(marks))
            firsts[marks[0]] += 1
    return max(sorted(lines), key=lambda mark: (lines[mark], mark == "\t", firsts[mark]), default=None)


def rows(lines: Iterable[tuple[int, str]], delimiter: str, bad_quotes: Callable[[int], None]) -> Iterator[Row]:
    """The rows of numbered lines, trimmed, without those that are empty, comments, rulers or `sep=` hints.

    `bad_quotes` gets the number of each line whose quotes do not pair up, and that row is left out.
    """
    taken: list[tuple[int, str]] = []  # the lines of the row being read

    def wanted() -> Iterator[str]:
        for number, line in lines:
            if taken or not (line.lstrip("\t").startswith(("# ", "sep=", '"sep=')) or RULER.fullmatch(line)):
                taken.append((number, line))
                yield re.sub(rf'(?<=[^"]") +(?={re.escape(delimiter)}|$)', "", line) + "\n"

    reader = csv.reader(wanted(), delimiter=delimiter, skipinitialspace=True, strict=True)
    while True:
        taken.clear()
        try:
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error:
            number, line = taken[0]
            if delimiter != "\t" or len(taken) > 1 or line.count('"') % 2:
                bad_quotes(number)
                continue
            cells = line.split("\t")  # not every program that writes TSV quotes its cells
        if cells := trimmed(cells):
            yield taken[0][0], cells


def trimmed(cells: Iterable[str]) -> list[str]:
    """Without the blanks around each cell, and without empty cells at the end."""
    kept = [cell.strip(" \t\xa0") for cell in cells]
    while kept and not kept[-1]:
        kept.pop()
    return kept


def is_title(cells: list[str]) -> bool:
    """Whether a row above a table of several columns looks like a title, a date or a signature."""
    filled = list(filter(None, cells))
    if filled[0].startswith(":"):
        return False
    if len(filled) == 1 or (re.match(r"[A-Z]\w* \w", filled[0]) and re.search(r"\b20\d\d\b", filled[1])):
        return True
    return bool(re.search(r"\w: *\w*\d|^\w+ \w+.*\d|^[A-Z]\w+:$|^Column ?1$", filled[0][:200]))
