"""Finds the words of running text, and tells them from paths, addresses, identifiers and code."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

_LETTER = r"(?:[^\W\d_]|[\u0300-\u036f])"
WORD = rf"{_LETTER}+(?:['’]{_LETTER}+)*"
_WORD = re.compile(WORD)
# What lies between two spaces is prose if it is words, with only sentence punctuation around and between them.
_CHUNK = re.compile(
    rf"""(?:[(\["'“‘„«‹¿¡*_—–…]|\.\.\.)*{WORD}(?:(?:--?|[—–…,]|\.\.\.){WORD})*[.,;:!?)\]"'”’“»›*_—–…]*"""
)
LONGEST_CHUNK = 200
_CHUNKS = re.compile(r"(`{1,4})[^`]{1,400}\1|[^\s\ufeff`]+")  # a span of inline code, or what lies between spaces
_FENCE = re.compile(r"\s*(```|~~~)[^`]*$")
_LINES = re.compile(r"[^\r\n]+")
_CODE = re.compile(r"(?:^|\s)--?[A-Za-z]|\w_\w|\w\(|[={}|\\]|&&|\w/\w+/\w|^\s*(?:\$ |>>> |import \w|from \S+ import )")
_ENDS_SENTENCE = re.compile(r"""[.!?:…]\W*$|["“‘(\[]$|^\W*$""")


@dataclass(frozen=True, slots=True)
class Word:
    start: int
    end: int
    text: str  # in NFC, with straight apostrophes
    opens: bool  # it starts a sentence, so a capital says nothing about it
    hyphenated: bool


@dataclass(frozen=True)
class Run:
    """Words with one space, and nothing else, between each and the next."""

    words: list[Word]
    beside_code: bool


def normal(word: str) -> str:
    return word if word.isascii() else unicodedata.normalize("NFC", word).replace("’", "'")


def words_of(chunk: str) -> list[str]:
    """The words in a stretch without spaces, or none if it is not prose."""
    return list(map(normal, _WORD.findall(chunk))) if _is_prose(chunk) else []


def runs(text: str) -> Iterator[Run]:
    """All the prose in `text`. Markdown's code, fenced or inline, is passed over."""
    fence = None
    for line in _LINES.finditer(text):
        if (mark := _FENCE.match(line[0])) and fence in (None, mark[1]):
            fence = None if fence else mark[1]
        elif not fence:
            yield from _line_runs(line[0], line.start())


def _line_runs(line: str, offset: int) -> Iterator[Run]:
    beside_code = bool(_CODE.search(re.sub(r"`[^`]{1,400}`|https?://\S+", "", line)))
    words: list[Word] = []
    last = 0
    for chunk in _CHUNKS.finditer(line):
        for match in _WORD.finditer(line, *chunk.span()) if _is_prose(chunk[0]) else ():
            start, end = match.span()
            gap = line[last:start]
            if words and gap != " ":
                yield Run(words, beside_code)
                words = []
            opens = gap != " " if last else True
            opens = opens and bool(_ENDS_SENTENCE.search(gap[-8:])) and (not last or gap.strip(" ,;-") != "")
            hyphenated = gap == "-" or (line[end : end + 1] == "-" and line[end + 1 : end + 2] != "-")
            words.append(Word(offset + start, offset + end, normal(match[0]), opens, hyphenated))
            last = end
    if words:
        yield Run(words, beside_code)


def _is_prose(chunk: str) -> bool:
    return len(chunk) <= LONGEST_CHUNK and (chunk.isalpha() or bool(_CHUNK.fullmatch(chunk)))
