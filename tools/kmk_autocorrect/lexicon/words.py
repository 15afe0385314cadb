"""The one answer to "is this a word, and how common?", for the board's speller, `check` and the spelling tools."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path

from kmk_autocorrect.errors import BadInput
from kmk_autocorrect.lexicon import english, frequency, hunspell, wordlist

_SHORT = 4  # a longer word is left alone if any list has it, however much it looks like a typo
_LONGEST_DISPUTED = 6  # a longer word that SymSpell lists and codespell calls wrong is a variant, as "useable" is
_TWO_LETTER_WORDS = ("ah", "mr", "oh", "ok", "tv", "uk")  # those that SymSpell's list lacks


class Lexicon:
    """A language's words. Only `words` and the values of `spellings` and `misspellings` have capitals.

    The sets are worked out when first needed. Do not change them, as they are shared.
    """

    def __init__(self, words: set[str], language: str | None, unsuggested: Iterable[str] = ()) -> None:
        self.words = words
        self.language = language  # wordfreq's code, or None if wordfreq does not cover it
        self.unsuggested = set(unsuggested)  # valid, but never offered: obscenities
        self.rare: set[str] = set()  # words and names from a list that has no capitals
        self.hunspell: Path | None = None  # the dictionary that `load` expanded, for its hints and compounds

    def is_word(self, typed: str) -> bool:
        """Whether it is to be left alone as it stands. A short name, such as `Ned`, is so only with its capital."""
        small = typed.lower()
        return small in self.valid or (typed != small and small in self.names) or small in self.obscure

    def share(self, word: str) -> float:
        """The word's share of running text, or 0 if it is too rare to have been counted."""
        return self.frequencies.get(word.casefold(), 0)

    def commonest_first(self) -> list[str]:
        """Each word that `is_word` accepts. Equally common ones come shortest first."""
        unlisted = (self.names | self.obscure) - {word.lower() for word in self.words}
        words = [*self.words, *(word if self.is_word(word) else word.capitalize() for word in unlisted)]
        return sorted(words, key=lambda word: (-self.share(word), len(word), word.swapcase()))

    @cached_property
    def frequencies(self) -> Mapping[str, float]:
        return frequency.frequencies(self.language) if self.language else {}

    @cached_property
    def valid(self) -> set[str]:
        """Never changed."""
        listed = {word.lower() for word in self.words if word.islower() or len(word) > _SHORT}
        return listed | {word for word in self.rare if len(word) > _SHORT}

    @cached_property
    def names(self) -> set[str]:
        """Never changed when typed with a capital."""
        return {word.lower() for word in self.words} | self.rare

    @cached_property
    def obscure(self) -> set[str]:
        """Never changed either, but so many that the board holds only those that its speller would change."""
        return {word for word in english.obscure_words() - self.wrong if len(word) > _SHORT} if self.rare else set()

    @cached_property
    def spellings(self) -> dict[str, str]:
        """The words that the board may correct a typo to, each as it is written: `bill` before `Bill` before `BILL`."""
        offered = sorted(self.words - self.unsuggested, key=lambda word: (-sum(map(str.isupper, word)), word))
        spellings = {word.lower(): word for word in offered}
        if self.language != "en":
            return spellings
        # The dictionary has every letter, and many a symbol such as "ft", as a word of its own.
        real = {*english.listed_words(), *_TWO_LETTER_WORDS}
        kept = {small: word for small, word in spellings.items() if len(small) > 2 or small in real}
        return kept | {"a": "a", "i": "I"}

    @cached_property
    def misspellings(self) -> dict[str, str]:
        """Known misspellings, each with its correction."""
        return english.misspellings() | english.run_together() if self.language == "en" else {}

    @cached_property
    def wrong(self) -> set[str]:
        """Known misspellings, those with several corrections too. `is_word` overrules this for a few, such as `Ned`."""
        return {*self.misspellings, *english.ambiguous_misspellings()} if self.language == "en" else set()


def load(language: str | None = None, dictionary: str | Path | None = None) -> Lexicon:
    """The words of `dictionary`, a word list or a Hunspell dictionary; else those of `language`, or English."""
    if is_built_in(language, dictionary):
        return built_in_english()
    code = frequency.language_code(language) if language else None
    if dictionary and not hunspell.is_dictionary(dictionary):
        return Lexicon({entry.word for entry in wordlist.read(Path(dictionary))}, code)
    path = hunspell.locate(dictionary or str(language))
    code = code or covered_language(hunspell.load(path).aff.LANG, path.stem)
    lexicon = Lexicon(hunspell.expand(path), code, hunspell.unsuggested(path))
    lexicon.hunspell = path
    return lexicon


def is_built_in(language: str | None, dictionary: str | Path | None) -> bool:
    return not dictionary and (not language or frequency.language_code(language) == "en")


@cache
def built_in_english() -> Lexicon:
    """American and British English alike, with technical, informal, rare and obscure words."""
    lexicon = Lexicon(english.valid_words(), "en", hunspell.unsuggested("en_US"))
    wrong = lexicon.wrong
    lexicon.rare = {word for word in english.listed_words() if len(word) > _LONGEST_DISPUTED or word not in wrong}
    return lexicon


def covered_language(*names: str | None) -> str | None:
    """wordfreq's code for the first of `names` that is a language which it covers."""
    for name in names:
        if name and re.fullmatch(r"[A-Za-z]{2,3}([_-].*)?", name):
            with suppress(BadInput):
                return frequency.language_code(name)
    return None
