"""CSV and TSV: a column of typos, written as in our own format, and a column of corrections."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import islice

from kmk_autocorrect import tables
from kmk_autocorrect.formats import limits
from kmk_autocorrect.formats.entries import Entries, quote, unquoted
from kmk_autocorrect.formats.text import ARROW
from kmk_autocorrect.tables import Row

_TYPO_HEADING = re.compile(
    r"(typo|miss?pel\w*|key|mistake|error|wrong|incorrect|bad|typed|from|find|search|trigger|abbreviation|shortcut"
    r"|input|original|source|word|old|before|replace|(tipp)?fehler|falsch|faute|erreur|errata|incorrecto)s?"
    r"( ?(word|text|spelling)s?)?"
)
_CORRECTION_HEADING = re.compile(
    r"(correct\w*|fix(ed)?|value|right|good|intended|to|(replace )?with|replace(ment)?|expansion|phrase|output"
    r"|target|new|after|suggestion|should be|korrektur|richtig|corrección)s?( ?(word|text|spelling)s?)?"
)
_MARKED_TYPO = re.compile(r":[\w']{2,}:?")
_FORMULA_ERROR = re.compile(r"#(NAME\?|(REF|VALUE|DIV/0|ERROR)!|N/A)")
_TITLE_ROWS = 10


@dataclass
class _Columns:
    typo: int
    correction: int
    count: int


def read(text: str, entries: Entries) -> None:
    delimiter = tables.delimiter_of(text) or ("\t" if "\t" in text else ",")
    rows = list(islice(_rows(text, delimiter, entries), limits.ENTRIES + _TITLE_ROWS + 1))
    if len(rows) > limits.ENTRIES + _TITLE_ROWS:
        raise entries.refusal(rows[-1][0], f"has more than the limit of {limits.ENTRIES:,} entries", "Shorten it")
    header = _header(rows)
    if header:
        start, columns = header
        names = rows[start][1]  # which come again where two tables were joined
        titles, rows = rows[:start], [row for row in rows[start + 1 :] if row[1] != names]
    else:
        start = next((at for at, (_, cells) in enumerate(rows[:_TITLE_ROWS]) if not tables.is_title(cells)), 0)
        titles, rows = rows[:start], rows[start:]
        columns = _plain_columns(rows, delimiter, entries)
    for line, cells in titles:
        entries.note(line, f"skipped {quote(' '.join(filter(None, cells)))}, which looks like a title")
    for line, cells in rows:
        if len(cells) > columns.count:
            cause = f"the row has {len(cells)} cells, not {columns.count}"
            fix = f'Put a correction that holds "{delimiter}" in quotes, or name the columns: typo, correction, note'
            entries.error(line, cause, fix)
        elif any(pair := (_cell(cells, columns.typo), _cell(cells, columns.correction))):
            _add(line, *unquoted(*pair), entries)


def _add(line: int, typo: str, correction: str, entries: Entries) -> None:
    """Spreadsheets rewrite what they take for a formula or a truth value."""
    fix = "Format the cell as text, and type it again"
    if _FORMULA_ERROR.fullmatch(correction):
        entries.error(line, f"the correction of {quote(typo)} is the spreadsheet's error {correction}", fix)
        return
    if correction in ("TRUE", "FALSE") and not typo.isupper():
        cause = f"{quote(typo)} becomes {quote(correction)}, in capitals that may be the spreadsheet's doing"
        entries.note(line, cause, fix)
    entries.add(line, typo, correction)


def _rows(text: str, delimiter: str, entries: Entries) -> Iterator[Row]:
    def bad_quotes(line: int) -> None:
        entries.error(line, "the quotes do not pair up", 'Put the whole cell in quotes, with "" for a quote')

    count = 0
    for number, cells in tables.rows(entries.lines(text, trim=" \f"), delimiter, bad_quotes):
        if not cells[0].startswith("#") or _named_columns(cells):
            count += len(cells)
            if count > limits.CELLS:
                raise entries.refusal(number, f"has more than the limit of {limits.CELLS:,} cells", "Shorten it")
            yield number, _without_arrow(cells)


def _without_arrow(cells: list[str]) -> list[str]:
    """Two cells, where `typo -> correction` was pasted into one, or spread over three."""
    if len(cells) == 1 and ARROW.search(cells[0]):
        return [side.strip(" \t") for side in ARROW.split(cells[0], maxsplit=1)]
    if len(cells) == 3 and ARROW.fullmatch(cells[1]):
        return cells[::2]
    return cells


def _header(rows: list[Row]) -> tuple[int, _Columns] | None:
    for at, (_, cells) in enumerate(rows[:_TITLE_ROWS]):
        if columns := _named_columns(cells):
            return at, columns
        if sum(map(bool, cells)) == 2 and not tables.is_title(cells) and not re.match(r"[A-Z]\w* \w", "".join(cells)):
            break
    return None


def _named_columns(cells: list[str]) -> _Columns | None:
    if any(cell.startswith(":") for cell in cells):
        return None
    names = [" ".join(re.findall(r"[^\W_]+", cell.lower().split("(")[0])) for cell in cells[:50]]
    typos = [at for at, name in enumerate(names) if _TYPO_HEADING.fullmatch(name)]
    corrections = [at for at, name in enumerate(names) if _CORRECTION_HEADING.fullmatch(name) and [at] != typos[:1]]
    return _Columns(typos[0], corrections[0], len(cells)) if typos and corrections else None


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
        entries.note(line, cause, 'If it is a rule, add a first row of "typo" and "correction"')
        return _Columns(first, first + 1, max(len(cells), first + 2))
    widest = max((len(cells) for _, cells in rows), default=0)
    if delimiter == "\t" and widest > first + 2:  # unlike a comma, a tab cannot be part of a correction
        line = next(line for line, cells in rows if len(cells) > first + 2)
        entries.note(line, "only the first two columns are read, as typo and correction")
        return _Columns(first, first + 1, widest)
    return _Columns(first, first + 1, first + 2)


def _is_heading(typos: list[str], first_correction: str) -> bool:
    """Whether the first row is no misspelling, as `Febuary,February` is, and alone is capitalised or names a column."""
    first, *others = typos
    if ":" in first or SequenceMatcher(None, first[:80].lower(), first_correction[:80].lower()).ratio() >= 0.6:
        return False
    if _TYPO_HEADING.fullmatch(first.lower()):
        return True
    return first[:1].isupper() and first_correction[:1].isupper() and 2 * sum(map(str.islower, others)) > len(others)


def _cell(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""
