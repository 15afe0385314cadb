"""Puts the edit and the odds behind each suggestion into words."""

from collections.abc import Iterator, Sequence
from math import exp

from rapidfuzz.distance import DamerauLevenshtein

from kmk_autocorrect.spellcheck import alignment, casing, prose
from kmk_autocorrect.spellcheck.corrector import KNOWN, OWN, Corrector
from kmk_autocorrect.spellcheck.edits import EDITS
from kmk_autocorrect.spellcheck.methods import AS_TYPED, Suggestion, parted


def explain(corrector: Corrector, word: str, suggestions: Sequence[Suggestion]) -> Iterator[list[str]]:
    """For each suggestion: its text, the edit, how common it is, how likely that slip is, and its odds."""
    before, typed, after = parted(corrector, word)
    texts = [prose.normal(each.text.removeprefix(before).removesuffix(after)) for each in suggestions]
    rated = [
        each.candidate or corrector.rate(text.lower(), typed.lower(), typed[0].isupper(), source=each.source)
        for each, text in zip(suggestions, texts, strict=True)
    ]
    # Odds are among the corrections. A word that is right as typed is first whatever they are.
    rivals = [each.score for each, text in zip(rated, texts, strict=True) if text != typed]
    best = max(rivals, default=0)
    total = sum(exp(score - best) for score in rivals)
    for suggestion, text, candidate in zip(suggestions, texts, rated, strict=True):
        row = [suggestion.text, _edit(corrector, typed, text, suggestion.source), f"word {_one_in(-candidate.prior)}"]
        if text != typed:
            share = exp(candidate.score - best) / total
            row += [f"slip {_one_in(candidate.cost)}", f"odds {_odds(share)} ({share:.1%})"]
        yield row


def _edit(corrector: Corrector, typed: str, text: str, source: str) -> str:
    meant, small = text.lower(), typed.lower()
    if meant == small:
        return AS_TYPED if text == typed else source or "capitals"
    name = next(_names(corrector, typed, meant), "") if source in ("", KNOWN) else source
    distance = DamerauLevenshtein.distance(small, meant)
    name = name or ("one edit" if distance == 1 else f"{distance} edits")
    if source == KNOWN:
        name = f"{KNOWN}, {name}"
    slips = [str(slip) for stretch in alignment.stretches(meant, small, corrector.slips) for slip in stretch]
    return f"{name}: {', '.join(slips)}" if slips and source != OWN else name


def _names(corrector: Corrector, typed: str, meant: str) -> Iterator[str]:
    for edit in EDITS:
        if " " not in meant or edit.splits or meant in corrector.lexicon.words:
            for variant in casing.variants(typed):
                if meant in map(str.lower, edit.propose(variant, corrector.lexicon.hints)):
                    yield edit.name


def _one_in(cost: float) -> str:
    return f"1 in {_round(exp(min(cost, 99)))}"


def _odds(share: float) -> str:
    if share > 0.999:
        return "over 1,000 to 1"
    return f"{_round(share / (1 - share))} to 1" if share >= 0.5 else f"1 to {_round((1 - share) / max(share, 1e-12))}"


def _round(number: float) -> str:
    """To two significant figures."""
    rounded = float(f"{number:.2g}")
    return f"{rounded:,.0f}" if 10 <= rounded < 1e12 else f"{rounded:g}"
