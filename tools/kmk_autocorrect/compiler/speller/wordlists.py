"""Reads lists of words: a whole language's, or a user's own."""

import re
from collections.abc import Iterator
from pathlib import Path

from kmk_autocorrect.board.speller import LONGEST
from kmk_autocorrect.console import warn
from kmk_autocorrect.errors import BadInput, Place, Problem, bad_file
from kmk_autocorrect.keyboard.layouts import Layout
from kmk_autocorrect.textio import read_text

_SHOWN = 10


def is_word_list(path: Path) -> bool:
    return (
        path.is_file() and path.suffix != ".aff" and not (path.suffix == ".dic" and path.with_suffix(".aff").exists())
    )


def read_dictionary(path: Path) -> set[str]:
    if path.suffix == ".dic" and re.match(r"\s*\d+\s*\n", read_text(path)):
        raise bad_file(path.with_suffix(".aff"), "is missing", "A Hunspell dictionary is a .dic and an .aff file")
    return {word for _, word in _words(path)}


def read_own(path: Path, layout: Layout) -> list[str]:
    """The words that the speller could ever meet. The others it never touches, so they only get a warning."""
    words, skipped = [], []
    for line, word in _words(path):
        odd = next((char for char in word if not layout.is_letter(char)), None)
        if odd or len(word) > LONGEST:
            reason = f'"{odd}" is no letter of the {layout.name} layout' if odd else f"it has over {LONGEST} letters"
            cause = f'"{word[:40]}" is skipped, as {reason}'
            skipped.append(Problem(Place(str(path), line), cause, "The speller leaves such words alone anyway"))
        else:
            words.append(word)
    for problem in skipped[:_SHOWN]:
        warn(problem)
    if skipped[_SHOWN:]:
        warn(f"{len(skipped) - _SHOWN:,} more words are skipped.")
    return words


def _words(path: Path) -> Iterator[tuple[int, str]]:
    """Words stand between spaces, commas or semicolons. Counts, Hunspell flags and `#` comments are ignored."""
    found = False
    for number, line in enumerate(read_text(path).replace("’", "'").split("\n"), 1):
        line = re.sub(r"(^|\s)#.*|^personal_ws-.*|^sep=.$", "", line)
        if "->" in line:
            raise BadInput(Problem(Place(str(path), number), "is a rule, not a word", "Name rules as a SOURCE instead"))
        for token in re.findall(r"[^\s,;\u200b\ufeff]+", line):
            word = token.partition("/")[0].strip("\"'‘“”")
            if any(map(str.isalpha, word)):
                found = True
                yield number, word
    if not found:
        raise bad_file(path, "holds no words", "Write one word on each line")
