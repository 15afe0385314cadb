"""Reads the benchmarks' outside data."""

import re
from pathlib import Path

from kmk_autocorrect.textio import read_text


def typos(path: Path) -> list[tuple[str, str]]:
    """Typed and intended, from lines with a tab between them. Each line counts once."""
    rows = (line.split("\t") for line in read_text(path).splitlines())
    return [(row[0], row[1]) for row in rows if len(row) > 1]


def sentences(path: Path) -> list[str]:
    """The sentences of a text that hold only words and commas, in small letters and without punctuation."""
    found = (sentence.strip() for sentence in re.split(r"(?<=[.!?])\s+|\n", read_text(path)))
    plain = (sentence for sentence in found if re.fullmatch(r"[A-Z][a-z]*(,? [A-Za-z]+){3,}[.!?]", sentence))
    return [re.sub("[,.!?]", "", sentence.lower()) for sentence in plain]
