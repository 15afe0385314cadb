"""Autocorrect as a KMK module:

    from autocorrect.kmk import Autocorrect
    keyboard.modules.append(Autocorrect())

It puts a port in place of the keyboard in KMK's `device_map`, the one point that every key passes, whichever feature
made it and wherever this module stands in the list.
"""

from kmk.keys import make_key
from kmk.modules import Module
from supervisor import ticks_ms

from autocorrect._control import Control
from autocorrect._filter import FOREIGN, OFF

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Sequence

    from autocorrect._port import Port


class _Follower:
    """Keeps another device, such as the mouse, from overtaking keys that wait."""

    def __init__(self, port: "Port", report: "Any", device: "Any") -> None:
        self._port = port
        self._send = device.send_report
        self._is_mouse = "Pointing" in type(report).__name__
        self._in_line = False

    def send_report(self, report: bytearray) -> None:
        port = self._port
        # Mere movement goes ahead, unless a click waits: a trackball would fill the queue as fast as it empties.
        if port.busy and self._is_mouse and not (self._in_line or report[0] or any(report[3:])):
            self._send(report)
        else:
            self._in_line = port.busy
            port.send_other(self._send, report, self._is_mouse and report[0])


class Autocorrect(Control, Module):  # type: ignore[misc]
    # KMK calls every hook on every pass, and a built-in costs less than a method that does nothing.
    before_matrix_scan = after_matrix_scan = before_hid_send = on_powersave_enable = on_powersave_disable = bool

    def __init__(self, path: str = "/autocorrect.bin", *, off_layers: "Sequence[int]" = (), **options: "Any") -> None:
        """See docs/kmk.md for the options: `Autocorrect(delay_ms=20, off_layers=[2])`."""
        # Checked here, as KMK would swallow the error later, and with it every key.
        self._off_layers = (off_layers,) if isinstance(off_layers, int) else tuple(off_layers)
        self._hid = None
        self._macros: Any = None
        self._substitution: Any = None
        super().__init__(path, **options)

    def during_bootup(self, keyboard: "Any") -> None:
        self._keyboard = keyboard
        if self in keyboard.extensions:
            self._say("it is a module, not an extension. Append it to keyboard.modules")
        elif not hasattr(keyboard._hid_helper, "device_map"):
            self._say("this KMK is too old. Delete kmk/ from the drive and run `kmk-autocorrect install`")
        else:
            return
        # Raising would be shorter, but old versions of KMK then skip the next module's start.
        self.after_hid_send = bool  # type: ignore[method-assign,assignment]

    def after_hid_send(self, keyboard: "Any") -> None:
        if keyboard._hid_helper is not self._hid:
            self._attach(keyboard)
        elif self._port.busy:  # type: ignore[union-attr]
            self._port.step()  # type: ignore[union-attr]

    def deinit(self, keyboard: "Any") -> None:
        port = self._port
        self._port = self._hid = None
        if port:
            port.close()

    def _attach(self, keyboard: "Any") -> None:
        """KMK finds its devices some time after the start, and again after each switch between USB and BLE."""
        if self._port:
            self.deinit(keyboard)
        hid = keyboard._hid_helper
        if getattr(hid, "_setup_task", None) or not hid.device_map:
            return  # for good, on the far half of a split keyboard
        try:
            devices = self._stand_ins(keyboard, hid.device_map)
        except MemoryError as error:
            self._port = None
            if self._corrector:
                self._corrector.forget()  # keys pass unseen until the next try
            self._fault(error)
            return
        for report in devices:
            hid.device_map[report] = devices[report]
        self._hid = hid if devices else None

    def _stand_ins(self, keyboard: "Any", devices: "dict[Any, Any]") -> "dict[Any, Any]":
        """What to put in place of each of KMK's devices."""
        # A set-up that failed half way leaves KMK with a second report for the same keyboard.
        reports = [report for report in devices if "Keyboard" in type(report).__name__]
        if not reports:
            return {}
        device = devices[reports[0]]
        size = len(reports[0].buffer)
        front: Any
        if size == 8:
            front = port = self._connect(device.send_report, ticks_ms)
        else:
            from autocorrect._nkro import LIST_SIZE, Bitmap

            front = Bitmap(device.send_report, size)
            front.port = port = self._connect(front.send_keys, ticks_ms, LIST_SIZE)
        port.read_leds = _led_reader(keyboard, device)
        for module in keyboard.modules:
            if hasattr(module, "process_macro_async"):
                self._macros = module
            elif hasattr(module, "_matched_rule"):
                self._substitution = module
        if self._macros or self._substitution or self._off_layers:
            port.read_muted = self._muted
        return {report: front if report in reports else _Follower(port, report, devices[report]) for report in devices}

    def _muted(self) -> int:
        # Asked for each report, since a macro sends its first before any hook runs.
        if self._macros and self._macros._active:
            return FOREIGN
        if self._substitution and self._substitution._state == 2:  # State.SENDING
            return FOREIGN
        for layer in self._off_layers:
            if layer in self._keyboard.active_layers:
                return FOREIGN
        return 0 if self._enabled else OFF


def _led_reader(keyboard: "Any", device: "Any") -> "Callable[[], bytes | None] | None":
    for extension in keyboard.extensions:
        # USB gives each LED report only once, and the user's LockStatus must get it.
        if hasattr(extension, "get_caps_lock") and getattr(extension, "hid", None) is device:
            return lambda: b"\2" if extension.get_caps_lock() else b"\0"
    for other in keyboard._hid_helper.devices:
        # Older versions of adafruit_ble list the LED report as a device of its own.
        if other.usage == device.usage and hasattr(other, "report"):
            return lambda: other.report
    return getattr(device, "get_last_received_report", None)


def _make_key(*names: str) -> None:
    def on_press(key: "Any", keyboard: "Any", *_: "Any") -> None:
        for module in keyboard.modules:
            if isinstance(module, Autocorrect):
                try:
                    module._press(names[0])
                except Exception as error:  # KMK would stop
                    module._fault(error)

    make_key(names=names, on_press=on_press)


# Made on import, since KMK turns an unknown name in a keymap into KC.NO without a word.
_make_key("AC_TOGG", "AUTO_CTN")
_make_key("AC_ON")
_make_key("AC_OFF")
_make_key("AC_SPELL")
_make_key("AC_NEXT")
