"""The adapter for KMK from January 2025 on, whose HID helper has a `device_map` from each report to its device.

It is unloaded after use, so nothing that it leaves behind may refer to its code.
"""

from autocorrect import load_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from autocorrect._kmk_setup import Connect


def replace_devices(helper: "Any", connect: "Connect") -> "Any":
    """Gives the port, or None if KMK has found no keyboard."""
    devices = helper.device_map
    # A set-up that failed half way leaves KMK with a second report for the same keyboard.
    keyboards = [report for report in devices if "Keyboard" in type(report).__name__]
    if not keyboards:
        return None
    device = devices[keyboards[0]]
    port, front = connect(device.send_report, len(keyboards[0].buffer), device)
    follower = load_module("_port").Follower
    stand_ins = {}
    for report, device in devices.items():
        buttons_at = 0 if "Pointing" in type(report).__name__ else None
        stand_ins[report] = front if report in keyboards else follower(port, device.send_report, buttons_at)
    devices.update(stand_ins)
    return port
