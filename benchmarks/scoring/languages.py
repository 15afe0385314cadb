"""The measures of docs/reference/languages.md, for accuracy.py: clean text, accents left out, and made-up slips."""

import difflib
import random
import re
import sys
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from kmk_autocorrect.keyboard import slips
from kmk_autocorrect.keyboard.layouts import Layout
from kmk_autocorrect.lexicon.habits import bare

Corrector = Callable[[str], str]  # from a line as it is typed to the line on the screen

_WORD = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)*")


@dataclass
class Score:
    total: int = 0
    right: int = 0
    wrong: Counter[str] = field(default_factory=Counter)  # each change that should not have been made
    missed: Counter[str] = field(default_factory=Counter)

    def per_10_000(self) -> float:
        return 10_000 * self.wrong.total() / (self.total or 1)

    def percent(self) -> tuple[float, float]:
        """Fixed, and made wrong."""
        return 100 * self.right / (self.total or 1), 100 * self.wrong.total() / (self.total or 1)


def clean(correct: Corrector, lines: Iterable[str]) -> Score:
    """Text typed as it stands."""
    score = Score()
    for line in lines:
        score.total += len(_WORD.findall(line))
        for old, new in _changes(line.split(), correct(f"{line} ").split()):
            score.wrong[f"{' '.join(old)}>{' '.join(new)}"] += 1
    return score


def accents(correct: Corrector, lines: Iterable[str]) -> Score:
    """Text typed without its accents. The total is that of the words that had one, and any other change is wrong."""
    score = Score()
    for line in lines:
        typed = _WORD.sub(lambda word: "'".join(map(bare, word[0].split("'"))), line)
        meant, before, after = (_WORD.findall(text) for text in (line, typed, correct(f"{typed} ")))
        score.total += sum(word != plain for word, plain in zip(meant, before, strict=True))
        if len(after) != len(meant):  # words were split or joined, and all of the line counts as missed
            score.wrong[line] += 1
            continue
        for word, plain, got in zip(meant, before, after, strict=True):
            if got not in (word, plain):
                score.wrong[f"{plain}>{got}"] += 1
            elif got != word:
                score.missed[word] += 1
            elif word != plain:
                score.right += 1
    return score


def made_up_slips(correct: Corrector, lines: Iterable[str], layout: Layout) -> Score:
    """In each line, one word of four letters or more gets a wrong, missing, extra or swapped letter.

    The four are equally likely, as is each place. A wrong or extra letter is one key, drawn from the slip model.
    """
    chance = random.Random(1)
    confusion = {
        meant: {typed: weight for typed, weight in row.items() if typed.isalpha() and layout.stroke(typed)}
        for meant, row in slips.from_geometry("staggered", layout).confusion.items()
    }
    score = Score()
    for line in lines:
        if words := [word for word in re.finditer(r"(?<= )[^\W\d_]{4,}(?= )", line) if word[0][1:].islower()]:
            word = chance.choice(words)
            lead, typo = line[: word.start()], _slip(word[0], confusion, chance)
            got = correct(f"{lead}{typo} ")
            score.total += 1
            if got.endswith(f" {word[0]} "):
                score.right += 1
            elif got.endswith(f" {typo} "):
                score.missed[typo] += 1
            else:
                score.wrong[f"{typo}>{got.split()[-1]}"] += 1
    return score


def _slip(word: str, confusion: dict[str, dict[str, float]], chance: random.Random) -> str:
    while True:
        at = chance.randrange(len(word))
        letter, small = word[at], word.lower()
        near = confusion.get(letter.lower()) or {"e": 1}
        other = chance.choices(sorted(near), [near[typed] for typed in sorted(near)])[0]
        head, tail = small[:at], small[at + 1 :]
        typo = chance.choice(
            (head + other + tail, head + tail, head + small[at] + other + tail, head + tail[:1] + small[at] + tail[1:])
        )
        if typo != small:
            return typo.capitalize() if word[0].isupper() else typo


def _changes(old: list[str], new: list[str]) -> list[tuple[list[str], list[str]]]:
    steps = difflib.SequenceMatcher(None, old, new, autojunk=False).get_opcodes() if old != new else []
    return [(old[a:b], new[c:d]) for kind, a, b, c, d in steps if kind != "equal"]


def report(correct: Corrector, layout: Layout, texts: dict[str, str], show: bool) -> None:
    """Print a row for each text. With `show`, also the changes to it as it stands, as many fix its own typos."""
    print("Changes: per 10,000 words. The others: % fixed / % made wrong.\n")
    print("| Text | Words | Changes | Accents left out | Made-up slips |\n|---|--:|--:|--:|--:|")
    for name, text in texts.items():
        lines = text.replace("’", "'").splitlines()
        unchanged = clean(correct, lines)
        scores = (accents(correct, lines), made_up_slips(correct, lines, layout))
        cells = " | ".join("{:.1f} / {:.1f}".format(*score.percent()) if score.total else "" for score in scores)
        print(f"| {name} | {unchanged.total:,} | {unchanged.per_10_000():.1f} | {cells} |", flush=True)
        if show:
            print(*unchanged.wrong.elements(), sep="\n", file=sys.stderr)
