"""A `typo -> correction` rule, as the readers give it and the compiler takes it."""

import re
from dataclasses import dataclass, field
from itertools import groupby

from kmk_autocorrect.errors import Place

BREAK = ":"
# Stands for the colon key in a typo, so that a typo has one character for each key. A source writes it as `\:`.
COLON = "\N{RATIO}"
# The board remembers at least 63 characters. The count includes the typo's breaks.
MAX_TYPO = 60
MAX_CORRECTION = 1000


@dataclass(frozen=True, slots=True)
class Rule:
    """Both texts are in NFC.

    `typo` is small letters, apostrophes, digits, symbols and BREAKs, and not BREAKs alone. A BREAK matches any word
    break, and a digit or a symbol only itself. The correction replaces all but a BREAK at either end.
    """

    typo: str
    correction: str
    place: Place = field(default=Place("<rules>"), compare=False)
    cautious: bool = False  # it holds back in names, commands, code and other languages
    protected: bool = False  # no other rule may fire inside its typo: see `protected_words` and `replacement`

    @property
    def is_protected_word(self) -> bool:
        """Whether it is no correction, but a word that neither a rule nor the speller may change."""
        return self.protected and self.typo == BREAK + self.correction + BREAK

    @property
    def has_symbols(self) -> bool:
        return not all(char == BREAK or is_letter(char) for char in self.typo)


def is_letter(char: str) -> bool:
    # The ordinal signs end a number, as in 1º.
    return char == "'" or (char.isalpha() and char not in "ªº")


def words_in(text: str) -> list[str]:
    """The runs of letters in `text`, without apostrophes at their ends."""
    runs = ("".join(run).strip("'") for letters, run in groupby(text, is_letter) if letters)
    return [run for run in runs if run]


def protected_words(text: str, place: Place) -> list[Rule]:
    """The rules that keep `text` as it is typed, in any case: one for `Fales`, and two for `node.js`."""
    return [Rule(BREAK + word + BREAK, word, place, protected=True) for word in words_in(_small(text))]


def replacement(trigger: str, correction: str, place: Place) -> Rule:
    """The line `trigger -> correction` of my_words.txt, where a colon is only a colon."""
    start = BREAK if trigger[0].isdigit() or is_letter(trigger[0]) else ""  # a symbol is a boundary by itself
    typo = _small(trigger).replace(":", COLON).replace(" ", BREAK)
    return Rule(start + typo + BREAK, correction, place, protected=True)


def parse_typo(written: str) -> str:
    r"""A typo from a source, where `\:` is a colon and `\\` a backslash. Any other backslash is itself."""
    return re.sub(r"\\([:\\])", lambda escape: escape[1].replace(":", COLON), written)


def format_typo(typo: str) -> str:
    """The reverse of `parse_typo`."""
    return re.sub(rf"\\(?=[\\:{COLON}])", r"\\\\", typo).replace(COLON, "\\:")


def typo_keys(typo: str) -> str:
    """The keys that make `typo`, with Space for each break."""
    return typo.replace(BREAK, " ").replace(COLON, ":")


def _small(text: str) -> str:
    return text.replace("İ", "I").lower()  # whose small form is two characters
