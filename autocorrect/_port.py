"""Stands in for the keyboard's HID device, and owns the order and pace of everything sent.

Reports that arrive during a correction wait here. It is the only part that sends or reads the clock.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

    from autocorrect._filter import Filter

    Send = Callable[[Any], object]
    Entry = tuple[Send | None, bytearray, int]

_ROOM = 64  # reports that may wait: 32 keystrokes
_PATIENCE_MS = 5000  # after this long, keys that the computer would not take belong to another moment


class Port:
    def __init__(
        self,
        keys: "Filter",
        send: "Send",
        clock: "Callable[[], int]",
        delay_ms: int,
        say: "Callable[[str], None]",
    ) -> None:
        self.filter = keys
        self.busy = False  # while True, call `step` often
        self.muted = 0
        # Asked at each press: the computer's LED report if there is a new one, and the value for `muted`.
        self.read_leds: Callable[[], bytes | bytearray | None] | None = None
        self.read_muted: Callable[[], int] | None = None
        self._send = send
        self._clock = clock
        self._delay_ms = delay_ms
        self._say = say
        # A ring, since taking from a list may allocate. Each entry is the other device's `send` (None for the
        # keyboard), the report, and `muted` as it was then.
        self._ring: list[Any] = [None] * _ROOM
        self._first = 0
        self._waiting = 0
        self._unsent: bytearray | None = None
        self._unsent_to = send
        self._sent_at = 0
        self.failing = False

    def send_report(self, report: bytearray) -> None:
        if report[2]:
            leds = self.read_leds and self.read_leds()
            if leds:
                self.filter.set_caps(leds[0] & 2)
            if self.read_muted:
                self.muted = self.read_muted()
        if self.busy and self._wait(None, report, self.muted):
            return
        out = self.filter.feed(report, self._clock(), self.muted)
        if out is None:
            self.busy = self.filter.correcting
            return
        try:
            self._send(out)
        except Exception:
            self._unsent = self.filter.last
            self._unsent_to = self._send
            self._failed()

    def send_other(self, send: "Send", report: bytearray, clicks: int) -> None:
        """Send another device's report in its turn. `clicks`: it may move the cursor."""
        if not (self.busy and self._wait(send, report, clicks)):
            if clicks:
                self.filter.forget()
            send(report)

    def step(self) -> bool:
        """Do a short stretch of work, one keyboard report at most. True if the computer did not take it."""
        now = self._clock()
        if self._delay_ms and now - self._sent_at & 0x1FFFFFFF < self._delay_ms:
            return False
        keys = self.filter
        while self._unsent is None:
            self._unsent_to = self._send
            if keys.correcting:
                self._unsent = keys.next(now)
                break
            if not self._waiting:
                break
            send, report, muted = self._take()
            if send:
                self._unsent_to = send
                self._unsent = report
                if muted:
                    keys.forget()
            else:
                self._unsent = keys.feed(report, now, muted)
                break
        if self._unsent is not None:
            try:
                self._unsent_to(self._unsent)
            except Exception:
                self._failed()
                return True
            self._unsent = None
            self.failing = False
            self._sent_at = self._clock()
        self.busy = keys.correcting or self._waiting > 0
        return False

    def finish(self, correct: bool = False) -> None:
        """Send all that waits now, unless the computer stops taking it."""
        failures = 0
        while self.busy and failures < 3:
            if not correct:
                self.filter.give_up()
            failures = failures + 1 if self.step() else 0

    def close(self) -> None:
        """Finish, and leave no key down on the computer."""
        self.finish()
        while self._waiting:
            self._take()
        self._drop_stale()
        self.busy = True
        self.finish()

    def _wait(self, send: "Send | None", report: bytearray, muted: int) -> bool:
        """Queue a report. False if it need not wait after all, since all before it had to be sent to make room."""
        for _ in range(2):
            if self._waiting < _ROOM:
                try:
                    self._put((send, bytearray(report), muted))
                    return True
                except MemoryError:
                    pass
            self.finish()
            if not self.busy:
                break
            self._drop_stale()
        return False

    def _put(self, entry: "Entry") -> None:
        self._ring[(self._first + self._waiting) % _ROOM] = entry
        self._waiting += 1

    def _take(self) -> "Entry":
        entry: Entry = self._ring[self._first]
        self._ring[self._first] = None
        self._first = (self._first + 1) % _ROOM
        self._waiting -= 1
        return entry

    def _failed(self) -> None:
        self.busy = True
        now = self._clock()
        if not self.failing:
            self.failing = True
            self._failed_at = now
            self._say("the computer did not take a report. Trying again")
        elif now - self._failed_at & 0x1FFFFFFF > _PATIENCE_MS:
            self._failed_at = now
            self._drop_stale()

    def _drop_stale(self) -> None:
        """Keep only a release of every key, then the newest state of each device."""
        self._unsent = self.filter.reset()
        self._unsent_to = self._send
        newest = {}
        while self._waiting:
            entry = self._take()
            newest[entry[0]] = entry
        for entry in newest.values():
            self._put(entry)
