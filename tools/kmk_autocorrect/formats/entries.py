"""Gathers what a reader finds in one file: tidies each entry into a rule, and keeps the errors and what was skipped."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from difflib import SequenceMatcher
from enum import Enum

from kmk_autocorrect.errors import BadInput, Place, Problem
from kmk_autocorrect.formats import limits
from kmk_autocorrect.rules import BREAK, COLON, MAX_CORRECTION, MAX_TYPO, Rule, format_typo, protected_words

_SPACES = dict.fromkeys([0xA0, *range(0x2000, 0x200B), 0x202F, 0x205F, 0x3000], " ")
_INVISIBLE = dict.fromkeys([0xAD, 0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF])
_BLANKS: dict[int, str | None] = {**_SPACES, **_INVISIBLE}
_QUOTES = str.maketrans("‘’ʼ“”", "'''\"\"")


class Skip(Enum):
    """Why an entry of another program's list is left out; the value completes "skipped 3 entries ..."."""

    CODE = "with code, variables or key commands"
    ANSWERS = "with several answers"
    CASE = "meant only for a typo in capitals, as rules here match in any case"
    CONTEXT = "meant only for certain programs, files or modes"
    CONTROL = "with a line break, a tab or another character that cannot be typed"
    LENGTH = f"with over {MAX_TYPO} characters in the typo or {MAX_CORRECTION:,} in the correction"
    CONFLICT = "with a typo that another entry corrects differently"
    OTHER = "with something other than a text replacement"


def tidy_blanks(text: str) -> str:
    """`text` without the special spaces and invisible marks of word processors and web pages."""
    return text if text.isascii() else text.translate(_BLANKS)


def tidy(text: str) -> str:
    """As `tidy_blanks`, and with straight quotes for curly ones."""
    return text if text.isascii() else unicodedata.normalize("NFC", text.translate(_BLANKS).translate(_QUOTES))


def with_breaks(word: str, left: bool, right: bool) -> str:
    """Another program's trigger, in which a colon is only a colon, as a typo."""
    start = BREAK if left and not word.startswith(" ") else ""
    end = BREAK if right and not word.endswith(" ") else ""
    return start + word.replace(":", COLON).replace(" ", BREAK) + end


def resembles(typo: str, correction: str) -> bool:
    """Whether `typo` could be a misspelling of `correction`, rather than an abbreviation or a heading."""
    typo, correction = typo.replace(BREAK, " ").strip()[:80].lower(), correction[:80].lower()
    return SequenceMatcher(None, typo, correction).ratio() >= 0.6


def quote(text: str) -> str:
    """A piece of the user's file, cut to a length that suits a message."""
    text = text.replace(COLON, format_typo(COLON))
    return f'"{text}"' if len(text) <= 64 else f'"{text[:60]}..."'


class Entries:
    def __init__(self, file: str) -> None:
        self.file = file
        self.rules: dict[str, Rule] = {}
        self.errors: list[Problem] = []
        self.layout: str | None = None  # the name of the layout that the file asks for
        self.cautious = False  # for the rules that are added from now on
        self.last_wins = False  # of two entries for one typo, in the program whose list this is
        self.columns_guessed = False  # the file is a table that does not say which column holds the typos
        self._notes: list[Problem] = []
        self._skipped: Counter[Skip] = Counter()
        self._first_skipped: dict[Skip, int] = {}
        self._capitals: dict[str, int] = {}  # in each typo as it was written, if it had any
        self._count = 0

    def lines(self, text: str, trim: str = " \t\f") -> Iterator[tuple[int, str]]:
        """The numbered lines of `text` that are not blank, trimmed."""
        if text.count("\n") > limits.LINES:
            raise self.too_many(0, limits.LINES, "lines")
        for number, line in enumerate(text.split("\n"), 1):
            if self.fits(number, line) and (line := tidy_blanks(line).strip(trim)):
                yield number, line

    def fits(self, number: int, line: str) -> bool:
        """Whether `line` is within the limit. If not, that is an error."""
        if len(line) > limits.LINE_LENGTH:
            cause = f"the line is longer than the limit of {limits.LINE_LENGTH:,} characters"
            self.error(number, cause, "Put each entry on a line of its own")
        return len(line) <= limits.LINE_LENGTH

    def add(self, line: int, typo: str, correction: str, exact: bool = False, foreign: bool = False) -> None:
        """Add a typo in which BREAK and space are word breaks. An `exact` correction keeps its curly quotes.

        A `foreign` entry comes from another program's list. If we cannot use it, it is skipped and is no error.
        """
        written = tidy(typo[: limits.LINE_LENGTH]).replace("´", "'").replace(" ", BREAK)
        typo = written.replace("İ", "I").lower()  # whose small form is two characters
        correction = correction[: limits.LINE_LENGTH]  # still too long, but cheap to tidy for each of many triggers
        correction = unicodedata.normalize("NFC", correction) if exact else tidy(correction)
        capitals = sum(map(str.isupper, written)) if written != typo else 0
        self.add_rule(Rule(typo, correction, Place(self.file, line), self.cautious), capitals, foreign)

    def add_rule(self, rule: Rule, capitals: int = 0, foreign: bool = False) -> None:
        """`capitals` counts those in the typo as it was written."""
        self._count_entry(rule.place.line)
        if fault := _fault(rule) or self._keep(rule, capitals, foreign):
            why, cause, fix = fault
            if foreign:
                self._count_skip(rule.place.line, why)
            else:
                self.error(rule.place.line, cause, fix)

    def add_word(self, line: int, word: str, correction: str, left: bool = True, right: bool = True) -> None:
        """Add another program's entry. `left` and `right` ask for word breaks."""
        word = tidy(word)
        if word.endswith(" ") and correction.endswith(" "):  # here the break itself follows the correction
            correction = correction[:-1]
        if word.startswith(" ") and correction.startswith(" "):
            correction = correction[1:]
        self.add(line, with_breaks(word, left, right), correction, foreign=True)

    def add_cased_word(self, line: int, word: str, correction: str, left: bool = True, right: bool = True) -> None:
        """As `add_word`, for a program that matches case, which our rules do not."""
        if word == word.lower():
            self.add_word(line, word, correction, left, right)
        elif word.lower() == correction.lower():
            self.skip(line, Skip.CASE)  # `THe -> The` would capitalise every "the"
        elif resembles(word, correction):
            # The capitals that are typed come back by themselves, so `BEcuase -> Because` must not force one.
            if word.isupper() and correction.isupper():
                correction = correction.lower()
            elif word[0].isupper() and correction[1:].islower() and not re.match(r"I\b", correction):
                correction = correction[0].lower() + correction[1:]
            self.add_word(line, word, correction, left, right)
        elif word[0].isalpha():
            self.skip(line, Skip.CASE)  # `US -> United States` would change "us"
        else:
            self.add_word(line, word, correction, left, right)

    def protect(self, line: int, word: str) -> None:
        """Add a word that nothing may change."""
        for rule in protected_words(tidy(word[: limits.LINE_LENGTH]), Place(self.file, line)):
            if len(rule.typo) <= MAX_TYPO:  # no rule is known to fire in a longer one
                self.add_rule(rule, foreign=True)

    def skip(self, line: int, why: Skip) -> None:
        self._count_entry(line)
        self._count_skip(line, why)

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

    def too_many(self, line: int, limit: int, what: str) -> BadInput:
        return self.refusal(line, f"has more than the limit of {limit:,} {what}", "Make it smaller")

    def warnings(self) -> list[Problem]:
        counted = []
        for why, count in self._skipped.items():
            cause = f"skipped 1 entry {why.value}"
            if count > 1:
                cause = f"skipped {count:,} entries {why.value}"
                cause += "; this is the first" if self._first_skipped[why] else ""
            counted.append(Problem(Place(self.file, self._first_skipped[why]), cause, ""))
        return self._notes + counted

    def _count_entry(self, line: int) -> None:
        self._count += 1
        if self._count > limits.ENTRIES:
            raise self.too_many(line, limits.ENTRIES, "entries")

    def _count_skip(self, line: int, why: Skip) -> None:
        self._skipped[why] += 1
        self._first_skipped.setdefault(why, line)

    def _keep(self, rule: Rule, capitals: int, foreign: bool) -> tuple[Skip, str, str] | None:
        """Keep `rule`, or the earlier one with its typo. Returns the fault if the two conflict."""
        first = self.rules.setdefault(rule.typo, rule)
        first_capitals = self._capitals.get(rule.typo, 0)
        if first is rule:
            if capitals:
                self._capitals[rule.typo] = capitals
            return None
        if first.correction == rule.correction:
            self.rules[rule.typo] = stronger(first, rule)
            return None
        if first.protected != rule.protected:
            self.rules[rule.typo] = first if first.protected else rule
            return None
        # Programs that match case need `Teh -> The` beside `teh -> the`. Here the second does for both.
        twins = first.correction.lower() == rule.correction.lower() and (capitals or first_capitals)
        if (twins or foreign) and (capitals < first_capitals or (capitals == first_capitals and self.last_wins)):
            self.rules[rule.typo], self._capitals[rule.typo] = rule, capitals
        if twins:
            return None
        cause = f"{quote(rule.typo)} becomes {quote(rule.correction)} here, but {quote(first.correction)}"
        return Skip.CONFLICT, f"{cause} at {first.place}", "Remove one of the two"


def stronger(first: Rule, second: Rule) -> Rule:
    """One rule for two with the same typo and correction, whichever came first."""
    if (first.cautious, first.protected) == (second.cautious, second.protected):
        return first
    return replace(first, cautious=first.cautious and second.cautious, protected=first.protected or second.protected)


def _fault(rule: Rule) -> tuple[Skip, str, str] | None:
    typo, correction = rule.typo, rule.correction
    if len(typo) > MAX_TYPO:
        cause = f"the typo is longer than the limit of {MAX_TYPO} characters, word breaks included"
        return Skip.LENGTH, cause, "Shorten it"
    if not typo.strip(BREAK):
        return Skip.OTHER, "the typo is missing", 'Write it as "typo -> correction"'
    if not correction:
        return Skip.OTHER, f"{quote(typo)} has no correction", "Add one, or remove the entry"
    if len(correction) > MAX_CORRECTION:
        return Skip.LENGTH, f"the correction is longer than the limit of {MAX_CORRECTION:,} characters", "Shorten it"
    for what, text in (("typo", typo), ("correction of", correction)):
        for char in "" if text.isprintable() else text:
            if unicodedata.category(char) in ("Cc", "Cf", "Cs", "Zl", "Zp"):
                cause = f"the {what} {quote(typo)} holds the control character U+{ord(char):04X}"
                return Skip.CONTROL, cause, "Remove it: a rule may not hold Enter, Tab or the like"
    return None
