"""Where the keys are."""

from collections.abc import Iterable
from math import dist, inf

from kmk_autocorrect.keyboard.layouts import Layout

# How far each row starts to the right of the number row, in keys.
_ROW_SHIFTS = {"staggered": (0.0, 0.5, 0.75, 1.25), "ortholinear": (0.0, 0.0, 0.0, 0.0)}
GEOMETRIES = tuple(_ROW_SHIFTS)

# HID keycodes by row, from the left little finger's column.
_ROWS = (
    (30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 45, 46),
    (20, 26, 8, 21, 23, 28, 24, 12, 18, 19, 47, 48, 49),
    (4, 22, 7, 9, 10, 11, 13, 14, 15, 51, 52, 50),
    (29, 27, 6, 25, 5, 17, 16, 54, 55, 56),
)
_SPACE_BAR = range(2, 7)  # the columns of the bottom row that it lies under
_LEFT_HAND = {key for row in _ROWS for key in row[:5]}
_TOUCHING = 1.3  # keys


class Geometry:
    """The places of these characters on a keyboard of one of GEOMETRIES. Those on no main key are far from all."""

    def __init__(self, name: str, layout: Layout, chars: Iterable[str]) -> None:
        shifts = _ROW_SHIFTS[name]
        places = {key: (column + shifts[row], row) for row, keys in enumerate(_ROWS) for column, key in enumerate(keys)}
        self._keys = {char: stroke % 128 for char in chars if (stroke := layout.stroke(char))}
        self.places = {char: places[key] for char, key in self._keys.items() if key in places}

    def distance(self, one: str, other: str) -> float:
        return dist(self.places[one], self.places[other]) if one in self.places and other in self.places else inf

    def touch(self, one: str, other: str) -> bool:
        return self.distance(one, other) < _TOUCHING

    def is_above_space(self, char: str) -> bool:
        return self._keys.get(char) in [_ROWS[3][column] for column in _SPACE_BAR]

    def is_left_hand(self, char: str) -> bool:
        return self._keys.get(char) in _LEFT_HAND
