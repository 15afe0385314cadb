"""Derives a slip model from where the keys are."""

from collections.abc import Callable
from math import hypot
from pathlib import Path

from kmk_autocorrect.errors import BadInput, Problem
from kmk_autocorrect.keyboard import chords
from kmk_autocorrect.keyboard.layouts import Layout
from kmk_autocorrect.keyboard.slip_model import Rates, SlipModel, base_letter, is_vowel

# How far each row starts to the right of the number row, in keys.
_ROW_SHIFTS = {"staggered": (0.0, 0.5, 0.75, 1.25), "ortholinear": (0.0, 0.0, 0.0, 0.0)}
GEOMETRIES = tuple(_ROW_SHIFTS)
_ALIASES = {"row-staggered": "staggered", "ortho": "ortholinear"}

# HID keycodes by row, from the left little finger's column.
_ROWS = (
    (30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 45, 46),
    (20, 26, 8, 21, 23, 28, 24, 12, 18, 19, 47, 48, 49),
    (4, 22, 7, 9, 10, 11, 13, 14, 15, 51, 52, 50),
    (29, 27, 6, 25, 5, 17, 16, 54, 55, 56),
)
_SPACE_BAR = range(2, 7)  # the columns of the bottom row that it lies under

# The chance of one given wrong letter, by why it is typed.
_SAME_ROW = 9e-4
_NEXT_ROW = 2e-4
_NEARBY = 7e-5
_SPACE = 5e-5
_VOWEL = 4e-4
_SOUND = 3e-4
_ACCENT = 3e-3
_SOUND_ALIKE = ("cs", "ck", "sz", "dt", "mn", "iy", "bp", "fv", "gj", "gk", "lr")


def from_geometry(geometry: str, layout: Layout) -> SlipModel:
    """`geometry` is one of GEOMETRIES, or the path of a file of chords."""
    letters = sorted({char.lower() for char in map(chr, range(33, 0x600)) if layout.is_letter(char)})
    name = _ALIASES.get(geometry.lower(), geometry.lower())
    if name in _ROW_SHIFTS:
        return SlipModel(_confusion([*letters, " "], _by_distance(_ROW_SHIFTS[name], layout, letters)), Rates(), name)
    if not Path(geometry).exists():
        fix = f"Choose {' or '.join(GEOMETRIES)}, or give the path of a file of chords"
        raise BadInput(Problem(None, f'"{geometry}" is neither a geometry nor a file', fix))
    fingers = chords.read(Path(geometry))
    confusion = _confusion(sorted({*letters, *fingers}), lambda meant, typed: chords.chance(fingers, meant, typed))
    return SlipModel(confusion, chords.RATES, "chords")


def _confusion(letters: list[str], by_hand: Callable[[str, str], float]) -> dict[str, dict[str, float]]:
    matrix = {}
    for meant in letters:
        row = {typed: by_hand(meant, typed) + _by_ear(meant, typed) for typed in letters if typed != meant}
        matrix[meant] = {typed: chance for typed, chance in row.items() if chance}
    return matrix


def _by_ear(meant: str, typed: str) -> float:
    """Errors of spelling, which are the same on every keyboard."""
    if base_letter(meant) == base_letter(typed):
        return _ACCENT
    if is_vowel(meant) and is_vowel(typed):
        return _VOWEL
    return _SOUND if meant + typed in _SOUND_ALIKE or typed + meant in _SOUND_ALIKE else 0


def _by_distance(shifts: tuple[float, ...], layout: Layout, letters: list[str]) -> Callable[[str, str], float]:
    keys = {key: (column + shifts[row], row) for row, codes in enumerate(_ROWS) for column, key in enumerate(codes)}
    strokes = {letter: layout.stroke(letter) for letter in letters}
    places = {letter: keys[stroke % 128] for letter, stroke in strokes.items() if stroke and stroke % 128 in keys}
    above_space = {keys[_ROWS[3][column]] for column in _SPACE_BAR}

    def chance(meant: str, typed: str) -> float:
        if " " in (meant, typed):
            return _SPACE if places.get((meant + typed).strip()) in above_space else 0
        if meant not in places or typed not in places:
            return 0
        (x, y), (other_x, other_y) = places[meant], places[typed]
        distance = hypot(x - other_x, y - other_y)
        if distance < 1.3:
            return _SAME_ROW if y == other_y else _NEXT_ROW
        return _NEARBY if distance < 1.7 else 0

    return chance
