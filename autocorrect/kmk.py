"""Autocorrect as a KMK module:

    from autocorrect.kmk import Autocorrect
    keyboard.modules.append(Autocorrect())

It puts a port in place of the keyboard in KMK's `device_map`, the one point that every key passes, whichever feature
made it and wherever this module stands in the list.
"""

from kmk.keys import make_key
from supervisor import ticks_ms

from autocorrect._control import Control
from autocorrect._filter import FOREIGN, OFF

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Sequence

    from autocorrect._port import Port


class _Follower:
    """Keeps another device, such as the mouse, from overtaking keys that wait."""

    def __init__(self, port: "Port", device: "Any", is_mouse: bool) -> None:
        self._port = port
        self._send = device.send_report
        self._is_mouse = is_mouse

    def send_report(self, report: bytearray) -> None:
        self._port.send_other(self._send, report, self._is_mouse and report[0])


class Autocorrect(Control):
    def __init__(self, path: str = "/autocorrect.bin", *, off_layers: "Sequence[int]" = (), **options: "Any") -> None:
        """See docs/kmk.md for the options: `Autocorrect(delay_ms=20, off_layers=[2])`."""
        # KMK calls every hook on every pass, and a built-in costs less than a method that does nothing.
        self.before_matrix_scan = self.after_matrix_scan = self.before_hid_send = bool
        self.on_powersave_enable = self.on_powersave_disable = bool
        self._off_layers = off_layers
        self._hid = None
        self._macros: Any = None
        super().__init__(path, **options)

    def during_bootup(self, keyboard: "Any") -> None:
        self._keyboard = keyboard
        if not hasattr(keyboard._hid_helper, "device_map"):
            self._say("this KMK is too old. Delete kmk/ from the drive and run `kmk-autocorrect install`")
            raise RuntimeError  # KMK then drops this module

    def process_key(self, keyboard: "Any", key: "Any", is_pressed: bool, int_coord: "int | None") -> "Any":
        return key

    def after_hid_send(self, keyboard: "Any") -> None:
        if keyboard._hid_helper is not self._hid:
            self._attach(keyboard)
        elif self._port.busy:  # type: ignore[union-attr]
            self._port.step()  # type: ignore[union-attr]

    def deinit(self, keyboard: "Any") -> None:
        if self._port:
            self._port.close()

    def _attach(self, keyboard: "Any") -> None:
        """KMK finds its devices some time after the start, and again after each switch between USB and BLE."""
        if self._port:
            self._port.close()
            self._port = None
        hid = keyboard._hid_helper
        devices = hid.device_map
        reports = [report for report in devices if type(report).__name__.endswith("KeyboardReport")]
        if not reports or getattr(hid, "_setup_task", None):
            return
        report = reports[0]
        for other in reports:  # a set-up that failed half way leaves reports that KMK no longer fills
            if other.add_key in hid.report_map.values():
                report = other
        device = devices[report]
        if len(report.buffer) == 8:
            devices[report] = port = self._connect(device.send_report, ticks_ms)
        else:
            from autocorrect._nkro import LIST_SIZE, Bitmap

            devices[report] = bitmap = Bitmap(device.send_report, len(report.buffer))
            bitmap.port = port = self._connect(bitmap.send_keys, ticks_ms, LIST_SIZE)
        for other in devices:
            if other not in reports:
                devices[other] = _Follower(port, devices[other], "Pointing" in type(other).__name__)
        port.read_leds = getattr(device, "get_last_received_report", None)
        for part in keyboard.modules + keyboard.extensions:
            if hasattr(part, "process_macro_async"):
                self._macros = part
            elif hasattr(part, "get_caps_lock") and port.read_leds:
                # Each LED report can be read only once, and the user's LockStatus must get it.
                port.read_leds = lambda part=part: b"\2" if part.get_caps_lock() else b"\0"
        if self._macros or self._off_layers:
            port.read_muted = self._muted
        self._hid = hid

    def _muted(self) -> int:
        # Asked for each report, since a macro sends its first before any hook runs.
        if self._macros and self._macros._active:
            return FOREIGN
        for layer in self._off_layers:
            if layer in self._keyboard.active_layers:
                return FOREIGN
        return 0 if self._enabled else OFF


def _make_key(*names: str) -> None:
    def on_press(key: "Any", keyboard: "Any", *_: "Any") -> None:
        for module in keyboard.modules:
            if isinstance(module, Autocorrect):
                module._press(names[0])

    make_key(names=names, on_press=on_press)


# Made on import, since KMK turns an unknown name in a keymap into KC.NO without a word.
_make_key("AC_TOGG", "AUTO_CTN")
_make_key("AC_ON")
_make_key("AC_OFF")
_make_key("AC_SPELL")
_make_key("AC_NEXT")
