"""Autocorrect for MicroPython's `usb.device.keyboard`:

from autocorrect.usb import Autocorrect
keyboard = KeyboardInterface()
autocorrect = Autocorrect(keyboard)
"""

import time

from autocorrect._standalone import Standalone

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Autocorrect(Standalone):
    """Corrects what `interface.send_keys` sends from now on. See docs/reference/without-kmk.md for the options."""

    def __init__(self, interface: "Any", path: str = "/autocorrect.bin", **options: "Any") -> None:
        self._send_report = interface.send_report
        self._on_led_update = interface.on_led_update
        self._buffers = [bytearray(8), bytearray(8)]
        super().__init__(self._send, time.ticks_ms, path, **options)  # type: ignore[attr-defined]
        interface.send_report = self._take
        interface.on_led_update = self._led_update

    def _take(self, report: bytearray, timeout_ms: int = 100) -> bool:
        self._feed(report)
        return not self._port.failing

    def _send(self, report: bytearray) -> None:
        # The transfer goes on after the call returns, so its bytes must stay as they are until the next is queued.
        buffer = self._buffers[0]
        for at in range(8):
            buffer[at] = report[at]
        if not self._send_report(buffer):
            raise OSError
        self._buffers.reverse()

    def _led_update(self, leds: int) -> None:
        self._port.filter.set_caps(leds & 2)
        self._on_led_update(leds)
