"""The keyboard layout that the computer is set to: which keys make which characters."""

import os
from functools import cache
from pathlib import Path

from kmk_autocorrect.errors import BadInput, Problem, bad_file
from kmk_autocorrect.keyboard.layout import Layout
from kmk_autocorrect.keyboard.layout_section import pack
from kmk_autocorrect.keyboard.layout_tables import TABLES

__all__ = ["NAMES", "Layout", "from_section", "load"]

NAMES = tuple(TABLES)


def load(name_or_path: str) -> Layout:
    """One of NAMES, or the path of an `adafruit_hid` `KeyboardLayout` file."""
    name = name_or_path.strip().lower().replace("_", "-")
    if name in TABLES:
        return _built_in(name)
    path = Path(name_or_path)
    if name and os.path.exists(path):  # noqa: PTH110 - Path.exists raises on a name that is too long
        return _from_file(path)
    fix = f"Choose one of {', '.join(NAMES)}, or give the path of an adafruit_hid KeyboardLayout file"
    raise BadInput(Problem(None, f'"{name_or_path}" is neither a layout nor a file', fix))


def from_section(section: bytes) -> Layout:
    """The layout stored in a .bin. Raises ValueError if the bytes are not a layout."""
    return Layout(bytes(section))


@cache
def _built_in(name: str) -> Layout:
    return Layout(pack(name, TABLES[name].keymap()))


def _from_file(path: Path) -> Layout:
    from kmk_autocorrect.keyboard import adafruit

    keymap = adafruit.read(path)
    try:
        return Layout(pack(path.stem, keymap))
    except ValueError as error:
        raise bad_file(path, str(error), "Take those that you never type out of its tables") from error
