"""How much correct text `fix` changes, and how many real typos it corrects when they are put into sentences."""

import argparse
import time
from collections.abc import Iterator
from pathlib import Path

from kmk_autocorrect.cli import spellcheck_options as options
from kmk_autocorrect.spellcheck.fix import Fixer
from kmk_autocorrect.textio import read_text
from spelling_tools import data


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("texts", type=Path, nargs="+", help="correct text; the first also lends its sentences")
    parser.add_argument("--typos", type=Path, nargs="*", default=[], help="files of a typo, a tab and the word")
    parser.add_argument("--show", action="store_true", help="list the changes to correct text")


def run(arguments: argparse.Namespace) -> None:
    fixer = Fixer(options.corrector(options.slip_model(None, None), None, None))
    print("| Text | Words | Changes per 10,000 words | Each line alone | Words a second |\n" + "|---" * 5 + "|")
    for path in arguments.texts:
        text = read_text(path)
        words = len(text.split())
        start = time.process_time()
        changes = [f"{text[change.start : change.end]}>{change.text}" for change in fixer.changes(text)]
        speed = words / (time.process_time() - start)
        alone = sum(1 for line in text.splitlines() for _ in fixer.changes(line))
        print(
            f"| {path.stem} | {words:,} | {1e4 * len(changes) / words:.1f} | {1e4 * alone / words:.1f} | {speed:,.0f} |"
        )
        if arguments.show:
            print(*dict.fromkeys(changes), sep=", ")
    print("\n| Set | Sentences | Corrected | Made wrong |\n" + "|---" * 4 + "|")
    sentences = data.sentences(arguments.texts[0])
    for path in arguments.typos:
        results = [(typed, meant, fixer.fix(typed).lower()) for typed, meant in spoilt(sentences, data.typos(path))]
        right = sum(fixed == meant for _, meant, fixed in results) / len(results)
        wrong = sum(fixed not in (typed, meant) for typed, meant, fixed in results) / len(results)
        print(f"| {path.stem} | {len(results):,} | {right:.1%} | {wrong:.1%} |")


def spoilt(sentences: list[str], typos: list[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    """For each typo, a sentence that has the intended word, with the typo in its place and as it was."""
    padded = [f" {sentence} " for sentence in sentences]
    for number, (typed, meant) in enumerate(typos):
        holding = [sentence for sentence in padded if f" {meant.lower()} " in sentence]
        if holding and typed.islower():
            sentence = holding[number % len(holding)]
            yield sentence.replace(f" {meant.lower()} ", f" {typed} ", 1).strip(), sentence.strip()
