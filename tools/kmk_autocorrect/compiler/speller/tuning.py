"""The speller's general parameters. docs/reference/accuracy.md says how they were set."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

# The odds, against everything else together, at which the best candidate is typed.
BOLDNESS = {"cautious": 200.0, "normal": 42.0, "bold": 8.0}


@dataclass(frozen=True)
class Tuning:
    """Natural logarithms of chances and of factors, unless a comment says otherwise. A language may override any."""

    # That one given unknown string is meant, or is no single slip, by its length from 2 to 9 and more.
    unknown: tuple[float, ...] = (-15.9, -17, -17.7, -18.5, -19.6, -20.8, -21.2, -21.8)
    longer: float = 0.6  # less, for each letter past the ninth
    # How much likelier that is made by the surroundings.
    acronym: tuple[float, ...] = (7, 6, 5, 4)  # in capitals, first on a line or after a number, by length from 2
    after_rare: float = 1.3  # or after punctuation
    after_non_word: float = 2.7
    sentence_start: float = 0.3  # with a capital
    mid_sentence_capital: float = 3.9
    enclosed: float = 1.1  # in quotes or brackets, or after a hyphen
    symbol: float = -1.5  # it has a symbol among its letters; then if that is a digit or a full stop
    digit: float = 0.5
    # The same by the level of evidence for another language. Beyond the last level, nothing is changed.
    caution: tuple[float, ...] = (0, 0, 0.5, 2, 4)
    # How fast it grows with the string's own frequency, for up to 3 letters, up to 6 and more. The builder uses this.
    seen: tuple[float, ...] = (0.5, 0.8, 1.5)

    # How much likelier the best candidate is right.
    as_name: float = -1.3  # what was typed would be valid with a capital
    known: float = 1.6  # it is a known misspelling of that word
    listed: float = 7.1  # the odds of an edit that was filed at compile time

    # How much likelier a candidate is than the slip model says. Four are for a wrong, missing, extra, swapped letter.
    sharpen: float = 0.25  # a slip's distance from the usual one counts this share more
    slips: tuple[float, ...] = (2.1, 0.3, 2.5, 1.7)
    at_start: tuple[float, ...] = (-0.2, 0.3, -0.7, -0.8)
    at_end: tuple[float, ...] = (-0.1, 0.7, -0.5, 0.5)
    doubled: tuple[float, float] = (-1, -0.3)  # a double letter is typed once; a letter is doubled
    vowel: float = -0.3  # one is typed for another
    accent: float = 0  # a letter is typed without its accent
    apostrophe: float = -2  # left out of a word that is no known misspelling
    rare_letter: float = -0.35  # typed too many, for each nat of its rank in the alphabet
    echo: float = 2.3  # an extra letter that the word has two places away
    two_hands: float = 1.4  # the swapped letters are typed by different hands
    to_name: tuple[float, float] = (-1.9, 1.7)  # it has a capital, and the typo has none or has one
    from_name: float = -8  # it has no capital, and the typo has one in mid-sentence
    split: tuple[float, ...] = (2.9, 1.3, 0.5)  # a space is missing after the first letter, inside, before the last
    pair: float = 0.9  # it often follows the word before, for each nat by which it does so more than its class
    stray_space: float = 1
    letter_for_space: float = 1.5
    # The same for the time at which a key went down. The fifth is for a missing space.
    pause: tuple[float, ...] = (0.5, 1.4, -0.4, -0.5, 1.9)  # for each 80 ms since the key before
    overlap: tuple[float, ...] = (-1.2, -1, -0.8, 1, -1.1)  # that key was still down

    # Chances.
    shifted: float = -5  # a space changes places with a letter
    symbol_slip: float = -5  # a symbol is typed for a letter beside it, or along with it
    after_comma: float = -1.5  # the space after a comma is missing
    two_capitals: float = -12  # the least share of text of a word whose second capital is taken for a slip

    close_call: float = 3  # a typo that misses the odds by less is judged again with the next word
    home_ratio: float = 3  # a word is evidence for the language if it is this many times commoner there than elsewhere


def tuned(overrides: Mapping[str, Any]) -> Tuning:
    """Raises TypeError for a name that is no parameter."""
    return replace(Tuning(), **overrides)
