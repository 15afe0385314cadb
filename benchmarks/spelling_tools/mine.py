"""The time and peak memory of `mine` on a large file, and how good its rules are on a text with known typos."""

import argparse
import os
import random
import re
import string
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import cycle
from pathlib import Path

from kmk_autocorrect.textio import read_text
from spelling_tools import data

_SLIP = 0.1  # how often a word that has a typo in the set is mistyped
_NOISE = 0.05  # the share of made-up words in the large file, each one new, to strain the memory


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("text", type=Path, help="correct English text")
    parser.add_argument("typos", type=Path, help="a file of a typo, a tab and the intended word")
    parser.add_argument("--megabytes", type=int, nargs="*", default=[100], help="sizes to time (needs a Unix)")


def run(arguments: argparse.Namespace) -> None:
    lines = read_text(arguments.text).splitlines()
    habits = {meant: typed for typed, meant in data.typos(arguments.typos) if re.fullmatch("[a-z]+", typed + meant)}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "notes.txt"
        print("Rules from the correct text:", *(f"{a}>{b}" for a, b in _mine(arguments.text)[0].items()))
        _quality(path, lines, habits)
        print("\n| Megabytes | Seconds | CPU seconds | Peak memory, MB |\n" + "|---" * 4 + "|")
        for megabytes in arguments.megabytes:
            with path.open("wb") as file:
                for line in _spoilt(cycle(lines), habits, _NOISE):
                    if file.write(f"{line}\n".encode()) and file.tell() >= megabytes * 1e6:
                        break
            print(f"| {megabytes} | {_mine(path)[1]} |", flush=True)


def _quality(path: Path, lines: Sequence[str], habits: dict[str, str]) -> None:
    text = "\n".join(_spoilt(iter(lines), habits, 0))
    path.write_text(text, encoding="utf-8")
    clean, counts = set(re.findall(r"\w+", "\n".join(lines).lower())), Counter(text.split())
    planted = {typed: meant for meant, typed in habits.items() if counts[typed] > 1 and typed not in clean}
    rules = _mine(path)[0]
    right = sum(habits.get(meant.lower()) == typed for typed, meant in rules.items())
    found = sum(rules.get(typed, "").lower() == meant for typed, meant in planted.items())
    print(f"Of {len(rules)} rules, {right} undo a planted typo. Of {len(planted)} repeated typos, {found} have a rule.")


def _spoilt(lines: Iterator[str], habits: dict[str, str], noise: float) -> Iterator[str]:
    dice = random.Random(1)

    def typed(word: str) -> str:
        throw = dice.random()
        if throw > 1 - noise:
            return "".join(dice.choices(string.ascii_lowercase, k=8))
        return habits.get(word, word) if throw < _SLIP else word

    return (" ".join(map(typed, line.split())) for line in lines)


def _mine(path: Path) -> tuple[dict[str, str], str]:
    """The rules, and the cells of the table."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "kmk_autocorrect", "mine", str(path)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        assert process.stdout
        printed = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit("mine failed")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    cells = f"{time.perf_counter() - start:.0f} | {usage.ru_utime + usage.ru_stime:.0f} | {peak:.0f}"
    return dict(re.findall(r"^:(\S+): +-> (.+?) +#", printed, re.MULTILINE)), cells
