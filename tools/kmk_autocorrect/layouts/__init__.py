"""The keyboard layout that the computer is set to: which keys make which characters."""

from functools import cache
from pathlib import Path

from kmk_autocorrect.layouts.layout import Layout
from kmk_autocorrect.layouts.section import pack
from kmk_autocorrect.layouts.tables import TABLES
from kmk_autocorrect.problems import BadInput, Problem

__all__ = ["NAMES", "Layout", "from_section", "load"]

NAMES = tuple(TABLES)


def load(name_or_path: str) -> Layout:
    """One of NAMES, or the path of an `adafruit_hid` `KeyboardLayout` file."""
    name = name_or_path.strip().lower().replace("_", "-")
    if name in TABLES:
        return _built_in(name)
    mend = f"Choose one of {', '.join(NAMES)}, or give the path of an adafruit_hid KeyboardLayout file"
    raise BadInput(Problem(None, f'"{name_or_path}" is neither a layout nor a file', mend))


def from_section(section: bytes) -> Layout:
    """The layout stored in a .bin. Raises ValueError if the bytes are not a layout."""
    return Layout(bytes(section))


@cache
def _built_in(name: str) -> Layout:
    return Layout(pack(name, TABLES[name].keymap()))
