"""CSV and TSV: a column of typos, written as in our own format, and a column of corrections."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher

from kmk_autocorrect.readers import limits
from kmk_autocorrect.readers.entries import Entries, quote, tidy_blanks

_TYPO_HEADING = re.compile(
    r"(typo|misspell\w*|misspelt|mistake|error|wrong|incorrect|bad|typed|from|find|search|trigger|abbreviation|shortcut"
    r"|input|original|source|word|old|before|replace|(tipp)?fehler|falsch|faute|erreur|errata|incorrecto)s?"
    r"( ?(word|text|spelling)s?)?"
)
_CORRECTION_HEADING = re.compile(
    r"(correct\w*|fix|right|good|intended|to|(replace )?with|replace(ment)?|expansion|phrase|output|target|new|after"
    r"|suggestion|should be|korrektur|richtig|corrección)s?( ?(word|text|spelling)s?)?"
)
_FIRST_DELIMITER = re.compile(r'^ *(?:"[^"\n]*" *|[^#"\t;,|\n][^"\t;,|\n]*)([\t;,|])[^\n]', re.M)
_MARKED_TYPO = re.compile(r":[\w']{2,}:?")
_TITLE_ROWS = 5

Row = tuple[int, list[str]]


@dataclass
class _Columns:
    typo: int
    correction: int
    count: int


def delimiter_of(text: str) -> str | None:
    """What most often follows the first cell. A typo holds none of the candidates, whatever its correction does."""
    if declared := re.match(r'"?sep=(.)"?\n', text):  # Excel's own hint
        return declared[1]
    sample = re.sub(r"(?m)^[ \t;,|]+", "", text[:100_000])
    counts = Counter(_FIRST_DELIMITER.findall(sample))
    return counts.most_common(1)[0][0] if counts else None


def read(text: str, entries: Entries) -> None:
    delimiter = delimiter_of(text) or ("\t" if "\t" in text else ",")
    rows = list(_rows(text, delimiter, entries))
    header = _header(rows)
    if header:
        start, columns = header
        titles, rows = rows[:start], rows[start + 1 :]
    else:
        start = next((at for at, (_, cells) in enumerate(rows[:_TITLE_ROWS]) if not _is_title(cells)), 0)
        titles, rows = rows[:start], rows[start:]
        columns = _plain_columns(rows, delimiter, entries)
    for line, cells in titles:
        entries.note(line, f"skipped {quote(' '.join(filter(None, cells)))}, which looks like a title")
    for line, cells in rows:
        if len(cells) > columns.count:
            cause = f"the row has {len(cells)} cells, not {columns.count}"
            mend = f'Put a correction that holds "{delimiter}" in quotes, or name the columns: typo, correction, note'
            entries.error(line, cause, mend)
        elif any(pair := (_cell(cells, columns.typo), _cell(cells, columns.correction))):
            entries.add(line, *pair)


def _rows(text: str, delimiter: str, entries: Entries) -> Iterator[Row]:
    """The rows that hold something, trimmed, each with its first line."""
    numbers: list[int] = []  # of the lines in the row being read

    def lines() -> Iterator[str]:
        for number, line in entries.lines(text, trim=" \f"):
            if numbers or not line.lstrip("\t").startswith(("# ", "sep=", '"sep=')):
                numbers.append(number)
                yield re.sub(rf'(?<=[^"]") +(?={re.escape(delimiter)})', "", line) + "\n"

    reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True, strict=True)
    count = 0
    while True:
        numbers.clear()
        try:
            cells = [tidy_blanks(cell).strip(" \t") for cell in next(reader)]
        except StopIteration:
            return
        except csv.Error:
            entries.error(numbers[0], "the quotes do not pair up", 'Put the whole cell in quotes, with "" for a quote')
            continue
        while cells and not cells[-1]:
            cells.pop()
        if cells and not (cells[0].startswith("#") and not _named_columns(cells)):
            count += len(cells)
            if count > limits.CELLS:
                raise entries.refusal(numbers[0], f"has more than the limit of {limits.CELLS:,} cells", "Shorten it")
            yield numbers[0], cells


def _header(rows: list[Row]) -> tuple[int, _Columns] | None:
    for at, (_, cells) in enumerate(rows[:_TITLE_ROWS]):
        if columns := _named_columns(cells):
            return at, columns
        if sum(map(bool, cells)) == 2 and not _is_title(cells):
            break
    return None


def _named_columns(cells: list[str]) -> _Columns | None:
    if any(cell.startswith(":") for cell in cells):
        return None
    names = [" ".join(re.findall(r"[^\W_]+", cell.lower().split("(")[0])) for cell in cells[:50]]
    typos = [at for at, name in enumerate(names) if _TYPO_HEADING.fullmatch(name)]
    corrections = [at for at, name in enumerate(names) if _CORRECTION_HEADING.fullmatch(name) and [at] != typos[:1]]
    return _Columns(typos[0], corrections[0], len(cells)) if typos and corrections else None


def _is_title(cells: list[str]) -> bool:
    filled = list(filter(None, cells))
    if filled[0].startswith(":"):
        return False
    return len(filled) == 1 or bool(re.search(r"\w: *\w*\d|^\w+ \w+.*\d|^[A-Z]\w+:$", filled[0]))


def _plain_columns(rows: list[Row], delimiter: str, entries: Entries) -> _Columns:
    """The columns of a table whose first row names none that we know."""
    first = min((next(at for at, cell in enumerate(cells) if cell) for _, cells in rows), default=0)
    typos, corrections = ([_cell(cells, column) for _, cells in rows] for column in (first, first + 1))
    if any(map(_MARKED_TYPO.fullmatch, corrections)) and not any(":" in typo for typo in typos):
        cause = "the word breaks are in the second column, so the columns may be the wrong way round"
        raise entries.refusal(rows[0][0], cause, 'Add a first row that names them "typo" and "correction"')
    if len(rows) > 1 and _is_heading(typos, corrections[0]):
        line, cells = rows.pop(0)
        cause = f"skipped {quote(delimiter.join(cells))}, which looks like the columns' names"
        entries.note(line, cause, "If it is a rule, write its typo in small letters")
        return _Columns(first, first + 1, max(len(cells), first + 2))
    widest = max((len(cells) for _, cells in rows), default=0)
    if delimiter == "\t" and widest > first + 2 and all(cells[-1].isdigit() for _, cells in rows):
        entries.note(rows[0][0], "only the first two columns are read, as typo and correction")
        return _Columns(first, first + 1, widest)
    return _Columns(first, first + 1, first + 2)


def _is_heading(typos: list[str], first_correction: str) -> bool:
    """Whether the first row alone is capitalised, and is no misspelling of a name, as `Febuary,February` is."""
    first, *others = typos
    if ":" in first or not (first[:1].isupper() and first_correction[:1].isupper()):
        return False
    alike = SequenceMatcher(None, first[:80].lower(), first_correction[:80].lower()).ratio() >= 0.6
    return not alike and 2 * sum(map(str.islower, others)) > len(others)


def _cell(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""
