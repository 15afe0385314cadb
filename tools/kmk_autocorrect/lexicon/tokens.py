"""What counts as a word in running text."""

import re
import unicodedata

_LETTER = r"(?:[^\W\d_]|[\u0300-\u036f])"  # or an accent that follows one
WORD = re.compile(rf"{_LETTER}+(?:['’]{_LETTER}+)*")
# The board takes an apostrophe for a letter, so to it a single quotation mark is part of the word that it touches.
WORD_WITH_QUOTES = re.compile(rf"['’]{{0,3}}{WORD.pattern}['’]{{0,3}}")


def normal(word: str) -> str:
    """As word lists have it: in NFC, with straight apostrophes."""
    return word if word.isascii() else unicodedata.normalize("NFC", word).replace("’", "'")
