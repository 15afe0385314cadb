"""Opens a .bin: checks all of it, then hands each section to its decoder. See docs/format.md."""

from binascii import crc32
from struct import unpack

from autocorrect._layout import Layout
from autocorrect._rules import Rules
from autocorrect._store import Store, Unusable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from io import BufferedIOBase, RawIOBase

MAGIC = b"KMAC"
VERSION = 1
HEAD = "<4sHHII"  # magic, version, the number of sections, the size without the checksums, the stamp
ENTRY = "<4sII"  # a section's tag, offset and size


def open_sections(file: "RawIOBase | BufferedIOBase") -> "tuple[Store, dict[bytes, tuple[int, int]]]":
    """Check the whole file, and give the offset and size of each section by its tag."""
    chunk = bytearray(2048)
    count = file.readinto(chunk)
    magic, version, sections, size, stamp = unpack(HEAD, chunk[:16])
    if magic != MAGIC:
        raise Unusable("is not an autocorrect dictionary")
    if version > VERSION:
        raise Unusable(f"has the newer format version {version}", "Upgrade kmk-autocorrect and install it again")
    crc = 0
    while count:
        crc = crc32(memoryview(chunk)[:count], crc)
        count = file.readinto(chunk)
    # Any bytes followed by their own CRC-32 have this CRC-32.
    if crc != 0x2144DF1C or size > file.tell():
        raise Unusable("is damaged or cut short")
    store = Store(file, size, stamp)
    entry = bytearray(12)
    table = {}
    for index in range(sections):
        store.read_checked(16 + 12 * index, entry)
        tag, offset, length = unpack(ENTRY, entry)
        if offset + length > size:
            raise Unusable("is damaged")
        table[tag] = (offset, length)
    return store, table


class Dictionary:
    def __init__(self, file: "RawIOBase | BufferedIOBase") -> None:
        store, table = open_sections(file)
        self.close = store.close
        offset, size = table[b"KEYS"]
        section = bytearray(size)
        store.read_checked(offset, section)
        self.layout = layout = Layout(bytes(section))
        self.rules = Rules(store, table[b"RULE"][0], layout.fold)
        self.speller = None
        if b"SPEL" in table:
            from autocorrect._speller import Speller

            offset, size = table[b"SPEL"]
            self.speller = Speller(store, offset, size, layout)
