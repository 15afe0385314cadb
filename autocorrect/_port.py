"""Stands in for the keyboard's HID device, and owns the order and pace of everything sent.

Reports that arrive during a correction wait here. It is the only part that sends or reads the clock.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

    from autocorrect._filter import Filter

    Send = Callable[[Any], object]
    Ask = Callable[[], Any]

const = int  # the board's compiler folds `_NAME = const(...)` away, so that these take no RAM

_ROOM = const(64)  # reports that may wait: 32 keystrokes
_PATIENCE_MS = const(5000)  # after this long, keys that the computer would not take belong to another moment


class Port:
    def __init__(self, keys: "Filter", delay_ms: int, say: "Callable[[str], None]") -> None:
        self.filter = keys
        self.delay_ms = delay_ms
        self.say = say
        self.busy = False  # while True, call `step` often
        self.wake: Callable[[], object] = bool  # called when it may have become busy
        self.muted = 0

    def connect(self, send: "Send", clock: "Ask", size: int, leds: "Ask | None", muted: "Ask | None") -> None:
        """Start afresh with a computer that takes reports of `size` bytes.

        At each press `leds` is asked for the computer's LED report if there is a new one, and `muted` for that value.
        """
        self.filter.start(size)
        self.send = self.unsent_to = send
        self.clock = clock
        self.busy = self.failing = False
        # A linked list, since taking from a plain one may allocate. Each entry is the other device's `send` (None for
        # the keyboard), the report, `muted` as it was then, and the next entry.
        self.first: Any = None
        self.last: Any = None
        self.count = 0
        self.unsent: bytearray | None = None
        self.sent_at = 0

        def send_report(
            report: bytearray,
            self: Port = self,
            feed: "Callable[..., bytearray | None]" = self.filter.feed,
            send: "Send" = send,
            clock: "Ask" = clock,
            leds: "Ask | None" = leds,
            muted: "Ask | None" = muted,
        ) -> None:
            state = 0
            if report[2]:
                lit = leds and leds()
                if lit:
                    self.filter.set_caps(lit[0] & 2)
                state = muted() if muted else self.muted
            if self.busy and self.wait(None, report, state):
                return
            out = feed(report, clock(), state)
            if out is None:
                self.busy = self.filter.correcting
                self.wake()
                return
            try:
                send(out)
            except Exception:
                self.unsent = self.filter.last
                self.unsent_to = send
                self.failed()

        self.send_report = send_report

    def step(self) -> bool:
        """Do a short stretch of work, one keyboard report at most. True if the computer did not take it."""
        now = self.clock()
        if self.delay_ms and now - self.sent_at & 0x1FFFFFFF < self.delay_ms:
            return False
        keys = self.filter
        while self.unsent is None:
            self.unsent_to = self.send
            if keys.correcting:
                self.unsent = keys.next(now)
                break
            if not self.count:
                break
            send, report, muted, _ = self.take()
            if send:
                self.unsent_to = send
                self.unsent = report
                if muted:
                    keys.forget()
            else:
                self.unsent = keys.feed(report, now, muted)
                break
        if self.unsent is not None:
            try:
                self.unsent_to(self.unsent)
            except Exception:
                self.failed()
                return True
            self.unsent = None
            self.failing = False
            self.sent_at = self.clock()
        self.busy = keys.correcting or self.count > 0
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
        self.count = 0
        self.drop_stale()
        self.busy = True
        self.finish()

    def wait(self, send: "Send | None", report: bytearray, muted: int) -> bool:
        """Queue a report. False if it need not wait after all, since all before it had to be sent to make room."""
        for _ in range(2):
            if self.count < _ROOM:
                try:
                    self.put([send, bytearray(report), muted, None])
                    return True
                except MemoryError:
                    pass
            self.finish()
            if not self.busy:
                break
            self.drop_stale()
        return False

    def put(self, entry: "list[Any]") -> None:
        entry[3] = None
        if self.count:
            self.last[3] = entry
        else:
            self.first = entry
        self.last = entry
        self.count += 1

    def take(self) -> "Any":
        entry = self.first
        self.first = entry[3]
        self.count -= 1
        return entry

    def failed(self) -> None:
        self.busy = True
        self.wake()
        now = self.clock()
        if not self.failing:
            self.failing = True
            self.failed_at = now
            self.say("the computer did not take a report. Trying again")
        elif now - self.failed_at & 0x1FFFFFFF > _PATIENCE_MS:
            self.failed_at = now
            self.drop_stale()

    def drop_stale(self) -> None:
        """Keep only a release of every key, then the newest state of each device."""
        self.unsent = self.filter.reset()
        self.unsent_to = self.send
        newest = {}
        while self.count:
            entry = self.take()
            newest[entry[0]] = entry
        for entry in newest.values():
            self.put(entry)


class Follower:
    """Keeps another device, such as the mouse, from overtaking keys that wait."""

    def __init__(self, port: Port, device: "Any", mouse: bool) -> None:
        self.port = port
        self.send = device.send_report
        self.mouse = mouse
        self.waiting = False

    def send_report(self, report: bytearray) -> None:
        port = self.port
        # Mere movement goes ahead, unless a click waits: a trackball would fill the queue as fast as it empties.
        if port.busy and self.mouse and not (self.waiting or report[0] or any(report[3:])):
            self.send(report)
            return
        self.waiting = port.busy
        clicks = self.mouse and report[0]  # which may move the cursor
        if not (port.busy and port.wait(self.send, report, clicks)):
            if clicks:
                port.filter.forget()
            self.send(report)
