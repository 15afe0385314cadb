"""Chooses among the dictionaries on the drive. It is unloaded after use."""

import os
from binascii import crc32

TYPE_CHECKING = False
if TYPE_CHECKING:
    from autocorrect._control import Control, Steps

_ENTER = 10


def load_saved(control: "Control") -> "Steps":
    """The dictionary that the saved settings name, or the first if that one is gone."""
    saved = [path for path in _paths(control) if _hash(path) == control._chosen]
    return [("_loader", "load", saved + [control._first], _ENTER)]


def advance(control: "Control") -> "Steps":
    """Load the next one that is usable."""
    paths = _paths(control)
    at = paths.index(control._path) + 1 if control._path in paths else 0
    at_word_start = control._corrector and control._corrector.final_break()
    return [("_loader", "load", paths[at:] + paths[:at], _ENTER if at_word_start else 0), ("_dictionaries", "remember")]


def remember(control: "Control") -> "Steps":
    before = control._chosen
    control._chosen = 0 if control._path == control._first else _hash(control._path)
    return None if control._chosen == before else [("_settings", "save")]


def _paths(control: "Control") -> "list[str]":
    """The first dictionary, then the others in its folder by name."""
    if control._paths:
        return control._paths
    first = control._first
    folder = first[: first.rfind("/") + 1]
    found = [first]
    try:
        names = os.listdir(folder[:-1] or folder or ".")
    except OSError:
        return found  # loading the first will say what is wrong
    for name in sorted(names, key=str.lower):
        path = folder + name
        if name[0] != "." and name.lower().endswith(".bin") and path.lower() != first.lower():
            try:
                with open(path, "rb") as file:
                    if file.read(4) == b"KMAC":
                        found.append(path)
            except OSError:
                pass  # a folder
    return found


def _hash(path: str) -> int:
    """Stands for a dictionary by name, so that adding another file does not change the saved choice."""
    return crc32(path[path.rfind("/") + 1 :].lower().encode()) & 0x3FFFFFFF
