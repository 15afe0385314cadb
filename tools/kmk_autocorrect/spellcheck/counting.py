"""Counts the words of the user's own files in bounded memory: notes, commit messages and exported chats."""

import html
import json
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Set
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from kmk_autocorrect.spellcheck import prose
from kmk_autocorrect.textio import stream_lines

MOST_WORDS = 400_000  # different ones. Past this the rarest are forgotten, so a count may come out a little low
_BATCH = 1 << 19  # characters
_LONGEST_WORD = 40
_CODE = re.compile(r"```(?:[^`]|`(?!``)){0,20000}```|`[^`\n]{1,400}`")
_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_STARTS_AS_JSON = re.compile(r'\s*(\[\s*)?\{\s*"')
_MARKUP = re.compile(r"<(script|style|code|pre)\b[^<>]{0,2000}>[^<]*|<[^<>]{1,2000}>", re.IGNORECASE)


@dataclass
class Counts:
    """Words keep their capitals."""

    words: Counter[str] = field(default_factory=Counter)
    outside_sentences: Counter[str] = field(default_factory=Counter)  # the uses in commands, lists and headings


def count_words(
    paths: Iterable[Path], advance: Callable[[float], None] = lambda _: None, glue: Set[str] = frozenset()
) -> Counts:
    """`advance` is told of the bytes read. If `glue` is given, a line with none of those words is no sentence."""
    counts = Counts()
    words_of = lru_cache(maxsize=1 << 16)(prose.words_of)
    for path in paths:
        unwrap = None
        for batch in _batches(path):
            advance(len(batch.encode(errors="replace")))
            unwrap = unwrap or _unwrapper(path, batch)
            text = _CODE.sub(" ", _COLOUR.sub("", unwrap(batch)))
            _add(counts.words, text, words_of)
            if glue:
                others = (line for line in text.split("\n") if glue.isdisjoint(line.lower().split()))
                _add(counts.outside_sentences, "\n".join(others), words_of)
    return counts


def _add(counts: Counter[str], text: str, words_of: Callable[[str], list[str]]) -> None:
    for chunk, count in Counter(text.split()).items():
        for word in words_of(chunk) if len(chunk) <= prose.LONGEST_CHUNK else ():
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
