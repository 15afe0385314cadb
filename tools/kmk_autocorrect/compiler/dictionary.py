"""Merges sources into one dictionary."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

from kmk_autocorrect.compiler.typeable import untypeable
from kmk_autocorrect.console import count, warn, warn_some
from kmk_autocorrect.errors import BadInput, Place, Problem
from kmk_autocorrect.formats import limits
from kmk_autocorrect.formats.entries import quote
from kmk_autocorrect.formats.names import WRITTEN_FOR_US, Format
from kmk_autocorrect.formats.source import Source, SourceFile, read_source
from kmk_autocorrect.keyboard import layouts
from kmk_autocorrect.keyboard.layouts import Layout
from kmk_autocorrect.rules import Rule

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
        for rule, problem in list(bad):
            del self.rules[rule.typo]
            self.errors.append(problem)

    def require_typeable(self, layout: Layout) -> None:
        """Refuse what `layout` cannot type. In another program's list, or a .bin, such entries are only skipped."""
        bad = list(untypeable(self.rules.values(), layout))
        for source in self.sources:
            own = [(rule, problem) for rule, problem in bad if rule.place.file == source.name]
            if own and source.format not in WRITTEN_FOR_US:
                bad = [pair for pair in bad if pair[0].place.file != source.name]
                for rule, _ in own:
                    del self.rules[rule.typo]
                first = own[0][1]
                cause = f"skipped {count(len(own), 'entry', 'entries')} like this one: {first.cause}"
                self.warnings.append(Problem(first.place, cause, first.fix))
        self.refuse(bad)

    def settle(self, skip_bad: bool = False) -> None:
        """Print the warnings, then raise BadInput with every error in the order of the files and their lines."""
        for warning in self.warnings:
            warn(warning)
        warn_some(self.overrides, "rules are overridden by a later source")
        order = {source.name: at for at, source in enumerate(self.sources)}
        self.errors.sort(key=lambda error: (order[error.place.file], error.place.line) if error.place else (0, 0))
        if self.faults or (self.errors and not skip_bad):
            rest = len(self.errors) - limits.ERRORS
            more = [Problem(None, f"{rest:,} more errors are not shown", "")] if rest > 0 else []
            raise BadInput(*self.faults, *self.errors[: limits.ERRORS], *more)
        if self.errors:
            warn_some(self.errors, "entries have errors")
            warn(f"Left out {count(len(self.errors), 'entry', 'entries')} with errors.")

    def require_rules(self) -> None:
        if not self.rules:
            fix = 'Write lines such as "teh -> the", or name the format with --from'
            problems = [Problem(Place(source.name), "has no rules", fix) for source in self.sources]
            raise BadInput(*problems or [Problem(None, "there are no rules", fix)])

    def speller_source(self) -> Source | None:
        return next((source for source in reversed(self.sources) if source.speller), None)


def gather(files: Sequence[Path | SourceFile], layout: str | None = None, format: Format | None = None) -> Dictionary:
    """Read and merge the sources. Bad input is collected, not raised, until `Dictionary.settle`."""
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
        earlier = dictionary.rules.get(rule.typo)
        if earlier and earlier.correction != rule.correction:
            cause = (
                f"{quote(rule.typo)} now becomes {quote(rule.correction)}, "
                f"which overrides {quote(earlier.correction)} at {earlier.place}"
            )
            dictionary.overrides.append(Problem(rule.place, cause, ""))
        dictionary.rules[rule.typo] = rule


def _choose_layout(dictionary: Dictionary) -> None:
    """The user's layout, or else that of the last source that names one."""
    for source in reversed(dictionary.sources):
        dictionary.layout = dictionary.layout or source.layout
        if source.layout and dictionary.layout and source.layout.section() != dictionary.layout.section():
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
