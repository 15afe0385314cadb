"""How much likelier two words are side by side than apart."""

from functools import cache

from kmk_autocorrect.lexicon import english

_UNLISTED = 0.4  # the share of running text in pairs too rare to be listed
_LEAST = 0.01


class Pairs:
    """Only English has counts of pairs. They are read when first needed."""

    def __init__(self, in_english: bool) -> None:
        self._in_english = in_english

    def is_listed(self, first: str, second: str) -> bool:
        return self._in_english and (first, second) in english.pairs()

    def lift(self, first: str, second: str) -> float:
        """The pair's share of running text over what chance alone would give it."""
        if not self._in_english:
            return _UNLISTED
        singles = _singles()
        if first not in singles or second not in singles:
            return _UNLISTED
        by_chance = singles[first] * singles[second]
        if listed := english.pairs().get((first, second)):
            return listed / by_chance
        return max(_LEAST, _UNLISTED * min(1, _rarest() / by_chance))


_singles = cache(english.singles)


@cache
def _rarest() -> float:
    return min(english.pairs().values())
