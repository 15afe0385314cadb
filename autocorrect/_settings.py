"""Keeps the switches and the choice of dictionary in eight bytes of `microcontroller.nvm`.

docs/internals/format.md gives the bytes. The module is unloaded after use.
"""

from struct import pack, unpack

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from autocorrect._control import Control

KEPT_SIZE = 200  # the words of AC_KEEP, which by default stand just before the settings
_MARK = b"AC\x01"  # with the version
_FIELDS = "<3sBI"  # the mark, the switches, the chosen dictionary


def load(control: "Control") -> None:
    nvm, at = _find(control)
    if control._keep_offset is None and (at < KEPT_SIZE or nvm[at - KEPT_SIZE] in b"\0\xff"):
        control._kept = b""  # which spares loading the code that reads them
    if at >= 0:
        mark, switches, chosen = unpack(_FIELDS, nvm[at : at + 8])
        if mark == _MARK:
            control._enabled = switches & 1 > 0
            control._speller = switches & 2 > 0
            control._chosen = chosen
    elif nvm:
        control._say("nvm_offset leaves no 8 bytes in nvm, so settings are not kept. Move it")


def save(control: "Control") -> None:
    nvm, at = _find(control)
    data = pack(_FIELDS, _MARK, control._enabled + 2 * control._speller, control._chosen)
    try:
        if at >= 0 and nvm[at : at + 8] != data:  # a write erases a whole flash sector
            nvm[at : at + 8] = data
    except Exception:
        control._say("the setting was not saved, and holds until power-off")


def _find(control: "Control") -> "tuple[Any, int]":
    """The memory, and where the settings stand in it: below 0 for nowhere."""
    offset = control._nvm_offset
    if offset is None:
        return None, -1
    try:
        from microcontroller import nvm
    except ImportError:
        nvm = None
    size = len(nvm or b"")
    at = offset + size if offset < 0 else offset
    return nvm, at if at <= size - 8 else -1
