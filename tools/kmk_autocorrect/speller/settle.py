"""Decides at compile time what the board cannot know, by asking its own search about a draft of the section."""

from collections.abc import Callable
from functools import lru_cache
from math import log

from autocorrect._speller import Speller
from kmk_autocorrect.speller.format import ANY, CERTAIN, NAME, UNIT, WORD
from kmk_autocorrect.speller.head import BOLDNESS, TUNING, score

SMALL_NAME = 0.5  # how often a name is typed without its capital, generously

# In nats: by how much a slip must be likelier than the word as it stands, for the word to lose each mark.
_OUTWEIGHS_WORD = 1.0
_OUTWEIGHS_NAME = 3.0
_SURROUNDINGS = 1.0  # how far the words around may move a decision


class Judge:
    def __init__(self, speller: Speller, encode: Callable[[str], bytes]) -> None:
        self._speller = speller
        self._encode = encode
        self._scores = lru_cache(maxsize=1)(self._weigh)

    def knows(self, word: str) -> bool:
        return self._speller._words.entry(self._encode(word)) is not None

    def tempts(self, word: str) -> bool:
        """Whether the speller might change `word` if nothing protected it."""
        return self._best(word) > _purpose(word) + UNIT * (log(BOLDNESS["normal"]) - _SURROUNDINGS)

    def mark(self, word: str, share: float) -> int | None:
        """How to protect a word with this share of text, if at all."""
        odds = (self._best(word) - score(share or 1e-12)) / UNIT
        return WORD if odds < _OUTWEIGHS_WORD else NAME if odds < _OUTWEIGHS_NAME else None

    def finds(self, typo: str, word: str) -> bool:
        """Whether the search alone makes `word` of `typo`."""
        scores = dict(self._scores(typo))
        best = scores.pop(self._encode(word), -999)
        return best - max([_purpose(typo), *scores.values()]) > UNIT * (log(BOLDNESS["normal"]) + _SURROUNDINGS / 2)

    def _best(self, word: str) -> int:
        return max(self._scores(word).values(), default=-999)

    def _weigh(self, word: str) -> dict[bytes, int]:
        scores: dict[bytes, int] = {}
        if len(word) > 1:
            for _ in self._speller._weigh(self._encode(word), ANY, 0, scores):
                pass
        return scores


def _purpose(word: str) -> float:
    return CERTAIN + UNIT * TUNING.purpose[max(0, min(len(word), 9) - 2)]
