"""Decides at compile time what the board cannot know, by asking its own search about a draft of the section."""

from collections.abc import Callable
from math import exp, log

from kmk_autocorrect.board.speller import ANY, KNOWN, LISTED, NAME, UNIT, UNMARKED, WORD, Speller
from kmk_autocorrect.compiler.speller.head import BOLDNESS, TUNING, score

SMALL_NAME = 0.5  # how often a name is typed without its capital, generously

# In nats: by how much a slip must be likelier than the word as it stands, for the word to lose each mark.
# People misspell long words more often than their fingers slip, and word frequencies count that as use.
_OUTWEIGHS_WORD = (1.0, 0.0, -1.0, -2.0)  # by length, from 4 to 7
_OUTWEIGHS_NAME = 1.5  # more
_SURROUNDINGS = 1.0  # how far the words around may move a decision

# The chance, as a logarithm, that a word is misspelt in the way that a list gives.
_MISSPELT = -5.0
_HABIT = -1.0  # if it only lacks an apostrophe or a space
_EVERYDAY = 1e-6  # and has at least this share of text


class Judge:
    def __init__(self, speller: Speller, encode: Callable[[str], bytes]) -> None:
        self._speller = speller
        self._encode = encode

    def knows(self, word: str) -> bool:
        return self._speller.words.entry(self._encode(word)) is not None

    def may_change(self, word: str) -> bool:
        return self._rival(word) is not None

    def protection(self, word: str, share: float) -> int | None:
        """The mark for a string with this share of text, or None if it is a likely slip, or safe even from `bold`."""
        best = self._rival(word)
        if best is None:
            return None
        odds = (best - score(share or 1e-12)) / UNIT - _OUTWEIGHS_WORD[min(max(len(word), 4), 7) - 4]
        return WORD if odds < 0 else NAME if odds < _OUTWEIGHS_NAME else None

    def help_needed(self, typo: str, word: str, share: float) -> int | None:
        """The mark for a known misspelling of a word with this share of text, or None if the search needs none.

        A list gives one correction where a typist may have meant another, so its word must beat the rivals too.
        """
        scores = self._weigh(typo)
        found = scores.pop(self._encode(word), -999)
        purpose = self._purpose(typo)
        bar = UNIT * log(BOLDNESS["normal"] * sum(exp(rival / UNIT) for rival in (purpose, *scores.values())))
        if found - UNIT * _SURROUNDINGS > bar:
            return None
        if typo == word.replace("'", "").replace(" ", "") and share > _EVERYDAY and score(share) + UNIT * _HABIT > bar:
            return LISTED
        if found + UNIT * (TUNING.known - _SURROUNDINGS) > bar:
            return KNOWN
        if score(share) + UNIT * _MISSPELT > bar:
            return LISTED
        if max(scores.values(), default=-999) > max(found, purpose):
            return WORD  # or the search might make yet another word of it
        return KNOWN if found > purpose else None

    def _rival(self, word: str) -> int | None:
        """The score of the best candidate, if `bold` might type that."""
        best = max(self._weigh(word).values(), default=-999)
        return best if best - self._purpose(word) >= UNIT * (log(BOLDNESS["bold"]) - _SURROUNDINGS) else None

    def _purpose(self, word: str) -> int:
        return self._speller.standing(self._encode(word), UNMARKED)

    def _weigh(self, word: str) -> dict[bytes, int]:
        scores: dict[bytes, int] = {}
        if len(word) > 1:
            for _ in self._speller.weigh(self._encode(word), ANY, 0, scores):
                pass
        return scores
