"""Shows what `learn` found: the rates of slips, a heat map of wrong letters, and the gain."""

from collections import Counter
from dataclasses import asdict
from math import ceil, sqrt

from rich.console import Console
from rich.text import Text

from kmk_autocorrect.keyboard.slips import SlipModel
from kmk_autocorrect.spellcheck.learn import FOLDS, Scores, Tally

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
