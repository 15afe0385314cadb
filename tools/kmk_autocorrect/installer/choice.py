"""Turns the options of `install` into dictionaries, in each size that they can have."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path

from kmk_autocorrect.compiler import ready
from kmk_autocorrect.compiler.compile import Options, bin_of
from kmk_autocorrect.console import collect_warnings, warn
from kmk_autocorrect.errors import BadInput, Problem
from kmk_autocorrect.formats import binfile
from kmk_autocorrect.installer import dictionaries
from kmk_autocorrect.installer.dictionaries import FIRST
from kmk_autocorrect.installer.files import Files, files_at_top

_FLAGS = ("--language", "--layout", "--speller", "--words", "--boldness")  # those that `compile` has too


@dataclass(frozen=True)
class Choice:
    """The options of `install` that shape the dictionary, under the same names."""

    add: bool = False
    languages: Sequence[str] = ()  # keys of ready.LANGUAGES
    layouts: Sequence[str] = ()  # one for all the languages, or one for each
    speller: bool = False
    words: Sequence[Path] = ()
    boldness: str | None = None


def candidates(drive: Path, sources: Sequence[Path], choice: Choice) -> Iterator[Files]:
    """The sets of dictionaries that would do, by their names on the drive, from the best to the smallest."""
    languages = choice.languages
    layouts = [*choice.layouts] if choice.layouts[1:] else [next(iter(choice.layouts), None)] * (len(languages) or 1)
    options = Options(layout=layouts[0], speller=choice.speller, words=choice.words, boldness=choice.boldness)
    if languages:
        options = replace(options, language=languages[0])
    elif choice.add or not sources:
        own, options = _start_from_drive(drive, options)
        sources = [*own, *sources]
    sizes = {FIRST: _in_each_size(sources, options)}
    for language, layout in zip(languages[1:], layouts[1:], strict=True):
        sizes[f"{language}.bin"] = _in_each_size([], replace(options, language=language, layout=layout, words=()))
    # Every dictionary gets a speller before any gets a large one, and the first is the last to shrink.
    combinations = product(*(range(len(forms)) for forms in sizes.values()))
    for steps in sorted(combinations, key=lambda steps: (max(steps), steps)):
        yield {name: forms[step] for (name, forms), step in zip(sizes.items(), steps, strict=True)}


def _start_from_drive(drive: Path, options: Options) -> tuple[list[Path], Options]:
    """The user's own dictionary as a source, or else the ready-made one that follows what the drive has."""
    path = files_at_top(drive).get(FIRST)
    if not path:
        return [], replace(options, language="en")
    data = path.read_bytes()
    if origin := dictionaries.ready_made(data):
        return [], replace(options, language=origin[0], size=origin[1])  # the user may have chosen a small one
    try:
        binfile.parse(data, str(path))
    except BadInput as error:
        warn(Problem(error.problems[0].place, error.problems[0].cause, "The English dictionary takes its place"))
        return [], replace(options, language="en")
    return [path], options


def _in_each_size(sources: Sequence[Path], options: Options) -> list[bytes]:
    best = bin_of(sources, replace(options, check=True), _FLAGS)
    notes = dictionaries.speller_notes(best)
    # Only a speller that comes with the package may be swapped for its smaller self, never one that the user brought.
    brought = any(dictionaries.speller_notes(path.read_bytes()) for path in sources if path.is_file())
    if not notes or brought:
        return [best]
    language = options.language or "en"
    sizes = [size for size in ready.sizes(language) if not (size == "rules" and options.wants_speller)]
    with collect_warnings():  # they would repeat those of the full size
        smaller = [_with_speller_of(best, ready.load(language, size), notes.boldness) for size in sizes[1:]]
    return [best, *(data for data in smaller if len(data) < len(best))]


def _with_speller_of(data: bytes, ready_made: bytes, boldness: str) -> bytes:
    """The rules and layout of `data`, with the speller of `ready_made`, if that has one."""
    if dictionaries.ready_made(data):
        return ready_made
    own, speller = binfile.parse(data, FIRST), binfile.parse(ready_made, FIRST).speller
    return binfile.build(own.rules, own.layout, speller and ready.refit(speller, own.layout, boldness))
