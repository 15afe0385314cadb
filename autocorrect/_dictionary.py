"""Finds the .bin files and opens one: checks all of it, then hands each section to its decoder. See docs/format.md.

It is borrowed, so nothing that it returns may refer to its code.
"""

import os
from binascii import crc32
from struct import unpack

from autocorrect._corrector import Corrector
from autocorrect._layout import Layout
from autocorrect._rules import Rules
from autocorrect._store import Store, Unusable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from io import BufferedIOBase
    from typing import Callable

    Open = Callable[[str, str], BufferedIOBase]

MAGIC = b"KMAC"
VERSION = 1
HEAD = "<4sHHII"  # magic, version, the number of sections, the size without the checksums, the stamp
ENTRY = "<4sII"  # a section's tag, offset and size
RULES = "<BHHII"  # bytes in a link, in the longest node, in the gate and in the sieve; the number of rules


def paths(first: str) -> "list[str]":
    """`first`, then the other dictionaries in its folder by name."""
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


def load(path: str, open: "Open") -> Corrector:
    """Raises Unusable for any fault that it can name."""
    try:
        file = open(path, "rb")
    except OSError:
        raise Unusable("is missing")
    try:
        return _decode(*open_sections(file))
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
        raise Unusable(f"has the newer format version {version}", "Upgrade kmk-autocorrect and install it again")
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
    layout = Layout(bytes(_read(store, *table[b"KEYS"])))
    if not layout.altgr:
        layout.keys = layout.keys[:256]  # the rest is never looked at
    offset = table[b"RULE"][0]
    width, longest, slots, size, _ = unpack(RULES, _read(store, offset, 13))
    gate = _read(store, offset + 13, slots)
    rules = Rules(store, layout.fold, offset + 13 + slots + size, width, longest)
    speller = None
    if b"SPEL" in table:
        from autocorrect._speller import Speller

        speller = Speller(store, table[b"SPEL"][0], table[b"SPEL"][1], layout)
    return Corrector(layout, gate, offset + 13 + slots, size, rules, speller)


def _read(store: Store, offset: int, size: int) -> bytearray:
    buffer = bytearray(size)
    store.read_checked(offset, buffer)
    return buffer
