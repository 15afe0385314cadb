"""The words of a Hunspell dictionary that are in use, which are all that a keyboard has room for.

Expanding a whole dictionary gives millions of forms in French, and no compounds at all. Here wordfreq's strings are
matched against it instead.
"""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from kmk_autocorrect.console import progress
from kmk_autocorrect.lexicon import frequency, hunspell
from kmk_autocorrect.lexicon.habits import bare
from kmk_autocorrect.lexicon.words import Lexicon

_COMMON_STEM = 1e-5  # a word with this share of text keeps all its endings, also those that wordfreq has not seen
_MOST_UNSEEN = 150_000
_SHORTEST_PART = 3  # of a compound. With shorter ones, many a typo would pass for one.
# A compound that is both so rare and so long is seldom one slip from a common word, and is left out.
_RARE_COMPOUND = 1e-7
_LONG_COMPOUND = 12
_ELIDES = "aeiouyhœ"  # the letters before which a vowel is dropped
_MOST_UNELIDED = 0.004  # of the word's share. A commoner string is a word of its own, as "Davis" is beside "avis".

Parts = dict[str, str]  # the spellings of a compound's parts, by their casefolded form


def lexicon(path: Path, language: str) -> Lexicon:
    """The words that wordfreq has seen in that language, and the other inflections of the commonest."""
    frequencies = frequency.frequencies(language)
    dictionary = hunspell.load(path)
    aff, entries = dictionary.aff, dictionary.dic.words
    # Elisions such as "l'" multiply the forms tenfold.
    prefixes = {flag: [prefix for prefix in group if "'" not in prefix.add] for flag, group in aff.PFX.items()}
    found: set[str] = set()
    suggested: set[str] = set()
    inflected: list[tuple[float, str, set[str]]] = []
    with progress(f"Reading {path.name}", len(entries)) as advance:
        for entry in entries:
            advance(1)
            forms = {form.rstrip(".") for form in hunspell.inflect(aff, entry, prefixes)}
            seen = {form for form in forms if form.casefold() in frequencies}
            found |= seen
            if aff.NOSUGGEST not in entry.flags:
                suggested |= seen
            if (share := frequencies.get(entry.stem.casefold(), 0)) >= _COMMON_STEM:
                inflected.append((share, entry.stem, {form for form in forms - seen if form[0] == entry.stem[0]}))
    unsuggested = found - suggested
    limit = len(found) + _MOST_UNSEEN
    for _, _, forms in sorted(inflected, key=lambda stem: (-stem[0], stem[1])):
        if len(found) < limit:
            found |= forms
    known = {word.casefold() for word in found}
    unknown = {string: share for string, share in frequencies.items() if string not in known}
    at_risk = [string for string, share in unknown.items() if share >= _RARE_COMPOUND or len(string) < _LONG_COMPOUND]
    found |= {*_compounds(aff, entries, at_risk), *_elided(dictionary, found, unknown, frequencies)}
    found = {word for word in found - hunspell.forbidden(path) if word.replace("'", "").isalpha()}
    return Lexicon(found, language, unsuggested & found)


def _elided(dictionary: Any, found: set[str], unknown: dict[str, float], shares: Mapping[str, float]) -> Iterator[str]:
    """The elisions that people are seen to write without their apostrophe: `c'était` for `cetait`."""
    added = {prefix.add.lower() for group in dictionary.aff.PFX.values() for prefix in group}
    heads = {prefix.partition("'")[0] for prefix in added if "'" in prefix}
    english = frequency.frequencies("en") if heads else {}
    taken = {bare(word) for word in found} if heads else set()  # "legalement" is no "l'également"
    for word in found if heads else ():
        share = shares.get(word, 0)
        for head in heads if len(word) > 1 and bare(word)[0] in _ELIDES else ():
            seen = max(unknown.get(head + word, 0), unknown.get(head + bare(word), 0))
            borrowed = english.get(head + word, 0) > 10 * seen  # "men" is seldom meant for "m'en"
            habit = 0 < seen < share * _MOST_UNELIDED and not borrowed and bare(head + word) not in taken
            if habit and dictionary.lookup(f"{head}'{word}"):
                yield f"{head}'{word}"


def _compounds(aff: Any, entries: list[Any], strings: list[str]) -> Iterator[str]:
    firsts, middles, lasts = (
        _parts(aff, entries, {flag, aff.COMPOUNDFLAG} - {None}, last)
        for flag, last in ((aff.COMPOUNDBEGIN, False), (aff.COMPOUNDMIDDLE, False), (aff.COMPOUNDEND, True))
    )

    def spell(string: str, starts: Parts) -> str:
        for at in range(len(string) - _SHORTEST_PART, _SHORTEST_PART - 1, -1):
            if (start := starts.get(string[:at])) and (rest := lasts.get(string[at:]) or spell(string[at:], middles)):
                return start + rest.lower()
        return ""

    if firsts:
        with progress("Finding compounds"):
            yield from filter(None, (spell(string, firsts) for string in strings))


def _parts(aff: Any, entries: list[Any], flags: set[str], last: bool) -> Parts:
    """The forms that one of `flags` lets into a compound. Any ending may close one, but only some may stand inside."""
    parts: set[str] = set()
    for entry in entries if flags else ():
        if aff.FORBIDDENWORD in entry.flags:
            continue
        allowed = not flags.isdisjoint(entry.flags)
        if allowed and aff.NEEDAFFIX not in entry.flags:
            parts.add(entry.stem)
        for form, affix in (
            *hunspell.suffixed(aff.SFX, entry.stem, entry.flags),
            *hunspell.prefixed(aff.PFX, entry.stem, entry.flags),
        ):
            if (allowed or not flags.isdisjoint(affix.flags)) and (last or aff.COMPOUNDPERMITFLAG in affix.flags):
                parts.add(form)
    return {part.casefold(): part for part in sorted(parts, reverse=True) if part.isalpha()}
