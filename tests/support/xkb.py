"""A Linux computer's own reading of keystrokes: libxkbcommon with xkeyboard-config and the X11 compose table."""

import ctypes
import ctypes.util
from ctypes import c_char_p, c_int, c_void_p
from pathlib import Path

import pytest

from kmk_autocorrect.keyboard.keymap import ALTGR, SHIFT

VARIANTS = {
    "us": ("us", ""),
    "uk": ("gb", ""),
    "us-intl": ("us", "intl"),
    "de": ("de", ""),
    "fr": ("fr", ""),
    "es": ("es", ""),
    "dvorak": ("us", "dvorak"),
    "colemak": ("us", "colemak"),
    **{name: (name, "") for name in ("se", "fi", "no", "dk", "it", "pt", "br")},
    "ch-de": ("ch", ""),
    "ch-fr": ("ch", "fr"),
}

# The kernel's key numbers for HID keycodes 4 to 0x39, and for the keypad's operators, its Enter and the ISO key.
_MAIN = "1e302e2012212223172425263231181910131f14162f112d152c02030405060708090a0b1c010e0f390c0d1a1b2b2b2728293334353a"
_EVDEV = dict(enumerate(bytes.fromhex(_MAIN), 4)) | {0x54: 98, 0x55: 55, 0x56: 74, 0x57: 78, 0x58: 96, 0x64: 86}
_MODIFIERS = {SHIFT: 42, ALTGR: 100}
_XKB_OFFSET = 8
_COMPOSING, _COMPOSED = 1, 2
_COMPOSE_FILE = Path("/usr/share/X11/locale/en_US.UTF-8/Compose")


class Linux:
    def __init__(self, name):
        library = ctypes.util.find_library("xkbcommon")
        if not (library and _COMPOSE_FILE.is_file() and Path("/usr/share/X11/xkb/symbols").is_dir()):
            pytest.skip("needs libxkbcommon, xkeyboard-config and libX11's compose table")
        self._library = ctypes.CDLL(library)
        context = self._new("context_new", 2)  # 2: ignore the XKB_DEFAULT_* variables
        names = (c_char_p * 5)(b"evdev", b"pc105", *(part.encode() for part in VARIANTS[name]), b"")
        self._state = self._new("state_new", self._new("keymap_new_from_names", context, names, 0))
        rules = _COMPOSE_FILE.read_bytes()
        table = self._new("compose_table_new_from_buffer", context, rules, ctypes.c_size_t(len(rules)), b"C", 1, 0)
        self._compose = self._new("compose_state_new", table, 0)

    def type(self, strokes):
        self._call("compose_state_reset", self._compose)
        return "".join(map(self._stroke, strokes)).replace("\r", "\n")

    def _stroke(self, stroke):
        modifiers = [key + _XKB_OFFSET for flag, key in _MODIFIERS.items() if stroke & flag]
        key = _EVDEV[stroke % SHIFT] + _XKB_OFFSET
        for modifier in modifiers:
            self._call("state_update_key", self._state, modifier, 1)
        text = self._text(key)
        self._call("state_update_key", self._state, key, 1)
        for held in (key, *modifiers):
            self._call("state_update_key", self._state, held, 0)
        return text

    def _text(self, key):
        text = ctypes.create_string_buffer(16)
        size = ctypes.c_size_t(len(text))
        self._call("compose_state_feed", self._compose, self._call("state_key_get_one_sym", self._state, key))
        status = self._call("compose_state_get_status", self._compose)
        if status == _COMPOSED:
            self._call("compose_state_get_utf8", self._compose, text, size)
            self._call("compose_state_reset", self._compose)
        elif status != _COMPOSING:
            self._call("state_key_get_utf8", self._state, key, text, size)
        return text.value.decode()

    def _new(self, name, *args):
        made = self._call(name, *args, returns=c_void_p)
        assert made, f"xkb_{name} failed"
        return c_void_p(made)

    def _call(self, name, *args, returns=c_int):
        function = getattr(self._library, f"xkb_{name}")
        function.restype = returns
        return function(*args)
