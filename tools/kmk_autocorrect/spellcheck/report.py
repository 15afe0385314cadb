"""Shows what `learn` found."""

from dataclasses import asdict

from rich.console import Console

from kmk_autocorrect.keyboard.slips import SlipModel
from kmk_autocorrect.spellcheck import heatmap
from kmk_autocorrect.spellcheck.estimating import Tally
from kmk_autocorrect.spellcheck.validation import FOLDS, Scores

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


def show(seen: Tally, geometry: SlipModel, model: SlipModel, scores: Scores) -> None:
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
        Console(soft_wrap=True).print(heatmap.draw(confusions))
        print("\nCommonest confusions:")
        for (meant, typed), count in confusions.most_common(_COMMONEST):
            chance = model.substitute(meant, typed)
            print(f"  {heatmap.shown(typed)} for {heatmap.shown(meant)}{count:8,}{chance:10.2%}")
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
