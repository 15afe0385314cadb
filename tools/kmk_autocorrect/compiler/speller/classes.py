"""Sorts words into classes by the company they keep, so that a small table holds what the previous word tells."""

from collections import Counter, defaultdict
from math import log

from kmk_autocorrect.board.speller import CLASSES, COMMAND, UNIT

Pairs = dict[tuple[str, str], float]

_FIRST_FREE = COMMAND + 1
_OWN = 56  # this many of the commonest words get a class each
_ROUNDS = 6
_SCALE = 10**9  # counts are integers, so that sums do not depend on rounding
# The pairs come from one kind of text, so their evidence is cut off at so many nats, and raised to a power.
_LIMIT = 3.0
_TRUST = 0.8
_LANE = 64
# A contraction follows what its first word follows, and is followed like its last.
_ENDINGS = {"n't": "not", "'m": "am", "'re": "are", "'ve": "have", "'ll": "will", "'d": "would", "'s": "is"}
_STEMS = {"ca": "can", "wo": "will", "ai": "is"}
_PRONOUNS = ("it", "that", "he", "she", "there", "what", "who", "here", "let")


def classify(shares: dict[str, float], pairs: Pairs, alone: dict[str, float]) -> tuple[dict[str, int], list[list[int]]]:
    """Each word's class, and `lifts[before][after]` as scores.

    `shares` holds the words, commonest first. `alone` is each word's share of the text that `pairs` was counted in.
    """
    counts = {pair: round(share * _SCALE) for pair, share in pairs.items() if pair[0] in shares and pair[1] in shares}
    before: dict[str, dict[str, int]] = defaultdict(dict)
    after: dict[str, dict[str, int]] = defaultdict(dict)
    for (first, second), count in counts.items():
        after[first][second] = before[second][first] = count
    seen = [word for word in shares if word in before or word in after]
    classes = {word: _FIRST_FREE + rank for rank, word in enumerate(seen[: CLASSES - _FIRST_FREE])}
    for _ in range(_ROUNDS):
        onward, backward = _scores(counts, classes)
        moved = {word: _best(after[word], before[word], classes, onward, backward) for word in seen[_OWN:]}
        classes |= {word: group for word, group in moved.items() if group}
    lifts = _lifts(counts, classes, alone)
    onward, backward = _scores(counts, classes)
    for word in shares:
        first, last = _halves(word)
        if first in before and last in after:
            classes[word] = _best(_evened(after[last]), _evened(before[first]), classes, onward, backward)
    return _by_ending(shares, classes) | classes, lifts


def _scores(counts: dict[tuple[str, str], int], classes: dict[str, int]) -> tuple[list[int], list[int]]:
    """For each class as a neighbour, its cost to every class, packed side by side so that one product scores all."""
    table = _table(counts, classes)
    return _packed(table), _packed([list(column) for column in zip(*table, strict=True)])


def _table(counts: dict[tuple[str, str], int], classes: dict[str, int]) -> list[list[int]]:
    table = [[0] * CLASSES for _ in range(CLASSES)]
    for (first, second), count in counts.items():
        if first in classes and second in classes:
            table[classes[first]][classes[second]] += count
    return table


def _packed(table: list[list[int]]) -> list[int]:
    totals = [sum(row) + 100 * CLASSES for row in table]
    return [
        sum(round(64 * log(totals[own] / (table[own][other] + 100))) << _LANE * own for own in range(CLASSES))
        for other in range(CLASSES)
    ]


def _best(
    after: dict[str, int], before: dict[str, int], classes: dict[str, int], onward: list[int], backward: list[int]
) -> int:
    """The shared class that explains a word's neighbours best, or 0 if none of them has a class yet."""
    total = sum(count * onward[classes[word]] for word, count in after.items() if word in classes)
    total += sum(count * backward[classes[word]] for word, count in before.items() if word in classes)
    costs = memoryview(total.to_bytes(CLASSES * _LANE // 8, "little")).cast("Q").tolist()
    return min(range(_FIRST_FREE + _OWN, CLASSES), key=costs.__getitem__) if total else 0


def _lifts(counts: dict[tuple[str, str], int], classes: dict[str, int], alone: dict[str, float]) -> list[list[int]]:
    """Only common pairs are listed. What they leave of each class is spread as if the neighbour did not matter."""
    table = _table(counts, classes)
    sizes = [1.0] * CLASSES
    for word, group in classes.items():
        sizes[group] += alone.get(word, 0) * _SCALE
    leads = [max(size - sum(row), size / 20) for size, row in zip(sizes, table, strict=True)]
    trails = [max(size - sum(row[group] for row in table), size / 20) for group, size in enumerate(sizes)]
    rest = sum(trails)
    lifts = [[0] * CLASSES for _ in range(CLASSES)]
    for first in range(_FIRST_FREE, CLASSES):
        for second in range(_FIRST_FREE, CLASSES):
            together = table[first][second] + leads[first] * trails[second] / rest
            lifts[first][second] = _score(together * sum(sizes) / sizes[first] / sizes[second])
    return lifts


def _score(ratio: float) -> int:
    return round(UNIT * _TRUST * max(-_LIMIT, min(_LIMIT, log(ratio))))


def _halves(word: str) -> tuple[str, str]:
    for ending, last in _ENDINGS.items():
        stem = word.removesuffix(ending)
        if stem != word:
            return _STEMS.get(stem, stem), "their" if ending == "'s" and stem not in _PRONOUNS else last
    return "", ""


def _evened(neighbours: dict[str, int]) -> dict[str, int]:
    total = sum(neighbours.values()) or 1
    return {word: count * 10**6 // total for word, count in neighbours.items()}


def _by_ending(shares: dict[str, float], classes: dict[str, int]) -> dict[str, int]:
    """A word that is in no pair joins most of the words that end as it does."""
    votes: dict[str, Counter[int]] = defaultdict(Counter)
    for word, group in classes.items():
        if group >= _FIRST_FREE + _OWN:
            votes[word[-3:]][group] += 1
    return {word: votes[word[-3:]].most_common(1)[0][0] for word in shares if word[-3:] in votes}
