"""Decides at compile time what the board cannot know, by asking its own search about a draft of the section."""

from collections.abc import Callable
from math import exp, log

from kmk_autocorrect.board.speller import CAPITAL, KNOWN, LISTED, NAME, SHORT, UNIT, UNKNOWN, WORD, Search
from kmk_autocorrect.compiler.speller.head import score
from kmk_autocorrect.compiler.speller.tuning import BOLDNESS, Tuning
from kmk_autocorrect.lexicon.habits import bare

_NONE = -999  # the score of no candidate
_SURROUNDINGS = 1.0  # how many nats the words around may move a decision
_UNSEEN_SHARE = 7e-8  # a string that is rarer than this is as good as unknown
_ALL_EVIDENCE = 2.5  # how many the timing and the words on both sides may add
# A string that is this common beside the word that it looks like may be a name, or a word.
_NAME_RATIO = 1 / 1000
_WORD_RATIO = 1 / 60
_NAME_ROOM = 1.5  # a string that misses its protection by no more nats may still be a name

# The chance, as a logarithm, that a word is misspelt in the way that a list gives. Like a slip's, it is set high.
_MISSPELT = -4.6
_HABIT = 0.0  # if it only lacks accents, apostrophes or spaces
_HABIT_ODDS = 3  # are enough for it
_EVERYDAY = 1e-6  # and, but for accents, has at least this share of text


def is_habit(typo: str, word: str, share: float) -> bool:
    joined = word.replace("'", "").replace(" ", "")
    return bare(typo) == bare(joined) and len(typo) <= len(word) and (share > _EVERYDAY or joined == word)


class Judge:
    def __init__(self, search: Search, encode: Callable[[str], bytes], tuning: Tuning) -> None:
        self._search = search
        self._encode = encode
        self._tuning = tuning

    def knows(self, word: str) -> bool:
        return self._search.entry(self._encode(word)) is not None

    def may_change(self, word: str) -> bool:
        """Whether `bold` might, in some surroundings."""
        return self._odds(word) >= log(BOLDNESS["bold"]) - _SURROUNDINGS

    def is_likelier_a_slip(self, word: str, share: float) -> bool:
        return max(self._weigh(word).values(), default=_NONE) > score(share)

    def protection(self, word: str, share: float) -> int | None:
        """The flag for a string with this share of text, or None if it is a likely slip, or in no danger."""
        scores = self._weigh(word)
        best = max(scores, key=scores.__getitem__, default=b"")
        odds = (scores.get(best, _NONE) - self._as_typed(word)) / UNIT
        flag = None
        if share > _UNSEEN_SHARE and odds >= log(BOLDNESS["bold"]) - _SURROUNDINGS:
            growth = self._tuning.seen[(len(word) > 3) + (len(word) > 6)]
            left = odds - growth * log(share / _UNSEEN_SHARE) - log(BOLDNESS["normal"])
            if left < -_SURROUNDINGS:
                return WORD
            flag = NAME if left < _NAME_ROOM else None
        # A slip is far rarer than its word. What is not may be a word, as "pathing" is, or a name, as "Scotty" is.
        entry = best and 0 not in best and self._search.entry(best)
        if not (entry and share):
            return flag
        ratio = exp((score(share) - (entry[0] & ~CAPITAL) * 2) / UNIT)
        odds += (self._tuning.to_name[1] - self._tuning.to_name[0]) * (entry[0] >= CAPITAL)
        if ratio < _NAME_RATIO or odds < log(BOLDNESS["normal"]) - _ALL_EVIDENCE:
            return flag
        return WORD if ratio > _WORD_RATIO and len(word) > SHORT else NAME

    def help_needed(self, typo: str, word: str, share: float) -> int | None:
        """The flag for a known misspelling of a word with this share of text, or None if the search needs none.

        A list gives one correction where a typist may have meant another, so its word must beat the rivals too.
        """
        scores = self._weigh(typo)
        found = scores.pop(self._encode(word), _NONE)
        as_typed = self._as_typed(typo)
        rivals = UNIT * log(sum(exp(rival / UNIT) for rival in (as_typed, *scores.values())))
        bar = rivals + UNIT * log(BOLDNESS["normal"])
        if found - UNIT * _SURROUNDINGS > bar:
            # A string without a flag may pass for a word by chance, and a missing accent is typed again and again.
            return KNOWN if not word.isascii() and share > _EVERYDAY else None
        if is_habit(typo, word, share) and score(share) + UNIT * _HABIT > rivals + UNIT * log(_HABIT_ODDS):
            return LISTED
        if found + UNIT * (self._tuning.known - _SURROUNDINGS) > bar:
            return KNOWN
        if score(share) + UNIT * _MISSPELT > bar:
            return LISTED
        if max(scores.values(), default=_NONE) > max(found, as_typed):
            return WORD  # or the search might make yet another word of it
        return KNOWN if found > as_typed else None

    def _odds(self, word: str) -> float:
        """Those of the best candidate against the word as typed, in nats."""
        return (max(self._weigh(word).values(), default=_NONE) - self._as_typed(word)) / UNIT

    def _as_typed(self, word: str) -> int:
        return self._search.as_typed(self._encode(word), UNKNOWN)

    def _weigh(self, word: str) -> dict[bytes, int]:
        scores: dict[bytes, int] = {}
        if len(word) > 1:
            for _ in self._search.weigh(self._encode(word), scores):
                pass
        return scores
