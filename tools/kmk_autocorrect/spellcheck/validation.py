"""Measures by ten-fold cross-validation what a learned slip model gains over the keyboard's geometry alone."""

import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from rapidfuzz.distance import OSA, Levenshtein

from kmk_autocorrect.keyboard.slips import SlipModel
from kmk_autocorrect.spellcheck import estimating, prose
from kmk_autocorrect.spellcheck.corrector import Corrector
from kmk_autocorrect.spellcheck.lexicon import Lexicon
from kmk_autocorrect.spellcheck.samples import Sample

FOLDS = 10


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
    lexicon: Lexicon,
    most: int,
    advance: Callable[[float], None] = lambda _: None,
) -> Scores:
    """Try up to `most` typos that are not words themselves. `advance` is told of each fold."""
    parts = folds(samples)
    tallies = [estimating.tally(part, geometry) for part in parts]
    by_geometry = Corrector(lexicon, geometry)
    scores = Scores()
    for fold, part in enumerate(parts):
        others = estimating.Tally()
        for tally in tallies[:fold] + tallies[fold + 1 :]:
            others.add(tally)
        typos = [typo for sample in part for typo in _typos(sample) if typo.typed not in lexicon.words]
        if typos and others.slips:
            by_learned = Corrector(lexicon, estimating.estimate(others, geometry))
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
