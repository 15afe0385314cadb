"""A layout as its sources describe it, before its characters are given the board's codes."""

from dataclasses import dataclass, field

SHIFT = 128
ALTGR = 256

ENTER_KEY = 0x28
BACKSPACE_KEY = 0x2A
TAB_KEY = 0x2B
SPACE_KEY = 0x2C
BACKSLASH_KEY = 0x31
NON_US_HASH_KEY = 0x32
CAPS_LOCK_KEY = 0x39
KEYPAD_OPERATORS = {0x54: "/", 0x55: "*", 0x56: "-", 0x57: "+"}
KEYPAD_ENTER_KEY = 0x58
PRINTING_KEYS = frozenset((*range(0x04, 0x28), *range(0x2D, 0x39), 0x64))


@dataclass
class Keymap:
    """The keys that differ between layouts. Space, Enter and the like are added when it is packed."""

    characters: dict[int, str] = field(default_factory=dict)  # stroke -> what it prints
    dead_keys: dict[int, dict[str, str]] = field(default_factory=dict)  # stroke -> next character -> what both print

    def typeable(self) -> set[str]:
        return set(self.characters.values()).union(*(made.values() for made in self.dead_keys.values()))

    def beyond_ascii(self) -> set[str]:
        """The characters that need a code. Rules are in small letters, so each capital brings its own."""
        return {each for char in self.typeable() for each in (char, small(char)) if not each.isascii()}


def small(char: str) -> str:
    return char.lower()[0]  # İ lowers to i and a combining dot
