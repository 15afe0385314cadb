"""Hunspell's thirteen edits, one function each, in the order that Hunspell tries them.

An edit only proposes strings. Whether they are words, and how likely, is decided elsewhere.
"""

import re
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice, pairwise, permutations
from pathlib import Path
from typing import Any

from kmk_autocorrect.errors import bad_file

_SWAP_REACH = 4
# Every related letter of a word multiplies its variants, so only those with the fewest changes are tried.
_MOST_RELATED = 2000


@dataclass(frozen=True)
class Hints:
    """What a Hunspell .aff file says about likely mistakes: REP, MAP, KEY and TRY."""

    replacements: tuple[tuple[re.Pattern[str], str], ...]
    related: tuple[tuple[str, str], ...]
    neighbours: dict[str, str]
    own_keyboard: bool  # whether the file has a KEY line; without one the neighbours are QWERTY's
    alphabet: str
    joints: str  # what may go between the halves of a word
    splits_allowed: bool


def read_aff(path: Path) -> Hints:
    """Take the hints from an .aff file that comes without a dictionary."""
    from spylls.hunspell import readers

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # spylls leaves its files open
            return from_aff(readers.read_aff(readers.FileReader(str(path)))[0])
    except Exception as error:  # spylls has no error of its own: a bad line raises whatever it trips on
        raise bad_file(path, f"cannot be read as an .aff file ({error})", "Check its REP and MAP tables") from error


def from_aff(aff: Any) -> Hints:
    """Take the hints from an .aff file as spylls has read it."""
    neighbours: dict[str, str] = {}
    for row in aff.KEY.split("|"):
        for left, right in pairwise(row):
            neighbours[left] = neighbours.get(left, "") + right
            neighbours[right] = neighbours.get(right, "") + left
    return Hints(
        replacements=tuple((rep.regexp, rep.replacement.replace("_", " ")) for rep in aff.REP),
        related=tuple(pair for group in aff.MAP for pair in permutations(sorted(group), 2)),
        neighbours=neighbours,
        own_keyboard=type(aff).KEY != aff.KEY,
        alphabet=aff.TRY,
        joints=" -" if "a" in aff.TRY or "-" in aff.TRY else " ",
        splits_allowed=not aff.NOSPLITSUGS,
    )


def all_capitals(word: str, _hints: Hints) -> Iterator[str]:
    """nasa -> NASA"""
    yield word.upper()


def common_replacement(word: str, hints: Hints) -> Iterator[str]:
    """caushun -> caution, by REP"""
    for pattern, replacement in hints.replacements:
        for match in pattern.finditer(word):
            yield word[: match.start()] + replacement + word[match.end() :]


def listed_phrase(word: str, hints: Hints) -> Iterator[str]:
    """adhoc -> ad hoc, if the dictionary has that as one entry"""
    for i in range(1, len(word)):
        for joint in hints.joints:
            yield word[:i] + joint + word[i:]


def related_letters(word: str, hints: Hints) -> Iterator[str]:
    """bokstaver -> bokstäver, by MAP, in any number of places"""

    def variants() -> Iterator[str]:
        queue = [("", word)]
        for done, rest in queue:
            for i in range(len(rest)):
                for typed, meant in hints.related:
                    if rest.startswith(typed, i):
                        queue.append((done + rest[:i] + meant, rest[i + len(typed) :]))
                        yield "".join(queue[-1])

    return islice(variants(), _MOST_RELATED)


def swapped_neighbours(word: str, _hints: Hints) -> Iterator[str]:
    """teh -> the; in words of four or five letters also twice, ahev -> have"""
    for i in range(len(word) - 1):
        yield _swap(word, i, i + 1)
    if len(word) in (4, 5):
        ending_swapped = _swap(word, len(word) - 2, len(word) - 1)
        for i in range(len(word) - 3):
            yield _swap(ending_swapped, i, i + 1)


def distant_swap(word: str, _hints: Hints) -> Iterator[str]:
    """revelant -> relevant"""
    for i in range(len(word)):
        for j in range(i + 2, min(i + _SWAP_REACH + 1, len(word))):
            yield _swap(word, i, j)


def neighbouring_key(word: str, hints: Hints) -> Iterator[str]:
    """miraclw -> miracle, by KEY; also a missed Shift, london -> London"""
    for i, char in enumerate(word):
        for other in (char.upper(), *hints.neighbours.get(char, "")):
            yield word[:i] + other + word[i + 1 :]


def extra_letter(word: str, _hints: Hints) -> Iterator[str]:
    """heavty -> heavy"""
    for i in range(len(word)):
        yield word[:i] + word[i + 1 :]


def missing_letter(word: str, hints: Hints) -> Iterator[str]:
    """speling -> spelling, by TRY"""
    for char in hints.alphabet:
        for i in range(len(word) + 1):
            yield word[:i] + char + word[i:]


def moved_letter(word: str, _hints: Hints) -> Iterator[str]:
    """kiettn -> kitten"""
    for i, char in enumerate(word):
        rest = word[:i] + word[i + 1 :]
        for j in (*range(i + 2, len(word)), *range(i - 2, -1, -1)):
            yield rest[:j] + char + rest[j:]


def wrong_letter(word: str, hints: Hints) -> Iterator[str]:
    """housa -> house, by TRY"""
    for char in hints.alphabet:
        for i in reversed(range(len(word))):
            yield word[:i] + char + word[i + 1 :]


def doubled_pair(word: str, _hints: Hints) -> Iterator[str]:
    """chicicken -> chicken"""
    for i in range(len(word) - 3):
        if word[i : i + 2] == word[i + 2 : i + 4]:
            yield word[:i] + word[i + 2 :]


def missing_space(word: str, hints: Hints) -> Iterator[str]:
    """thehouse -> the house, the-house, unless NOSPLITSUGS forbids it"""
    if hints.splits_allowed:
        yield from listed_phrase(word, hints)


def _swap(word: str, i: int, j: int) -> str:
    return word[:i] + word[j] + word[i + 1 : j] + word[i] + word[j + 1 :]


@dataclass(frozen=True)
class Edit:
    name: str
    propose: Callable[[str, Hints], Iterator[str]]
    splits: bool = False  # whether several words may stand for the result, or only one dictionary entry
    convincing: bool = False  # a find makes the n-gram search needless
    final: bool = False  # a find ends the search
    single: bool = False  # every result is one of Norvig's edits away, so a faster search finds it too


EDITS = (
    Edit("all capitals", all_capitals, convincing=True),
    Edit("common replacement (REP)", common_replacement, splits=True, convincing=True),
    Edit("listed phrase", listed_phrase, convincing=True, final=True),
    Edit("related letters (MAP)", related_letters),
    Edit("swapped neighbours", swapped_neighbours),
    Edit("distant swap", distant_swap),
    Edit("neighbouring key (KEY)", neighbouring_key, single=True),
    Edit("extra letter", extra_letter, single=True),
    Edit("missing letter (TRY)", missing_letter, single=True),
    Edit("moved letter", moved_letter),
    Edit("wrong letter (TRY)", wrong_letter, single=True),
    Edit("doubled pair", doubled_pair),
    Edit("missing space", missing_space, splits=True, single=True),
)
