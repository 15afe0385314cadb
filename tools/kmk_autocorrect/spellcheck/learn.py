"""Estimates a typist's slip model from samples, measures what it gains over the keyboard's geometry, and reports."""

import random
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, field
from itertools import pairwise
from math import ceil, log, sqrt

from rapidfuzz.distance import OSA, Levenshtein
from rich.console import Console
from rich.text import Text

from kmk_autocorrect.keyboard.slips import Rates, SlipModel
from kmk_autocorrect.spellcheck import alignment, prose
from kmk_autocorrect.spellcheck.alignment import Slip
from kmk_autocorrect.spellcheck.corrector import Corrector
from kmk_autocorrect.spellcheck.language_model import LanguageModel
from kmk_autocorrect.spellcheck.samples import Sample

_MOST_TOGETHER = 3  # more slips than this in one stretch are another word, or a word left out
_GEOMETRY_SLIPS = 5  # the geometry's say in each rate, counted in slips
_STRENGTHS = (2, 4, 8, 16, 32, 64, 128)  # its possible says in which wrong letter is typed
_TYPOS_ONLY = 0.6  # with more of the words wrong than this, the samples are a list of typos
_MOST = 0.5  # no chance is put higher

FOLDS = 10

_KINDS = {
    "substitute": "wrong letter",
    "omit": "letter left out",
    "insert": "extra letter",
    "double": "letter doubled",
    "swap": "letters swapped",
    "extra_space": "extra space",
    "missing_space": "space left out",
}
_COMMONEST = 10

# Each level has its own shade, so the map also reads without colour.
_LEVELS = ((" ·", "bright_black"), ("░░", "blue"), ("▒▒", "yellow"), ("▓▓", "dark_orange"), ("██", "red"))
_MOST_LETTERS = 36  # what fits 80 columns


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
    """How well each wrong letter is predicted from all the others, if the geometry counts as `strength` slips a row."""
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


@dataclass
class Scores:
    """Counts of held-out typos: all that were tried, and those whose first suggestion was right with each model."""

    different: int = 0  # this alone counts a repeated typo once
    tried: int = 0
    geometry: int = 0
    learned: int = 0


def folds(samples: Sequence[Sample]) -> list[list[Sample]]:
    """Equal samples stay together, or a fold would be tested on what the others have taught."""
    texts = list(dict.fromkeys((sample.typed, sample.meant) for sample in samples))
    random.Random(0).shuffle(texts)
    places = {text: i % FOLDS for i, text in enumerate(texts)}
    parts: list[list[Sample]] = [[] for _ in range(FOLDS)]
    for sample in samples:
        parts[places[sample.typed, sample.meant]].append(sample)
    return parts


def cross_validate(
    samples: Sequence[Sample],
    geometry: SlipModel,
    language: LanguageModel,
    most: int,
    advance: Callable[[float], None] = lambda _: None,
) -> Scores:
    """Try up to `most` typos that are not words themselves. `advance` is told of each fold."""
    parts = folds(samples)
    tallies = [tally(part, geometry) for part in parts]
    by_geometry = Corrector(language, geometry)
    scores = Scores()
    for fold, part in enumerate(parts):
        others = Tally()
        for other in tallies[:fold] + tallies[fold + 1 :]:
            others.add(other)
        typos = [typo for sample in part for typo in _typos(sample) if language.is_unknown(typo.typed)]
        if typos and others.slips:
            by_learned = Corrector(language, estimate(others, geometry))
            for typo in random.Random(fold).sample(typos, min(len(typos), most // FOLDS)):
                scores.different += 1
                scores.tried += typo.count
                scores.geometry += typo.count * _is_first(by_geometry, typo)
                scores.learned += typo.count * _is_first(by_learned, typo)
        advance(1)
    return scores


def _typos(sample: Sample) -> Iterator[Sample]:
    """The words of a sample that came out wrong, each beside what was meant."""
    typed, meant = (
        [word for chunk in text.split() for word in prose.words_of(chunk)] for text in (sample.typed, sample.meant)
    )
    pairs = [(typed, meant)] if len(typed) == 1 else []
    if len(typed) > 1:
        changes = Levenshtein.opcodes(typed, meant).as_list()
        pairs = [
            ([typed[i + k]], [meant[j + k]])
            for tag, i, end, j, _ in changes
            if tag == "replace"
            for k in range(end - i)
        ]
    for wrong, right in pairs:
        if 0 < OSA.distance(wrong[0], " ".join(right)) <= max(2, len(wrong[0]) // 3):
            yield Sample(wrong[0], " ".join(right), sample.count)


def _is_first(corrector: Corrector, typo: Sample) -> bool:
    return any(best.text == typo.meant for best in corrector.rank(typo.typed, reach=2)[:1])


def print_report(seen: Tally, geometry: SlipModel, model: SlipModel, scores: Scores) -> None:
    kinds = seen.kinds()
    print(f"Words: {seen.words:,}. Slips: {kinds.total():,}.")
    if seen.typos_only:
        print("Nearly every word is wrong, so this shows which slips you make, not how often: the geometry says that.")
    print(f"\n{'':16}{'seen':>8}{'learned':>10}{'geometry':>10}")
    ours, usual = _rates(seen, model), _rates(seen, geometry)
    for kind, name in _KINDS.items():
        print(f"{name:16}{kinds[kind]:8,}{ours[kind]:10.3%}{usual[kind]:10.3%}")
    if confusions := seen.confusions():
        print()
        Console(soft_wrap=True).print(heat_map(confusions))
        print("\nCommonest confusions:")
        for (meant, typed), count in confusions.most_common(_COMMONEST):
            chance = model.substitute(meant, typed)
            print(f"  {_shown(typed)} for {_shown(meant)}{count:8,}{chance:10.2%}")
    if scores.different < FOLDS:
        print("\nThere are too few typos for ten-fold cross-validation.")
        return
    before, after = scores.geometry / scores.tried, scores.learned / scores.tried
    print(f"\nFirst suggestion right, by ten-fold cross-validation on {scores.tried:,} typos:")
    print(f"  geometry alone {before:6.1%}\n  learned        {after:6.1%} ({100 * (after - before):+.1f} points)")


def _rates(seen: Tally, model: SlipModel) -> dict[str, float]:
    """The model's rates, with that of any wrong letter in place of one given wrong letter's."""
    letters = list(model.confusion)
    wrong = {meant: sum(model.substitute(meant, typed) for typed in letters if typed != meant) for meant in letters}
    mean = sum(count * wrong.get(char, 0) for (_, char), count in seen.neighbours.items()) / seen.neighbours.total()
    return asdict(model.rates) | {"substitute": mean}


def _shown(char: str) -> str:
    return "␣" if char == " " else char


def heat_map(confusions: Counter[tuple[str, str]]) -> Text:
    involved: Counter[str] = Counter()
    for pair, count in confusions.items():
        involved.update(dict.fromkeys(pair, count))
    letters = sorted((char for char, _ in involved.most_common(_MOST_LETTERS)), key=lambda char: (char < "a", char))
    top = max(confusions.values())
    steps = len(_LEVELS) - 1

    def level(count: int) -> int:
        return ceil(steps * sqrt(count / top))

    text = Text("Wrong letters: a row for the letter meant, a column for the letter typed\n")
    text.append("  " + "".join(f" {_shown(char)}" for char in letters) + "\n", "bold")
    for meant in letters:
        text.append(f"{_shown(meant)} ", "bold")
        for typed in letters:
            text.append(*_LEVELS[level(confusions[meant, typed])])
        text.append("\n")
    text.append("Times:")
    for step in range(1, steps + 1):
        least, most = top * (step - 1) ** 2 // steps**2 + 1, top * step**2 // steps**2
        if least <= most:
            text.append("  ").append(*_LEVELS[step]).append(f" {least:,}" + (f"-{most:,}" if most > least else ""))
    return text
