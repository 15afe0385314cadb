"""Autocorrect as a KMK module:

    from autocorrect.kmk import Autocorrect
    keyboard.modules.append(Autocorrect())

It puts a port in place of the keyboard in KMK's `device_map`, the one point that every key passes, whichever feature
made it and wherever this module stands in the list.
"""

from kmk.keys import make_key
from kmk.modules import Module

from autocorrect import _load, call_and_unload
from autocorrect._control import Control

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Sequence


class Autocorrect(Control, Module):  # type: ignore[misc]
    def __init__(self, path: str = "/autocorrect.bin", *, off_layers: "Sequence[int]" = (), **options: "Any") -> None:
        """See docs/reference/kmk.md for the options: `Autocorrect(delay_ms=20, off_layers=[2])`."""
        # Checked here, as KMK would swallow the error later, and with it every key.
        self._off_layers = (off_layers,) if isinstance(off_layers, int) else tuple(off_layers)
        self._hid = None  # KMK's helper, while the port stands in for its keyboard
        _load("_kmk_setup")  # now, so that no key waits for it
        super().__init__(path, **options)
        # KMK calls these on every pass or key. On the board a built-in that the instance holds costs 9 µs, where an
        # empty method costs 15. So `after_hid_send` is a method only while there is work.
        self.before_matrix_scan = self.after_matrix_scan = self.before_hid_send = id
        self.after_hid_send: Any = id
        self.process_key = lambda keyboard, key, is_pressed, int_coord: key
        self._hook = self._work  # bound here, since binding allocates
        self._port.wake = self._wake

    on_powersave_enable = on_powersave_disable = bool

    def during_bootup(self, keyboard: "Any") -> None:
        # An objection is not raised, since old versions of KMK would then skip the next module's start.
        if _load("_kmk_setup").objects(self, keyboard):
            return
        init_hid = keyboard._init_hid

        def switch() -> None:
            self._wake()
            init_hid()

        keyboard._init_hid = switch  # which KMK calls to change between USB and BLE
        self._wake()

    def deinit(self, keyboard: "Any") -> None:
        if self._hid:
            self._hid = None
            self._port.close()

    def _wake(self) -> None:
        self.after_hid_send = self._hook

    def _work(self, keyboard: "Any") -> None:
        hid = keyboard._hid_helper
        if hid is self._hid:
            self._port.step()
            if not self._port.busy:
                self.after_hid_send = id
            return
        self.deinit(keyboard)
        # KMK finds its devices some time after the start or a switch. The far half of a split keyboard never does.
        if hid.device_map and not getattr(hid, "_setup_task", None):
            try:
                self._hid = call_and_unload("_kmk_setup", "attach", self, keyboard)
                self.after_hid_send = id
            except Exception as error:
                self._port.filter.forget()  # keys pass unseen until the next try
                self._fault(error)
                if not isinstance(error, MemoryError):
                    self.after_hid_send = id


def _on_press(key: "Any", keyboard: "Any", *_: "Any") -> None:
    for module in keyboard.modules:
        if isinstance(module, Autocorrect):
            try:
                module._press(key.name)
            except Exception as error:  # KMK would stop
                module._fault(error)


# Made on import, since KMK turns an unknown name in a keymap into KC.NO without a word.
for _names in (("AC_TOGG", "AUTO_CTN"), ("AC_ON",), ("AC_OFF",), ("AC_SPELL",), ("AC_NEXT",), ("AC_KEEP",)):
    make_key(names=_names, on_press=_on_press).name = _names[0]
