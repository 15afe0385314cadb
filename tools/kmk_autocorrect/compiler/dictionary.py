"""Merges sources into one dictionary."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

from kmk_autocorrect.compiler.typeable import untypeable
from kmk_autocorrect.console import count, warn, warn_some
from kmk_autocorrect.errors import BadInput, Place, Problem
from kmk_autocorrect.formats import limits
from kmk_autocorrect.formats.entries import quote, stronger
from kmk_autocorrect.formats.names import WRITTEN_FOR_US, Format
from kmk_autocorrect.formats.source import Source, SourceFile, read_source
from kmk_autocorrect.keyboard import layouts
from kmk_autocorrect.keyboard.layouts import Layout
from kmk_autocorrect.lexicon import wordlist
from kmk_autocorrect.rules import MAX_TYPO, Rule, protected_words

MANY_RULES = 5000  # enough to be worth a progress bar


@dataclass
class Dictionary:
    sources: list[Source] = field(default_factory=list)
    rules: dict[str, Rule] = field(default_factory=dict)  # by typo, in the order of the sources
    layout: Layout | None = None  # None: neither the user nor a source has named one
    faults: list[Problem] = field(default_factory=list)  # of whole files
    errors: list[Problem] = field(default_factory=list)  # of single entries, which are not in `rules`
    warnings: list[Problem] = field(default_factory=list)
    overrides: list[Problem] = field(default_factory=list)

    def refuse(self, bad: Iterable[tuple[Rule, Problem]]) -> None:
        """Take out these rules. Each is an error, but those from another program's list or a .bin are only counted."""
        foreign = {source.name for source in self.sources if source.format not in WRITTEN_FOR_US}
        skipped: dict[str, list[Problem]] = {}
        for rule, problem in list(bad):
            del self.rules[rule.typo]
            (skipped.setdefault(rule.place.file, []) if rule.place.file in foreign else self.errors).append(problem)
        for first, *others in skipped.values():
            cause = f"skipped {count(1 + len(others), 'entry', 'entries')} like this one: {first.cause}"
            self.warnings.append(Problem(first.place, cause, first.fix))

    def require_typeable(self, layout: Layout) -> None:
        bad = list(untypeable(self.rules.values(), layout))
        self.refuse(pair for pair in bad if not pair[0].is_protected_word)
        for rule, _ in bad:
            self.rules.pop(rule.typo, None)  # a word that cannot be typed needs no protection

    def add(self, rule: Rule) -> None:
        """A later rule overrides an earlier one. But a line of my_words.txt wins over any rule, as on the keyboard."""
        earlier = self.rules.setdefault(rule.typo, rule)
        if earlier.correction == rule.correction:
            self.rules[rule.typo] = stronger(rule, earlier)
            return
        compiled = not earlier.place.line  # what a .bin holds can be overridden, or it could never be changed
        winner, loser = (
            (earlier, rule) if earlier.protected and not rule.protected and not compiled else (rule, earlier)
        )
        self.rules[rule.typo] = winner
        result = "is now left alone" if winner.is_protected_word else f"now becomes {quote(winner.correction)}"
        cause = f"{quote(rule.typo)} {result}, which overrides {quote(loser.correction)} at {loser.place}"
        self.overrides.append(Problem(winner.place, cause, ""))

    def protect(self, word_lists: Iterable[Path]) -> None:
        """Keep every rule, and the speller, off the words in these files."""
        for path in word_lists:
            for entry in wordlist.read(path):
                for rule in protected_words(entry.word, Place(str(path), entry.line)):
                    if len(rule.typo) <= MAX_TYPO:
                        self.add(rule)

    def report_problems(self, skip_bad: bool = False) -> None:
        """Give the warnings, then raise BadInput with every error in the order of the files and their lines."""
        for warning in self.warnings:
            warn(warning)
        warn_some(self.overrides, "rules are overridden by another source")
        order = {source.name: at for at, source in enumerate(self.sources)}
        self.errors.sort(key=lambda error: (order[error.place.file], error.place.line) if error.place else (0, 0))
        if self.faults or (self.errors and not skip_bad):
            rest = len(self.errors) - limits.ERRORS
            more = [Problem(None, f"{rest:,} more errors are not shown", "")] if rest > 0 else []
            raise BadInput(*self.faults, *self.errors[: limits.ERRORS], *more)

    def require_rules(self) -> None:
        if not self.rules:
            fix = 'Write lines such as "teh -> the", or name the format with --from'
            problems = [
                Problem(Place(source.name), "has no rules", fix)
                if source.format is Format.TEXT
                else Problem(Place(source.name), f"has no rules that can be used, read as {source.format.value}", "")
                for source in self.sources
            ]
            raise BadInput(*problems or [Problem(None, "there are no rules", fix)])

    def speller_source(self) -> Source | None:
        return next((source for source in reversed(self.sources) if source.speller), None)


def gather(
    files: Sequence[Path | SourceFile | Source], layout: str | None = None, format: Format | None = None
) -> Dictionary:
    """Read and merge the sources. Bad input is collected, not raised, until `Dictionary.report_problems`."""
    dictionary = Dictionary(layout=layouts.load(layout) if layout else None)
    for file in files:
        try:
            source = read_source(file, format)
        except BadInput as error:
            dictionary.faults += error.problems
            continue
        _merge(source, dictionary)
        if len(dictionary.rules) > limits.ENTRIES:
            cause = f"brings the rules past the limit of {limits.ENTRIES:,}"
            dictionary.faults.append(Problem(Place(source.name), cause, "Name fewer sources"))
            break
    _choose_layout(dictionary)
    _announce_merged_bins(dictionary)
    return dictionary


def _merge(source: Source, dictionary: Dictionary) -> None:
    dictionary.sources.append(source)
    dictionary.errors += source.errors
    dictionary.warnings += source.warnings
    for rule in source.rules:
        dictionary.add(rule)


def _choose_layout(dictionary: Dictionary) -> None:
    """The user's layout, or else that of the last source that names one."""
    chosen = bool(dictionary.layout)
    for source in reversed(dictionary.sources):
        dictionary.layout = dictionary.layout or source.layout
        refitted = chosen and source.format is Format.BIN  # as the user asked
        if (
            not refitted
            and source.layout
            and dictionary.layout
            and source.layout.section() != dictionary.layout.section()
        ):
            cause = f"was made for the {source.layout.name} layout, and the result is for {dictionary.layout.name}"
            dictionary.warnings.append(Problem(Place(source.name), cause, "Choose with --layout"))


def _announce_merged_bins(dictionary: Dictionary) -> None:
    """Whoever names two .bin files may expect two dictionaries on the keyboard."""
    bins = [source for source in dictionary.sources if source.format is Format.BIN]
    for earlier, later in pairwise(bins):
        cause = f"its rules are merged with those of {earlier.name} into one dictionary"
        fix = "To switch between the two with KC.AC_NEXT, copy each to the keyboard's drive instead"
        dictionary.warnings.append(Problem(Place(later.name), cause, fix))
    kept = dictionary.speller_source()
    for source in bins:
        if kept and source.speller and source.speller != kept.speller:
            cause = f"its speller is dropped for that of {kept.name}, as a dictionary holds only one"
            dictionary.warnings.append(Problem(Place(source.name), cause, "Name the one to keep last"))
