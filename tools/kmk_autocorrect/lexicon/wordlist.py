"""Reads a list of words, plain or saved from a spreadsheet: a whole language's, or a user's own."""

import re
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from kmk_autocorrect import tables
from kmk_autocorrect.console import warn
from kmk_autocorrect.errors import Place, Problem, bad_file
from kmk_autocorrect.lexicon.tokens import normal
from kmk_autocorrect.textio import read_text

COUNT_HEADING = re.compile(r"count|times|n|freq\w*|occurrences|anzahl|häufigkeit|fréquence|frecuencia", re.IGNORECASE)
_WORD_HEADING = re.compile(r"(word|term|token|lemma|mot|palabra)s?|wort|wörter", re.IGNORECASE)
_NOT_WORDS = re.compile(r'(^"?|\s)#.*|^personal_ws-.*|^"?sep=.*|^```.*')  # comments, and other programs' headers
_BETWEEN_WORDS = re.compile(r"[\s,;|\u200b\ufeff]+")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}([\s,.'][0-9]{3}){1,4}")
_NUMBER = re.compile(r"\d{1,15}([.,]\d{1,20})?([eE][-+]?\d{1,2})?")
_TITLE_ROWS = 10
_SAMPLE_ROWS = 200


class Entry(NamedTuple):
    line: int
    word: str
    times: float  # the count beside it, or 0


def read(path: Path) -> list[Entry]:
    """Words stand between spaces, commas or semicolons, and a count may end a line. Hunspell's flags are ignored.

    If a header names a column of words, only that is read.
    """
    text = normal(read_text(path))
    if path.suffix == ".dic" and re.match(r"\s*\d+\s*\n", text):
        raise bad_file(path.with_suffix(".aff"), "is missing", "A Hunspell dictionary is a .dic and an .aff file")
    delimiter = tables.delimiter_of(text) or "\t"
    lines = enumerate((_NOT_WORDS.sub("", line).rstrip(",; \t") for line in text.split("\n")), 1)
    rows = [(at, cut(line, delimiter)) for at, line in lines if any(map(str.isalpha, line))]
    entries = []
    for line, cells in _without_titles(path, rows):
        if "->" in "".join(cells):
            raise bad_file(path, "is a rule, not a word", "Name rules as a SOURCE instead", line)
        count = _count(cells)
        entries += [Entry(line, word, count) for word in _words(cells)]
    if not entries:
        raise bad_file(path, "holds no words", "Write one word on each line")
    return entries


def cut(line: str, delimiter: str) -> list[str]:
    """The cells of one line. A quotation mark without its partner is taken as it stands."""
    quoted = tables.rows([(1, line)], delimiter, lambda _: None) if '"' in line else ()
    return next((cells for _, cells in quoted), None) or tables.trimmed(line.split(delimiter))


def number(cell: str) -> float | None:
    """The value of `1200`, `1,200`, `1 200`, `12,5` or `1e-05`; None for what is no number."""
    if _THOUSANDS.fullmatch(cell):
        return float(re.sub(r"\D", "", cell))
    return float(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) else None


def _without_titles(path: Path, rows: list[tables.Row]) -> list[tables.Row]:
    """The rows below any title and header. Under a header, each is cut down to its word and its count."""
    from_spreadsheet = path.suffix.lower() in (".csv", ".tsv")
    for at, (_, header) in enumerate(rows[:_TITLE_ROWS]):
        word, count = (
            [column for column, cell in enumerate(header) if heading.fullmatch(cell)][:1]
            for heading in (_WORD_HEADING, COUNT_HEADING)
        )
        # In a plain list, or below other words, "word" is just a word.
        is_first = all(tables.is_title(cells) and len(_words(cells)) + len(header) > 2 for _, cells in rows[:at])
        if word and (count or (from_spreadsheet and is_first)):
            below = (row for row in rows[at + 1 :] if row[1] != header)
            return [(line, _word_and_count(cells, word[0], count)) for line, cells in below]
    titles = list(takewhile(lambda row: len(_words(row[1])) > 1 and number(row[1][-1]) is None, rows[:_TITLE_ROWS]))
    sample = rows[len(titles) :][:_SAMPLE_ROWS]
    if not titles or sum(len(_words(cells)) == 1 for _, cells in sample) <= 0.9 * len(sample):
        return rows
    # Several words above a column of single ones are a title in a table, or if an empty line sets them apart.
    if not (from_spreadsheet or _count(sample[0][1]) or sample[0][0] > titles[-1][0] + 1):
        return rows
    for line, cells in titles:
        cause = f'skipped "{" ".join(cells).strip()[:40]}", which looks like a title'
        warn(Problem(Place(str(path), line), cause, "If these are words, give each a line of its own"))
    return rows[len(titles) :]


def _word_and_count(cells: list[str], word: int, count: list[int]) -> list[str]:
    return cells[word : word + 1] + [cells[i] for i in count if i < len(cells) and number(cells[i])]


def _words(cells: list[str]) -> list[str]:
    words = (token.partition("/")[0].strip("\"'‘“”") for token in _BETWEEN_WORDS.split(" ".join(cells)))
    return [word for word in words if word.isalpha() or (any(map(str.isalpha, word)) and number(word) is None)]


def _count(cells: list[str]) -> float:
    last = cells[-1] if cells else ""
    return (number(last) or number(last.rpartition(" ")[2]) or 0) if last[-1:].isdigit() else 0
