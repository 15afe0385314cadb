"""Opens a .bin: checks all of it, then hands each section to its decoder. See docs/internals/format.md.

It is unloaded after use, so nothing that it leaves behind may refer to its code.
"""

from binascii import crc32
from struct import unpack

from autocorrect import call_and_unload, load_module, unload_module
from autocorrect._corrector import HALF, HISTORY, Corrector
from autocorrect._layout import STROKES, Layout
from autocorrect._rules import Rules
from autocorrect._store import Store, Unusable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from io import BufferedIOBase
    from typing import Any, Callable

    from autocorrect._control import Control

MAGIC = b"KMAC"
VERSION = 2
SPELLER_VERSION = 2
HEAD = "<4sHHII"  # magic, version, the number of sections, the size without the checksums, the stamp
ENTRY = "<4sII"  # a section's tag, offset and size
KEYS = "<BHH"  # whether AltGr types, the number of codes, the number of dead-key triples
RULES = "<BHHII"  # bytes in a link, the longest node, the RAM prefilter and the flash prefilter; the number of rules

_UPGRADE = "Upgrade kmk-autocorrect and install it again"


def open_corrector(control: "Control", file: "BufferedIOBase") -> Corrector:
    """The rules, with what the file, the user's words and the options need. Raises Unusable for a fault it can name."""
    store, table = open_sections(file)
    corrector = _open_rules(store, table)
    if corrector.speller_at and _read(store, corrector.speller_at, 1)[0] > SPELLER_VERSION:
        raise Unusable("has a newer speller", _UPGRADE)
    corrector.may_undo = control._undo
    corrector.undone = control._undone or b""
    # A module is loaded before those that import it: imports within imports would overrun the Python stack.
    if b"WORD" in table:
        lookup = load_module("_word_section").in_section(store, *table[b"WORD"])
        load_module("_protect").protect(corrector, lookup, False)
    if control._kept is None:
        control._kept = call_and_unload("_keep_nvm", "load", control)
    if control._kept:
        load_module("_veto")
        load_module("_protect")
        load_module("_kept").attach(control, corrector)
    if control._on_correction:
        corrector.guards += (load_module("_veto").callback_guard(control),)
    if control._capitals:
        load_module("_context")
        load_module("_capitals").attach(corrector)
    if control._on_enter:
        load_module("_on_enter").attach(corrector)
    if words := _open_my_words(control):
        try:
            for name in ("_protect", "_my_words", "_encodings"):
                load_module(name)
            buckets = load_module("_my_words_file").read(words, corrector.layout, control._say)
        finally:
            words.close()
            unload_module("_my_words_file")
            unload_module("_encodings")
        if buckets:
            load_module("_my_words").attach(corrector, buckets)
    return corrector


def open_sections(file: "BufferedIOBase") -> "tuple[Store, dict[bytes, tuple[int, int]]]":
    """Check the whole file, and give the offset and size of each section by its tag."""
    try:
        buffer = bytearray(1024)
    except MemoryError:  # a heap with room enough may have it only in small pieces
        buffer = bytearray(128)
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


def fill_layout(layout: "Any", read: "Callable[[int, int], bytes | bytearray]", size: int) -> None:
    """`read` gives so many bytes from an offset in the section. No piece is as large as the whole."""
    layout.altgr, codes, triples = unpack(KEYS, read(0, 5))
    fold = 5 + STROKES
    dead = fold + 2 * codes
    names = dead + 3 * triples
    layout.keys = read(5, STROKES)
    layout.fold = read(fold, codes)
    layout.swap = read(fold + codes, codes)
    layout.dead = read(dead, 3 * triples) if triples else b""
    layout.names = str(read(names, size - names), "utf-8") if size > names else ""


def _open_rules(store: Store, table: "dict[bytes, tuple[int, int]]") -> Corrector:
    keys_at, size = table[b"KEYS"]
    has_dead_keys = unpack(KEYS, _read(store, keys_at, 5))[2]
    layout: Any = load_module("_dead_keys").LayoutWithDeadKeys() if has_dead_keys else Layout()
    fill_layout(layout, lambda at, count: _read(store, keys_at + at, count), size)
    # What is never looked at need take no heap.
    if not layout.altgr:
        layout.keys = layout.keys[:256]
    if len(layout.fold) == 128:
        layout.names = ""
    offset = table[b"RULE"][0]
    width, longest, in_ram, in_flash, _ = unpack(RULES, _read(store, offset, 13))
    flash_at = offset + 13 + in_ram
    rules: Any = load_module("_choices").RulesWithChoices() if b"CHOI" in table else Rules()
    rules.store = store
    rules.trie = (flash_at + in_flash, width, layout.fold, bytearray(longest), bytearray(1))
    rules.start = 0
    corrector = Corrector()
    corrector.layout = layout
    corrector.rules = rules
    corrector.text = bytearray(HISTORY)
    corrector.timing = bytearray(HISTORY)
    corrector.newer_text = memoryview(corrector.text)[HALF:]
    corrector.newer_timing = memoryview(corrector.timing)[HALF:]
    corrector.speller = corrector.may_be_typo = corrector.latest = None
    corrector.caps = corrector.at_once = False
    corrector.guards = ()
    corrector.forget()
    corrector.start(_read(store, offset + 13, in_ram), flash_at, in_flash)
    corrector.speller_at = table.get(b"SPEL", (0, 0))[0]
    if b"CMDS" in table:
        offset, size = table[b"CMDS"]
        rules.commands = (offset, offset + _read(store, offset, size).find(b"\n"), offset + size)
        corrector.guards = (load_module("_context").holds_back,)
    if b"CHOI" in table:
        rules.choices_at = table[b"CHOI"][0]
        rules.choice = bytearray(64)
        rules.corrector = corrector
        rules.cautious_guard = corrector.guards and corrector.guards[0]
    return corrector


def _open_my_words(control: "Control") -> "BufferedIOBase | None":
    """my_words.txt, if it has an entry. For comments alone, none of its code is loaded."""
    path = control._path[: control._path.rfind("/") + 1] + "my_words"
    for ending in (".txt.txt", ".rtf", ".txt.rtf", ".txt"):
        try:
            file: BufferedIOBase = control._open(path + ending, "rb")
        except OSError:
            continue
        if ending != ".txt":
            control._say(f"my_words{ending} is not read. Save it as plain text, named my_words.txt")
        elif _has_entry(file):
            return file
        file.close()
    return None


def _has_entry(file: "BufferedIOBase") -> bool:
    """Whether there is more than comments, in any encoding."""
    in_comment = False
    while chunk := file.read(128):
        for byte in chunk.replace(b"\xe2\x80\xa8", b"\n"):  # a line end of TextEdit's
            if byte in b"#\r\n":
                in_comment = byte == 35
            elif byte > 32 and not in_comment and byte not in b"\xef\xbb\xbf\xfe\xff":  # a byte-order mark
                return True
    return False


def _read(store: Store, offset: int, size: int) -> bytearray:
    buffer = bytearray(size)
    store.read_checked(offset, buffer)
    return buffer
