"""Estimates a typist's slip model from samples, smoothed towards the model of the keyboard's geometry."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from itertools import pairwise
from math import log

from kmk_autocorrect.keyboard.slips import Rates, SlipModel
from kmk_autocorrect.spellcheck import alignment
from kmk_autocorrect.spellcheck.alignment import Slip
from kmk_autocorrect.spellcheck.samples import Sample

_MOST_TOGETHER = 3  # more slips than this in one stretch are another word, or a word left out
_GEOMETRY_SLIPS = 5  # the geometry's say in each rate, counted in slips
_STRENGTHS = (2, 4, 8, 16, 32, 64, 128)  # its possible says in which wrong letter is typed
_TYPOS_ONLY = 0.6  # with more of the words wrong than this, the samples are a list of typos
_MOST = 0.5  # no chance is put higher


@dataclass
class Tally:
    slips: Counter[Slip] = field(default_factory=Counter)
    neighbours: Counter[tuple[str, str]] = field(default_factory=Counter)  # each character meant, after the one before
    words: int = 0
    wrong_words: int = 0

    def add(self, other: "Tally") -> None:
        self.slips.update(other.slips)
        self.neighbours.update(other.neighbours)
        self.words += other.words
        self.wrong_words += other.wrong_words

    @property
    def typos_only(self) -> bool:
        """Whether the right words are missing, so that nothing says how often this typist slips."""
        return self.wrong_words > _TYPOS_ONLY * self.words

    def confusions(self) -> Counter[tuple[str, str]]:
        """By what was meant and what was typed."""
        return Counter({(slip.meant, slip.typed): n for slip, n in self.slips.items() if slip.kind == "substitute"})

    def kinds(self) -> Counter[str]:
        counts: Counter[str] = Counter()
        for slip, count in self.slips.items():
            counts[slip.kind] += count
        return counts


def tally(samples: Iterable[Sample], geometry: SlipModel) -> Tally:
    result = Tally()
    for sample in samples:
        words = sample.meant.count(" ") + 1
        stretches = list(alignment.stretches(sample.meant, sample.typed, geometry))
        result.words += words * sample.count
        result.wrong_words += min(words, len(stretches)) * sample.count
        # The space after a list's phrase is counted, as a word in running text has one.
        for pair in pairwise(f" {sample.meant} "):
            result.neighbours[pair] += sample.count
        for slips in stretches:
            for slip in slips if len(slips) <= _MOST_TOGETHER else ():
                if all(map(_is_modelled, slip.meant + slip.typed)):
                    result.slips[slip] += sample.count
    return result


def estimate(seen: Tally, geometry: SlipModel) -> SlipModel:
    """Each of the geometry's chances is multiplied by how many such slips were seen over how many it expects."""
    confusions = seen.confusions()
    meant: Counter[str] = Counter()
    for (_, char), count in seen.neighbours.items():
        meant[char] += count
    alphabet = sorted({*geometry.confusion, *(char for pair in confusions for char in pair)})
    rows = {char: {typed: geometry.substitute(char, typed) for typed in alphabet if typed != char} for char in alphabet}
    expected = _expected(seen, geometry)
    expected["substitute"] = sum(meant[char] * sum(row.values()) for char, row in rows.items())
    kinds = seen.kinds()
    pace = max(kinds.total(), 1) / sum(expected.values())  # how much more this typist slips than the geometry's
    level = 1 if seen.typos_only else (kinds.total() + _GEOMETRY_SLIPS) / (sum(expected.values()) + _GEOMETRY_SLIPS)
    factors = {kind: _ratio(kinds[kind], pace * expected[kind]) for kind in expected}
    strength = max(_STRENGTHS, key=lambda strength: _left_out_likelihood(confusions, rows, strength))
    confusion = {}
    for char, row in rows.items():
        total, wrong = sum(row.values()), sum(confusions[char, typed] for typed in row)
        rate = total * factors["substitute"]
        rate = min(_MOST, level * rate * _ratio(wrong, pace * rate * meant[char]))
        confusion[char] = {
            typed: _short(rate * (confusions[char, typed] + strength * chance / total) / (wrong + strength))
            for typed, chance in row.items()
        }
    rates = {kind: _short(min(_MOST, rate * level * factors[kind])) for kind, rate in asdict(geometry.rates).items()}
    return SlipModel(confusion, Rates(**rates))


def _expected(seen: Tally, model: SlipModel) -> dict[str, float]:
    expected = dict.fromkeys(asdict(model.rates), 0.0)
    for (before, char), count in seen.neighbours.items():
        if char == " ":
            expected["missing_space"] += count * model.rates.missing_space
        elif _is_modelled(char):
            expected["omit"] += count * model.omit(before.strip(), char)
            expected["swap"] += count * model.swap(before, char) * (before not in (" ", char))
            for kind in ("insert", "double", "extra_space"):
                expected[kind] += count * getattr(model.rates, kind)
    return expected


def _ratio(seen: float, expected: float) -> float:
    return (seen + _GEOMETRY_SLIPS) / (expected + _GEOMETRY_SLIPS)


def _left_out_likelihood(
    confusions: Counter[tuple[str, str]], rows: dict[str, dict[str, float]], strength: int
) -> float:
    """How well each wrong letter is foretold from all the others, if the geometry counts as `strength` slips a row."""
    totals = {char: (sum(confusions[char, typed] for typed in row), sum(row.values())) for char, row in rows.items()}
    likelihood = 0.0
    for (char, typed), count in confusions.items():
        wrong, total = totals[char]
        likelihood += count * log((count - 1 + strength * rows[char][typed] / total) / (wrong - 1 + strength))
    return likelihood


def _is_modelled(char: str) -> bool:
    return char.isalpha() or char in " '"


def _short(chance: float) -> float:
    return float(f"{chance:.3g}")
