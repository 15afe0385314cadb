"""Makes the functions with which the port asks other parts of KMK how things stand. Imported only beside those."""

from autocorrect._filter import FOREIGN, OFF

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

    from autocorrect.kmk import Autocorrect


def status_leds(status: "Any") -> "Callable[[], bytes]":
    return lambda: b"\2" if status.get_caps_lock() else b"\0"


def ble_leds(device: "Any") -> "Callable[[], bytes]":
    return lambda: device.report


def muting(module: "Autocorrect", keyboard: "Any", macros: "list[Any]", strings: "list[Any]") -> "Callable[[], int]":
    def muted() -> int:
        # Asked for each report, since a macro sends its first before any hook runs.
        for other in macros:
            if other._active:
                return FOREIGN
        for other in strings:
            if other._state == 2:  # StringSubstitution's State.SENDING
                return FOREIGN
        for layer in module._off_layers:
            if layer in keyboard.active_layers:
                return FOREIGN
        return 0 if module._enabled else OFF

    return muted
