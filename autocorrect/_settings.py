"""Keeps the switches and the choice of dictionary in eight bytes of `microcontroller.nvm`. See docs/format.md.

It is borrowed, so nothing that it returns may refer to its code.
"""

from binascii import crc32
from struct import pack

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

    Saved = tuple[bool, bool, list[str]]  # enabled, speller, and the chosen path unless it is the first or gone

_MARK = b"AC\x01"  # with the version


def load(offset: int, paths: "Callable[[], list[str]]", say: "Callable[[str], None]") -> "Saved | None":
    nvm, at = _find(offset)
    if at < 0 and nvm:
        say("nvm_offset leaves no 8 bytes in nvm, so settings are not kept. Move it")
    if at < 0 or nvm[at : at + 3] != _MARK:
        return None
    mark = int.from_bytes(nvm[at + 4 : at + 8], "little")
    return nvm[at + 3] & 1 > 0, nvm[at + 3] & 2 > 0, [path for path in paths() if _mark(path) == mark] if mark else []


def save(offset: int, enabled: bool, speller: bool, path: str) -> None:
    """`path` is empty for the first dictionary."""
    nvm, at = _find(offset)
    data = _MARK + pack("<BI", enabled + 2 * speller, _mark(path))
    if at >= 0 and nvm[at : at + 8] != data:  # a write erases a whole flash sector
        nvm[at : at + 8] = data


def _mark(path: str) -> int:
    """Stands for a dictionary by name, so that adding another file does not change the choice."""
    return crc32(path[path.rfind("/") + 1 :].lower().encode()) & 0x3FFFFFFF


def _find(offset: int) -> "tuple[Any, int]":
    """The memory, and where the settings stand in it: below 0 for nowhere."""
    try:
        from microcontroller import nvm
    except ImportError:
        nvm = None
    size = len(nvm or b"")
    at = offset + size if offset < 0 else offset
    return nvm, at if at <= size - 8 else -1
