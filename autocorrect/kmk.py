"""Autocorrect as a KMK module:

    from autocorrect.kmk import Autocorrect
    keyboard.modules.append(Autocorrect())

It puts a port in place of the keyboard in KMK's `device_map`, the one point that every key passes, whichever feature
made it and wherever this module stands in the list.
"""

from kmk.keys import make_key
from kmk.modules import Module

from autocorrect._borrow import borrow
from autocorrect._control import Control

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Sequence


class Autocorrect(Control, Module):  # type: ignore[misc]
    def __init__(self, path: str = "/autocorrect.bin", *, off_layers: "Sequence[int]" = (), **options: "Any") -> None:
        """See docs/kmk.md for the options: `Autocorrect(delay_ms=20, off_layers=[2])`."""
        # Checked here, as KMK would swallow the error later, and with it every key.
        self._off_layers = (off_layers,) if isinstance(off_layers, int) else tuple(off_layers)
        self._hid = None  # KMK's helper, while the port stands in for its keyboard
        self._setup: Any = borrow("_kmk_setup")  # until the port is in place, so that no key waits for the import
        super().__init__(path, **options)
        port = self._port

        def after_hid_send(keyboard: "Any") -> None:
            if keyboard._hid_helper is not self._hid:
                self._attach(keyboard)
            elif port.busy:
                port.step()

        # KMK calls these on every pass. On the board a built-in that the instance holds takes 5 µs, a function 8 and a
        # method 20.
        self.after_hid_send = after_hid_send
        self.before_matrix_scan = self.after_matrix_scan = self.before_hid_send = id
        self.process_key = lambda keyboard, key, is_pressed, int_coord: key

    on_powersave_enable = on_powersave_disable = bool

    def during_bootup(self, keyboard: "Any") -> None:
        cause = (self._setup or borrow("_kmk_setup")).objection(self, keyboard)
        if cause:
            self._say(cause)
            self.after_hid_send = bool  # type: ignore[assignment]  # after an exception, old KMKs skip the next module

    def deinit(self, keyboard: "Any") -> None:
        if self._hid:
            self._hid = None
            self._port.close()

    def _attach(self, keyboard: "Any") -> None:
        """KMK finds its devices some time after the start, and again after each switch between USB and BLE."""
        if self._hid:
            self.deinit(keyboard)
        hid = keyboard._hid_helper
        if hid.device_map and not getattr(hid, "_setup_task", None):  # never, on the far half of a split keyboard
            try:
                self._setup = self._setup or borrow("_kmk_setup")
                if self._setup.attach(self, keyboard):
                    self._hid = hid
                    self._setup = None
            except Exception as error:
                self._port.filter.forget()  # keys pass unseen until the next try
                self._fault(error)
                if not isinstance(error, MemoryError):
                    self.after_hid_send = bool  # type: ignore[assignment]


def _on_press(key: "Any", keyboard: "Any", *_: "Any") -> None:
    for module in keyboard.modules:
        if isinstance(module, Autocorrect):
            try:
                module._press(key.name)
            except Exception as error:  # KMK would stop
                module._fault(error)


# Made on import, since KMK turns an unknown name in a keymap into KC.NO without a word.
for _names in (("AC_TOGG", "AUTO_CTN"), ("AC_ON",), ("AC_OFF",), ("AC_SPELL",), ("AC_NEXT",)):
    make_key(names=_names, on_press=_on_press).name = _names[0]
