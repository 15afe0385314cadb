"""Puts the port and its followers in place of KMK's devices.

It is unloaded after use, so nothing that it leaves behind may refer to its code.
"""

from supervisor import ticks_ms

from autocorrect._port import Follower

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from autocorrect.kmk import Autocorrect


def objects(module: "Autocorrect", keyboard: "Any") -> bool:
    """Whether the module cannot work here. If so, the console is told why."""
    if module in keyboard.extensions:
        module._say("it is a module, not an extension. Append it to keyboard.modules")
    elif not hasattr(keyboard._hid_helper, "device_map"):
        module._say("this KMK is too old. Delete kmk/ from the drive and run `kmk-autocorrect install`")
    else:
        return False
    return True


def attach(module: "Autocorrect", keyboard: "Any") -> "Any":
    """Gives KMK's helper, or None if that has found no keyboard. After an exception, KMK's devices are as they were."""
    devices = keyboard._hid_helper.device_map
    # A set-up that failed half way leaves KMK with a second report for the same keyboard.
    reports = [report for report in devices if "Keyboard" in type(report).__name__]
    if not reports:
        return None
    device = devices[reports[0]]
    size = len(reports[0].buffer)
    leds = _leds(keyboard, device)
    muted = _muted(module, keyboard)
    front: Any
    if size == 8:
        front = port = module._connect(device.send_report, ticks_ms, size, leds, muted)
    else:
        from autocorrect._nkro import LIST_SIZE, Bitmap

        front = Bitmap(device.send_report, size)
        front.port = port = module._connect(front.send_keys, ticks_ms, LIST_SIZE, leds, muted)
    devices.update(
        {
            report: front if report in reports else Follower(port, devices[report], "Pointing" in type(report).__name__)
            for report in devices
        }
    )
    return keyboard._hid_helper


def _leds(keyboard: "Any", device: "Any") -> "Any":
    for other in keyboard.extensions:
        # USB gives each LED report only once, and the user's LockStatus must get it.
        if hasattr(other, "get_caps_lock") and getattr(other, "hid", None) is device:
            from autocorrect._kmk_state import status_leds

            return status_leds(other)
    for other in keyboard._hid_helper.devices:
        # Older versions of adafruit_ble list the LED report as a device of its own.
        if other.usage == device.usage and hasattr(other, "report"):
            from autocorrect._kmk_state import ble_leds

            return ble_leds(other)
    return getattr(device, "get_last_received_report", None)


def _muted(module: "Autocorrect", keyboard: "Any") -> "Any":
    macros = [other for other in keyboard.modules if hasattr(other, "process_macro_async")]
    strings = [other for other in keyboard.modules if hasattr(other, "_matched_rule")]
    if not (macros or strings or module._off_layers):
        return None
    from autocorrect._kmk_state import muting

    return muting(module, keyboard, macros, strings)
