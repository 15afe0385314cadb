"""Stands in, under MicroPython, for the parts of `usb.device.keyboard` that autocorrect touches."""


class KeyboardInterface:
    def __init__(self):
        self.received = []
        self.refusals = 0
        self.plugged = True
        self.leds = 0
        self._in_flight = None

    def is_open(self):
        return self.plugged

    def on_reset(self):
        pass

    def on_led_update(self, mask):
        self.leds = mask

    def send_keys(self, keys, timeout_ms=100):
        """Modifiers are negative."""
        plain = [key for key in keys if key > 0]
        report = bytearray([-sum(key for key in keys if key < 0), 0] + plain + [0] * (6 - len(plain)))
        return self.send_report(report, timeout_ms)

    def send_report(self, report, timeout_ms=100):
        """As on USB, the buffer is read only after the call has returned."""
        if not self.plugged:
            return False
        if self.refusals:
            self.refusals -= 1
            return False
        self.flush()
        self._in_flight = report
        if 0x39 in list(report)[2:]:
            self.on_led_update(self.leds ^ 2)
        return True

    def flush(self):
        if self._in_flight:
            self.received.append(list(self._in_flight))
        self._in_flight = None
        return self.received


class KeyCode:
    E, F, I, L, R, T = 8, 9, 12, 15, 21, 23  # noqa: E741
