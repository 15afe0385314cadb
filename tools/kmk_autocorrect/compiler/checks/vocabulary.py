"""The correct words that rules are tried on, commonest first."""

import contextlib
import re
import sys
import zlib
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property
from importlib.util import find_spec
from pathlib import Path

from kmk_autocorrect.compiler.checks.matching import fold
from kmk_autocorrect.console import progress_if
from kmk_autocorrect.errors import BadInput, bad_file
from kmk_autocorrect.rules import BREAK
from kmk_autocorrect.textio import read_text, write_whole

_COUNTED = re.compile(r"(.+?)[\s,;]+(\d+(?:\.\d+)?)")


class Vocabulary:
    def __init__(self, words: list[str]) -> None:
        self.words = words

    @cached_property
    def _folded(self) -> str:
        """Every word between two breaks, one to a line."""
        return BREAK + fold(" \n ".join(self.words)) + BREAK

    def holding(self, typos: Iterable[str]) -> list[str]:
        """The words in which any of `typos` stands. This takes a millisecond for each typo."""
        starts = set()
        for typo in typos:
            at = self._folded.find(typo)
            while at >= 0:
                starts.add(at)
                line_end = self._folded.find("\n", at)
                at = self._folded.find(typo, line_end) if line_end >= 0 else -1
        lines, line, counted = set(), 0, 0
        for at in sorted(starts):
            line += self._folded.count("\n", counted, at)
            counted = at
            lines.add(line)
        return [self.words[line] for line in sorted(lines)]


@cache
def english() -> Vocabulary:
    """The English words. Inflecting and ranking them takes longer than a compile, so the list is kept in the cache."""
    from kmk_autocorrect.installer.cache import folder

    path = folder() / "english-words.txt"
    stamp = _stamp()
    with contextlib.suppress(OSError, ValueError):
        head, _, body = path.read_bytes().partition(b"\n")
        if head == b"%d" % zlib.crc32(body, stamp) and body:
            return Vocabulary(body.decode().split("\n"))
    from kmk_autocorrect.lexicon.english import valid_words

    with progress_if(sys.stderr.isatty(), "Preparing the English word list, this once"):
        # The list names every letter as a word, but `:u: -> you` is no danger to English.
        words = _ranked((word for word in valid_words() if len(word) > 1 or word in "aI"), "en")
    body = "\n".join(words).encode()
    with contextlib.suppress(OSError, BadInput):
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, b"%d\n%s" % (zlib.crc32(body, stamp), body))
    return Vocabulary(words)


def load(lists: Sequence[str], language: str | None = None) -> Vocabulary:
    """The words of plain lists and Hunspell dictionaries; without any, those of `language`, or English."""
    if not lists and (language or "en").lower() == "en":
        return english()
    return Vocabulary(list(dict.fromkeys(word for name in lists or [str(language)] for word in _read(name, language))))


def _read(name: str, language: str | None) -> list[str]:
    from kmk_autocorrect.lexicon import hunspell

    path = Path(name)
    named_language = not path.exists() and re.fullmatch(r"[a-z]{2,3}([_-]\w+)?", name)
    has_affixes = path.name and not path.is_file() and path.with_suffix(".aff").exists()
    if named_language or has_affixes or path.suffix.lower() in (".dic", ".aff"):
        return _ranked(hunspell.expand(name), language or hunspell.locate(name).stem)
    counts = _plain_list(path)
    if any(counts.values()):
        return sorted(counts, key=lambda word: -counts[word])
    return _ranked(counts, language or "en")


def _plain_list(path: Path) -> dict[str, float]:
    counts: dict[str, float] = {}
    for line in map(str.strip, read_text(path).split("\n")):
        if not line.startswith("#"):
            counted = _COUNTED.fullmatch(line) if len(line) < 200 and line[-1:].isdigit() else None
            for word in re.findall(r'[^\s,;"]+', counted[1] if counted else line):
                counts[word] = counts.get(word, 0) + (float(counted[2]) if counted else 0)
    if not counts:
        raise bad_file(path, "has no words", "Write one correct word on each line")
    return counts


def _ranked(words: Iterable[str], language: str) -> list[str]:
    """Commonest first, or shortest first in a language whose frequencies are not known."""
    from kmk_autocorrect.lexicon.frequency import frequencies

    shares: Mapping[str, float] = {}
    with contextlib.suppress(BadInput):
        shares = frequencies(language)
    return sorted(words, key=lambda word: (-shares.get(word.casefold(), 0), len(word), word.swapcase()))


def _stamp() -> int:
    """A number that changes with any of the files that the English list is made from."""
    files = [Path(__file__), *Path(__file__).parents[2].joinpath("lexicon").glob("*.*")]
    for package in ("spylls", "symspellpy", "codespell_lib", "wordfreq"):
        if (spec := find_spec(package)) and spec.origin:
            files.append(Path(spec.origin))
    return zlib.crc32(repr(sorted((file.name, file.stat().st_size, file.stat().st_mtime) for file in files)).encode())
