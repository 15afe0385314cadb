"""A KMK keyboard on faked hardware, and fingers to play it."""

from importlib import import_module
from importlib.util import find_spec

import pytest

from support import cases

_SIDE = 16  # of the switch matrix
_MODULES = {
    "Autoshift": "autoshift",
    "CapsWord": "capsword",
    "Combos": "combos",
    "DynamicSequences": "dynamic_sequences",
    "HoldTap": "holdtap",
    "Layers": "layers",
    "Macros": "macros",
    "ModTap": "modtap",
    "MouseKeys": "mouse_keys",
    "OneShot": "oneshot",
    "Split": "split",
    "StickyKeys": "sticky_keys",
    "StickyMod": "sticky_mod",
    "StringSubstitution": "string_substitution",
    "TapDance": "tapdance",
}
_FORMER_KEYS = {"ModTap": ("HT", "MT"), "OneShot": ("SK", "OS")}  # what older versions of KMK have instead


class _LooseSet(set):
    """KMK removes a mouse movement from its set while going through it, which only CircuitPython allows."""

    def __iter__(self):
        return iter(list(super().__iter__()))


class Board:
    """Add modules, then play: the keyboard starts at the first key. A key gets a switch when it is first used."""

    def __init__(self, hardware, layout, position, autocorrect_options):
        self.hardware = hardware
        self.computer = hardware.usb
        self.autocorrect = import_module("autocorrect.kmk").Autocorrect(**autocorrect_options)
        self.keys = import_module("kmk.keys")
        self.KC = self.keys.KC
        self.keyboard = keyboard = import_module("kmk.kmk_keyboard").KMKKeyboard()
        keyboard.row_pins = keyboard.col_pins = range(_SIDE)
        keyboard.diode_orientation = 0
        keyboard.keymap = [[], []]
        if isinstance(keyboard.keys_pressed, set):
            keyboard.keys_pressed = _LooseSet()
            keyboard.axes = _LooseSet()
        self.started = False
        self._layout = layout
        self._position = position
        self._switches = {}  # by HID usage, name or key

    def add(self, name, *args, **options):
        """Append one of KMK's modules."""
        if name == "HoldTap" and self.has("ModTap"):
            name = "ModTap"
        elif name == "StickyKeys" and not self.has(name):
            name = "OneShot"
        if not self.has(name):
            pytest.skip(f"this KMK has no {name}")
        module = getattr(import_module(f"kmk.modules.{_MODULES[name]}"), name)(*args, **options)
        self.keyboard.modules.append(module)
        if name in _FORMER_KEYS:
            new, old = _FORMER_KEYS[name]
            self.KC[new] = self.KC[old]
        return module

    def has(self, name):
        return find_spec(f"kmk.modules.{_MODULES[name]}") is not None

    def bind(self, name, key, upper=None):
        """Put `key`, and `upper` on layer 1, on the switch of a character or a new name."""
        number = self.switch(name, key)
        self.keyboard.keymap[0][number] = key
        self.keyboard.keymap[1][number] = upper

    def switch(self, name, key=None):
        if isinstance(name, str) and len(name) == 1:
            ((_, name), _) = cases.events(name, self._layout)
        if name not in self._switches:
            self._switches[name] = len(self._switches)
            self.keyboard.keymap[0].append(key or self._key(name))
            self.keyboard.keymap[1].append(None)
        return self._switches[name]

    def start(self, **options):
        self.started = True
        if self._position is not None:
            self.keyboard.modules.insert(self._position, self.autocorrect)
        self.keyboard._init(**options)
        return self.wait(10)

    def wait(self, milliseconds):
        """Run the main loop for this long. Its passes are a millisecond apart, or further in a long pause."""
        if not self.started:
            self.start()
        clock = self.hardware.clock
        until = clock.ms + milliseconds
        while clock.ms < until:
            self.keyboard._main_loop()
            clock.ms += 20 if until - clock.ms > 1000 else 1
        return self

    def down(self, *names, gap=20):
        return self._move(names, True, gap)

    def up(self, *names, gap=20):
        return self._move(names, False, gap)

    def tap(self, *names, gap=20):
        for name in names:
            self.down(name, gap=gap).up(name, gap=gap)
        return self

    def hold(self, name, milliseconds):
        return self.down(name, gap=milliseconds).up(name)

    def type(self, keys, gap=20):
        """Play the notation of `try`, with `gap` milliseconds between one movement and the next."""
        for kind, value in cases.events(keys, self._layout):
            if kind == "wait":
                self.settle().wait(value)
            elif kind == "switch":
                self.tap(value, gap=gap)
            else:
                self._move([value], kind == "down", gap)
        return self

    def roll(self, text, gap=20, depth=2):
        """Type with up to `depth` keys down at once."""
        down = []
        for char in text:
            while char in down or len(down) == depth:
                self.up(down.pop(0), gap=gap)
            down.append(char)
            self.down(char, gap=gap)
        return self.up(*down, gap=gap)

    def settle(self):
        """Wait until no switch has an event waiting, and the computer has had no report for longer than any timer."""
        seen = None
        for _ in range(200):
            now = len(self.computer.reports), len(self.hardware.events)
            if now == seen and not self.hardware.events:
                return self
            seen = now
            self.wait(350)
        raise AssertionError("the keyboard never came to rest")

    @property
    def text(self):
        """The text once all is done, when no key may be left down."""
        self.settle()
        assert self.computer.all_up
        return self.computer.text

    def _move(self, names, pressed, gap):
        self.wait(0)
        for name in names:
            self.hardware.events.append(import_module("keypad").Event(self.switch(name), pressed))
            self.wait(gap)
        return self

    def _key(self, name):
        if isinstance(name, str):
            return getattr(self.KC, name)
        if name >= 0xE0:
            return self._plain("ModifierKey", 1 << name - 0xE0)
        return self._plain("KeyboardKey" if hasattr(self.keys, "KeyboardKey") else "Key", name)

    def _plain(self, kind, code):
        """Some of KMK's modules know a key only by its identity."""
        known = (getattr(self.KC, name, None) for name in ("LSFT", "BSPC", *"ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
        same = (key for key in known if type(key).__name__ == kind and key.code == code)
        return next(same, None) or getattr(self.keys, kind)(code=code)
