"""Autocorrect for `adafruit_hid`, without KMK:

from autocorrect.hid import Autocorrect
keyboard = Keyboard(Autocorrect(usb_hid.devices))
"""

from supervisor import ticks_ms

from autocorrect._standalone import Standalone

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Autocorrect(Standalone):
    """Stands in for the keyboard among `devices`. See docs/reference/without-kmk.md for the options."""

    usage_page = 0x01
    usage = 0x06

    def __init__(self, devices: "Any", path: str = "/autocorrect.bin", **options: "Any") -> None:
        from adafruit_hid import find_device

        # This also waits for USB, which `Keyboard` does only when it is handed a real device.
        self._device = find_device(devices, usage_page=self.usage_page, usage=self.usage)
        self._leds: bytes | None = None
        super().__init__(self._device.send_report, ticks_ms, path, **options)

    def send_report(self, report: bytearray) -> None:
        if report[2]:
            self.get_last_received_report()
        self._feed(report)

    def get_last_received_report(self) -> "bytes | None":
        """The newest LED report. The device gives each only once, and `Keyboard.led_on` needs it too."""
        leds = hasattr(self._device, "get_last_received_report") and self._device.get_last_received_report()
        if leds:
            self._leds = leds
            self._port.filter.set_caps(leds[0] & 2)
        return self._leds
