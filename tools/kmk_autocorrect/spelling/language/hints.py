"""What a Hunspell .aff file says about likely mistakes: REP, MAP, KEY and TRY."""

import re
from dataclasses import dataclass
from itertools import pairwise, permutations
from typing import Any


@dataclass(frozen=True)
class Hints:
    replacements: tuple[tuple[re.Pattern[str], str], ...]
    related: tuple[tuple[str, str], ...]
    neighbours: dict[str, str]
    own_keyboard: bool  # whether the file has a KEY line; without one the neighbours are QWERTY's
    alphabet: str
    joints: str  # what may go between the halves of a word
    splits_allowed: bool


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
