"""A SIMULATION: a made-up typist on a five-key chording keyboard types real prose, and each corrector has a go.

Half of the sentences teach `learn`; the other half are measured. Hunspell runs if its program is found.
"""

import argparse
import random
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from kmk_autocorrect.lexicon import hunspell
from spelling_tools import data
from spelling_tools.typist import ChordTypist, chord_file

_PAPER_WORDS = 40_640


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("prose", type=Path, nargs="+", help="correct English text")
    parser.add_argument("--words", type=int, default=_PAPER_WORDS, help="in each half, at the most")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--hunspell", default=shutil.which("hunspell"), metavar="PROGRAM")


def run(arguments: argparse.Namespace) -> None:
    sentences = list(dict.fromkeys(sentence for path in arguments.prose for sentence in data.sentences(path)))
    random.Random(arguments.seed).shuffle(sentences)
    taught, meant = (_first_words(sentences[half::2], arguments.words) for half in (0, 1))
    typist = ChordTypist(arguments.seed)
    typed = [typist.type(sentence) for sentence in meant]
    with tempfile.TemporaryDirectory() as name:
        chords, pairs, slips, board = (Path(name) / file for file in ("chords", "pairs", "slips", "board.bin"))
        chords.write_text(chord_file(), encoding="utf-8")
        pairs.write_text("".join(f"{typist.type(line) or line}\t{line}\n" for line in taught), encoding="utf-8")
        print("SIMULATION", *_run("learn", pairs, "--geometry", chords, "-o", slips)[-3:], sep="\n")
        _run("speller", "-o", board, "--slips", slips)
        print(f"\n| Corrector | Wrong words of {sum(len(line.split()) for line in meant):,} |\n|---|---|")
        _report("None", typed, meant)
        for title, *command in (
            ("`fix`, with the learned model", "fix", "--slips", slips),
            ("`fix`, with the chords alone", "fix", "--geometry", chords),
            ("`fix`, taking it for QWERTY", "fix"),
            ("The board's speller, with the learned model", "try", "-d", board),
            ("The board's shipped dictionary", "try"),
        ):
            _report(title, _run(*command, lines=typed), meant)
    if arguments.hunspell:
        _report("Hunspell's first suggestion", _by_hunspell(arguments.hunspell, typed), meant)


def _first_words(sentences: Sequence[str], words: int) -> list[str]:
    taken = []
    for sentence in sentences:
        if words <= 0:
            break
        taken.append(sentence)
        words -= len(sentence.split())
    return taken


def _run(*arguments: object, lines: Sequence[str] = ()) -> list[str]:
    """Each line ends with a space, as Enter triggers nothing on the board."""
    command = [sys.executable, "-m", "kmk_autocorrect", *map(str, arguments)]
    text = "".join(f"{line} \n" for line in lines)
    return subprocess.run(command, input=text, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout.splitlines()


def _by_hunspell(program: str, lines: Sequence[str]) -> list[str]:
    words = "\n".join({word: None for line in lines for word in line.split()})
    command = [program, "-a", "-d", str(hunspell.locate("en_US").with_suffix(""))]
    answers = subprocess.run(command, input=words, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout
    # A misspelling is answered with "& word count offset: first, second".
    first = {line.split()[1]: line.split(": ")[1].split(", ")[0] for line in answers.splitlines() if line[:1] == "&"}
    return [" ".join(first.get(word, word) for word in line.split()) for line in lines]


def _report(title: str, lines: Sequence[str], meant: Sequence[str]) -> None:
    """A wrong word is an intended word that does not come out, capitals apart."""
    pairs = [(line.lower().split(), right.split()) for line, right in zip(lines, meant, strict=True)]
    wrong = sum(edit.tag != "insert" for line, right in pairs for edit in Levenshtein.editops(right, line))
    print(f"| {title} | {wrong / sum(len(right) for _, right in pairs):.2%} |", flush=True)
