"""Makes the functions with which the port asks other parts of KMK how things stand. Imported only beside those."""

from autocorrect._filter import NOT_TYPED

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

    from autocorrect._kmk import KmkControl
    from autocorrect._port import Ask, Send


def status_leds(status: "Any") -> "Callable[[], bytes]":
    return lambda: b"\2" if status.get_caps_lock() else b"\0"


def ble_leds(device: "Any") -> "Callable[[], bytes]":
    return lambda: device.report


def muting(control: "KmkControl", keyboard: "Any", macros: "list[Any]", strings: "list[Any]") -> "Callable[[], int]":
    keys_pressed = keyboard.keys_pressed

    def muted() -> int:
        if keyboard.keys_pressed is not keys_pressed:  # an older KMK swaps it while it types a sequence
            return NOT_TYPED
        # Asked for each report, since a macro sends its first before any hook runs.
        for other in macros:
            if other._active:
                return NOT_TYPED
        for other in strings:
            if other._state == 2:  # StringSubstitution's State.SENDING
                return NOT_TYPED
        for layer in control._off_layers:
            if layer in keyboard.active_layers:
                return NOT_TYPED
        return 0

    return muted


def refusing(send: "Send", connected: "Ask") -> "Send":
    """BLE, and USB under an older KMK, take a report without complaint when nobody is listening."""

    def send_or_refuse(report: bytearray) -> None:
        if not connected():
            raise OSError
        send(report)

    return send_or_refuse
