"""The KMK module. Once the keyboard is running, it loads the corrector and puts a port in front of KMK's HID devices.

That is the one point that every key passes, whichever feature made it and wherever this module stands in the list.
"""

import supervisor
from kmk.modules import Module

from autocorrect._control import Control

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Sequence


class Autocorrect(Control, Module):  # type: ignore[misc]
    _helper = None  # KMK's HID helper, once it has been dealt with
    _radio: "Any" = None  # while the link is BLE

    def __init__(self, path: str = "/autocorrect.bin", *, off_layers: "Sequence[int]" = (), **options: "Any") -> None:
        """See docs/reference/kmk.md for the options: `Autocorrect(delay_ms=20, off_layers=[2])`."""
        # Checked here, as KMK would swallow the error later, and with it every key.
        self._off_layers = (off_layers,) if isinstance(off_layers, int) else tuple(off_layers)
        self._keys: list[str] = []  # pressed, and not yet acted on
        super().__init__(path, **options)
        # KMK calls these on every pass or key. On the board a built-in that the instance holds costs 9 µs, where an
        # empty method costs 15. So `after_hid_send` is a method only while there is work.
        self.before_matrix_scan = self.after_matrix_scan = self.before_hid_send = id
        self.after_hid_send: Any = id
        self.process_key = lambda keyboard, key, is_pressed, int_coord: key
        self._hook = self._work  # bound here, since binding allocates

    on_powersave_enable = on_powersave_disable = bool

    def during_bootup(self, keyboard: "Any") -> None:
        if self in keyboard.extensions:
            # Not raised, since old versions of KMK would then skip the next module's start.
            self._say("it is a module, not an extension. Append it to keyboard.modules")
            return
        init_hid = keyboard._init_hid

        def switch() -> None:
            self._wake()
            init_hid()

        keyboard._init_hid = switch  # which KMK calls to change between USB and BLE
        self._wake()

    def deinit(self, keyboard: "Any") -> None:
        if self._port:
            self._port.close()
        self._helper = self._port = None

    def _press_later(self, key: str) -> None:
        """KMK calls a key's handler with too little stack left to load a module."""
        self._keys.append(key)
        self._wake()

    def _wake(self) -> bool:
        self.after_hid_send = self._hook
        return True

    def _work(self, keyboard: "Any") -> None:
        if self._error:
            self._run("_actions", "apply")
            self._error = None  # even if that failed
        while self._keys:
            self._run("_actions", "press", self._keys.pop(0))
        helper = keyboard._hid_helper
        port = self._port
        if helper is not self._helper or (self._corrector and not port):
            self.deinit(keyboard)
            self._attach(keyboard, helper)
        elif port and port.busy:
            port.step()
        elif port and self._radio:
            port.link_is_down()  # asked on every pass, or a short outage between two keys would go unseen
        else:
            self.after_hid_send = id

    def _attach(self, keyboard: "Any", helper: "Any") -> None:
        # KMK finds its devices some time after the start or a switch. The far half of a split keyboard never does.
        if getattr(helper, "_setup_task", None) or not getattr(keyboard, "_hid_send_enabled", True):
            return
        self._radio = getattr(helper, "ble", None)
        if self._connected():
            self._helper = helper
            if self.dictionary:
                self._run("_kmk_setup", "attach", keyboard)
                if self._corrector and not self._port:
                    self._fault(MemoryError())
            self._run("_actions", "apply")

    def _connected(self) -> "Any":
        return self._radio.connected if self._radio else supervisor.runtime.usb_connected
