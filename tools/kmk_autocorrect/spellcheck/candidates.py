"""Finds the candidates that lie beyond the near words: by Hunspell's edits, as compounds, and as phrases."""

from collections.abc import Iterator

from rapidfuzz.distance import DamerauLevenshtein

from kmk_autocorrect.spellcheck.edits import EDITS, Edit
from kmk_autocorrect.spellcheck.language_model import LanguageModel

LONGEST = 60  # nothing longer is a word or three, and some edits take cubic time
_COMMON = 2e-5  # the share of running text from which a word may be one of three run together
# Word lists hold most pairs of letters and many triples, so a part of a phrase of these lengths must be this common.
_SHORT_COMMON = {2: 2e-4, 3: 3e-6}


def is_phrase(language: LanguageModel, text: str) -> bool:
    """Whether `text` is a word, or several with spaces between."""
    return text in language.words or (" " in text and all(word in language.words for word in text.split(" ")))


def by_hunspell(language: LanguageModel, typed: str) -> Iterator[tuple[str, Edit]]:
    """The finds of those of Hunspell's edits that can reach further than one of Norvig's."""
    for edit in EDITS:
        if not edit.single:
            for text in map(str.lower, edit.propose(typed, language.hints)):
                if text != typed and (text in language.words or (edit.splits and is_phrase(language, text))):
                    yield text, edit


def compounds(language: LanguageModel, typed: str) -> Iterator[str]:
    """What Hunspell's edits find among compounds, which no list can hold."""
    if language.compound:
        proposed = {text: None for edit in EDITS for text in edit.propose(typed, language.hints)}
        for text in proposed:
            if text.isalpha() and text[1:] == text[1:].lower() and language.compound(text):
                yield text


def phrases(language: LanguageModel, typed: str, edits: int) -> dict[str, int]:
    """Two or three words that are within `edits` (1 or 2) of `typed`, each with the number of edits.

    A space that is missing or typed as a letter is one edit. That leaves at most one for the words, so one of them
    is spelt right. If `typed` has a space, it is out of place, which uses up the other edit.
    """
    if not language.hints.splits_allowed:
        return {}
    found = []
    for left, right in _halves(typed.replace(" ", "", 1)):
        left_is_word, right_is_word = _is_part(language, left), _is_part(language, right)
        if left_is_word and right_is_word:
            found.append(f"{left} {right}")
        if edits < 2 or " " in typed:
            continue
        if left_is_word and language.prior(left) > _COMMON:
            thirds = (pair for pair in _halves(right) if all(_is_part(language, w, _COMMON) for w in pair))
            found += [f"{left} {second} {third}" for second, third in thirds]
        if left_is_word:
            found += [f"{left} {word}" for word in _corrections(language, right)]
        if right_is_word:
            found += [f"{word} {right}" for word in _corrections(language, left)]
    distances = {text: DamerauLevenshtein.distance(text, typed) for text in found}
    return {text: distance for text, distance in distances.items() if 0 < distance <= edits}


def _halves(typed: str) -> Iterator[tuple[str, str]]:
    for i in range(1, len(typed)):
        yield typed[:i], typed[i:]
        if i + 1 < len(typed):
            yield typed[:i], typed[i + 1 :]


def _is_part(language: LanguageModel, word: str, least: float = 0) -> bool:
    if word not in language.words:
        return False
    if not language.english:
        return language.prior(word) > least
    return word in ("a", "i") if len(word) == 1 else language.prior(word) > max(least, _SHORT_COMMON.get(len(word), 0))


def _corrections(language: LanguageModel, part: str) -> list[str]:
    """The few likeliest words that are one edit from `part`."""
    near = [word for word in language.index.near(part, 1) if word != part and _is_part(language, word)]
    return sorted(near, key=lambda word: (-language.prior(word), word))[:4]
