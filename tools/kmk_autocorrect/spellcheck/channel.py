"""The noisy channel: the cost of typing one string for another, by its cheapest run of slips and spelling errors."""

from collections import defaultdict
from collections.abc import Callable
from functools import cache, lru_cache
from math import exp, log

from kmk_autocorrect.keyboard.slip_model import AT_END, AT_START, is_vowel
from kmk_autocorrect.keyboard.slips import SlipModel
from kmk_autocorrect.spellcheck import sounds
from kmk_autocorrect.spellcheck.hints import Hints
from kmk_autocorrect.spellcheck.weights import WEIGHTS, Weights

_LISTED_KEY = 3e-3  # a neighbour by the .aff file's KEY
_RELATED = 2e-2  # a letter of the same MAP group
_LEAST_COST = 0.5
_MARGIN = 2  # letters that match at either end but may belong to a respelling, as the "o" in "ou" for "o"

_Respelling = tuple[str, int, float]  # what was meant, how many letters were typed for it, and the cost


class Channel:
    """Strings are in small letters and may hold spaces. In a letter's surroundings, a space is also a word's edge."""

    def __init__(self, slips: SlipModel, hints: Hints, english: bool, weights: Weights = WEIGHTS) -> None:
        self.weights = weights
        self._slips = slips
        self._hints = hints
        self._english = english
        self._respellings: dict[str, dict[str, float]] = defaultdict(dict)
        for meant, typed, cost in sounds.respellings(weights) if english else ():
            self._respellings[typed][meant] = min(cost, self._respellings[typed].get(meant, cost))
        for typed, meant in hints.related:
            self._respellings[typed.lower()][meant.lower()] = -log(_RELATED)
        self._wrong: Callable[[str, str, str], float] = cache(self._wrong_cost)
        self._omitted: Callable[[str], float] = cache(self._omitted_cost)
        self._added: Callable[[str], float] = cache(self._added_cost)
        self._swapped: Callable[[str], float] = cache(self._swapped_cost)
        self._of_typed = lru_cache(maxsize=8)(self._prepare)

    def cost(self, meant: str, typed: str) -> float:
        """The negative logarithm of the chance that `meant` comes out as `typed`."""
        if meant == typed:
            return 0
        cost = self._align(meant, typed) + self.weights.further_error
        if self._english and sounds.sound_key(meant.replace(" ", "")) != sounds.sound_key(typed.replace(" ", "")):
            cost += self.weights.sounds_different
        return cost

    def _align(self, meant: str, typed: str) -> float:
        start, end = _unshared(meant, typed)
        added, respellings, places = self._of_typed(typed)
        padded = f" {meant} "
        columns = range(start, len(typed) - end)
        row = [0.0]
        for j in columns:
            row.append(row[-1] + added[j])
        rows = [row]
        wrong = self._wrong
        for i in range(start, len(meant) - end):
            letter, above = meant[i], row
            omitted = self._omitted(padded[i : i + 3])
            best = above[0] + omitted
            row = [best]
            for k, j in enumerate(columns):
                char = typed[j]
                best = min(
                    best + added[j],
                    above[k + 1] + omitted,
                    above[k] if char == letter else above[k] + wrong(letter, char, places[j]),
                )
                if char == padded[i] and k and i > start and typed[j - 1] == letter:
                    best = min(best, rows[-2][k - 1] + self._swapped(padded[i - 1 : i + 3]))
                for chunk, length, cost in respellings[j].get(letter, ()):
                    if length <= k + 1 and meant.endswith(chunk, start, i + 1):
                        best = min(best, rows[-len(chunk)][k + 1 - length] + cost)
                row.append(best)
            rows.append(row)
        return row[-1]

    def _prepare(self, typed: str) -> tuple[list[float], list[dict[str, list[_Respelling]]], list[str]]:
        """For each typed letter: its cost as an extra, the respellings that end there (by last letter), its place."""
        padded = f" {typed} "
        respellings = []
        for end in range(1, len(typed) + 1):
            by_last: dict[str, list[_Respelling]] = {}
            for begin in range(max(0, end - 5), end):
                for meant, cost in self._respellings.get(typed[begin:end], {}).items():
                    step = max(_LEAST_COST, cost - self.weights.further_error)
                    by_last.setdefault(meant[-1], []).append((meant, end - begin, step))
            respellings.append(by_last)
        around = [padded[j : j + 3] for j in range(len(typed))]
        return list(map(self._added, around)), respellings, list(map(_place, around))

    def _step(self, kind: str, place: str, slip: float, spelling: float | None) -> float:
        """The cost of one error that is a slip of this chance, or else an error of spelling at this cost."""
        weights = self.weights
        chance = slip * (AT_START[kind] if place == "first" else AT_END[kind] if place == "last" else 1)
        if spelling is not None:
            chance += exp(-spelling - {"first": weights.first_letter, "last": weights.last_letter}.get(place, 0))
        return max(_LEAST_COST, -log(max(chance, 1e-12)) - weights.further_error)

    def _wrong_cost(self, meant: str, typed: str, place: str) -> float:
        slip = self._slips.substitute(meant, typed)
        if self._hints.own_keyboard and meant in self._hints.neighbours.get(typed, ""):
            slip += _LISTED_KEY
        by_ear = self.weights.vowel_for_vowel if is_vowel(meant) and is_vowel(typed) else None
        return self._step("substitute", place, slip, by_ear)

    def _omitted_cost(self, around: str) -> float:
        before, letter, after = tuple(around)
        weights, cost = self.weights, None
        if letter == before:
            cost = weights.single_for_double
        elif is_vowel(letter):
            paired = is_vowel(before) or is_vowel(after)
            cost = weights.vowel_of_pair_left_out if paired else weights.vowel_left_out
            cost = min(cost, weights.e_left_out) if letter == "e" else cost
        elif letter != " " and (_is_consonant(before) or _is_consonant(after)):
            cost = weights.consonant_of_cluster_left_out
        place = "inside" if letter == before else _place(around)
        return self._step("omit", place, self._slips.omit(before.strip(), letter), cost)

    def _added_cost(self, around: str) -> float:
        before, letter, after = tuple(around)
        weights, cost = self.weights, None
        if is_vowel(letter):
            cost = weights.vowel_added_to_vowel if is_vowel(before) or is_vowel(after) else weights.vowel_added
            cost = min(cost, weights.e_added) if letter == "e" else cost
        elif letter == before != " ":
            cost = weights.double_for_single
        slip = max(self._slips.insert(before, letter), self._slips.insert(after, letter))
        return self._step("insert", _place(around), slip, cost)

    def _swapped_cost(self, around: str) -> float:
        first, second = around[1], around[2]
        by_ear = self.weights.vowels_swapped if is_vowel(first) and is_vowel(second) else None
        return self._step("swap", _place(around), self._slips.swap(first, second), by_ear)


def _place(around: str) -> str:
    return "first" if around[0] == " " else "last" if around[-1] == " " else "inside"


def _is_consonant(char: str) -> bool:
    return char.isalpha() and not is_vowel(char)


def _unshared(meant: str, typed: str) -> tuple[int, int]:
    """How many letters at the start and at the end need no aligning."""
    shorter = min(len(meant), len(typed))
    start = end = 0
    while start < shorter and meant[start] == typed[start]:
        start += 1
    while start + end < shorter and meant[-1 - end] == typed[-1 - end]:
        end += 1
    return max(0, start - _MARGIN), max(0, end - _MARGIN)
