"""Types real typos and clean text through the board's code, and prints the tables of docs/reference/speller.md."""

import argparse
import difflib
import random
import re
import sysconfig
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from pathlib import Path

from kmk_autocorrect import paths
from kmk_autocorrect.compiler import ready
from kmk_autocorrect.compiler.speller.tuning import BOLDNESS
from kmk_autocorrect.errors import BadInput, bad_file
from kmk_autocorrect.formats import binfile
from kmk_autocorrect.lexicon import english, packages
from kmk_autocorrect.simulator import Typist
from kmk_autocorrect.textio import read_text

_WORD = re.compile(r"[A-Za-z]+(?:'[A-Za-z]+)*")

Corrector = Callable[[str], str]  # from a line as it is typed to the line on the screen
Typo = tuple[str, str, str, int]  # what goes before, what is typed, what is meant, how often


def keyboard(data: bytes) -> Corrector:
    typist = Typist([data])

    def correct(line: str) -> str:
        typist.screen.before.clear()
        typist.write(f"{line}\n")
        return typist.screen.text[:-1]

    return correct


def word_by_word(fix: Callable[[str], str]) -> Corrector:
    fix = cache(fix)
    return lambda line: _WORD.sub(
        lambda word: word[0] if (new := fix(word[0].lower())) == word[0].lower() else new, line
    )


def peers() -> Iterator[tuple[str, Corrector]]:
    from symspellpy import SymSpell, Verbosity

    listed = english.misspellings()
    yield "Codespell's pairs", word_by_word(lambda word: listed.get(word, word))
    symspell = SymSpell()
    symspell.load_dictionary(packages.folder("symspellpy") / "frequency_dictionary_en_82_765.txt", 0, 1)
    yield "SymSpell", word_by_word(lambda word: symspell.lookup(word, Verbosity.TOP, include_unknown=True)[0].term)


def levels() -> Iterator[tuple[str, Corrector]]:
    contents = binfile.parse(paths.ENGLISH_DICTIONARY.read_bytes(), "the shipped dictionary")
    yield "The starter rules alone", keyboard(binfile.build(contents.rules, contents.layout))
    for level in BOLDNESS:
        yield f"The speller, {level}", keyboard(ready.load(boldness=level))


def read_typos(path: Path) -> list[Typo]:
    """Each typo comes after the same few words, which end a sentence if it has a capital."""
    typos = []
    for number, line in enumerate(read_text(path).splitlines(), 1):
        if match := re.fullmatch(r"([^\t]+)\t([^\t]+)(?:\t(\d+))?", line.strip()):
            lead = "that is so. " if match[1][0].isupper() else "it was well "
            typos.append((lead, match[1], match[2], int(match[3] or 1)))
        elif line.strip():
            raise bad_file(path, "is not a typo", "Write what was typed, a tab, what was meant, a tab, a count", number)
    if not typos:
        raise bad_file(path, "holds no typos", "Write one on each line")
    return typos


def in_context(typos: list[Typo], texts: Iterable[str]) -> list[Typo]:
    """Those whose word is in the texts, each after what stands before that word in one place there."""
    leads = defaultdict(list)
    for line in "\n".join(texts).split("\n"):
        for word in re.finditer(r"(?<= )[a-z']+(?= )", line):
            leads[word[0]].append(line[max(0, word.start() - 60) : word.start()])
    chance = random.Random(1)
    usable = [typo for typo in typos if typo[1].islower() and typo[2] in leads]
    return [(chance.choice(leads[meant]), typed, meant, 1) for _, typed, meant, count in usable for _ in range(count)]


def score_typos(correct: Corrector, typos: list[Typo]) -> str:
    fixed = wrong = 0
    for lead, typed, meant, count in typos:
        got = correct(f"{lead}{typed} ").lower()
        if got.endswith(f" {meant} ".lower()) and len(got.split()) == len(f"{lead}{meant}".split()):
            fixed += count
        elif not got.endswith(f" {typed} ".lower()):
            wrong += count
    total = sum(count for *_, count in typos) or 1
    return f"{100 * fixed / total:.1f} / {100 * wrong / total:.1f}"


def score_clean(correct: Corrector, text: str) -> str:
    changes = 0
    for line in text.split("\n"):
        if (got := correct(line)) != line:
            steps = difflib.SequenceMatcher(None, line.split(), got.split(), autojunk=False).get_opcodes()
            changes += sum(step[0] != "equal" for step in steps)
    return f"{10_000 * changes / (len(_WORD.findall(text)) or 1):,.1f}"


def measure(options: argparse.Namespace) -> None:
    texts = {path.stem: read_text(path) for path in options.clean}
    if options.names:
        texts["names"] = "\n".join(f"we met {name} there " for name in read_text(options.names).split())
    if options.code:
        sources = sorted(Path(sysconfig.get_paths()["stdlib"]).glob("*.py"))[::2]
        texts["code"] = "\n".join(path.read_text("utf-8", "replace")[:15_000] for path in sources)
    texts = {name: re.sub(r"[^\n -~]", " ", text) for name, text in texts.items()}
    typos = {path.stem: read_typos(path) for path in options.typos}
    if options.context and typos:
        contexts = (re.sub(r"[^\n -~]", " ", read_text(path)) for path in options.context)
        first = options.typos[0].stem
        placed = in_context(typos[first], contexts)
        typos[f"{first}, those found"] = [("it was well ", *typo[1:]) for typo in placed]
        typos["the same in context"] = placed
    path = options.dictionary or paths.ENGLISH_DICTIONARY
    correctors = [*peers(), *levels()] if options.compare else [(path.name, keyboard(path.read_bytes()))]
    print("Typos: % fixed / % made wrong. Texts: changes per 10,000 words.\n")
    print("| Corrector |", " | ".join([*typos, *texts]), "|\n|---" + "|--:" * (len(typos) + len(texts)) + "|")
    for name, correct in correctors:
        cells = [score_typos(correct, each) for each in typos.values()]
        cells += [score_clean(correct, text) for text in texts.values()]
        print(f"| {name} |", " | ".join(cells), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    files = {"type": Path, "nargs": "+", "default": [], "metavar": "FILE"}
    parser.add_argument("--typos", **files, help="lines of typed, meant and a count, with tabs between them")
    parser.add_argument("--clean", **files, help="texts that should come through unchanged")
    parser.add_argument("--context", **files, help="texts into which the first file's typos are also put")
    parser.add_argument("--names", type=Path, metavar="FILE", help="names, each typed in mid-sentence")
    parser.add_argument("--code", action="store_true", help="type every other module of Python's standard library")
    which = parser.add_mutually_exclusive_group()
    which.add_argument("-d", "--dictionary", type=Path, metavar="FILE", help="a .bin, in place of the shipped one")
    which.add_argument("--compare", action="store_true", help="measure the peers and each level of boldness")
    options = parser.parse_args()
    if not (options.typos or options.clean or options.names or options.code):
        parser.error("name something to type")
    try:
        measure(options)
    except BadInput as error:
        raise SystemExit("\n".join(map(str, error.problems))) from None
    except OSError as error:
        raise SystemExit(error) from None


if __name__ == "__main__":
    main()
