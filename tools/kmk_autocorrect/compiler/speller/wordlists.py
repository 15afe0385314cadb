"""Reads a user's own words for the speller."""

from pathlib import Path

from kmk_autocorrect.board.speller import LONGEST
from kmk_autocorrect.console import warn
from kmk_autocorrect.errors import Place, Problem
from kmk_autocorrect.keyboard.layouts import Layout
from kmk_autocorrect.lexicon import wordlist

_SHOWN = 10


def read_own(path: Path, layout: Layout) -> list[str]:
    """The words that the speller could ever meet. The others it never touches, so they only get a warning."""
    words, skipped = [], []
    for line, word, _ in wordlist.read(path):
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
