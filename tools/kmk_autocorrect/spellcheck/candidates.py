"""Gathers what a typed string may have been meant as: words, or phrases if spaces went wrong."""

from collections.abc import Iterator

from rapidfuzz.distance import DamerauLevenshtein

from kmk_autocorrect.spellcheck.edits import EDITS, Edit
from kmk_autocorrect.spellcheck.lexicon import Lexicon

LONGEST = 60  # nothing longer is a word or three, and some edits take cubic time
_COMMON = 2e-5  # the share of running text from which a word may be one of three run together
# Word lists hold most pairs of letters and many triples, so a part of a phrase of these lengths must be this common.
_SHORT_COMMON = {2: 2e-4, 3: 3e-6}


def is_phrase(lexicon: Lexicon, text: str) -> bool:
    """Whether `text` is a word, or several with spaces between."""
    return text in lexicon.words or (" " in text and all(word in lexicon.words for word in text.split(" ")))


def by_hunspell(lexicon: Lexicon, typed: str) -> Iterator[tuple[str, Edit]]:
    """The finds of those of Hunspell's edits that can reach further than one of Norvig's."""
    for edit in EDITS:
        if not edit.single:
            for text in map(str.lower, edit.propose(typed, lexicon.hints)):
                if text != typed and (text in lexicon.words or (edit.splits and is_phrase(lexicon, text))):
                    yield text, edit


def compounds(lexicon: Lexicon, typed: str) -> Iterator[str]:
    """What Hunspell's edits find among compounds, which no list can hold."""
    if lexicon.compound:
        proposed = {text: None for edit in EDITS for text in edit.propose(typed, lexicon.hints)}
        for text in proposed:
            if text.isalpha() and text[1:] == text[1:].lower() and lexicon.compound(text):
                yield text


def phrases(lexicon: Lexicon, typed: str, edits: int) -> dict[str, int]:
    """Two or three words that are within `edits` (1 or 2) of `typed`, each with the number of edits.

    A space that is missing or typed as a letter is one edit. That leaves at most one for the words, so one of them
    is spelt right. If `typed` has a space, it is out of place, which uses up the other edit.
    """
    if not lexicon.hints.splits_allowed:
        return {}
    found = []
    for left, right in _halves(typed.replace(" ", "", 1)):
        left_right, right_right = _is_part(lexicon, left), _is_part(lexicon, right)
        if left_right and right_right:
            found.append(f"{left} {right}")
        if edits < 2 or " " in typed:
            continue
        if left_right and lexicon.prior(left) > _COMMON:
            thirds = (pair for pair in _halves(right) if all(_is_part(lexicon, w, _COMMON) for w in pair))
            found += [f"{left} {second} {third}" for second, third in thirds]
        if left_right:
            found += [f"{left} {word}" for word in _mended(lexicon, right)]
        if right_right:
            found += [f"{word} {right}" for word in _mended(lexicon, left)]
    distances = {text: DamerauLevenshtein.distance(text, typed) for text in found}
    return {text: distance for text, distance in distances.items() if 0 < distance <= edits}


def _halves(typed: str) -> Iterator[tuple[str, str]]:
    for i in range(1, len(typed)):
        yield typed[:i], typed[i:]
        if i + 1 < len(typed):
            yield typed[:i], typed[i + 1 :]


def _is_part(lexicon: Lexicon, word: str, least: float = 0) -> bool:
    if word not in lexicon.words:
        return False
    if not lexicon.english:
        return lexicon.prior(word) > least
    return word in ("a", "i") if len(word) == 1 else lexicon.prior(word) > max(least, _SHORT_COMMON.get(len(word), 0))


def _mended(lexicon: Lexicon, part: str) -> list[str]:
    """The few likeliest words that are one edit from `part`."""
    near = [word for word in lexicon.index.near(part, 1) if word != part and _is_part(lexicon, word)]
    return sorted(near, key=lambda word: (-lexicon.prior(word), word))[:4]
