"""The computer at the other end of a faked cable or radio: any device's reports, key repeat and the Caps Lock light."""

from kmk_autocorrect.board.layout import Layout
from kmk_autocorrect.keyboard import layouts
from kmk_autocorrect.simulator.screen import Screen

KEYBOARD, MOUSE, CONSUMER, SIX_AXIS = (0x01, 0x06), (0x01, 0x02), (0x0C, 0x01), (0x01, 0x08)
_REPEAT_AFTER_MS, _REPEAT_EVERY_MS = 500, 40


class Computer:
    def __init__(self, clock, layout):
        self.screen = Screen(Layout(layouts.load(layout).section()))
        self.reports = []  # of the keyboard, as they came
        self.others = []  # of the other devices: the kind, the report, its id, and the text at that moment
        self.repeats = True
        self.on_leds = None
        self._clock = clock
        self._held = 0
        self._keys = []
        self._repeating = None  # the newest key, and when it next repeats

    @property
    def text(self):
        self._repeat()
        return self.screen.text

    @property
    def all_up(self):
        return not (self._held or self._keys)

    def receive(self, kind, report, report_id):
        self._repeat()
        if kind != KEYBOARD:
            self.others.append((kind, report, report_id, self.text))
            return
        self.reports.append(report)
        keys = keys_of(report)
        if new := [key for key in keys if key not in self._keys]:
            self._repeating = new[-1], self._clock.ms + _REPEAT_AFTER_MS
        self._held, self._keys = report[0], keys
        caps = self.screen.caps
        self._show(keys)
        if self.screen.caps != caps:
            self.on_leds(bytes([2 * self.screen.caps]))

    def _show(self, keys):
        self.screen.send_report(bytearray([self._held, 0, *keys, 0]))

    def _repeat(self):
        while self.repeats and self._repeating and self._repeating[0] in self._keys:
            key, due = self._repeating
            if due > self._clock.ms:
                break
            self._show([other for other in self._keys if other != key])
            self._show(self._keys)
            self._repeating = key, due + _REPEAT_EVERY_MS


def keys_of(report):
    if len(report) == 8:
        return [key for key in report[2:] if key]
    return [key for key in range(8 * (len(report) - 1)) if report[1 + key // 8] >> key % 8 & 1]
