"""The words that the corrector knows: their capitals, how common they are, and how they are known to be misspelt."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from kmk_autocorrect.console import warn
from kmk_autocorrect.errors import BadInput, Place, Problem
from kmk_autocorrect.lexicon import english, frequency, hunspell
from kmk_autocorrect.spellcheck import casing
from kmk_autocorrect.spellcheck.hints import Hints, from_aff, read_aff
from kmk_autocorrect.spellcheck.index import Index
from kmk_autocorrect.spellcheck.pairs import Pairs

_UNCOUNTED = 4e-9  # the share of a word too rare for wordfreq, whose list ends at 1e-8
_FEWEST_WORDS = 10_000  # without frequencies all words are equally common, and no language has fewer
_LONGEST_ODDITY = 4  # SymSpell's rare words are welcome, but its short ones are more often typos than meant
_DOCUMENTS_SHARE = 0.5
_DOCUMENTS_HALF_WEIGHT = 50  # words


class Lexicon:
    """Words are looked up in small letters, except where a method says otherwise."""

    def __init__(self, words: Iterable[str], hints: Hints, frequencies: Mapping[str, float]) -> None:
        self.hints = hints
        self.frequencies = frequencies
        self.english = False
        self.misspellings: Mapping[str, str] = {}
        self.wrong: set[str] = set()  # known to be misspelt, whether or not the correction is known
        self.unsuggested: set[str] = set()
        self.compound: Callable[[str], bool] | None = None
        self.valid = set(words)  # with their capitals
        self.words = {word.lower() for word in self.valid}
        self._capitalised: dict[str, list[str]] = {}
        for word in sorted(self.valid - self.words, reverse=True):
            self._capitalised.setdefault(word.lower(), []).append(word)
        self.doubtful: set[str] = set()  # may be offered for another word, but is not known to be right
        self._own: dict[str, float] = {}
        self._general_share = 1.0
        self._uncounted = _UNCOUNTED if frequencies else 1 / max(len(self.words), _FEWEST_WORDS)

    @cached_property
    def pairs(self) -> Pairs:
        return Pairs(self.english)

    @cached_property
    def index(self) -> Index:
        return Index(self.words)

    def add_documents(self, counts: Counter[str]) -> None:
        """Mix the user's own words, counted with their capitals, into the prior. Call it before any search."""
        small: Counter[str] = Counter()
        usual: dict[str, str] = {}
        for word, count in counts.most_common():
            small[word.lower()] += count
            usual.setdefault(word.lower(), word)
        total = small.total()
        share = _DOCUMENTS_SHARE * total / (total + _DOCUMENTS_HALF_WEIGHT)
        self._general_share = 1 - share
        for word, count in small.items():
            if word not in self.words:
                if word in self.wrong:
                    continue
                self.words.add(word)
                if word not in counts:
                    self._capitalised[word] = [usual[word]]
                if count == 1:
                    self.doubtful.add(word)
                    continue
                self.valid.add(word if word in counts else usual[word])
            self._own[word] = share * count / total

    def prior(self, word: str) -> float:
        """The word's share of running text."""
        general = self.frequencies.get(word.casefold()) or self._uncounted / (10 if "'" in word else 1)
        return self._general_share * general + self._own.get(word, 0)

    def needs_capital(self, word: str) -> bool:
        return word in self._capitalised and word not in self.valid

    def is_name(self, word: str) -> bool:
        """Whether it needs a capital that a hasty typist would give it, as English "I" does not."""
        return self.needs_capital(word) and not (self.english and word.partition("'")[0] == "i")

    def written(self, typed: str, text: str) -> str:
        """`text`, which is in small letters, with the dictionary's capitals and those of `typed`."""
        listed = self.misspellings.get(typed.lower(), "")
        if listed.lower() != text or text in self.words:
            listed = " ".join(self._spelt(word, typed) for word in text.split(" "))
        return casing.follow(typed, listed)

    def _spelt(self, word: str, typed: str) -> str:
        forms = self._capitalised.get(word, [])
        if typed in forms:
            return typed
        return forms[0] if forms and word not in self.valid else word

    def accepts(self, typed: str) -> bool:
        """Whether a word is right as it stands, capitals and all: `Kitten` and `LONDON` are, `london` is not."""
        case = casing.case_of(typed)
        small = typed.lower()
        if typed in self.valid or (case is casing.Case.INITIAL and small in self.valid):
            return True
        if case is casing.Case.CAPITALS and small in self.words and small not in self.doubtful:
            return True
        return bool(self.compound and self.compound(typed))


def load(language: str | None = None, dictionary: str | None = None, misspellings: bool = True) -> Lexicon:
    """English unless told otherwise. `dictionary` is a Hunspell dictionary; `language` chooses the frequencies."""
    hints = None
    if dictionary and _is_lone_aff(Path(dictionary)):
        hints = read_aff(Path(dictionary))
        warn(Problem(Place(dictionary), "has no .dic file beside it, so only its REP, MAP, KEY and TRY are used", ""))
        dictionary = None
    builtin = not dictionary and (not language or frequency.language_code(language) == "en")
    source = "en_US" if builtin else str(dictionary or language)
    aff = hunspell.load(source).aff
    code = frequency.language_code(language) if language else _language_of(source, aff.LANG)
    words = english.valid_words() if builtin else hunspell.expand(source)
    if builtin:
        known = {word.lower() for word in words} | english.misspellings().keys() | english.ambiguous_misspellings()
        words = words | {word for word in english.listed_words() - known if len(word) > _LONGEST_ODDITY}
        words -= {"i"}  # listed as the letter's name
    lexicon = Lexicon(words, hints or from_aff(aff), frequency.frequencies(code) if code else {})
    lexicon.english = code == "en"
    lexicon.unsuggested = {word.lower() for word in hunspell.unsuggested(source)}
    if not builtin and (aff.COMPOUNDFLAG or aff.COMPOUNDBEGIN or aff.COMPOUNDRULE):
        lexicon.compound = hunspell.load(source).lookup
    if lexicon.english and misspellings:
        lexicon.misspellings = english.misspellings()
        lexicon.wrong = (lexicon.misspellings.keys() | english.ambiguous_misspellings()) - lexicon.words
    return lexicon


def _is_lone_aff(path: Path) -> bool:
    return path.suffix == ".aff" and path.is_file() and not path.with_suffix(".dic").exists()


def _language_of(source: str, declared: str | None) -> str | None:
    for name in (declared, hunspell.locate(source).stem):
        if name and re.fullmatch(r"[a-z]{2,3}([_-].*)?", name):
            with suppress(BadInput):
                return frequency.language_code(name)
    return None
