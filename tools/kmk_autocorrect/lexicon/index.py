"""Finds the words of a list that are a few edits from a string, or that share its n-grams."""

import re
from collections import defaultdict
from collections.abc import Iterable

from rapidfuzz import process
from rapidfuzz.distance import DamerauLevenshtein, Indel

_ONE = re.compile("1")
_SHORTLIST = 100


class _SameLength:
    """Words of one length. A set of them is an integer with a bit for each, so one `&` tests them all."""

    def __init__(self, words: list[str]) -> None:
        self.words = words
        self._length = len(words[0])
        self._text = "".join(words)
        self._zeros = dict.fromkeys(map(ord, set(self._text)), "0")
        self._columns: dict[tuple[str, int], int] = {}

    def prefilter(self, typed: str, edits: int) -> list[str]:
        """A superset of the words within `edits`: those that have nearly all of `typed` near its place."""
        longer = self._length - len(typed)
        drift = edits - abs(longer)  # each edit that the lengths leave over can move a letter one more place
        before, after = max(0, -longer) + drift, max(0, longer) + drift
        within = [(1 << len(self.words)) - 1] * (edits - max(0, longer) + 1)  # by the number of letters not found
        for i, char in enumerate(typed):
            found = 0
            for place in range(max(0, i - before), min(self._length, i + after + 1)):
                found |= self._with(char, place)
            for missed in range(len(within) - 1, 0, -1):
                within[missed] = within[missed] & found | within[missed - 1]
            within[0] &= found
        if not within[-1]:
            return []
        bits = f"{within[-1]:b}"
        skipped = len(self.words) - len(bits)
        return [self.words[skipped + one.start()] for one in _ONE.finditer(bits)]

    def _with(self, char: str, place: int) -> int:
        words = self._columns.get((char, place))
        if words is None:
            column = self._text[place :: self._length]
            words = self._columns[char, place] = int(column.translate({**self._zeros, ord(char): "1"}), 2)
        return words


class Index:
    """Needs no time to build, unlike a table of deletions, which takes several seconds for English."""

    def __init__(self, words: Iterable[str]) -> None:
        by_length = defaultdict(list)
        for word in words:
            by_length[len(word)].append(word)
        self._groups = {length: _SameLength(group) for length, group in by_length.items() if length}

    def near(self, typed: str, edits: int) -> dict[str, int]:
        """The words within `edits` deletions, insertions, replacements and swaps, each with their number."""
        possible = [word for group in self._around(typed, edits) for word in group.prefilter(typed, edits)]
        found = process.extract(typed, possible, scorer=DamerauLevenshtein.distance, score_cutoff=edits, limit=None)
        return {word: int(distance) for word, distance, _ in found}

    def similar(self, typed: str, most: int) -> list[str]:
        """The n-gram search: the words that share the most pieces of one to three letters, best first."""
        words = [word for group in self._around(typed, max(2, len(typed) // 3)) for word in group.words]
        shortlist = process.extract(typed, words, scorer=Indel.normalized_similarity, limit=_SHORTLIST)
        pieces = _ngrams(typed)
        shares = {word: _overlap(pieces, _ngrams(word)) for word, _, _ in shortlist}
        return sorted((word for word in shares if shares[word] > 1 / 3), key=lambda word: -shares[word])[:most]

    def _around(self, typed: str, reach: int) -> list[_SameLength]:
        lengths = range(len(typed) - reach, len(typed) + reach + 1)
        return [self._groups[length] for length in lengths if length in self._groups]


def _ngrams(word: str) -> set[str]:
    padded = f" {word} "
    return {padded[i : i + n] for n in (1, 2, 3) for i in range(len(padded) - n + 1)} - {" "}


def _overlap(first: set[str], second: set[str]) -> float:
    return 2 * len(first & second) / (len(first) + len(second))
