"""Opens a .bin: checks all of it, then hands each section to its decoder. See docs/internals/format.md.

It is unloaded after use, so nothing that it leaves behind may refer to its code.
"""

from binascii import crc32
from struct import unpack

from autocorrect._corrector import Corrector
from autocorrect._layout import Layout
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


def open_corrector(control: "Control", file: "BufferedIOBase") -> Corrector:
    """The rules, with what the options of `control` need. Raises Unusable for any fault that it can name."""
    corrector = _decode(*open_sections(file))
    corrector.may_undo = control._undo
    corrector.undone = control._undone or b""
    if control._on_correction:
        from autocorrect._veto import callback_guard

        corrector.guards.append(callback_guard(control, corrector))
    return corrector


def add_speller(corrector: Corrector) -> None:
    """Load the speller that starts at `corrector.speller_at`. After an exception, the rules work as before."""
    store = corrector.rules.store
    if _read(store, corrector.speller_at, 1)[0] > SPELLER_VERSION:
        raise Unusable("has a newer speller", _UPGRADE)
    from autocorrect._speller import Speller

    corrector.speller = Speller(store, corrector.speller_at, len(corrector.layout.fold))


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
    corrector = Corrector(layout, rules, gate, offset + 13 + slots, size)
    corrector.speller_at = table.get(b"SPEL", (0, 0))[0]
    return corrector


def _read(store: Store, offset: int, size: int) -> bytearray:
    buffer = bytearray(size)
    store.read_checked(offset, buffer)
    return buffer
