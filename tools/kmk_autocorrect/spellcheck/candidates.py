"""Finds what a typed string may have been meant as: near words, or phrases if spaces went wrong."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from rapidfuzz import process
from rapidfuzz.distance import DamerauLevenshtein, Indel

from kmk_autocorrect.spellcheck.edits import EDITS, Edit
from kmk_autocorrect.spellcheck.language_model import LanguageModel

_ONE = re.compile("1")
_SHORTLIST = 100

LONGEST = 60  # nothing longer is a word or three, and some edits take cubic time
_COMMON = 2e-5  # the share of running text from which a word may be one of three run together
# Word lists hold most pairs of letters and many triples, so a part of a phrase of these lengths must be this common.
_SHORT_COMMON = {2: 2e-4, 3: 3e-6}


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
    """Finds the words that are a few edits from a string, or that share its n-grams.

    It needs no time to build, unlike a table of deletions, which takes several seconds for English.
    """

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


def is_phrase(language: LanguageModel, text: str) -> bool:
    """Whether `text` is a word, or several with spaces between."""
    return text in language.words or (" " in text and all(word in language.words for word in text.split(" ")))


def by_hunspell(language: LanguageModel, typed: str) -> Iterator[tuple[str, Edit]]:
    """The finds of those of Hunspell's edits that can reach further than one of Norvig's."""
    for edit in EDITS:
        if not edit.single:
            for text in map(str.lower, edit.propose(typed, language.hints)):
                if text != typed and (text in language.words or (edit.splits and is_phrase(language, text))):
                    yield text, edit


def compounds(language: LanguageModel, typed: str) -> Iterator[str]:
    """What Hunspell's edits find among compounds, which no list can hold."""
    if language.compound:
        proposed = {text: None for edit in EDITS for text in edit.propose(typed, language.hints)}
        for text in proposed:
            if text.isalpha() and text[1:] == text[1:].lower() and language.compound(text):
                yield text


def phrases(language: LanguageModel, index: Index, typed: str, edits: int) -> dict[str, int]:
    """Two or three words that are within `edits` (1 or 2) of `typed`, each with the number of edits.

    A space that is missing or typed as a letter is one edit. That leaves at most one for the words, so one of them
    is spelt right. If `typed` has a space, it is out of place, which uses up the other edit.
    """
    if not language.hints.splits_allowed:
        return {}
    found = []
    for left, right in _halves(typed.replace(" ", "", 1)):
        left_is_word, right_is_word = _is_part(language, left), _is_part(language, right)
        if left_is_word and right_is_word:
            found.append(f"{left} {right}")
        if edits < 2 or " " in typed:
            continue
        if left_is_word and language.prior(left) > _COMMON:
            thirds = (pair for pair in _halves(right) if all(_is_part(language, w, _COMMON) for w in pair))
            found += [f"{left} {second} {third}" for second, third in thirds]
        if left_is_word:
            found += [f"{left} {word}" for word in _corrections(language, index, right)]
        if right_is_word:
            found += [f"{word} {right}" for word in _corrections(language, index, left)]
    distances = {text: DamerauLevenshtein.distance(text, typed) for text in found}
    return {text: distance for text, distance in distances.items() if 0 < distance <= edits}


def _halves(typed: str) -> Iterator[tuple[str, str]]:
    for i in range(1, len(typed)):
        yield typed[:i], typed[i:]
        if i + 1 < len(typed):
            yield typed[:i], typed[i + 1 :]


def _is_part(language: LanguageModel, word: str, least: float = 0) -> bool:
    if word not in language.words:
        return False
    if not language.english:
        return language.prior(word) > least
    return word in ("a", "i") if len(word) == 1 else language.prior(word) > max(least, _SHORT_COMMON.get(len(word), 0))


def _corrections(language: LanguageModel, index: Index, part: str) -> list[str]:
    """The few likeliest words that are one edit from `part`."""
    near = [word for word in index.near(part, 1) if word != part and _is_part(language, word)]
    return sorted(near, key=lambda word: (-language.prior(word), word))[:4]
