"""Sorts the words that no dictionary has into the user's repeated typos and the user's own words."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from math import exp, log

from rapidfuzz.distance import DamerauLevenshtein

from kmk_autocorrect.spellcheck.corrector import KNOWN, Candidate, Corrector
from kmk_autocorrect.spellcheck.counting import Counts
from kmk_autocorrect.spellcheck.lexicon import Lexicon
from kmk_autocorrect.spellcheck.purpose import Purpose

MOST_STRANGERS = 20_000  # the commonest unknown words are judged, at a few milliseconds each
_GLUE = 2e-3  # the share of running text that "the", "of", "with" and some fifty more words have
_MOSTLY = 0.7
_SURE = 0.8  # a rule's correction has at least this share of the odds among all corrections
# The rest are natural logarithms of odds.
_TYPO = 3.0  # by which a typo beats "typed on purpose"
_FURTHER_EDIT = 2.5
_SPLIT = 2.0
_NAME = 9.0  # it mostly has a capital
_COMMAND = 9.0  # it mostly stands outside sentences
# A slip is rarer than the word done right, and a word of one's own is not. For each factor of e between the counts:
_COMMONER = 2.5
_RARER = 1.0
_MOST_RARER = 3.0
_FEW = 2  # uses that say nothing yet


@dataclass
class Stranger:
    """A word that is in no dictionary."""

    word: str  # in small letters
    forms: Counter[str] = field(default_factory=Counter)  # as it was typed
    is_typo: bool = False
    correction: str | None = None  # of a typo, if one stands out

    @property
    def count(self) -> int:
        return self.forms.total()


def glue(lexicon: Lexicon) -> set[str]:
    """The words that nearly every sentence has one of."""
    return {word for word, share in lexicon.frequencies.items() if share > _GLUE and word.isalpha()}


def strangers(lexicon: Lexicon, counts: Counts, least: int) -> list[Stranger]:
    """The unknown words that were typed at least `least` times, commonest first."""
    found: dict[str, Stranger] = {}
    for form, count in counts.words.items():
        word = form.lower()
        if word not in lexicon.words:
            found.setdefault(word, Stranger(word)).forms[form] = count
    repeated = (each for each in found.values() if each.count >= least)
    return sorted(repeated, key=lambda each: (-each.count, each.word))


class Judge:
    def __init__(self, corrector: Corrector, counts: Counts) -> None:
        self._corrector = corrector
        self._lexicon = lexicon = corrector.lexicon
        self._purpose = Purpose(lexicon)
        self._right: Counter[str] = Counter()
        for form, count in counts.words.items():
            if form.lower() in lexicon.words:
                self._right[form.lower()] += count
        self._total = counts.words.total()
        self._outside = counts.outside_sentences

    def judge(self, found: list[Stranger], advance: Callable[[float], None] = lambda _: None) -> None:
        """Fill in `is_typo` and `correction`."""
        for stranger in found:
            if not self._lexicon.accepts(stranger.word):
                self._judge(stranger)
            advance(1)

    def _judge(self, stranger: Stranger) -> None:
        word = stranger.word
        ranked = [(each.score + self._favour(each.text), each) for each in self._corrector.rank(word, reach=2)]
        if not ranked:
            return
        score, best = max(ranked, key=lambda pair: pair[0])
        stranger.is_typo = self._odds(stranger, best) > _TYPO
        if stranger.is_typo and 1 / sum(exp(other - score) for other, _ in ranked) >= _SURE:
            stranger.correction = self._lexicon.written(word, best.text)

    def _favour(self, text: str) -> float:
        """The logarithm of how much more this user writes a word than people do. A few uses prove little."""
        if " " in text:
            return 0
        return log((self._right[text] + 0.5) / (self._total * self._lexicon.prior(text) + 0.5))

    def _odds(self, stranger: Stranger, best: Candidate) -> float:
        """The logarithm of the odds that it is a slip for `best`, and not meant."""
        word = stranger.word
        odds = best.prior - best.cost - self._purpose.prior(word)
        if stranger.forms[word] < (1 - _MOSTLY) * stranger.count:
            odds -= 0 if word in self._lexicon.wrong and self._lexicon.needs_capital(best.text) else _NAME
        if best.source == KNOWN or self._purpose.is_known_wrong(word):
            return odds + _TYPO
        if sum(self._outside[form] for form in stranger.forms) > _MOSTLY * stranger.count:
            odds -= _COMMAND
        odds -= _FURTHER_EDIT * (DamerauLevenshtein.distance(word, best.text) - 1)
        if " " in best.text:
            # The user's pairs are not counted, so the text's length must say how often this one was typed right.
            excess = log(stranger.count / (self._total * exp(best.prior) + _FEW))
            return odds - _COMMONER * max(0, excess) - _SPLIT * (not self._purpose.is_run_together(word))
        excess = log((stranger.count + 1) / (self._right[best.text] + 1))
        return odds - (_COMMONER * excess if excess > 0 else max(-_MOST_RARER, _RARER * excess))
