"""Reads a list of words: a whole language's, or a user's own."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from kmk_autocorrect.errors import bad_file
from kmk_autocorrect.textio import read_text

_NOT_WORDS = re.compile(r"(^|\s)#.*|^personal_ws-.*|^sep=.$")  # comments, and other programs' headers
_TOKEN = re.compile(r"[^\s,;\u200b\ufeff]+")
_COUNT = re.compile(r"[\s,;](\d{1,15}(?:\.\d{1,20})?)$")


class Entry(NamedTuple):
    line: int
    word: str
    times: float  # the count beside it, or 0


def read(path: Path) -> list[Entry]:
    """Words stand between spaces, commas or semicolons, and a count may end a line. Hunspell's flags are ignored."""
    text = read_text(path).replace("’", "'")
    if path.suffix == ".dic" and re.match(r"\s*\d+\s*\n", text):
        raise bad_file(path.with_suffix(".aff"), "is missing", "A Hunspell dictionary is a .dic and an .aff file")
    entries = []
    for number, line in enumerate(text.split("\n"), 1):
        line = _NOT_WORDS.sub("", line)
        if "->" in line:
            raise bad_file(path, "is a rule, not a word", "Name rules as a SOURCE instead", number)
        count = _COUNT.search(line.rstrip())
        entries += [Entry(number, word, float(count[1]) if count else 0) for word in _words(line)]
    if not entries:
        raise bad_file(path, "holds no words", "Write one word on each line")
    return entries


def _words(text: str) -> Iterator[str]:
    for token in _TOKEN.findall(text):
        word = token.partition("/")[0].strip("\"'‘“”")
        if any(map(str.isalpha, word)):
            yield word
