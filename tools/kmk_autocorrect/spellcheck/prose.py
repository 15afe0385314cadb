"""Reads running text: its words apart from paths, addresses and code; their capitals; and their counts in files."""

import html
import json
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Set
from contextlib import suppress
from dataclasses import dataclass, field
from enum import Enum
from functools import lru_cache
from itertools import islice
from pathlib import Path

from kmk_autocorrect.lexicon.tokens import WORD, normal
from kmk_autocorrect.textio import stream_lines

# What lies between two spaces is prose if it is words, with only sentence punctuation around and between them.
_CHUNK = re.compile(
    rf"""(?:[(\["'“‘„«‹¿¡*_—–…]|\.\.\.)*{WORD.pattern}"""
    rf"""(?:(?:--?|[—–…,]|\.\.\.){WORD.pattern})*[.,;:!?)\]"'”’“»›*_—–…]*"""
)
_LONGEST_CHUNK = 200
_CHUNKS = re.compile(r"(`{1,4})[^`]{1,400}\1|[^\s\ufeff`]+")  # a span of inline code, or what lies between spaces
_FENCE = re.compile(r"\s*(```|~~~)[^`]*$")
_LINES = re.compile(r"[^\r\n]+")
_CODE = re.compile(r"(?:^|\s)--?[A-Za-z]|\w_\w|\w\(|[={}|\\]|&&|\w/\w+/\w|^\s*(?:\$ |>>> |import \w|from \S+ import )")
_ENDS_SENTENCE = re.compile(r"""[.!?:…]\W*$|["“‘(\[]$|^\W*$""")

MOST_WORDS = 400_000  # different ones. Past this the rarest are forgotten, so a count may come out a little low
_BATCH = 1 << 19  # characters
_LONGEST_WORD = 40
_MARKDOWN_CODE = re.compile(r"```(?:[^`]|`(?!``)){0,20000}```|`[^`\n]{1,400}`")
_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_STARTS_AS_JSON = re.compile(r'\s*(\[\s*)?\{\s*"')
_MARKUP = re.compile(r"<(script|style|code|pre)\b[^<>]{0,2000}>[^<]*|<[^<>]{1,2000}>", re.IGNORECASE)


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


class Case(Enum):
    SMALL = "kitten"
    INITIAL = "Kitten"
    CAPITALS = "KITTEN"
    MIXED = "McKitten"


def case_of(word: str) -> Case:
    if word == word.lower():
        return Case.SMALL
    if word[1:] == word[1:].lower():
        return Case.INITIAL
    return Case.CAPITALS if word == word.upper() else Case.MIXED


def follow_case(typed: str, text: str) -> str:
    """`text` with the capitals that `typed` calls for. Its own are kept."""
    if case_of(typed) is Case.CAPITALS:
        return text.upper()
    if " " in text and text.replace(" ", "").lower() == typed.replace(" ", "").lower():
        # Only spaces have moved, so each word has its own typed letters to follow: MicrosoftApple.
        letters = iter(typed.replace(" ", ""))
        return " ".join(follow_case("".join(islice(letters, len(word))), word) for word in text.split(" "))
    return text[:1].upper() + text[1:] if typed[:1].isupper() and text[1:2] == text[1:2].lower() else text


def case_variants(word: str) -> list[str]:
    """How the dictionary might spell a word that was typed like this: McDonalds, mcDonalds, mcdonalds, Mcdonalds."""
    case = case_of(word)
    forms = [word]
    if case is Case.MIXED:
        forms.append(word[0].lower() + word[1:])
    forms.append(word.lower())
    if word[:1].isupper():
        forms.append(word.capitalize())
    return list(dict.fromkeys(forms))


def words_of(chunk: str) -> list[str]:
    """The words in a stretch without spaces, or none if it is not prose."""
    return list(map(normal, WORD.findall(chunk))) if _is_prose(chunk) else []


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
        for match in WORD.finditer(line, *chunk.span()) if _is_prose(chunk[0]) else ():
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
    return len(chunk) <= _LONGEST_CHUNK and (chunk.isalpha() or bool(_CHUNK.fullmatch(chunk)))


@dataclass
class Counts:
    """Words keep their capitals."""

    words: Counter[str] = field(default_factory=Counter)
    outside_sentences: Counter[str] = field(default_factory=Counter)  # the uses in commands, lists and headings


def count_words(
    paths: Iterable[Path], advance: Callable[[float], None] = lambda _: None, function_words: Set[str] = frozenset()
) -> Counts:
    """Count plain text, Markdown, JSON, HTML, XML or CSV in bounded memory. `advance` is told of the bytes read.

    If `function_words` are given, a line with none of them is no sentence.
    """
    counts = Counts()
    remembered = lru_cache(maxsize=1 << 16)(words_of)
    for path in paths:
        unwrap = None
        for batch in _batches(path):
            advance(len(batch.encode(errors="replace")))
            unwrap = unwrap or _unwrapper(path, batch)
            text = _MARKDOWN_CODE.sub(" ", _COLOUR.sub("", unwrap(batch)))
            _add(counts.words, text, remembered)
            if function_words:
                others = (line for line in text.split("\n") if function_words.isdisjoint(line.lower().split()))
                _add(counts.outside_sentences, "\n".join(others), remembered)
    return counts


def _add(counts: Counter[str], text: str, words_of: Callable[[str], list[str]]) -> None:
    for chunk, count in Counter(text.split()).items():
        for word in words_of(chunk) if len(chunk) <= _LONGEST_CHUNK else ():
            if len(word) <= _LONGEST_WORD:
                counts[word] += count
    if len(counts) > MOST_WORDS:
        kept = dict(counts.most_common(MOST_WORDS // 2))
        counts.clear()
        counts.update(kept)


def _batches(path: Path) -> Iterator[str]:
    lines: list[str] = []
    size = fences = 0
    for line in stream_lines(path):
        lines.append(line)
        size += len(line) + 1
        fences += line.count("```")
        if size >= _BATCH * (1 + fences % 2):  # a block of code is kept in one piece
            yield "\n".join(lines)
            lines, size, fences = [], 0, 0
    yield "\n".join(lines)


def _unwrapper(path: Path, start: str) -> Callable[[str], str]:
    """What takes the prose out of this file's format."""
    suffix = path.suffix.lower()
    if suffix in (".json", ".jsonl", ".ndjson") or _STARTS_AS_JSON.match(start):
        return _from_json
    if suffix in (".html", ".htm", ".xml"):
        return lambda text: html.unescape(_MARKUP.sub(" ", text))
    if suffix == ".csv":
        return lambda text: re.sub('[,;"]', " ", text)
    return lambda text: text


def _from_json(text: str) -> str:
    """No parser streams, and a very long line is cut anywhere. So this drops keys, and reads escapes, in place."""
    text = re.sub(r'"[\w-]{1,60}"\s*:', " ", text)
    return re.sub(r'(?:\\u[0-9a-fA-F]{4})+|\\.|["{}\[\]]', _unescaped, text)


def _unescaped(match: re.Match[str]) -> str:
    with suppress(ValueError):
        if match[0].startswith("\\"):
            return str(json.loads(f'"{match[0]}"'))
    return "\n"
