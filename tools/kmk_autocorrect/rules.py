"""A `typo -> correction` rule, as the readers give it and the compiler takes it."""

from dataclasses import dataclass, field

from kmk_autocorrect.errors import Place

BREAK = ":"
# The board remembers at least 63 characters. The count includes the typo's breaks.
MAX_TYPO = 60
MAX_CORRECTION = 1000


@dataclass(frozen=True, slots=True)
class Rule:
    """`typo` is small letters, apostrophes and BREAKs, with a letter in it. Both fields are in NFC."""

    typo: str
    correction: str
    place: Place = field(default=Place("<rules>"), compare=False)
