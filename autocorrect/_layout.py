"""What the computer makes of each key, and which keys make a character.

On the board a character is one byte, its *code*: ASCII for ASCII, and 128 upwards for the layout's other characters.
Codes below 32 stand for keys that print nothing. A *stroke* is a HID keycode below 128, plus 128 with Shift and 256
with AltGr.
"""

from struct import unpack_from

# Codes below 32. A key that may move the cursor has 0.
SILENT = 1  # Caps Lock
BACKSPACE = 8
TAB = 9
ENTER = 10
FIRST_DEAD = 16  # 16 to 31: dead keys

STROKES = 512
HEAD = "<BHH"  # whether AltGr types, the number of codes, the number of dead-key triples


def modifiers(stroke: int) -> int:
    """The first byte of the report that makes `stroke`."""
    return stroke >> 6 & 0x02 | stroke >> 2 & 0x40


def translate(codes: "bytes | bytearray", table: "bytes | bytearray") -> bytes:
    """As `bytes.translate`, which the board lacks."""
    result = bytearray()
    for code in codes:
        result.append(table[code])
    return bytes(result)


class Layout:
    def __init__(self, section: bytes) -> None:
        self.altgr, codes, triples = unpack_from(HEAD, section)
        fold = 5 + STROKES
        dead = fold + 2 * codes
        names = dead + 3 * triples
        self.keys = section[5:fold]  # stroke -> code
        self.fold = section[fold : fold + codes]  # code -> its small letter, 32 for a word break, else 0
        self.swap = section[fold + codes : dead]  # code -> the other case, or itself
        self.dead = section[dead:names]  # triples: a dead key's code, the next key's code, the code they make
        # The characters of codes 128 upwards, then the layout's name.
        self.names = str(section[names:], "utf-8")

    def compose(self, dead: int, code: int) -> int:
        """The character that a dead key and the next key make, or 0."""
        table = self.dead
        for at in range(0, len(table), 3):
            if table[at] == dead and table[at + 1] == code:
                return table[at + 2]
        return 0

    def strokes(self, code: int, caps: int) -> "list[int]":
        """The strokes that type `code`, with Caps Lock on or off."""
        wanted = bytes((self.swap[code] if caps else code,))
        stroke = self.keys.find(wanted)
        if 0x54 <= stroke < 0x58:  # a main key is safer than the keypad, which terminals may turn into escapes
            stroke = max(stroke, self.keys.find(wanted, 0x58))
        if stroke >= 0:
            return [stroke]
        table = self.dead
        for at in range(0, len(table), 3):
            if table[at + 2] == code:
                return self.strokes(table[at], 0) + self.strokes(table[at + 1], caps)
        raise ValueError
