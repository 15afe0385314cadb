"""The misspellings that come of habit, not of a slip: accents left out or mixed up, and apostrophes left out."""

import unicodedata
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping
from functools import cache

_DOMINANT = 10  # how many times commoner than its rivals together the word must be, as "élève" is not beside "élevé"


def bare(word: str) -> str:
    """The word without its accents and apostrophes."""
    return word.replace("'", "") if word.isascii() else "".join(map(_bare_letter, word))


@cache
def _bare_letter(letter: str) -> str:
    return "" if letter == "'" else unicodedata.normalize("NFD", letter)[0]


def by_bare_form(words: Iterable[str]) -> dict[str, list[str]]:
    groups = defaultdict(list)
    for word in words:
        groups[bare(word)].append(word)
    return groups


def misspellings(
    shares: Mapping[str, float], frequencies: Mapping[str, float], valid: Container[str], most: float
) -> Iterator[tuple[str, str | None]]:
    """Each string that is one of the words in `shares` but for its accents and apostrophes, with that word.

    These are the bare forms, and whatever else `frequencies` has seen. The word is None if it could be either of two.
    A string with more than `most` of the word's share is a variant or a foreign word, as "the" is beside "thé".
    """
    groups = by_bare_form(shares)
    for typo in {*groups, *(string for string in frequencies if string.isalpha() and not string.isascii())}:
        if typo in valid or not (words := groups.get(bare(typo))):
            continue
        best = max(words, key=lambda word: (shares[word] * _likeness(typo, word), word))
        rivals = sum(shares[word] * _likeness(typo, word) for word in sorted(words) if word != best)
        if frequencies.get(typo, 0) < shares[best] * most:
            yield typo, best if shares[best] * _likeness(typo, best) > _DOMINANT * rivals else None


def _likeness(typo: str, word: str) -> float:
    """An accent that was typed is likelier right than wrong, so "elevé" is "élevé" and not "élève"."""
    pairs = zip(typo.replace("'", ""), word.replace("'", ""), strict=True)
    return float(0.05 ** sum(typed != meant and not typed.isascii() for typed, meant in pairs))
