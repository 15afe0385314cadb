"""How often the first suggestion of `suggest` is right, and how fast it comes beside pyspellchecker's."""

import argparse
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from rapidfuzz.distance import DamerauLevenshtein

from kmk_autocorrect.cli import spellcheck_options as options
from kmk_autocorrect.spellcheck.corrector import Corrector
from kmk_autocorrect.spellcheck.suggest import suggest
from spelling_tools import data


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sets", type=Path, nargs="+", help="files of a typo, a tab and the intended word")
    parser.add_argument("--speed", action="store_true", help="time the first set instead (needs pyspellchecker)")


def run(arguments: argparse.Namespace) -> None:
    model = options.slip_model(None, None)
    start = time.process_time()
    full = options.corrector(model, None, None)
    suggest(full, "thehouse")  # reads the word pairs
    if arguments.speed:
        print(f"suggest starts in {time.process_time() - start:.1f} s")
        _speed(full, data.typos(arguments.sets[0]))
        return
    bare = options.corrector(model, None, None, misspellings=False)
    print("| Set | Typos | Noisy channel | Without known misspellings | `norvig` | `hunspell` |\n" + "|---" * 6 + "|")
    for path in arguments.sets:
        typos = data.typos(path)
        ways = ((full, "channel"), (bare, "channel"), (bare, "norvig"), (bare, "hunspell"))
        shares = " | ".join(f"{_right(corrector, method, typos):.1%}" for corrector, method in ways)
        print(f"| {path.stem} | {len(typos):,} | {shares} |", flush=True)


def _right(corrector: Corrector, method: str, typos: Sequence[tuple[str, str]]) -> float:
    firsts = ((first.text, meant) for typed, meant in typos for first in suggest(corrector, typed, method)[:1])
    return sum(first.lower() == meant.lower() for first, meant in firsts) / len(typos)


def _speed(corrector: Corrector, typos: Sequence[tuple[str, str]]) -> None:
    from spellchecker import SpellChecker

    peer = SpellChecker(distance=2)
    two = [typed for typed, meant in typos if DamerauLevenshtein.distance(typed, meant) == 2]
    others = [typed for typed, meant in typos if DamerauLevenshtein.distance(typed, meant) != 2]
    ours = [_seconds(lambda word: suggest(corrector, word), words) for words in (two, others)]
    theirs = [_seconds(peer.correction, words) for words in (two, others)]
    print("| Typos | `suggest` | pyspellchecker | Ratio |\n" + "|---" * 4 + "|")
    for name, count, own, other in (
        ("two edits away", len(two), ours[0], theirs[0]),
        ("in all", len(typos), sum(ours), sum(theirs)),
    ):
        print(f"| {count} {name} | {1e3 * own / count:.1f} ms | {1e3 * other / count:.0f} ms | {other / own:.0f} |")


def _seconds(correct: Callable[[str], object], words: Sequence[str]) -> float:
    start = time.process_time()
    for word in words:
        correct(word)
    return time.process_time() - start
