"""Pairs the words that only Americans write with their British spellings."""

import re
from collections.abc import Iterator

from kmk_autocorrect.lexicon import packages

# American letters, and the British ones that may stand for them.
_RESPELLINGS = (
    ("or", "our"),
    ("(?<=[iy])z", "s"),
    ("er", "re"),
    ("er(?=ed|ing)", "r"),
    ("l(?=ed|er|ing|or|ous|ist|en)", "ll"),
    ("ll(?=s?$|ment|ful)", "l"),
    ("ense", "ence"),
    ("og(?=s?$)", "ogue"),
    ("og(?=ed|ing)", "ogu"),
    ("e", "ae"),
    ("e", "oe"),
    ("(?<=m)ol(?=[dt])", "oul"),
)


def respellings(american: set[str], british: set[str]) -> dict[str, str]:
    """For each of the `american` words that `british` lacks, the word that it has instead, if there is one."""
    rows = (line.split("->") for line in packages.lines("codespell_lib", "data/dictionary_en-GB_to_en-US.txt"))
    listed = {theirs: ours for ours, theirs in rows}
    pairs = {}
    for word in sorted(american - british):
        stem, possessive = word.removesuffix("'s"), "'s" * word.endswith("'s")
        once = list(_respelt(stem))
        guesses = [listed.get(stem, ""), *once, *(twice for each in once for twice in _respelt(each))]
        found = (guess for guess in guesses if guess in british and (guess == guesses[0] or guess not in american))
        if word.islower() and (respelt := next(found, None)):
            pairs[word] = respelt + possessive
    return pairs


def _respelt(word: str) -> Iterator[str]:
    for pattern, ours in _RESPELLINGS:
        for match in re.finditer(pattern, word):
            yield word[: match.start()] + ours + word[match.end() :]
