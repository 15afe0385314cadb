"""Weighs whatever suggests that words were meant as they stand, and so says what a change must win by."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from math import log

from rapidfuzz.distance import DamerauLevenshtein

from kmk_autocorrect.spellcheck.casing import Case, case_of
from kmk_autocorrect.spellcheck.corrector import KNOWN, Candidate, Corrector
from kmk_autocorrect.spellcheck.prose import Run, Word
from kmk_autocorrect.spellcheck.purpose import EVERYDAY, USUAL_COMPOUND, Purpose

SLOPPY = 0.03  # the share of words with a plain slip from which real words, too, are suspected
_USUAL_SLIPS, _USUAL_WORDS = 1, 100  # what is assumed of a text before it is read
_PLAIN = log(300)  # the odds at which a slip counts as plain
_REMEMBERED = 1 << 17


@dataclass(frozen=True)
class Caution:
    """Natural logarithms of odds, which add up."""

    always: float = 0.5
    tidy_text: float = 1.0  # for each factor of e by which the text has fewer slips than SLOPPY
    repeated: float = 1.5  # for each factor of e in the times that a text which is not sloppy has the word
    real_word: float = 2.0
    real_words_joined: float = 3.0
    further_edit: float = 1.5
    short: float = 1.0  # for each letter under four
    split: float = 1.0
    odd_split: float = 4.0  # into words that are neither everyday ones nor a listed pair; less if they are long
    hyphenated: float = 2.0
    opening_capital: float = 1.5
    name: float = 7.0  # a capital inside a sentence
    other_case: float = 2.5  # a name for a common word, or the reverse
    capitals: float = 6.0
    no_prose: float = 4.0  # no everyday word among three or more neighbours; less among fewer
    stranger_beside: float = 2.5  # for each word nearby that is unknown and no plain slip
    code: float = 12.0


class Doubt:
    def __init__(self, corrector: Corrector, caution: Caution) -> None:
        self._lexicon = corrector.lexicon
        self._caution = caution
        self._purpose = Purpose(self._lexicon)
        self.as_meant: Callable[[str], float] = lru_cache(_REMEMBERED)(self._purpose.prior)
        self.ranked: Callable[[str, bool, int], list[Candidate]] = lru_cache(_REMEMBERED)(corrector.rank)
        self._counts: Counter[str] = Counter()
        self._slips = _USUAL_SLIPS / _USUAL_WORDS
        self._words = 0

    @property
    def sloppy(self) -> bool:
        return self._slips >= SLOPPY

    def survey(self, runs: Iterable[Run]) -> None:
        """Count the text's strange words, and measure how sloppy it is: in a tidy one they are probably meant."""
        self._counts.clear()
        slips, total = _USUAL_SLIPS, _USUAL_WORDS
        for run in runs:
            total += len(run.words)
            for i, word in enumerate(run.words):
                if self.is_stranger(word):
                    self._counts[word.text.lower()] += 1
                    in_prose = not run.beside_code and self._is_prose(_around(run, i, 1))
                    slips += in_prose and word.text.islower() and self._is_plain_slip(word.text)
        self._slips = slips / total
        self._words = total - _USUAL_WORDS

    def is_stranger(self, word: Word) -> bool:
        return word.text.lower() not in self._lexicon.words and not self._lexicon.accepts(word.text)

    def about(self, run: Run, i: int, length: int, candidate: Candidate) -> float:
        """The logarithm of the odds by which `candidate` must beat the `length` words from `i` on."""
        caution = self._caution
        words = run.words[i : i + length]
        typed = " ".join(word.text for word in words).lower()
        around = _around(run, i, length)
        doubt = caution.always + caution.code * run.beside_code + self._about_case(words[0], candidate.text, around)
        if not any(map(self.is_stranger, words)):
            doubt += caution.real_word if length == 1 else caution.real_words_joined
        else:
            doubt += caution.short * max(0, 4 - len(typed))
        if candidate.source != KNOWN:
            doubt += caution.further_edit * (DamerauLevenshtein.distance(typed, candidate.text) - 1)
            doubt += caution.hyphenated * any(word.hyphenated for word in words)
            doubt += sum(self._about_split(*pair) for pair in pairwise(candidate.text.split(" ")))
        if not self.sloppy and not self._purpose.is_known_wrong(typed):
            doubt += caution.tidy_text * log(SLOPPY / self._slips) + caution.repeated * log(self._counts[typed] or 1)
        if not self._is_prose(around):
            doubt += caution.no_prose * min(1, len(around) / 3)
        return doubt + caution.stranger_beside * sum(map(self._is_foreign, around)) / (3 if self.sloppy else 1)

    def _about_case(self, word: Word, meant: str, around: Sequence[Word]) -> float:
        caution = self._caution
        to_name = self._lexicon.is_name(meant.split(" ")[0])
        case = case_of(word.text)
        if case is Case.CAPITALS:
            shouted = len(around) > 1 and all(other.text.isupper() for other in around)
            return caution.opening_capital if shouted else caution.capitals
        if case is Case.SMALL:
            return caution.other_case * to_name
        if word.opens:
            in_list = not around and self._words > 1 and word.text.lower() not in self._lexicon.wrong
            return caution.name if to_name or in_list else caution.opening_capital
        return caution.name + caution.other_case * (not to_name)

    def _about_split(self, first: str, second: str) -> float:
        lexicon = self._lexicon
        usual = lexicon.pairs.is_listed(first, second) or max(map(lexicon.prior, (first, second))) > EVERYDAY
        odd = max(0, self._caution.odd_split - max(0, len(first + second) - USUAL_COMPOUND))
        return self._caution.split + (0 if usual or self.sloppy else odd)

    def _is_prose(self, around: Sequence[Word]) -> bool:
        """Whether these neighbours could be a sentence's, as those in a command or a list of names could not."""
        if not around or not self._lexicon.frequencies:
            return True
        return any(self._lexicon.prior(word.text.lower()) > EVERYDAY for word in around)

    def _is_foreign(self, word: Word) -> bool:
        return word.text.islower() and self.is_stranger(word) and not self._is_plain_slip(word.text)

    def _is_plain_slip(self, small: str) -> bool:
        return any(best.prior - best.cost - self.as_meant(small) > _PLAIN for best in self.ranked(small, False, 2)[:1])


def _around(run: Run, i: int, length: int) -> list[Word]:
    return [*run.words[max(0, i - 3) : i], *run.words[i + length : i + length + 3]]
