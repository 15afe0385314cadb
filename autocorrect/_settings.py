"""Keeps the switches and the choice of dictionary in eight bytes of `microcontroller.nvm`.

It is unloaded after use, so nothing that it returns may refer to its code.
"""

from binascii import crc32
from struct import pack

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

    from autocorrect._control import Control

_MARK = b"AC\x01"  # with the version


def load(control: "Control", paths: "Callable[[Control], list[str]]") -> "list[str]":
    """Set the switches. Gives the chosen dictionary, unless that is the first or gone."""
    nvm, at = _find(control._nvm_offset)
    if at < 0 and nvm:
        control._say("nvm_offset leaves no 8 bytes in nvm, so settings are not kept. Move it")
    if at < 0 or nvm[at : at + 3] != _MARK:
        return []
    control._enabled = nvm[at + 3] & 1 > 0
    control._speller = nvm[at + 3] & 2 > 0
    mark = int.from_bytes(nvm[at + 4 : at + 8], "little")
    return [path for path in paths(control) if _mark(path) == mark] if mark else []


def save(control: "Control") -> None:
    nvm, at = _find(control._nvm_offset)
    mark = 0 if control._path == control._first else _mark(control._path)
    data = _MARK + pack("<BI", control._enabled + 2 * control._speller, mark)
    try:
        if at >= 0 and nvm[at : at + 8] != data:  # a write erases a whole flash sector
            nvm[at : at + 8] = data
    except Exception:
        control._say("the setting was not saved, and holds until power-off")


def _mark(path: str) -> int:
    """Stands for a dictionary by name, so that adding another file does not change the choice."""
    return crc32(path[path.rfind("/") + 1 :].lower().encode()) & 0x3FFFFFFF


def _find(offset: "Any") -> "tuple[Any, int]":
    """The memory, and where the settings stand in it: below 0 for nowhere."""
    try:
        from microcontroller import nvm
    except ImportError:
        nvm = None
    size = len(nvm or b"")
    at = offset + size if offset < 0 else offset
    return nvm, at if at <= size - 8 else -1
