"""Finds, loads and expands Hunspell dictionaries. Spylls reads them; it cannot list their words."""

import os
import re
import unicodedata
import warnings
from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any

from kmk_autocorrect.errors import BadInput, Problem, bad_file
from kmk_autocorrect.lexicon import packages

_SYSTEM = ("/usr/share/hunspell", "/usr/share/myspell", "/usr/share/myspell/dicts", "/Library/Spelling")

Affixes = dict[str, list[Any]]  # by flag
Form = tuple[str, frozenset[str]]  # a spelling, and the flags that say what may still be added to it


def is_dictionary(language_or_path: str | Path) -> bool:
    """Whether this is for `locate`. Anything else is taken for a plain list of words."""
    path = Path(language_or_path)
    has_affixes = bool(path.name) and path.with_suffix(".aff").exists()
    if path.is_file():
        return path.suffix == ".aff" or (path.suffix == ".dic" and has_affixes)
    return has_affixes or path.suffix in (".dic", ".aff") or bool(re.fullmatch(r"[a-z]{2,3}([_-]\w+)?", str(path)))


def locate(language_or_path: str | Path) -> Path:
    """The .dic file for a path to either file of a dictionary, or for a language such as `sv` or `en_GB`."""
    name = str(language_or_path)
    stem = re.sub(r"\.(dic|aff)$", "", name)
    if Path(f"{stem}.dic").is_file():
        if not Path(f"{stem}.aff").is_file():
            raise bad_file(f"{stem}.aff", "is missing", "A Hunspell dictionary is a .dic and an .aff file side by side")
        return Path(f"{stem}.dic")
    if not re.fullmatch(r"[A-Za-z]{2,3}([_-]\w+)*", name):
        raise bad_file(f"{stem}.dic", "does not exist", "Name a Hunspell dictionary's .dic file, or a language")
    wanted = name.replace("-", "_").lower()
    installed = {path.stem.lower(): path for path in reversed(list(_installed()))}
    for candidate in (wanted, f"{wanted}_us", f"{wanted}_{wanted}", *sorted(installed)):
        if candidate in installed and f"{candidate}_".startswith(f"{wanted}_"):
            return installed[candidate]
    have = ", ".join(sorted(path.stem for path in installed.values()))
    fix = f"Give the path of its .dic file, or choose one of {have}"
    raise BadInput(Problem(None, f'no Hunspell dictionary is installed for "{name}"', fix))


def is_installed(locale: str) -> bool:
    return any(path.stem.lower() == locale.lower() for path in _installed())


def _installed() -> Iterator[Path]:
    """Spylls's own come first, so that a build gives the same bytes on every computer."""
    yield from sorted((packages.folder("spylls") / "hunspell" / "data").glob("*/*.dic"))
    own = os.path.expanduser("~/Library/Spelling")  # noqa: PTH111 (Path.home raises when there is none)
    for folder in (*os.environ.get("DICPATH", "").split(os.pathsep), *_SYSTEM, own):
        if folder:
            yield from (path for path in sorted(Path(folder).glob("*.dic")) if path.with_suffix(".aff").is_file())


@lru_cache(maxsize=2)
def load(path: str | Path) -> Any:
    """The spylls `Dictionary` for whatever `locate` takes."""
    from spylls.hunspell import Dictionary

    found = locate(path)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # spylls leaves its files open, and builds patterns that `re` remarks on
            return Dictionary.from_files(str(found.absolute())[: -len(".dic")])
    except OSError:
        raise
    except Exception as error:  # spylls has no error of its own: a bad line raises whatever it trips on
        cause = f"cannot be read as a Hunspell dictionary ({type(error).__name__}: {error})"
        raise bad_file(found, cause, "Check it and the .aff file beside it") from error


def expand(path: str | Path) -> set[str]:
    """Every inflected form, with its capitals. Compounds are left out, as they have no end."""
    dictionary = load(path)
    return _expand(dictionary.aff, dictionary.dic.words) - forbidden(path)


def forbidden(path: str | Path) -> set[str]:
    """The forms that the affixes would make, but that are no words."""
    dictionary = load(path)
    return {entry.stem for entry in dictionary.dic.words if dictionary.aff.FORBIDDENWORD in entry.flags}


def unsuggested(path: str | Path) -> set[str]:
    """The forms that are valid but must never be offered, such as obscenities."""
    dictionary = load(path)
    return _expand(dictionary.aff, (entry for entry in dictionary.dic.words if dictionary.aff.NOSUGGEST in entry.flags))


def _expand(aff: Any, entries: Iterable[Any]) -> set[str]:
    return {word for entry in entries for word in inflect(aff, entry, aff.PFX)}


def inflect(aff: Any, entry: Any, prefixes: Affixes) -> set[str]:
    """The words that one entry makes, with all its suffixes and with those of its prefixes that `prefixes` has."""
    if aff.ONLYINCOMPOUND in entry.flags or aff.FORBIDDENWORD in entry.flags:
        return set()
    unfinished = {aff.NEEDAFFIX, aff.ONLYINCOMPOUND, aff.FORBIDDENWORD} - {None}
    forms = _forms(aff, entry, prefixes)
    return {unicodedata.normalize("NFC", word) for word, flags in forms if word and unfinished.isdisjoint(flags)}


def _forms(aff: Any, entry: Any, prefixes: Affixes) -> Iterator[Form]:
    """A stem alone, with one or two suffixes, and with a prefix before any of these."""
    stem = entry.stem
    yield stem, entry.flags
    yield from ((word, prefix.flags) for word, prefix in prefixed(prefixes, stem, entry.flags))
    for once, suffix in suffixed(aff.SFX, stem, entry.flags):
        for word, last in ((once, suffix), *suffixed(aff.SFX, once, suffix.flags)):
            if aff.CIRCUMFIX not in last.flags:
                yield word, last.flags
            if suffix.crossproduct and prefixes:
                for whole, prefix in prefixed(prefixes, word, {*entry.flags, *suffix.flags, *last.flags}):
                    if prefix.crossproduct and (aff.CIRCUMFIX in prefix.flags) == (aff.CIRCUMFIX in last.flags):
                        yield whole, frozenset({*prefix.flags, *last.flags} - {aff.NEEDAFFIX})


def suffixed(suffixes: Affixes, word: str, flags: Iterable[str]) -> Iterator[tuple[str, Any]]:
    for flag in flags:
        for suffix in suffixes.get(flag, ()):
            if word.endswith(suffix.strip) and suffix.cond_regexp.search(word):
                yield word[: len(word) - len(suffix.strip)] + suffix.add, suffix


def prefixed(prefixes: Affixes, word: str, flags: Iterable[str]) -> Iterator[tuple[str, Any]]:
    for flag in flags:
        for prefix in prefixes.get(flag, ()):
            if word.startswith(prefix.strip) and prefix.cond_regexp.search(word):
                yield prefix.add + word[len(prefix.strip) :], prefix
