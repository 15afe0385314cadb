"""Merges sources into one dictionary, and builds its .bin."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from kmk_autocorrect.compiler.typeable import untypeable
from kmk_autocorrect.console import count, progress_if, warn, warn_some
from kmk_autocorrect.errors import BadInput, Place, Problem
from kmk_autocorrect.formats import binfile, limits
from kmk_autocorrect.formats.entries import quote
from kmk_autocorrect.formats.names import Format
from kmk_autocorrect.formats.source import Source, read_source
from kmk_autocorrect.keyboard import layouts
from kmk_autocorrect.keyboard.layouts import Layout
from kmk_autocorrect.rules import Rule
from kmk_autocorrect.textio import read_bytes

MANY_RULES = 5000  # enough to be worth a progress bar
_SLOW_BYTES = 500_000
_PUBLISHED = (Format.CODESPELL, Format.WIKIPEDIA)


@dataclass(frozen=True)
class SpellerChoice:
    """A request for the English speller."""

    words: Sequence[Path] = ()
    boldness: str = "normal"


@dataclass
class Dictionary:
    sources: list[Source] = field(default_factory=list)
    rules: dict[str, Rule] = field(default_factory=dict)  # by typo, in the order of the sources
    layout: Layout | None = None  # None: neither the user nor a source has named one
    faults: list[Problem] = field(default_factory=list)  # of whole files
    errors: list[Problem] = field(default_factory=list)  # of single entries, which are not in `rules`
    warnings: list[Problem] = field(default_factory=list)
    overrides: list[Problem] = field(default_factory=list)
    has_speller: bool = False  # set by `build`

    def refuse(self, bad: Iterable[tuple[Rule, Problem]]) -> None:
        for rule, problem in list(bad):
            del self.rules[rule.typo]
            self.errors.append(problem)

    def require_typeable(self, layout: Layout) -> None:
        """Refuse what `layout` cannot type, but for the odd loanword in a published list, which is not the user's."""
        bad = list(untypeable(self.rules.values(), layout))
        for source in self.sources:
            own = [(rule, problem) for rule, problem in bad if rule.place.file == source.name]
            if own and source.format in _PUBLISHED and len(own) * 100 <= len(source.rules):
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
            raise BadInput(*(Problem(Place(source.name), "has no rules", fix) for source in self.sources))

    def speller_source(self) -> Source | None:
        return next((source for source in reversed(self.sources) if source.speller), None)


def gather(paths: Sequence[Path], layout: str | None = None, format: Format | None = None) -> Dictionary:
    """Read and merge the sources. Bad input is collected, not raised, until `Dictionary.settle`."""
    dictionary = Dictionary(layout=layouts.load(layout) if layout else None)
    for path in paths:
        try:
            with progress_if(Path(path).is_file() and Path(path).stat().st_size > _SLOW_BYTES, f"Reading {path}"):
                source = read_source(Path(path), format)
        except BadInput as error:
            dictionary.faults += error.problems
            continue
        _merge(source, dictionary)
        if len(dictionary.rules) > limits.ENTRIES:
            cause = f"brings the rules past the limit of {limits.ENTRIES:,}"
            dictionary.faults.append(Problem(Place(source.name), cause, "Name fewer sources"))
            break
    _choose_layout(dictionary)
    return dictionary


def build(dictionary: Dictionary, speller: SpellerChoice | None = None) -> bytes:
    """The .bin of a settled dictionary, with the English speller, or else the one that a source brought."""
    layout = dictionary.layout or layouts.load("us")
    section = _speller_section(dictionary.speller_source(), layout, speller)
    dictionary.has_speller = bool(section)
    if not section:
        dictionary.require_rules()
    with progress_if(len(dictionary.rules) > MANY_RULES, "Building the trie"):
        return binfile.build(dictionary.rules.values(), layout, section)


def compile_sources(paths: Sequence[Path], check: Callable[[Dictionary], object] | None = None) -> bytes:
    """Sources to .bin bytes, with the default options. One lone .bin comes back unchanged."""
    if len(paths) == 1 and Path(paths[0]).is_file():
        data = read_bytes(paths[0], limits.SOURCE_BYTES)
        if binfile.is_bin(data):
            binfile.parse(data, str(paths[0]))
            return data
    dictionary = gather(paths)
    dictionary.require_typeable(dictionary.layout or layouts.load("us"))
    try:
        dictionary.settle()
        if check and dictionary.rules:
            check(dictionary)
        return build(dictionary)
    except BadInput as error:
        if not any("--" in problem.fix for problem in error.problems):
            raise
        hint = Problem(None, 'Those options belong to "kmk-autocorrect compile"', "Run it first, then name its .bin")
        raise BadInput(*error.problems, hint) from None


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


def _speller_section(source: Source | None, layout: Layout, english: SpellerChoice | None) -> bytes | None:
    if english:
        from kmk_autocorrect.compiler.speller import english_section

        section = english_section(layout, english.words, english.boldness)
        if source and source.speller != section:
            warn(Problem(Place(source.name), "its speller is replaced by the English one", "Omit --speller to keep it"))
        return section
    if source and source.layout and source.layout.section() != layout.section():
        cause = f"its speller is dropped, as it works only with the {source.layout.name} layout"
        warn(Problem(Place(source.name), cause, "Pass --speller for an English one"))
        return None
    return source.speller if source else None
