"""Stands in for the keyboard's HID device, and owns the order and pace of everything sent.

Reports that arrive during a correction wait here. It is the only part that sends or reads the clock.
"""

from autocorrect._filter import Filter

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

    from autocorrect._control import Control

    Send = Callable[[Any], object]
    Ask = Callable[[], Any]

_ROOM = 64  # reports that may wait: 32 keystrokes
_PATIENCE_MS = 5000  # after this long, keys that the computer would not take belong to another moment


class Port:
    def __init__(
        self,
        control: "Control",
        send: "Send",
        clock: "Ask",
        size: int = 8,
        leds: "Ask | None" = None,
        muted: "Ask | None" = None,
        connected: "Ask | None" = None,
    ) -> None:
        """For a computer that takes reports of `size` bytes. `send` raises if it does not take one.

        At each press `leds` is asked for the computer's LED report if there is a new one, and `muted` for
        NOT_TYPED or 0.
        `connected` says, without waiting, whether the link is up. It is asked only while the port is busy.
        """
        self.control = control
        self.filter = Filter(size, control._repeat_ms, control._fault)
        self.filter.off = not control._enabled
        self.filter.use(control._corrector)
        self.send = self.unsent_to = send
        self.clock = clock
        self.leds = leds
        self.connected = connected
        self.busy = False  # while True, call `step` often
        self.sent_at = 0
        self.failed_at: int | None = None  # since when the computer has taken nothing
        # Each entry is the Follower that sent the report (None for the keyboard), the report, and `muted` as it was.
        self.queue: list[tuple[Any, bytearray, int]] = []
        self.unsent: bytearray | None = None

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
                if muted:
                    state = muted()
            if self.busy and self.wait(None, report, state):
                return
            try:
                out = feed(report, clock(), state)
            except RuntimeError:  # sent from deep in the Python stack, as an older KMK's hold-taps do
                # If the filter got as far as `last`, it will not see the key again, and the history must go.
                self.queue.append((None, bytearray(report), state or self.filter.last == report))
                self.busy = True
                self.control._wake()
                return
            if out is None:
                if self.filter.correcting:
                    self.busy = True
                    self.control._wake()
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
        if self.link_is_down():
            return True
        now = self.clock()
        if now - self.sent_at & 0x1FFFFFFF < self.control._delay_ms:
            return False
        if self.failed_at is not None and now - self.failed_at & 0x1FFFFFFF > _PATIENCE_MS:
            self.failed_at = now
            self.drop(True)
        keys = self.filter
        while self.unsent is None:
            self.unsent_to = self.send
            if keys.correcting:
                self.unsent = keys.next(now)
                break
            if not self.queue:
                break
            follower, report, muted = self.queue[0]
            try:
                del self.queue[0]
            except MemoryError:
                pass  # the entry is gone, and only the list's spare room was not given back
            if muted:
                keys.forget()
            if follower:
                self.unsent_to = follower.send
                self.unsent = report
            else:
                if lit := self.leds and self.leds():  # Caps Lock may have waited here too
                    keys.set_caps(lit[0] & 2)
                self.unsent = keys.feed(report, now, muted)
                break
        if self.unsent is not None:
            try:
                self.unsent_to(self.unsent)
            except KeyError:
                pass  # an older KMK has no such device
            except Exception:
                self.failed()
                return True
            self.unsent = self.failed_at = None
            self.sent_at = self.clock()
        self.busy = keys.correcting or len(self.queue) > 0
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
        self.drop(False)
        self.finish()

    def wait(self, follower: "Follower | None", report: bytearray, muted: int) -> bool:
        """Queue a report. False if it need not wait after all, since all before it had to be sent to make room."""
        if self.link_is_down():
            # A key must still be able to wake a sleeping computer. But where there is none, each try blocks for 2 s.
            if any(report) and (self.failed_at is None or self.clock() - self.failed_at & 0x1FFFFFFF > _PATIENCE_MS):
                try:
                    (follower or self).send(report)
                except Exception:
                    self.failed_at = self.clock()
            return True
        for _ in range(2):
            if len(self.queue) < _ROOM:
                try:
                    self.queue.append((follower, bytearray(report), muted))
                    return True
                except MemoryError:
                    pass
            self.finish()
            if not self.busy:
                break
            self.drop(True)
        return False

    def failed(self) -> None:
        self.busy = True
        self.control._wake()
        if self.failed_at is None:
            self.failed_at = self.clock()
            if not self.link_is_down():
                self.control._say("the computer did not take a report. Trying again")

    def link_is_down(self) -> bool:
        """If so, all that waits is dropped: the next computer may be another one."""
        if self.connected is None or self.connected():
            return False
        self.drop(False)
        return True

    def drop(self, keep_held: bool) -> None:
        """Keep only a release of every key, and the newest state of each device: any, or just one with nothing held."""
        self.unsent = self.filter.reset()
        self.unsent_to = self.send
        self.busy = True
        if self.queue:
            newest = {entry[0]: entry for entry in self.queue}
            self.queue = [entry for entry in newest.values() if keep_held or not any(entry[1])]


class Follower:
    """Keeps another device, such as the mouse, from overtaking keys that wait."""

    waiting = False

    def __init__(self, port: Port, send: "Send", buttons_at: "int | None") -> None:
        """`buttons_at` is where a mouse has its buttons in the report, and None for any other device."""
        self.port = port
        self.send = send
        self.buttons_at = buttons_at

    def send_report(self, report: bytearray) -> None:
        port = self.port
        at = self.buttons_at
        clicks = 0 if at is None else report[at]  # which may move the cursor
        # Mere movement goes ahead, unless a click waits: a trackball would fill the queue as fast as it empties.
        if port.busy and at is not None and not (self.waiting or clicks or any(report[at + 3 :])):
            self.send(report)
            return
        self.waiting = port.busy
        if not (port.busy and port.wait(self, report, clicks)):
            if clicks:
                port.filter.forget()
            self.send(report)
