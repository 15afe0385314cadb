"""How likely it is that a string which is in no dictionary was typed on purpose: a name, jargon, another language."""

import re
from collections import Counter
from functools import cached_property
from itertools import islice
from math import exp, log

from kmk_autocorrect.spellcheck.lexicon import Lexicon

EVERYDAY = 5e-4  # a share of running text: prose has such a word in nearly every seven
_SAMPLE = 40_000  # words from which the look of the language is learned
_SMOOTHING = 8
# Of a word that even wordfreq lacks, only the look is known. New words look odder than those of the sample, so the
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
_CONTRACTED = re.compile("(.+n)(t)|(i|you|we|they|who|[cw]ould|should)(m|re|ve|ll|d)")


class Purpose:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon

    @cached_property
    def _counts(self) -> Counter[str]:
        """How often each run of one to three letters occurs in a sample of the words. A space is a word's edge."""
        sample = self._lexicon.frequencies or sorted(self._lexicon.words)
        text = f"  {'  '.join(islice(sample, _SAMPLE))} "
        counts = Counter(text[i : i + 3] for i in range(len(text) - 2))
        for triple, count in list(counts.items()):
            counts[triple[:2]] += count
            counts[triple[0]] += count
        counts[""] = len(text)
        return counts

    def prior(self, word: str) -> float:
        """The logarithm of the share of running text in which `word`, in small letters, is meant."""
        lexicon = self._lexicon
        if word in lexicon.words:
            return log(lexicon.prior(word))
        chance = lexicon.frequencies.get(word.casefold()) or min(_MOST_UNHEARD, self._unheard_of(word))
        meant = _KNOWN_WRONG if self.is_known_wrong(word) else _RUN_TOGETHER if self.is_run_together(word) else 1
        return log(max(chance, 1e-200) * meant)

    def is_run_together(self, word: str) -> bool:
        """Whether it is a listed pair of words, one of them an everyday one, without the space."""
        lexicon = self._lexicon
        return any(
            lexicon.words.issuperset(pair)
            and max(map(lexicon.prior, pair)) > EVERYDAY
            and lexicon.pairs.is_listed(*pair)
            for pair in ((word[:i], word[i:]) for i in range(1, len(word)))
        )

    def is_known_wrong(self, word: str) -> bool:
        """Whether it is a listed misspelling, or a contraction without its apostrophe."""
        lexicon = self._lexicon
        parts = _CONTRACTED.fullmatch(word) if lexicon.english and word not in lexicon.words else None
        return word in lexicon.wrong or bool(parts and "'".join(filter(None, parts.groups())) in lexicon.words)

    def _unheard_of(self, word: str) -> float:
        lexicon = self._lexicon
        chance = _UNHEARD_OF * exp(_FLATTENING * self._look(word))
        if lexicon.english:
            stems = [word.removesuffix(suffix) for suffix in _SUFFIXES if word.endswith(suffix)]
            stems += [word[i:] for i in range(2, 8) if _PREFIX.fullmatch(word, 0, i)]
            chance += sum(_DERIVED * self._as_stem(stem) for stem in stems if len(stem) > 3)
            if word.endswith("'s"):
                chance += exp(self.prior(word[:-2])) / 20 if "'" not in word[:-2] else 0
        halves = ((word[:i], word[i:]) for i in range(3, len(word) - 2))
        if any(
            all(half in lexicon.words and 1e-6 < lexicon.prior(half) < _CONTENT for half in pair) for pair in halves
        ):
            chance += _COMPOUND * _LONGER_COMPOUND ** max(0, len(word) - USUAL_COMPOUND)
        return chance

    def _as_stem(self, stem: str) -> float:
        """Rare words take new endings as readily as common ones, for all that they are seen less."""
        lexicon = self._lexicon
        known = stem in lexicon.words or (stem in lexicon.frequencies and stem not in lexicon.wrong)
        return min(3e-6, 30 * lexicon.prior(stem)) if known else 0

    def _look(self, word: str) -> float:
        """The logarithm of the chance of these letters, each after the two before it."""
        counts = self._counts
        padded = f"  {word} "
        total = 0.0
        for i in range(2, len(padded)):
            chance = 1 / 30
            for start in (i, i - 1, i - 2):
                chance = (counts[padded[start : i + 1]] + _SMOOTHING * chance) / (counts[padded[start:i]] + _SMOOTHING)
            total += log(chance)
        return total
