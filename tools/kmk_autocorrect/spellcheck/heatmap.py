"""Draws a typist's confusions as a grid: a row for each letter meant, a column for each letter typed."""

from collections import Counter
from math import ceil, sqrt

from rich.text import Text

# Each level has its own shade, so the map also reads without colour.
_LEVELS = ((" ·", "bright_black"), ("░░", "blue"), ("▒▒", "yellow"), ("▓▓", "dark_orange"), ("██", "red"))
_MOST_LETTERS = 36  # what fits 80 columns


def shown(char: str) -> str:
    return "␣" if char == " " else char


def draw(confusions: Counter[tuple[str, str]]) -> Text:
    involved: Counter[str] = Counter()
    for pair, count in confusions.items():
        involved.update(dict.fromkeys(pair, count))
    letters = sorted((char for char, _ in involved.most_common(_MOST_LETTERS)), key=lambda char: (char < "a", char))
    top = max(confusions.values())
    steps = len(_LEVELS) - 1

    def level(count: int) -> int:
        return ceil(steps * sqrt(count / top))

    text = Text("Wrong letters: a row for the letter meant, a column for the letter typed\n")
    text.append("  " + "".join(f" {shown(char)}" for char in letters) + "\n", "bold")
    for meant in letters:
        text.append(f"{shown(meant)} ", "bold")
        for typed in letters:
            text.append(*_LEVELS[level(confusions[meant, typed])])
        text.append("\n")
    text.append("Times:")
    for step in range(1, steps + 1):
        least, most = top * (step - 1) ** 2 // steps**2 + 1, top * step**2 // steps**2
        if least <= most:
            text.append("  ").append(*_LEVELS[step]).append(f" {least:,}" + (f"-{most:,}" if most > least else ""))
    return text
