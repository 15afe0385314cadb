"""Connects the port to KMK's link, through the adapter for its generation of `hid.py`.

It is unloaded after use, so nothing that it leaves behind may refer to its code.
"""

import gc
import sys

from supervisor import ticks_ms

from autocorrect import call_and_unload, load_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

    from autocorrect._kmk import KmkControl
    from autocorrect._port import Send

    # Takes how to send the keyboard's reports, their size and its device. Gives the port, and what stands in for it.
    Connect = Callable[[Send, int, Any], tuple[Any, Any]]

_SHORT_OF_HEAP = 16_000  # bytes free


def start(control: "KmkControl", keyboard: "Any") -> None:
    if not hasattr(keyboard, "modules"):
        control._say("it is a module, not an extension. Append it to keyboard.modules")
        return
    control._start_link = keyboard._init_hid
    keyboard._init_hid = control._switch_link
    own = control._module.deinit  # which a subclass may have defined
    ours: Any = control.deinit
    control._module.deinit = ours if own is bool else lambda board: ours(board) or own(board)
    base = sys.modules["autocorrect.kmk"].Autocorrect
    if type(control._module) is not base:  # `super()` does not ask `__getattr__`
        setattr(base, "next_dictionary", lambda module: module._control._attribute("next_dictionary")())  # noqa: B010
    control._hook = control._work  # bound once, since binding allocates
    control._wake()


def attach(control: "KmkControl", keyboard: "Any") -> None:
    """After an exception, KMK's devices are as they were."""
    helper = keyboard._hid_helper

    def connect(send: "Send", size: int, device: "Any") -> "tuple[Any, Any]":
        connected = control._connected
        if control._radio or not hasattr(helper, "device_map"):
            send = load_module("_kmk_state").refusing(send, connected)
        bitmap = None
        if size > 8:
            bitmap = load_module("_nkro").Bitmap(send, size)
            send, size = bitmap.send_keys, len(bitmap.keys)
        leds, muted = _leds(keyboard, device), _muted(control, keyboard)
        port = load_module("_port").Port(control, send, ticks_ms, size, leds, muted, connected)
        if bitmap:
            bitmap.port = port
        if keyboard.keys_pressed:
            port.filter.forget()  # those went out unseen
        return port, bitmap or port

    if hasattr(helper, "device_map"):
        control._port = call_and_unload("_kmk_device_map", "replace_devices", helper, connect)
    elif hasattr(helper, "hid_send"):
        control._port = load_module("_kmk_hid_send").replace_hid_send(helper, connect)
    if not control._port:
        control._close()
        control._say("found no HID keyboard to correct. Enable one in boot.py, or upgrade kmk-autocorrect")
    elif hasattr(gc, "mem_free") and not control._one_pass:
        gc.collect()
        if gc.mem_free() < _SHORT_OF_HEAP:
            control._one_pass = keyboard._main_loop
            keyboard._main_loop = control._guarded_pass


def _leds(keyboard: "Any", device: "Any") -> "Any":
    for other in keyboard.extensions:
        # USB gives each LED report only once, and the user's LockStatus must get it.
        if hasattr(other, "get_caps_lock") and getattr(other, "hid", None) is device:
            return load_module("_kmk_state").status_leds(other)
    for other in getattr(getattr(keyboard._hid_helper, "hid", None), "devices", ()):
        # Older versions of adafruit_ble list the LED report as a device of its own.
        if other.usage == device.usage and hasattr(other, "report"):
            return load_module("_kmk_state").ble_leds(other)
    return getattr(device, "get_last_received_report", None)


def _muted(control: "KmkControl", keyboard: "Any") -> "Any":
    others = [other for other in keyboard.modules if other is not control._module]
    macros = [other for other in others if hasattr(other, "process_macro_async")]
    strings = [other for other in others if hasattr(other, "_matched_rule")]
    if not (macros or strings or control._off_layers or "kmk.handlers.sequences" in sys.modules):
        return None
    return load_module("_kmk_state").muting(control, keyboard, macros, strings)
