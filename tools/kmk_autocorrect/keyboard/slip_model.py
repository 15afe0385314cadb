"""The noisy channel: the chance that what was meant comes out as what was typed."""

import unicodedata
from dataclasses import dataclass, field
from functools import cache

# How much likelier each kind of slip is on a word's first and last letter than inside it.
AT_START = {"substitute": 0.5, "omit": 0.2, "insert": 0.4, "swap": 0.2}
AT_END = {"substitute": 1.0, "omit": 1.0, "insert": 1.0, "swap": 0.7}

_OMIT_DOUBLE = 4.0  # one of a doubled letter
_OMIT_APOSTROPHE = 15.0
_OMIT_VOWEL = 1.2
_SWAP_VOWEL = 2.0  # a vowel and its neighbour
_INSERT_NEAR = 0.5  # the share of extra letters that come from a key that is confused with a neighbouring letter's
_INSERT_VOWEL = 2.5


@dataclass(frozen=True)
class Rates:
    """Chances for each letter meant; `missing_space` is for each space meant."""

    substitute: float = 4e-5  # one given wrong letter that the confusion matrix does not list
    omit: float = 4e-3
    insert: float = 2e-3  # any extra letter, doubling apart
    double: float = 6e-4
    swap: float = 1e-3
    extra_space: float = 3e-4
    missing_space: float = 2e-3


@dataclass(frozen=True)
class SlipModel:
    """`confusion[meant][typed]` is the chance of that wrong character, for small letters and the space."""

    confusion: dict[str, dict[str, float]] = field(default_factory=dict)
    rates: Rates = Rates()
    name: str = "learned"

    def substitute(self, meant: str, typed: str) -> float:
        return self.confusion.get(meant, {}).get(typed) or self.rates.substitute

    def omit(self, before: str, letter: str) -> float:
        """`letter` is left out after `before`, which is "" at the start of a word."""
        if letter == " ":
            return self.rates.missing_space
        if letter == "'":
            return self.rates.omit * _OMIT_APOSTROPHE
        return self.rates.omit * (_OMIT_DOUBLE if letter == before else _OMIT_VOWEL if is_vowel(letter) else 1)

    def insert(self, beside: str, letter: str) -> float:
        """An extra `letter` is typed next to `beside`. Of its neighbours, the one that explains it better counts."""
        if letter == " ":
            return self.rates.extra_space
        if letter == beside:
            return self.rates.double
        row = self.confusion.get(beside, {})
        near = row.get(letter, 0) / (sum(chance for typed, chance in row.items() if typed != beside) or 1)
        anywhere = (_INSERT_VOWEL if is_vowel(letter) or letter == "s" else 1) / 35
        return self.rates.insert * (_INSERT_NEAR * near / 2 + (1 - _INSERT_NEAR) * anywhere)

    def swap(self, first: str, second: str) -> float:
        """`first` and then `second` come out the other way round."""
        return self.rates.swap * (_SWAP_VOWEL if is_vowel(first) or is_vowel(second) else 1)


@cache
def base_letter(letter: str) -> str:
    """The letter without its accents."""
    return unicodedata.normalize("NFD", letter)[:1]


def is_vowel(letter: str) -> bool:
    return base_letter(letter) in ("a", "e", "i", "o", "u", "æ", "ø")
