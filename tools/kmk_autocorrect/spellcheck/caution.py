"""Weighs whatever suggests that words were meant as they stand, and so says what margin a change must win by."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from math import log

from rapidfuzz.distance import DamerauLevenshtein

from kmk_autocorrect.spellcheck.corrector import KNOWN, Candidate, Corrector
from kmk_autocorrect.spellcheck.language_model import EVERYDAY, USUAL_COMPOUND
from kmk_autocorrect.spellcheck.prose import Case, Run, Word, case_of

_SLOPPY = 0.03  # the share of words with a plain slip from which real words, too, are suspected
_USUAL_SLIPS, _USUAL_WORDS = 1, 100  # what is assumed of a text before it is read
_PLAIN = log(300)  # the odds at which a slip counts as plain
_REMEMBERED = 1 << 17

# The parts of the margin: natural logarithms of odds, which add up.
_ALWAYS = 0.5
_TIDY_TEXT = 1.0  # for each factor of e by which the text has fewer slips than _SLOPPY
_REPEATED = 1.5  # for each factor of e in the times that a text which is not sloppy has the word
_REAL_WORD = 2.0
_REAL_WORDS_JOINED = 3.0
_FURTHER_EDIT = 1.5
_SHORT = 1.0  # for each letter under four
_SPLIT = 1.0
_ODD_SPLIT = 4.0  # into words that are neither everyday ones nor a listed pair; less if they are long
_HYPHENATED = 2.0
_OPENING_CAPITAL = 1.5
_NAME = 7.0  # a capital inside a sentence
_OTHER_CASE = 2.5  # a name for a common word, or the reverse
_CAPITALS = 6.0
_NO_PROSE = 4.0  # no everyday word among three or more neighbours; less among fewer
_UNKNOWN_NEARBY = 2.5  # for each word nearby that is unknown and no plain slip
_CODE = 12.0


class Caution:
    def __init__(self, corrector: Corrector) -> None:
        self._language = corrector.language
        self.as_typed: Callable[[str], float] = lru_cache(_REMEMBERED)(self._language.log_prior_as_typed)
        self.ranked: Callable[[str, bool, int], list[Candidate]] = lru_cache(_REMEMBERED)(corrector.rank)
        self._counts: Counter[str] = Counter()
        self._slips = _USUAL_SLIPS / _USUAL_WORDS
        self._words = 0

    @property
    def sloppy(self) -> bool:
        return self._slips >= _SLOPPY

    def survey(self, runs: Iterable[Run]) -> None:
        """Count the text's unknown words, and measure how sloppy it is: in a tidy one they are probably meant."""
        self._counts.clear()
        slips, total = _USUAL_SLIPS, _USUAL_WORDS
        for run in runs:
            total += len(run.words)
            for i, word in enumerate(run.words):
                if self._language.is_unknown(word.text):
                    self._counts[word.text.lower()] += 1
                    in_prose = not run.beside_code and self._is_prose(_around(run, i, 1))
                    slips += in_prose and word.text.islower() and self._is_plain_slip(word.text)
        self._slips = slips / total
        self._words = total - _USUAL_WORDS

    def margin(self, run: Run, i: int, length: int, candidate: Candidate) -> float:
        """The logarithm of the odds by which `candidate` must beat the `length` words from `i` on."""
        words = run.words[i : i + length]
        typed = " ".join(word.text for word in words).lower()
        around = _around(run, i, length)
        margin = _ALWAYS + _CODE * run.beside_code + self._case_margin(words[0], candidate.text, around)
        if not any(self._language.is_unknown(word.text) for word in words):
            margin += _REAL_WORD if length == 1 else _REAL_WORDS_JOINED
        else:
            margin += _SHORT * max(0, 4 - len(typed))
        if candidate.source != KNOWN:
            margin += _FURTHER_EDIT * (DamerauLevenshtein.distance(typed, candidate.text) - 1)
            margin += _HYPHENATED * any(word.hyphenated for word in words)
            margin += sum(self._split_margin(*pair) for pair in pairwise(candidate.text.split(" ")))
        if not self.sloppy and typed not in self._language.wrong:
            margin += _TIDY_TEXT * log(_SLOPPY / self._slips) + _REPEATED * log(self._counts[typed] or 1)
        if not self._is_prose(around):
            margin += _NO_PROSE * min(1, len(around) / 3)
        return margin + _UNKNOWN_NEARBY * sum(map(self._is_foreign, around)) / (3 if self.sloppy else 1)

    def _case_margin(self, word: Word, meant: str, around: Sequence[Word]) -> float:
        to_name = self._language.is_name(meant.split(" ")[0])
        case = case_of(word.text)
        if case is Case.CAPITALS:
            shouted = len(around) > 1 and all(other.text.isupper() for other in around)
            return _OPENING_CAPITAL if shouted else _CAPITALS
        if case is Case.SMALL:
            return _OTHER_CASE * to_name
        if word.opens:
            in_list = not around and self._words > 1 and word.text.lower() not in self._language.wrong
            return _NAME if to_name or in_list else _OPENING_CAPITAL
        return _NAME + _OTHER_CASE * (not to_name)

    def _split_margin(self, first: str, second: str) -> float:
        language = self._language
        usual = language.is_listed_pair(first, second) or max(map(language.prior, (first, second))) > EVERYDAY
        odd = max(0, _ODD_SPLIT - max(0, len(first + second) - USUAL_COMPOUND))
        return _SPLIT + (0 if usual or self.sloppy else odd)

    def _is_prose(self, around: Sequence[Word]) -> bool:
        """Whether these neighbours could be a sentence's, as those in a command or a list of names could not."""
        if not around or not self._language.frequencies:
            return True
        return any(self._language.prior(word.text.lower()) > EVERYDAY for word in around)

    def _is_foreign(self, word: Word) -> bool:
        return word.text.islower() and self._language.is_unknown(word.text) and not self._is_plain_slip(word.text)

    def _is_plain_slip(self, small: str) -> bool:
        return any(best.prior - best.cost - self.as_typed(small) > _PLAIN for best in self.ranked(small, False, 2)[:1])


def _around(run: Run, i: int, length: int) -> list[Word]:
    return [*run.words[max(0, i - 3) : i], *run.words[i + length : i + length + 3]]
