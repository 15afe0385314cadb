"""What a Hunspell .aff file says about likely mistakes: REP, MAP, KEY and TRY."""

import re
import warnings
from dataclasses import dataclass
from itertools import pairwise, permutations
from pathlib import Path
from typing import Any

from kmk_autocorrect.errors import bad_file


@dataclass(frozen=True)
class Hints:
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
