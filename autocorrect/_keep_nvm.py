"""Holds the hashes of AC_KEEP's words in `microcontroller.nvm`. See docs/internals/format.md.

It is unloaded after use, so nothing that it returns may refer to its code.
"""

from binascii import crc32

from autocorrect._settings import KEPT_SIZE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from autocorrect._control import Control

_MARK = b"AK\x01"  # with the version
_HEAD = 8  # the mark, the bytes of hashes that follow, their CRC-32. Then there is room for 64 hashes
_SETTINGS = 8

_UNTIL_POWER_OFF = "so AC_KEEP's new words last until power-off"


def load(control: "Control") -> bytes:
    nvm, at = _find(control)
    return _saved(nvm, at) if at >= 0 else b""


def clear(control: "Control") -> None:
    nvm, at = _find(control)
    saved = at >= 0 and _saved(nvm, at)
    if saved:
        erased = b"\xff" if nvm[at + KEPT_SIZE - 1] else b"\0"  # like the unused rest
        _write(control, nvm, at, erased * (_HEAD + len(saved)))


def save(control: "Control", kept: bytes) -> None:
    nvm, at = _find(control)
    if at < 0:
        if nvm:
            control._say(f"keep_offset leaves no {KEPT_SIZE} free bytes in nvm, {_UNTIL_POWER_OFF}. Move it")
        return
    if len(kept) > KEPT_SIZE - _HEAD:
        control._say(f"AC_KEEP is full, {_UNTIL_POWER_OFF}. Put them in my_words.txt, or call clear_kept()")
        kept = kept[: KEPT_SIZE - _HEAD]
    saved = _saved(nvm, at)
    rest = bytes(nvm[at + (_HEAD + len(saved) if saved else 0) : at + KEPT_SIZE])
    if rest.strip(b"\xff") and rest.strip(b"\0"):  # boards differ in what erased memory holds
        control._say(f"other data is in nvm[{at}:{at + KEPT_SIZE}], {_UNTIL_POWER_OFF}. Set keep_offset to a free part")
    elif kept != saved:
        _write(control, nvm, at, _head(kept) + kept)


def _write(control: "Control", nvm: "Any", at: int, data: bytes) -> None:
    try:
        nvm[at : at + len(data)] = data
    except Exception:
        control._say("nvm could not be written, so the change to AC_KEEP's words lasts until power-off")


def _head(kept: bytes) -> bytes:
    return _MARK + bytes((len(kept),)) + crc32(kept).to_bytes(4, "little")


def _saved(nvm: "Any", at: int) -> bytes:
    """The hashes, or nothing if the bytes are not ours."""
    data = bytes(nvm[at : at + KEPT_SIZE])
    kept = data[_HEAD : _HEAD + data[3]]
    return kept if data[:_HEAD] == _head(kept) else b""


def _find(control: "Control") -> "tuple[Any, int]":
    """The memory, if it may be used, and where our part of it starts: below 0 for nowhere."""
    settings = control._nvm_offset
    if settings is None:
        return None, -1
    try:
        from microcontroller import nvm
    except ImportError:
        nvm = None
    size = len(nvm or b"")
    settings += size * (settings < 0)
    at = control._keep_offset
    at = settings - KEPT_SIZE if at is None else at + size * (at < 0)
    return nvm, at if at + KEPT_SIZE <= size and not at - _SETTINGS < settings < at + KEPT_SIZE else -1
