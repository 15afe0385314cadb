"""Gathers what a reader finds in one file: tidies each entry into a rule, and keeps the errors and what was skipped."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from enum import Enum

from kmk_autocorrect.errors import BadInput, Place, Problem
from kmk_autocorrect.formats import limits
from kmk_autocorrect.rules import BREAK, MAX_CORRECTION, MAX_TYPO, Rule

_SPACES = dict.fromkeys([0xA0, *range(0x2000, 0x200B), 0x202F, 0x205F, 0x3000], " ")
_INVISIBLE = dict.fromkeys([0xAD, 0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF])
_BLANKS: dict[int, str | None] = {**_SPACES, **_INVISIBLE}
_QUOTES = str.maketrans("‘’ʼ“”", "'''\"\"")
_SINGLE_QUOTED = re.compile("['‘‚].+['’‘]")
_NOT_IN_TYPO = re.compile(r"[^\w':]|[\d_]")


class Skip(Enum):
    """Why an entry of another program's list is left out; the value completes "skipped 3 entries ..."."""

    CODE = "with code, variables or key commands"
    ANSWERS = "with several answers"
    SYMBOLS = "with a digit or a symbol in the typo, which can hold only letters and word breaks"
    CASE = "meant only for a typo in capitals, as rules here match in any case"
    CONTEXT = "meant only for certain programs, files or modes"
    OTHER = "with something other than a text replacement"


def tidy_blanks(text: str) -> str:
    """`text` without the special spaces and invisible marks of word processors and web pages."""
    return text if text.isascii() else text.translate(_BLANKS)


def tidy(text: str) -> str:
    """As `tidy_blanks`, and with straight quotes for curly ones."""
    return text if text.isascii() else unicodedata.normalize("NFC", text.translate(_BLANKS).translate(_QUOTES))


def with_breaks(word: str, left: bool, right: bool) -> str:
    """Another program's trigger as a typo."""
    start = BREAK if left and not word.startswith(" ") else ""
    end = BREAK if right and not word.endswith(" ") else ""
    return start + word.replace(" ", BREAK) + end


def unquoted(typo: str, correction: str) -> tuple[str, str]:
    """The two sides of `'teh' -> 'the'`, whose quotes would pass for apostrophes."""
    if _SINGLE_QUOTED.fullmatch(typo) and _SINGLE_QUOTED.fullmatch(correction):
        return typo[1:-1], correction[1:-1]
    return typo, correction


def quote(text: str) -> str:
    """A piece of the user's file, cut to a length that suits a message."""
    return f'"{text}"' if len(text) <= 64 else f'"{text[:60]}..."'


class Entries:
    def __init__(self, file: str) -> None:
        self.file = file
        self.rules: dict[str, Rule] = {}
        self.errors: list[Problem] = []
        self.layout: str | None = None  # the name of the layout that the file asks for
        self._notes: list[Problem] = []
        self._skipped: Counter[Skip] = Counter()
        self._first_skipped: dict[Skip, int] = {}
        self._capitals: dict[str, int] = {}  # in each typo as it was written, if it had any
        self._count = 0

    def lines(self, text: str, trim: str = " \t\f") -> Iterator[tuple[int, str]]:
        """The numbered lines of `text` that are not blank, trimmed."""
        if text.count("\n") > limits.LINES:
            raise self.refusal(0, f"has more than the limit of {limits.LINES:,} lines", "Shorten it")
        for number, line in enumerate(text.split("\n"), 1):
            if self.fits(number, line) and (line := tidy_blanks(line).strip(trim)):
                yield number, line

    def fits(self, number: int, line: str) -> bool:
        """Whether `line` is within the limit. If not, that is an error."""
        if len(line) > limits.LINE_LENGTH:
            cause = f"the line is longer than the limit of {limits.LINE_LENGTH:,} characters"
            self.error(number, cause, "Put each entry on a line of its own")
        return len(line) <= limits.LINE_LENGTH

    def add(self, line: int, typo: str, correction: str, exact: bool = False) -> None:
        """Add a typo in which `:` and space are word breaks. An `exact` correction keeps its curly quotes."""
        self._count_entry(line)
        written = tidy(typo).replace("´", "'").replace(" ", BREAK)
        typo = written.replace("İ", "I").lower()  # whose small form is two characters
        correction = correction[: limits.LINE_LENGTH]  # still too long, but cheap to tidy for each of many triggers
        correction = unicodedata.normalize("NFC", correction) if exact else tidy(correction)
        if fault := _typo_fault(typo) or _correction_fault(typo, correction):
            self.error(line, *fault)
        else:
            capitals = sum(map(str.isupper, written)) if written != typo else 0
            self._keep(Rule(typo, correction, Place(self.file, line)), capitals)

    def add_word(self, line: int, word: str, correction: str, left: bool = True, right: bool = True) -> None:
        """Add another program's entry, where `:` is only a colon. `left` and `right` ask for word breaks."""
        word = tidy(word)
        if BREAK in word or _NOT_IN_TYPO.search(word.replace(" ", BREAK)):
            self.skip(line, Skip.SYMBOLS)
            return
        if word.endswith(" ") and correction.endswith(" "):  # here the break itself follows the correction
            correction = correction[:-1]
        if word.startswith(" ") and correction.startswith(" "):
            correction = correction[1:]
        self.add(line, with_breaks(word, left, right), correction)

    def add_cased_word(self, line: int, word: str, correction: str, left: bool = True, right: bool = True) -> None:
        """As `add_word`, for a program that matches case. Its `THe -> The` would capitalise every "the" here."""
        if word != word.lower() == correction.lower():
            self.skip(line, Skip.CASE)
        else:
            self.add_word(line, word, correction, left, right)

    def skip(self, line: int, why: Skip) -> None:
        self._count_entry(line)
        self._skipped[why] += 1
        self._first_skipped.setdefault(why, line)

    def note(self, line: int, cause: str, fix: str = "") -> None:
        self._notes.append(Problem(Place(self.file, line), cause, fix))

    def error(self, line: int, cause: str, fix: str) -> None:
        if len(self.errors) >= limits.ERRORS:
            raise self.refusal(
                line, f"stopped after {limits.ERRORS:,} errors", "Check the format, or name it with --from"
            )
        self.errors.append(Problem(Place(self.file, line), cause, fix))

    def refusal(self, line: int, cause: str, fix: str) -> BadInput:
        """The exception for a fault that ends the reading; it carries the errors found so far."""
        return BadInput(*self.errors, Problem(Place(self.file, line), cause, fix))

    def warnings(self) -> list[Problem]:
        counted = []
        for why, count in self._skipped.items():
            cause = f"skipped 1 entry {why.value}"
            if count > 1:
                cause = f"skipped {count:,} entries {why.value}; this is the first"
            counted.append(Problem(Place(self.file, self._first_skipped[why]), cause, ""))
        return self._notes + counted

    def _count_entry(self, line: int) -> None:
        self._count += 1
        if self._count > limits.ENTRIES:
            raise self.refusal(line, f"has more than the limit of {limits.ENTRIES:,} entries", "Shorten it")

    def _keep(self, rule: Rule, capitals: int) -> None:
        first = self.rules.setdefault(rule.typo, rule)
        first_capitals = self._capitals.get(rule.typo, 0)
        if first is rule:
            if capitals:
                self._capitals[rule.typo] = capitals
        elif first.correction == rule.correction:
            return
        elif first.correction.lower() == rule.correction.lower() and (capitals or first_capitals):
            # Programs that match case need `Teh -> The` beside `teh -> the`. Here the second does for both.
            if capitals < first_capitals:
                self.rules[rule.typo], self._capitals[rule.typo] = rule, capitals
        else:
            cause = (
                f"{quote(rule.typo)} becomes {quote(rule.correction)} here, "
                f"but {quote(first.correction)} at {first.place}"
            )
            self.error(rule.place.line, cause, "Remove one of the two")


def _typo_fault(typo: str) -> tuple[str, str] | None:
    if len(typo) > MAX_TYPO:
        return f"the typo is longer than the limit of {MAX_TYPO} characters, word breaks included", "Shorten it"
    letters = typo.replace(BREAK, "")
    if not letters:
        return "the typo has no letters", 'Write it as "typo -> correction"'
    if not letters.replace("'", "a").isalpha():
        odd = next(char for char in letters if not char.isalpha() and char != "'")
        return (
            f'the typo {quote(typo)} holds "{odd}", which is not a letter',
            'Use letters and apostrophes, and ":" for a space, digit or punctuation mark',
        )
    return None


def _correction_fault(typo: str, correction: str) -> tuple[str, str] | None:
    if not correction:
        return f"{quote(typo)} has no correction", "Add one, or remove the entry"
    if len(correction) > MAX_CORRECTION:
        return f"the correction is longer than the limit of {MAX_CORRECTION:,} characters", "Shorten it"
    if not correction.isprintable():
        for char in correction:
            if unicodedata.category(char) in ("Cc", "Cf", "Cs", "Zl", "Zp"):
                cause = f"the correction of {quote(typo)} holds the control character U+{ord(char):04X}"
                return cause, "Remove it: a correction may not press Enter, Tab or the like"
    return None
