"""Times `compile` and `check` on made-up dictionaries of growing size.

Each typo is a real word with one random slip, and has word breaks at random, so that many rules draw warnings.
Peak memory comes from `os.wait4`, which Windows lacks.
"""

import os
import random
import string
import subprocess
import sys
import tempfile
from pathlib import Path

from kmk_autocorrect.compiler.checks.vocabulary import english


def slip(word: str, chance: random.Random) -> str:
    at, letter = chance.randrange(len(word) - 1), chance.choice(string.ascii_lowercase)
    middle = chance.choice([word[at + 1] + word[at], word[at + 1], letter + word[at + 1], letter + word[at : at + 2]])
    return word[:at] + middle + word[at + 2 :]


def dictionary(size: int) -> str:
    chance = random.Random(size)
    words = [word for word in english().words if len(word) > 5 and word.isascii() and word.isalpha() and word.islower()]
    rules: dict[str, str] = {}
    while len(rules) < size:
        word = chance.choice(words)
        rules[chance.choice(["", ":"]) + slip(word, chance) + chance.choice(["", ":"])] = word
    return "".join(f"{typo} -> {word}\n" for typo, word in rules.items())


def measure(*arguments: str | Path) -> str:
    command = [sys.executable, "-m", "kmk_autocorrect", *map(str, arguments)]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {' '.join(command)}")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return f"{usage.ru_utime + usage.ru_stime:.1f} s, {megabytes:.0f} MB"


def print_table(sizes: list[int]) -> None:
    print("| Rules | `compile` | `check` | `check --fix` | .bin |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        source, result = Path(folder, "rules.txt"), Path(folder, "rules.bin")
        for size in sizes or [100, 5000, 50_000, 200_000]:
            source.write_text(dictionary(size), encoding="utf-8")
            costs = [
                measure("compile", source, "-o", result),
                measure("check", source),
                measure("check", source, "--fix"),
            ]
            print(f"| {size:,} | {' | '.join(costs)} | {result.stat().st_size / 1024:,.0f} KB |", flush=True)
