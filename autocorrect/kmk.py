"""Autocorrect as a KMK module:

    from autocorrect.kmk import Autocorrect
    keyboard.modules.append(Autocorrect())

Those two lines run before the user's own code has taken its heap, so this file holds only the keys and a shell that
remembers the options. `_kmk` does the work, once the keyboard is running and if there is room.
"""

from kmk.keys import make_key
from kmk.modules import Module

from autocorrect import call_and_unload

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Autocorrect(Module):  # type: ignore[misc]
    _control: "Any" = None

    def __init__(self, path: str = "/autocorrect.bin", **options: "Any") -> None:
        """See docs/reference/kmk.md for the options: `Autocorrect(delay_ms=20, off_layers=[2])`."""
        self._options = options
        options["path"] = path
        # KMK calls these on every pass or key. On the board a built-in that the instance holds costs 9 µs, where an
        # empty method costs 15. So `after_hid_send` is a method only while there is work.
        self.before_matrix_scan = self.after_matrix_scan = self.before_hid_send = id
        self.after_hid_send: Any = self._start
        self.process_key = lambda keyboard, key, is_pressed, int_coord: key

    during_bootup = deinit = on_powersave_enable = on_powersave_disable = bool

    enabled = property(lambda self: self._load()._enabled, lambda self, on: self._load()._switch(bool(on), None))
    speller = property(lambda self: self._load()._speller, lambda self, on: self._load()._switch(None, bool(on)))

    def __getattr__(self, name: str) -> "Any":
        return self._load()._attribute(name)

    def _start(self, keyboard: "Any") -> None:
        self.after_hid_send = id
        self._load()._run("_kmk_setup", "start", keyboard)

    def _load(self) -> "Any":
        if not self._control:
            call_and_unload("_kmk_start", "load", self)
        return self._control


def _on_press(key: "Any", keyboard: "Any", *_: "Any") -> None:
    for module in keyboard.modules:
        if isinstance(module, Autocorrect) and module._control:
            module._control._press(key.name)


# Made on import, since KMK turns an unknown name in a keymap into KC.NO without a word.
# They are one string, since each short string in a source file stays in CircuitPython's table of names.
for name in "AC_TOGG/AUTO_CTN AC_ON AC_OFF AC_SPELL AC_NEXT AC_KEEP".split():  # noqa: SIM905
    make_key(names=name.split("/"), on_press=_on_press).name = name
