"""Chooses a .bin and opens it: checks all of it, then hands each section to its decoder. See docs/internals/format.md.

It is borrowed, so nothing that it leaves behind may refer to its code.
"""

import os
from binascii import crc32
from struct import unpack

from autocorrect import _borrow
from autocorrect._corrector import Corrector
from autocorrect._layout import ENTER, Layout
from autocorrect._rules import Rules
from autocorrect._store import Store, Unusable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from io import BufferedIOBase

    from autocorrect._control import Control

MAGIC = b"KMAC"
VERSION = 1
SPELLER_VERSION = 1
HEAD = "<4sHHII"  # magic, version, the number of sections, the size without the checksums, the stamp
ENTRY = "<4sII"  # a section's tag, offset and size
RULES = "<BHHII"  # bytes in a link, in the longest node, in the gate and in the sieve; the number of rules

_UPGRADE = "Upgrade kmk-autocorrect and install it again"


def start(control: "Control") -> None:
    """Take up the saved settings, and open the dictionary that they name, or else the first."""
    saved = []
    if control._nvm_offset is not None:
        try:
            saved = _borrow("_settings", "load", control, _paths)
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
    """Raises Unusable for any fault that it can name."""
    try:
        file = control._open(control._path, "rb")
    except OSError:
        raise Unusable("is missing")
    try:
        corrector = _decode(*open_sections(file))
        corrector.may_undo = control._undo
        corrector.undone = control._undone
        if control._on_correction:
            from autocorrect._veto import asking

            corrector.allow = asking(control, corrector.layout)
        return corrector
    except Exception as error:
        file.close()
        if isinstance(error, ImportError):
            raise Unusable("needs a file that is missing from autocorrect/", "Run `kmk-autocorrect install`")
        raise


def open_sections(file: "BufferedIOBase") -> "tuple[Store, dict[bytes, tuple[int, int]]]":
    """Check the whole file, and give the offset and size of each section by its tag."""
    buffer = bytearray(2048)
    count = file.readinto(buffer)
    magic, version, sections, size, stamp = unpack(HEAD, buffer[:16])
    if magic != MAGIC:
        raise Unusable("is not an autocorrect dictionary")
    if version > VERSION:
        raise Unusable(f"has the newer format version {version}", _UPGRADE)
    crc = 0
    while count:
        crc = crc32(memoryview(buffer)[:count], crc)
        count = file.readinto(buffer)
    # Any bytes followed by their own CRC-32 have this CRC-32.
    if crc != 0x2144DF1C or size > file.tell():
        raise Unusable("is damaged or cut short")
    store = Store(file, size, stamp)
    table = {}
    for index in range(sections):
        name, offset, length = unpack(ENTRY, _read(store, 16 + 12 * index, 12))
        if offset + length > size:
            raise Unusable("is damaged")
        table[name] = (offset, length)
    return store, table


def _decode(store: Store, table: "dict[bytes, tuple[int, int]]") -> Corrector:
    layout = Layout(_read(store, *table[b"KEYS"]))  # type: ignore[arg-type]  # its slices are 16 bytes smaller
    if not layout.altgr:
        layout.keys = layout.keys[:256]  # the rest is never looked at
    offset = table[b"RULE"][0]
    width, longest, slots, size, _ = unpack(RULES, _read(store, offset, 13))
    gate = _read(store, offset + 13, slots)
    rules = Rules(store, layout.fold, offset + 13 + slots + size, width, longest)
    speller = None
    if b"SPEL" in table:
        if _read(store, table[b"SPEL"][0], 1)[0] > SPELLER_VERSION:
            raise Unusable("has a newer speller", _UPGRADE)
        from autocorrect._speller import Speller

        speller = Speller(store, table[b"SPEL"][0], len(layout.fold))
    return Corrector(layout, gate, offset + 13 + slots, size, rules, speller)


def _read(store: Store, offset: int, size: int) -> bytearray:
    buffer = bytearray(size)
    store.read_checked(offset, buffer)
    return buffer
