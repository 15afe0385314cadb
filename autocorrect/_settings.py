"""Keeps the switches and the choice of dictionary in eight bytes of `microcontroller.nvm`. See docs/format.md."""

from binascii import crc32
from struct import pack, unpack

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable

    State = tuple[bool, bool, int]  # enabled, speller, and the dictionary's mark or 0 for the first

_RECORD = "<3sBI"  # the mark and version, the switches, the dictionary
_MARK = b"AC\x01"


def name_mark(path: str) -> int:
    """Stands for a dictionary by name, so that adding another file does not change the choice."""
    return crc32(path[path.rfind("/") + 1 :].lower().encode()) & 0x3FFFFFFF


class Settings:
    def __init__(self, offset: "int | None", say: "Callable[[str], None]") -> None:
        self._nvm = None
        self._say = say
        if offset is None:
            return
        try:
            from microcontroller import nvm
        except ImportError:
            return
        if nvm is not None:
            self._at = offset + len(nvm) if offset < 0 else offset
            if 0 <= self._at <= len(nvm) - 8:
                self._nvm = nvm
            else:
                say("nvm_offset leaves no 8 bytes in nvm, so settings are not kept. Move it")

    def load(self, default: "State") -> "State":
        self._state = default
        if self._nvm is not None:
            mark, switches, dictionary = unpack(_RECORD, self._nvm[self._at : self._at + 8])
            if mark == _MARK:
                self._state = (switches & 1 > 0, switches & 2 > 0, dictionary)
        return self._state

    def save(self, state: "State") -> None:
        # A write erases a whole flash sector.
        if self._nvm is not None and state != self._state:
            try:
                self._nvm[self._at : self._at + 8] = pack(_RECORD, _MARK, state[0] + 2 * state[1], state[2])
                self._state = state
            except Exception:
                self._say("the setting was not saved, and holds until power-off")
