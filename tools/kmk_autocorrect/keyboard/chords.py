"""Chording keyboards, where a slip is one finger too many, too few or next door."""

import re
from pathlib import Path

from kmk_autocorrect.errors import BadInput, Place, Problem, bad_file
from kmk_autocorrect.textio import read_text

Chord = frozenset[int]

_ONE_FINGER = 2.5e-3

_LINE = re.compile(r"""["']?(space|[^\s"])["']?(?:\s*(?:->|[=:,;])\s*|\s+)(.+)""", re.IGNORECASE)
_EXAMPLE = 'Write a character and its keys, as "a 10100" or "a 1 3"'


def chance(chords: dict[str, Chord], meant: str, typed: str) -> float:
    if meant not in chords or typed not in chords:
        return 0
    lifted, added = chords[meant] - chords[typed], chords[typed] - chords[meant]
    next_door = len(lifted) == len(added) == 1 and abs(min(lifted) - min(added)) == 1
    return _ONE_FINGER if next_door or len(lifted) + len(added) == 1 else 0


def read(path: Path) -> dict[str, Chord]:
    """A line holds a character or `space`, then its keys: a mark for each key (`10100`, `x.x..`) or their numbers."""
    chords: dict[str, Chord] = {}
    problems = []
    for number, raw in enumerate(read_text(path).split("\n"), 1):
        line = re.sub(r"(^|\s)#(\s.*|\w.*)?$", "", raw).strip().strip(",;").strip()
        if not line:
            continue
        match = _LINE.fullmatch(line)
        chord = _chord(match[2]) if match else None
        if not match or not chord:
            problems.append(Problem(Place(str(path), number), f'"{line[:40]}" is not a chord', _EXAMPLE))
            continue
        char = " " if match[1].lower() == "space" else match[1].lower()
        other = next((other for other in chords if (chords[other] == chord) != (other == char)), None)
        if other is not None:
            cause = f'"{char}" has a chord already' if other == char else f'"{char}" has the same chord as "{other}"'
            problems.append(Problem(Place(str(path), number), cause, "Give each character one chord of its own"))
        chords.setdefault(char, chord)
    if problems:
        raise BadInput(*problems[:20])
    if len(chords) < 2:
        raise bad_file(path, "holds fewer than two chords", _EXAMPLE)
    return chords


def _chord(keys: str) -> Chord | None:
    keys = keys.strip("\"' ")
    marks = re.sub(r"[\s,;]", "", keys).lower()
    if re.fullmatch(r"[01]{3,}|[x*.o_-]+", marks):
        return frozenset(key for key, mark in enumerate(marks, 1) if mark in "1x*")
    if re.fullmatch(r"[0-9]{1,2}([\s,;+]+[0-9]{1,2})+|10", keys):
        return frozenset(map(int, re.findall("[0-9]+", keys)))
    return frozenset(map(int, keys)) if re.fullmatch("[0-9]+", keys) else None
