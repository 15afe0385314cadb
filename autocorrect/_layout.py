"""What the computer makes of each key, and which keys make a character.

On the board a character is one byte, its *code*: ASCII for ASCII, and 128 upwards for the layout's other characters.
Codes below 32 stand for keys that print nothing. A *stroke* is a HID keycode below 128, plus 128 with Shift and 256
with AltGr.
"""

# Codes below 32. A key that may move the cursor has 0.
SILENT = 1  # Caps Lock
BACKSPACE = 8
TAB = 9
ENTER = 10
FIRST_DEAD = 16  # 16 to 31: dead keys

STROKES = 512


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
    """`_decode.py` fills it in, so that the code for that takes no heap. `_dead_keys.py` has the rest."""

    altgr: int  # whether AltGr types
    keys: bytes  # stroke -> code
    fold: bytes  # code -> its small letter, 32 for a word break, else 0
    swap: bytes  # code -> the other case, or itself
    names: str  # the characters of codes 128 upwards, then the layout's name

    def compose(self, dead: int, code: int) -> int:
        """The character that a dead key and the next key make, or 0."""
        return 0

    def strokes(self, code: int, caps: int) -> "list[int]":
        """The strokes that type `code`, with Caps Lock on or off. Raises ValueError if there are none."""
        wanted = bytes((self.swap[code] if caps else code,))
        stroke = self.keys.index(wanted)
        if 0x54 <= stroke < 0x58:  # a main key is safer than the keypad, which terminals may turn into escapes
            stroke = max(stroke, self.keys.find(wanted, 0x58))
        return [stroke]
