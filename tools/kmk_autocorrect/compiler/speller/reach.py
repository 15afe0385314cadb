"""Finds the words that the speller could change. Only those need room in the list of words to leave alone."""

from collections.abc import Iterable, Iterator

FAR = 10**9


class Reach:
    def __init__(self, targets: list[str], splits: bool) -> None:
        self._ranks = {word: rank for rank, word in enumerate(targets)} if splits else {}
        self._shortened: dict[str, int] = {}
        self._halves: dict[str, int] = {}
        for rank, word in reversed(list(enumerate(targets))):
            self._shortened.update(dict.fromkeys(_shortenings(word), rank))
            self._halves.update(dict.fromkeys((half for pair in _splits(word) for half in pair), rank))

    def rank(self, word: str) -> int:
        """How many of the targets can be had before one of them may be a candidate for `word`, or FAR."""
        ranks = self._ranks
        # Two words that are one slip apart are the same once each has lost at most one letter.
        found = [self._shortened[short] for short in _shortenings(word) if short in self._shortened]
        if ranks:
            # The space is missing, or a letter was typed for it.
            halves = ((left, rest[skip:]) for left, rest in _splits(word) if left in ranks for skip in (0, 1))
            found += [max(ranks[left], ranks[right]) for left, right in halves if right in ranks]
        return min(self._halves.get(word, FAR), min(found, default=FAR))


def _shortenings(word: str) -> Iterable[str]:
    return [word[:at] + word[at + 1 :] for at in range(len(word) + 1)]


def _splits(word: str) -> Iterator[tuple[str, str]]:
    return ((word[:at], word[at:]) for at in range(1, len(word)))
