"""The words that the corrector may offer, their capitals, and how likely any string is to have been meant."""

import re
from collections import Counter
from collections.abc import Callable
from functools import cached_property
from itertools import islice
from math import exp, log
from pathlib import Path

from kmk_autocorrect.console import warn
from kmk_autocorrect.errors import Place, Problem
from kmk_autocorrect.lexicon import english, hunspell, words
from kmk_autocorrect.lexicon.index import Index
from kmk_autocorrect.spellcheck import edits, prose

_UNCOUNTED = 4e-9  # the share of a word too rare for wordfreq, whose list ends at 1e-8
_FEWEST_WORDS = 10_000  # without frequencies all words are equally common, and no language has fewer
_DOCUMENTS_SHARE = 0.5
_DOCUMENTS_HALF_WEIGHT = 50  # words

EVERYDAY = 5e-4  # a share of running text: prose has such a word in nearly every seven
_SAMPLE = 40_000  # words from which the language's runs of letters are learned
_SMOOTHING = 8
# Of a word that even wordfreq lacks, only the letters are known. New words look odder than those of the sample, so the
# chance of its letters is flattened by a power.
_UNHEARD_OF = 1e-4
_FLATTENING = 0.75
_MOST_UNHEARD = 1e-8  # wordfreq would have a commoner one
_KNOWN_WRONG = 1e-3
_RUN_TOGETHER = 0.02  # wordfreq has "thehouse" from slips and hashtags
_DERIVED = 1e-4  # a word with a prefix or suffix, for each use of the word itself
_COMPOUND = 3e-11
USUAL_COMPOUND = 10  # letters, as in "storyworld"
_LONGER_COMPOUND = 0.15  # for each letter more
_CONTENT = 4e-4  # commoner words than this seldom form compounds
_PREFIX = re.compile(
    "anti|auto|bio|co|counter|cross|cyber|de|eco|geo|hyper|inter|macro|mega|meta|micro|mid|mini|mis|multi|nano|neo"
    "|neuro|non|out|over|post|pre|pseudo|re|semi|sub|super|trans|ultra|un|under"
)
_SUFFIXES = ("'s", "s", "ed", "er", "ers", "ing", "ish", "ism", "ist", "ists", "able", "less", "like", "ly", "ness")


class LanguageModel:
    """A lexicon mixed with the user's own words. Words are in small letters, except where a method says otherwise."""

    def __init__(self, lexicon: words.Lexicon, hints: edits.Hints, misspellings: bool = True) -> None:
        self._lexicon = lexicon
        self.hints = hints
        self.english = lexicon.language == "en"
        self.frequencies = lexicon.frequencies
        self.unsuggested = {word.lower() for word in lexicon.unsuggested}
        self.compound: Callable[[str], bool] | None = None
        listed = {word.lower() for word in lexicon.words}
        rare = lexicon.valid - listed - lexicon.wrong
        self.words = listed | rare  # the candidates
        self.valid = lexicon.words | rare  # the same, with their capitals
        if lexicon.rare:
            self.valid.discard("i")  # listed as the letter's name
        self._capitalised: dict[str, list[str]] = {}
        for word in sorted(self.valid - self.words, reverse=True):
            self._capitalised.setdefault(word.lower(), []).append(word)
        # Run-together words get no known correction: "im" may be the start of "im proved", and "iam" may be jargon.
        self.misspellings = english.misspellings() if misspellings and self.english else {}
        phrases = {typo for typo, meant in lexicon.misspellings.items() if " " in meant} - self.misspellings.keys()
        self.wrong = lexicon.wrong - self.words - phrases if misspellings else set()
        self.seen_once: set[str] = set()  # in the user's documents: may be offered, but is not known to be right
        self._own: dict[str, float] = {}
        self._general_share = 1.0
        self._uncounted = _UNCOUNTED if self.frequencies else 1 / max(len(self.words), _FEWEST_WORDS)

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
                    self.seen_once.add(word)
                    continue
                self.valid.add(word if word in counts else usual[word])
            self._own[word] = share * count / total

    def prior(self, word: str) -> float:
        """The word's share of running text."""
        general = self._lexicon.share(word) or self._uncounted / (10 if "'" in word else 1)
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
        return prose.follow_case(typed, listed)

    def _spelt(self, word: str, typed: str) -> str:
        forms = self._capitalised.get(word, [])
        if typed in forms:
            return typed
        return forms[0] if forms and word not in self.valid else word

    def accepts(self, typed: str) -> bool:
        """Whether a word is right as it stands, capitals and all: `Kitten` and `LONDON` are, `london` is not."""
        case = prose.case_of(typed)
        small = typed.lower()
        if typed in self.valid or (case is prose.Case.INITIAL and small in self.valid):
            return True
        is_listed = small in self.words and small not in self.seen_once
        is_right = case is prose.Case.CAPITALS if is_listed else self._lexicon.is_word(typed)
        return is_right or bool(self.compound and self.compound(typed))

    def is_unknown(self, typed: str) -> bool:
        """Whether it is no word, even with other capitals."""
        return typed.lower() not in self.words and not self.accepts(typed)

    def is_listed_pair(self, first: str, second: str) -> bool:
        return self.english and (first, second) in english.pairs()

    def pair_ratio(self, first: str, second: str) -> float:
        """How much likelier two words are side by side than apart. Only English has counts of pairs."""
        return english.pair_ratio(first, second) if self.english else english.UNLISTED_PAIRS

    @cached_property
    def _letter_counts(self) -> Counter[str]:
        """How often each run of one to three letters occurs in a sample of the words. A space is a word's edge."""
        sample = self.frequencies or sorted(self.words)
        text = f"  {'  '.join(islice(sample, _SAMPLE))} "
        counts = Counter(text[i : i + 3] for i in range(len(text) - 2))
        for triple, count in list(counts.items()):
            counts[triple[:2]] += count
            counts[triple[0]] += count
        counts[""] = len(text)
        return counts

    def log_prior_as_typed(self, word: str) -> float:
        """The logarithm of the share of running text in which `word`, in small letters, is meant as it stands.

        A string that is in no dictionary may be meant too: a name, jargon, a word of another language.
        """
        if word in self.words:
            return log(self.prior(word))
        chance = self._lexicon.share(word) or min(_MOST_UNHEARD, self._unheard_of(word))
        meant = _KNOWN_WRONG if word in self.wrong else _RUN_TOGETHER if self.is_run_together(word) else 1
        return log(max(chance, 1e-200) * meant)

    def is_run_together(self, word: str) -> bool:
        """Whether it is a listed pair of words, one of them an everyday one, without the space."""
        return any(
            self.words.issuperset(pair) and max(map(self.prior, pair)) > EVERYDAY and self.is_listed_pair(*pair)
            for pair in ((word[:i], word[i:]) for i in range(1, len(word)))
        )

    def _unheard_of(self, word: str) -> float:
        chance = _UNHEARD_OF * exp(_FLATTENING * self._log_letters_chance(word))
        if self.english:
            stems = [word.removesuffix(suffix) for suffix in _SUFFIXES if word.endswith(suffix)]
            stems += [word[i:] for i in range(2, 8) if _PREFIX.fullmatch(word, 0, i)]
            chance += sum(_DERIVED * self._as_stem(stem) for stem in stems if len(stem) > 3)
            if word.endswith("'s"):
                chance += exp(self.log_prior_as_typed(word[:-2])) / 20 if "'" not in word[:-2] else 0
        halves = ((word[:i], word[i:]) for i in range(3, len(word) - 2))
        if any(all(half in self.words and 1e-6 < self.prior(half) < _CONTENT for half in pair) for pair in halves):
            chance += _COMPOUND * _LONGER_COMPOUND ** max(0, len(word) - USUAL_COMPOUND)
        return chance

    def _as_stem(self, stem: str) -> float:
        """Rare words take new endings as readily as common ones, for all that they are seen less."""
        known = stem in self.words or (stem in self.frequencies and stem not in self.wrong)
        return min(3e-6, 30 * self.prior(stem)) if known else 0

    def _log_letters_chance(self, word: str) -> float:
        """The logarithm of the chance of these letters, each after the two before it."""
        counts = self._letter_counts
        padded = f"  {word} "
        total = 0.0
        for i in range(2, len(padded)):
            chance = 1 / 30
            for start in (i, i - 1, i - 2):
                chance = (counts[padded[start : i + 1]] + _SMOOTHING * chance) / (counts[padded[start:i]] + _SMOOTHING)
            total += log(chance)
        return total


def load(language: str | None = None, dictionary: str | None = None, misspellings: bool = True) -> LanguageModel:
    """English unless told otherwise. `dictionary` gives the words, and `language` their frequencies."""
    hints = None
    if dictionary and _is_lone_aff(Path(dictionary)):
        hints = edits.read_aff(Path(dictionary))
        warn(Problem(Place(dictionary), "has no .dic file beside it, so only its REP, MAP, KEY and TRY are used", ""))
        dictionary = None
    lexicon = words.load(language, dictionary)
    source = hunspell.load(lexicon.hunspell or "en_US")  # a plain list of words has no hints of its own
    model = LanguageModel(lexicon, hints or edits.from_aff(source.aff), misspellings)
    if lexicon.hunspell and (source.aff.COMPOUNDFLAG or source.aff.COMPOUNDBEGIN or source.aff.COMPOUNDRULE):
        model.compound = source.lookup
    return model


def _is_lone_aff(path: Path) -> bool:
    return path.suffix == ".aff" and path.is_file() and not path.with_suffix(".dic").exists()
