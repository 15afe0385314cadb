"""The computer's end of the USB cable: the serial console, and the polling of HID reports.

rp2040py enumerates the board. Two of its habits are replaced here, since they are not a real computer's. It answers
each read of the console at once with an empty packet, which keeps the board in its USB interrupt; and it takes a HID
report the moment that it is offered.
"""

from dataclasses import dataclass
from typing import Any

from rp2040py.usb.cdc import USBCDC

KEYBOARD = 1  # its report id
_INTERFACE, _ENDPOINT, _HID_CLASS, _IN = 4, 5, 3, 0x80


@dataclass(frozen=True)
class Report:
    nanos: float  # when the computer took it
    data: bytes  # the report id first


class Host:
    def __init__(self, mcu: Any) -> None:
        self.console = bytearray()
        self.reports: list[Report] = []
        self.poll_nanos = 8_000_000  # 0: reports are taken at once, so that the board never waits for USB
        self.plugged = False
        self._clock = mcu.clock
        self._usb = usb = mcu.usb_ctrl
        self._serial = USBCDC(usb)
        self._serial.on_serial_data = self.console.extend
        self._serial.on_device_connected = self._find_hid_endpoint
        self._hid_endpoint = self._led_endpoint = -1
        self._offered = b""
        self._poll = mcu.clock.create_alarm(self._take_report)
        self._enabled, usb.on_usb_enabled = usb.on_usb_enabled, self._on_enabled
        self._read, usb.on_endpoint_read = usb.on_endpoint_read, self._on_read
        self._write, usb.on_endpoint_write = usb.on_endpoint_write, self._on_write
        self._done, usb._indicate_buffer_ready = usb._indicate_buffer_ready, self._on_done
        usb.write_delay_microseconds = 1

    @property
    def enumerated(self) -> bool:
        return self._hid_endpoint >= 0

    def set_lights(self, lights: int) -> None:
        """Send the keyboard's LED report, in which Caps Lock is 2."""
        self._usb.endpoint_read_done(self._led_endpoint, bytes((KEYBOARD, lights)))

    def keyboard_reports(self, first: int = 0) -> list[bytes]:
        """From `reports[first]` on, without their report id."""
        return [report.data[1:] for report in self.reports[first:] if report.data[0] == KEYBOARD]

    def set_terminal(self, is_open: bool) -> None:
        """With no terminal open the console shows nothing, and KMK does not stop to print each key."""
        self._serial.set_control_lines(dtr=is_open, rts=is_open)

    def _on_enabled(self) -> None:
        self.plugged = True
        self._enabled()

    def _find_hid_endpoint(self) -> None:
        descriptors, at, in_hid = self._serial._descriptors, 0, False
        while at < len(descriptors):
            if descriptors[at + 1] == _INTERFACE:
                in_hid = descriptors[at + 5] == _HID_CLASS
            elif descriptors[at + 1] == _ENDPOINT and in_hid and descriptors[at + 2] & _IN:
                self._hid_endpoint = descriptors[at + 2] - _IN
            elif descriptors[at + 1] == _ENDPOINT and in_hid:
                self._led_endpoint = descriptors[at + 2]
            at += descriptors[at]

    def _on_read(self, endpoint: int, size: int) -> None:
        if endpoint != self._serial._out_endpoint:
            self._read(endpoint, size)

    def _on_done(self, endpoint: int, out: bool) -> None:
        if out or endpoint != self._hid_endpoint:
            self._done(endpoint, out)

    def _on_write(self, endpoint: int, data: bytes) -> None:
        if endpoint == self._hid_endpoint:
            self._offered = bytes(data)
            self._poll.schedule(-self._clock.nanos % self.poll_nanos if self.poll_nanos else 0)
        else:
            self._write(endpoint, data)

    def _take_report(self) -> None:
        self.reports.append(Report(self._clock.nanos, self._offered))
        self._done(self._hid_endpoint, False)
