"""Corrects running text: finds the likeliest reading of each run of words, alone or joined to their neighbours."""

import difflib
import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import log
from string import ascii_lowercase

from kmk_autocorrect.errors import bad_file
from kmk_autocorrect.spellcheck import prose
from kmk_autocorrect.spellcheck.caution import Caution
from kmk_autocorrect.spellcheck.corrector import Candidate, Corrector
from kmk_autocorrect.spellcheck.prose import Run, Word
from kmk_autocorrect.textio import MEGABYTE, TEXT_BYTES, decode, encoding_of

_LINE = re.compile(r"[^\n]*\n|[^\n]+")

_READINGS = 6
_CONTEXT_POWER = 0.8
_RARE = 3e-6
_MOST_JOINED = 3


@dataclass(frozen=True)
class Document:
    """A text that is written back byte for byte, but for its corrections: same encoding, mark and line ends."""

    name: str
    text: str  # as it is in the file, with any byte-order mark
    codec: str

    @classmethod
    def of(cls, data: bytes, name: str) -> "Document":
        if len(data) > TEXT_BYTES:
            raise bad_file(name, f"is larger than the limit of {TEXT_BYTES // MEGABYTE} MB", "Split it")
        codec = encoding_of(data, name)
        try:
            text = data.decode(codec, "surrogateescape")  # a stray byte is carried through
        except UnicodeDecodeError:
            text = "\0"
        if "\0" in text or text.encode(codec, "surrogateescape") != data:
            decode(data, name)  # it names the line and the cause
            raise bad_file(name, f"cannot be written back unchanged as {codec}", "Save the file as UTF-8")
        return cls(name, text, codec)

    def can_hold(self, text: str) -> bool:
        return text.encode(self.codec, "ignore").decode(self.codec) == text

    def encoded(self, text: str) -> bytes:
        return text.encode(self.codec, "surrogateescape")

    def diff(self, fixed: str) -> bytes:
        """A unified diff that `patch` takes. UTF-16 and UTF-32, which it cannot take, are shown as UTF-8."""
        codec = "utf-8" if self.codec.startswith("utf") else self.codec
        name = os.fsencode(self.name).decode(codec, "surrogateescape")  # comes out as the file system has it
        lines = difflib.unified_diff(_LINE.findall(self.text), _LINE.findall(fixed), name, name)
        text = "".join(line if line.endswith("\n") else f"{line}\n\\ No newline at end of file\n" for line in lines)
        return text.encode(codec, "surrogateescape")


@dataclass(frozen=True)
class Change:
    start: int
    end: int
    text: str


@dataclass(frozen=True)
class _Reading:
    length: int  # how many typed words it stands for
    words: list[str]
    score: float
    changed: bool


_Path = tuple[float, "_Path | None", int, "_Reading | None"]  # score, the path before, first typed word, reading


class Fixer:
    def __init__(self, corrector: Corrector) -> None:
        self._language = corrector.language
        self._caution = Caution(corrector)
        # English borrows accented words freely, and its list has few of them.
        self._alphabet = set(f"{ascii_lowercase}'" if self._language.english else "".join(self._language.words))

    def fix(self, text: str) -> str:
        return apply(text, self.changes(text))

    def changes(self, text: str, advance: Callable[[float], None] = lambda _: None) -> Iterator[Change]:
        """In the order of the text. `advance` is told of the characters done, each of which counts twice."""
        self._caution.survey(_reported(prose.runs(text), advance))
        curly = text.count("’") > text.count("'")
        for run in _reported(prose.runs(text), advance):
            for first, reading in self._best_path(run):
                typed = run.words[first : first + reading.length]
                start, end = typed[0].start, typed[-1].end
                meant = self._language.written(" ".join(word.text for word in typed), " ".join(reading.words))
                yield Change(start, end, meant.replace("'", "’") if curly or "’" in text[start:end] else meant)

    def _may_change(self, word: Word) -> bool:
        return self._alphabet.issuperset(word.text.lower()) and prose.case_of(word.text) is not prose.Case.MIXED

    def _best_path(self, run: Run) -> list[tuple[int, _Reading]]:
        """The changes on the likeliest path through the readings, by Viterbi's algorithm over the last word."""
        readings = [list(self._readings(run, i)) for i in range(len(run.words))]
        if all(len(here) == 1 for here in readings):
            return []
        paths: list[dict[str, _Path]] = [{"": (0.0, None, 0, None)}, *({} for _ in readings)]
        for i, here in enumerate(readings):
            for last, path in paths[i].items():
                for reading in here:
                    pair = log(self._language.pair_ratio(last, reading.words[0]))
                    score = path[0] + reading.score + _CONTEXT_POWER * pair
                    ending = paths[i + reading.length]
                    if reading.words[-1] not in ending or score > ending[reading.words[-1]][0]:
                        ending[reading.words[-1]] = (score, path, i, reading)
        step: _Path | None = max(paths[-1].values(), key=lambda path: path[0])
        found = []
        while step:
            _, step, first, taken = step
            if taken and taken.changed:
                found.append((first, taken))
        return found[::-1]

    def _readings(self, run: Run, i: int) -> Iterator[_Reading]:
        """The word at `i` as it stands, its corrections, and those of it together with the next one or two."""
        small = run.words[i].text.lower()
        yield _Reading(1, [small], self._caution.as_typed(small), changed=False)
        for length in range(1, min(_MOST_JOINED, len(run.words) - i) + 1):
            words = run.words[i : i + length]
            reach = self._reach(words)
            if not reach:
                continue
            typed = " ".join(word.text for word in words)
            ranked = self._caution.ranked(typed.lower(), typed[0].isupper(), reach)
            for candidate in [each for each in ranked if self._is_change(words, each)][:_READINGS]:
                score = candidate.prior - candidate.cost - self._caution.margin(run, i, length, candidate)
                yield _Reading(length, candidate.text.split(" "), score, changed=True)

    def _reach(self, words: Sequence[Word]) -> int:
        """How many edits to look for in these words together; 0 if they are above suspicion."""
        unknown = any(self._language.is_unknown(word.text) for word in words)
        sloppy = self._caution.sloppy
        if not unknown and not sloppy and (len(words) == 1 or not any(map(self._is_odd, words))):
            return 0
        if not all(map(self._may_change, words)):
            return 0
        if len(words) == 1:
            # A word too rare to be a candidate is one that the board leaves alone, whatever the text.
            return 2 if unknown else int(words[0].text.lower() in self._language.words)
        if prose.case_of("".join(word.text for word in words)) is prose.Case.MIXED:
            return 0
        if unknown or any(map(self._is_odd, words)):
            return 2
        return 1 if len(words) == 2 else 0

    def _is_odd(self, word: Word) -> bool:
        """Whether a real word looks like a piece of another: it is rare, a lone letter, or lacks its capital."""
        small = word.text.lower()
        if word.text == small and self._language.is_name(small):
            return True
        if len(small) == 1:
            return small not in "ai" and self._language.english
        return word.text == small and self._language.prior(small) < _RARE

    def _is_change(self, words: Sequence[Word], candidate: Candidate) -> bool:
        """A reading of several words must change the first and the last, or a shorter one says the same."""
        meant = candidate.text.split(" ")
        if len(words) == 1:
            return candidate.text != words[0].text.lower()
        return meant[0] != words[0].text.lower() and meant[-1] != words[-1].text.lower()


def apply(text: str, changes: Iterable[Change]) -> str:
    pieces, done = [], 0
    for change in changes:
        pieces += [text[done : change.start], change.text]
        done = change.end
    return "".join(pieces) + text[done:]


def _reported(runs: Iterator[Run], advance: Callable[[float], None]) -> Iterator[Run]:
    done = 0
    for run in runs:
        yield run
        advance(run.words[-1].end - done)
        done = run.words[-1].end
