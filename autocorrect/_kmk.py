"""The work of the KMK module: loads the corrector, and puts a port in front of KMK's HID devices.

That is the one point that every key passes, whichever feature made it and wherever the module stands in the list.
"""

import supervisor

from autocorrect._control import Control

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class KmkControl(Control):
    _helper = None  # KMK's HID helper, once it has been dealt with
    _radio: "Any" = None  # while the link is BLE
    _hook: "Any" = None  # `_work`, once the keyboard is running
    _start_link: "Any"  # KMK's own `_init_hid`
    _one_pass: "Any" = None  # and its `_main_loop`

    def __init__(self, module: "Any", path: str, **options: "Any") -> None:
        self._module = module
        self._keys: list[str] = []  # pressed, and not yet acted on
        super().__init__(path, **options)

    def _switch_link(self) -> None:
        """Takes the place of KMK's `_init_hid`, which it calls to change between USB and BLE."""
        self._wake()
        self._start_link()

    def _guarded_pass(self) -> None:
        """Takes the place of KMK's `_main_loop` where heap is short, so that we give way and the keyboard goes on."""
        try:
            self._one_pass()
        except MemoryError as error:
            if not self._corrector:
                raise
            self._fault(error)

    def deinit(self, keyboard: "Any") -> None:
        if self._port:
            self._port.close()
        self._helper = self._port = None

    def _press(self, key: str) -> None:
        """KMK calls a key's handler with too little stack left to load a module."""
        self._keys.append(key)
        self._wake()

    def _wake(self) -> bool:
        if self._hook:
            self._module.after_hid_send = self._hook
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
            if self._is_ready(keyboard, helper):
                self._helper = helper
                self._run("_actions", "start")
                if self._corrector:
                    self._run("_kmk_setup", "attach", keyboard)
                if self._corrector and not self._port:
                    self._fault(MemoryError())
                self._run("_actions", "apply")
        elif port and port.busy:
            port.step()
        elif port and self._radio:
            port.link_is_down()  # asked on every pass, or a short outage between two keys would go unseen
        else:
            self._module.after_hid_send = id

    def _is_ready(self, keyboard: "Any", helper: "Any") -> bool:
        """KMK finds its devices some time after the start or a switch. The far half of a split keyboard never does."""
        self._radio = getattr(helper, "ble", None)
        sends = getattr(keyboard, "_hid_send_enabled", True) and not getattr(helper, "_setup_task", None)
        return bool(sends and self._connected())

    def _connected(self) -> "Any":
        return self._radio.connected if self._radio else supervisor.runtime.usb_connected
