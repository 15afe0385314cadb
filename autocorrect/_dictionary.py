"""Chooses a .bin.

It is unloaded after use, so nothing that it leaves behind may refer to its code.
"""

import os

from autocorrect import call_and_unload
from autocorrect._corrector import Corrector
from autocorrect._decode import MAGIC, add_speller, open_corrector
from autocorrect._layout import ENTER
from autocorrect._store import Unusable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from autocorrect._control import Control


def start(control: "Control") -> None:
    """Take up the saved settings, and open the dictionary that they name, or else the first."""
    saved = []
    if control._nvm_offset is not None:
        try:
            saved = call_and_unload("_settings", "load", control, _paths)
        except Exception as error:
            control._blame(error)
    _load(control, saved + [control._first], ENTER)


def retry(control: "Control") -> None:
    _load(control, [control._path], 0)


def advance(control: "Control") -> None:
    paths = _paths(control)
    at = paths.index(control._path) + 1 if control._path in paths else 0
    _load(control, paths[at:] + paths[:at], ENTER if control._corrector and control._corrector.final_break() else 0)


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
                    if file.read(4) == MAGIC:
                        found.append(path)
            except OSError:
                pass  # a folder
    return found


def _load(control: "Control", paths: "list[str]", known: int) -> None:
    """Use the first of `paths` that is usable. `known` is the word break before the cursor, or 0."""
    control._unload()
    for path in paths:
        control._path = path
        try:
            control._corrector = corrector = _open(control)
            control._port.filter.use(corrector)
            corrector.forget(known)
            return
        except Exception as error:
            control._unload()
            control._blame(error)


def _open(control: "Control") -> Corrector:
    try:
        file = control._open(control._path, "rb")
    except OSError:
        raise Unusable("is missing")
    try:
        corrector = open_corrector(control, file)
        if corrector.speller_at:
            add_speller(corrector)
        return corrector
    except Exception as error:
        file.close()
        if isinstance(error, ImportError):
            raise Unusable("needs a file that is missing from autocorrect/", "Run `kmk-autocorrect install`")
        raise
