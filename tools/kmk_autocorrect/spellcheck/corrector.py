"""Ranks the candidates for one typed string by the noisy channel."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf, log

from rapidfuzz.distance import LCSseq

from kmk_autocorrect.keyboard.slips import SlipModel
from kmk_autocorrect.spellcheck import candidates, edits
from kmk_autocorrect.spellcheck.channel import Channel
from kmk_autocorrect.spellcheck.language_model import LanguageModel

KNOWN = "known misspelling"
OWN = "your replacement"
NGRAM = "n-gram search"
_REPLACEMENT = 6.5
# Whole edits that a letter-by-letter alignment prices too high.
_EDIT_COSTS: dict[object, float] = {
    edits.common_replacement: _REPLACEMENT,
    **dict.fromkeys((edits.distant_swap, edits.moved_letter, edits.swapped_neighbours), 9.0),
    edits.doubled_pair: 8.0,
}
_CAPITAL_LEFT_OUT = 2.0
_CAPITAL_ADDED = 2.0
# Rare words are misspelt more often than common ones, which takes back part of the prior.
_PRIOR_POWER = 0.85
_KNOWN_COST = 5.0  # the most that a listed misspelling costs
_KNOWN_BONUS = 3.0
_OWN_COST = 1.0
_ABBREVIATED = 0.3  # what counts of the cost of letters that an abbreviation leaves out
_BEHIND = 7.0  # a candidate that is this far behind the best, 1,100 to 1, is dropped
_MOST_ALIGNED = 40
# What a candidate at 0, 1, 2, 3 and more edits costs if all goes well. It decides which are worth aligning.
_LEAST_COST = (0.0, 4.5, 8.0, 10.5, 12.0)
_MOST_PAIR_RATIO = 4.0  # likewise for the logarithm of a pair's ratio


@dataclass(frozen=True)
class Candidate:
    text: str  # in small letters
    prior: float  # the logarithm of its share of running text
    cost: float  # of typing it as it was typed
    score: float
    source: str = ""  # KNOWN, OWN or NGRAM, if not found by edits


class Corrector:
    def __init__(self, language: LanguageModel, slips: SlipModel, replacements: Sequence[tuple[str, str]] = ()) -> None:
        self.language = language
        self.slips = slips
        self.channel = Channel(slips, language.hints, language.english)
        self.replacements = replacements

    def rank(self, typed: str, capital: bool = False, reach: int = 3) -> list[Candidate]:
        """What `typed`, in small letters, may stand for, best first. `capital` says that it began with one.

        `reach` is the most edits to look for. At 3 every word one edit away is kept, however unlikely, and the
        n-gram search follows if all else finds nothing.
        """
        if not 0 < len(typed) <= candidates.LONGEST:
            return []
        language = self.language
        special = self._special(typed, reach)
        found = language.index.near(typed, min(2, reach))
        if typed in language.seen_once:
            del found[typed]
        close = any(distance < 2 for distance in found.values())
        if reach > 2 and not close and len(typed) > 4:
            found = language.index.near(typed, 3)
            found.pop(typed, None)
        if not close and not special and " " not in typed:
            found |= {word.lower(): 1 for word in candidates.compounds(language, typed)}
        found |= candidates.phrases(language, typed, 1 if reach < 2 or (close and len(typed) < 5) else 2)
        ranked = self._best(typed, capital, found | dict.fromkeys(special, 0), special, thorough=reach > 2)
        if reach > 2 and all(" " in each.text and not each.source for each in ranked):
            similar = {word: (inf, NGRAM) for word in language.index.similar(typed, 15) if word != typed}
            ranked += self._best(typed, capital, dict.fromkeys(similar, 0), similar, thorough=True)
        return sorted(ranked, key=lambda candidate: (-candidate.score, candidate.text))

    def rate(self, text: str, typed: str, capital: bool = False, most: float = inf, source: str = "") -> Candidate:
        """Score one candidate, whose cost is known to be `most` at the most."""
        cost = min(_OWN_COST if source == OWN and most == inf else most, self.channel.cost(text, typed))
        prior = self._unigram(text) + sum(log(self.language.pair_ratio(*pair)) for pair in pairwise(text.split(" ")))
        score = _PRIOR_POWER * prior - cost - self._case_cost(text, capital)
        return Candidate(text, prior, cost, score, source)

    def _unigram(self, text: str) -> float:
        priors = [log(self.language.prior(word)) for word in text.split(" ")]
        # A phrase that the dictionary lists, as "ad hoc", is about as common as its rarest word.
        return min(priors) if text in self.language.words else sum(priors)

    def _special(self, typed: str, reach: int) -> dict[str, tuple[float, str]]:
        """Candidates with a cost of their own, which counts if the alignment's is higher, and their source."""
        special: dict[str, tuple[float, str]] = {}
        if reach > 1 and " " not in typed:
            for text, edit in candidates.by_hunspell(self.language, typed):
                # A table that spells out a whole phrase, as "a lot", knows of a common mistake.
                cost = _KNOWN_COST - _KNOWN_BONUS if " " in text else _EDIT_COSTS.get(edit.propose, inf)
                special[text] = min(special.get(text, (inf, "")), (cost, ""))
        if typed in self.language.wrong and typed in self.language.misspellings:
            text = self.language.misspellings[typed].lower()
            special[text] = (max(0.5, min(_KNOWN_COST, self.channel.cost(text, typed)) - _KNOWN_BONUS), KNOWN)
        for replaced, whole in self.replaced(typed):
            near: Mapping[str, int] = {replaced: 0}
            # A digit inside a word is surely a replacement; a "u" is mostly just a letter.
            own_cost = _OWN_COST if whole or not typed.isalpha() else _REPLACEMENT
            if not whole:
                near = self.language.index.near(replaced, 3 if len(replaced) > 5 else 2)
                near |= candidates.phrases(self.language, replaced, 1)
                near |= {replaced: 0} if candidates.is_phrase(self.language, replaced) else {}
            for _, text in self._by_best_case(near)[:_MOST_ALIGNED]:
                # Whoever abbreviates leaves letters out, and means those that are there.
                kept = LCSseq.similarity(text, replaced) == len(replaced)
                cost = own_cost + self.channel.cost(text, replaced) * (_ABBREVIATED if kept else 1)
                special[text] = min(special.get(text, (inf, "")), (cost, OWN))
        return special

    def replaced(self, typed: str) -> Iterator[tuple[str, bool]]:
        """`typed` with each of the user's replacements, and then with all; and whether the whole word was replaced."""
        with_all = typed
        for short, meant in self.replacements:
            if short in typed:
                yield typed.replace(short, meant.lower()), short == typed
                with_all = with_all.replace(short, meant.lower())[: candidates.LONGEST]
        if with_all != typed:
            yield with_all, False

    def _best(
        self, typed: str, capital: bool, found: dict[str, int], special: Mapping[str, tuple[float, str]], thorough: bool
    ) -> list[Candidate]:
        """Align the candidates in the order of the best score that each could have, until the rest cannot matter."""
        certain = {text for text, distance in found.items() if distance < (2 if thorough and " " not in text else 1)}
        ranked: list[Candidate] = []
        best = -inf
        for best_case, text in self._by_best_case(found):
            own_cost, source = special.get(text, (inf, ""))
            if text not in certain and (-best_case < best - _BEHIND or len(ranked) >= _MOST_ALIGNED):
                continue
            if source == OWN or text == typed or self.language.unsuggested.isdisjoint(text.split(" ")):
                ranked.append(self.rate(text, typed, capital, own_cost, source))
                if text != typed:
                    best = max(best, ranked[-1].score)
        return [each for each in ranked if each.score >= best - _BEHIND or each.text in certain]

    def _by_best_case(self, found: Mapping[str, int]) -> list[tuple[float, str]]:
        """Candidates, given with their numbers of edits, each after the negative of the best score it could have."""
        return sorted(
            (
                _LEAST_COST[min(distance, 4)] - _PRIOR_POWER * (self._unigram(text) + _MOST_PAIR_RATIO * (" " in text)),
                text,
            )
            for text, distance in found.items()
        )

    def _case_cost(self, text: str, capital: bool) -> float:
        first, *others = map(self.language.is_name, text.split(" "))
        cost = _CAPITAL_LEFT_OUT * sum(others)
        if capital:
            return cost if first else cost + _CAPITAL_ADDED
        return cost + _CAPITAL_LEFT_OUT * first
