"""The filter on keyboard reports: reports and the time go in, reports come out.

It owns what is known of the keys: which are down, which the computer must not see again, and the reports of the
correction under way. It has no I/O and no clock. A report is the modifiers, a spare byte, then the keys without gaps.
"""

from autocorrect._corrector import ALL
from autocorrect._layout import BACKSPACE, ENTER, FIRST_DEAD, SILENT, TAB, modifiers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Iterator

    from autocorrect._corrector import Corrector, Job

# Why a report is not to be corrected.
_OFF = 1  # which is also True
NOT_TYPED = 2  # as text by the user: a macro's output, or a game layer's

_CAPS_LOCK = 0x39
_SHIFTS = 0x22


def _press(plan: bytearray, held: int, key: int) -> None:
    """Add the modifiers and the key of the fewest reports that press `key` for certain."""
    # A key counts again only after a release, and the changes within one report have no order, so the modifiers go
    # first. Different keys need nothing between them.
    if held != plan[-2] or plan[-1] in (key, 255):
        plan.extend(bytes((held, 0)))
    plan.extend(bytes((held, key)))


class Filter:
    off = False  # call `set_caps` after a change
    caps_in_doubt = False
    shift_alone = False  # Shift is down on the computer, and no key has been pressed with it

    def __init__(self, size: int, repeat_ms: int, on_fault: "Callable[[Exception], None]") -> None:
        """Begin with no key down, and with reports of `size` bytes. Call `use` next."""
        self.repeat_ms = repeat_ms
        self.on_fault = on_fault
        self.one = bytearray(1)
        self.pressed_at = self.dead = self.caps = 0
        self.job: Iterator[None] | None = None
        self.correcting = False  # while True, call `next` and not `feed`
        self.last = bytearray(size)  # the last report that went out, or the trigger while it is held back
        # Keys still down that a correction has released on the computer. The first byte says whether there are any.
        self.hidden = bytearray(size)
        self.out = bytearray(size)
        self.blank = bytes(size)
        self.plan: bytes | bytearray = b""  # modifiers and key of each report of the correction
        self.sent = 2

        def feed(
            report: bytearray,
            now: int,
            muted: int,
            self: Filter = self,
            last: bytearray = self.last,
            hidden: bytearray = self.hidden,
            whole: slice = ALL,
            repeat_ms: int = self.repeat_ms,
        ) -> "bytearray | None":
            """Take a report, and give the one to send now, if any. It allocates nothing unless a correction starts."""
            # Both boards' clocks wrap at a multiple of 2**29 ms.
            waited = now - self.pressed_at & 0x1FFFFFFF
            if waited > repeat_ms:
                self.lapse(waited)
            if hidden[0]:
                report = self.without_hidden(report)
                if report == last:
                    return None
            key = report[2]
            held = report[0]
            if not (key or held):
                last[whole] = report
                return report
            was_held = last[0]
            was_down = last[2]
            timing = waited >> 1 if waited < 255 else 127
            if was_down or report[3]:
                key = self.new_key(report)
                timing |= was_down and 128
            last[whole] = report
            stroke = key if key < 128 else 0
            alone = 0
            if held:
                if held & self.shortcuts and (key or held & ~was_held & self.shortcuts):
                    self.pressed_at = now
                    self.forget(32 if key == 42 and not held & 0xEE else 0)  # Ctrl+Backspace leaves a word's start
                    return report
                stroke |= (held & _SHIFTS and 128) | (held & 0x40) << 2
                alone = was_held & _SHIFTS and self.shift_alone
                self.shift_alone = not key and bool(alone or not was_held & _SHIFTS)
            if not key:
                return report
            self.pressed_at = now
            try:
                plain = not muted and self.plain
                if plain and (code := plain[stroke]) > 31:
                    job = self.type(code, timing, False)
                else:
                    job = self.unusual(stroke, muted or self.off)
                if not job:
                    return report
                self.job = self.prepare(self.corrector, job, key, was_held, was_down, alone)  # type: ignore[arg-type]
            except Exception as error:
                self.fault(error)
                return report
            self.correcting = True
            return None

        self.feed = feed

    def use(self, corrector: "Corrector | None") -> None:
        self.give_up()
        self.corrector = corrector
        self.type: Any = None
        self.shortcuts = 0xFF
        if corrector:
            self.type = corrector.type
            self.shortcuts = 0x9D if corrector.layout.altgr else 0xDD
        self.set_caps(self.caps)

    def set_caps(self, caps: int) -> None:
        if caps != self.caps:
            self.caps_in_doubt = False
        self.caps = caps
        self.plain = b""  # the code of each stroke, while no key needs more than a look there
        if self.corrector:
            self.corrector.caps = caps
            if not (caps or self.dead or self.caps_in_doubt or self.off):
                self.plain = self.corrector.layout.keys

    def lapse(self, waited: int) -> None:
        """The last press was `waited` milliseconds ago. A key still down may have repeated."""
        if self.last[2] and waited > self.repeat_ms:
            self.forget()
        elif waited >= 5000 and self.corrector:
            self.corrector.forget(self.corrector.final_break())

    def forget(self, known: int = 0) -> None:
        """The cursor may have moved: to just after the word break `known`, if that is given."""
        if self.corrector:
            self.corrector.forget(known)
        if self.dead:
            self.dead = SILENT  # it may still be waiting, so the next key is unknown too

    def give_up(self) -> None:
        """Drop a correction that has typed nothing yet. One that has erased letters must go on."""
        if self.job:
            self.job = None
            self.forget()

    def reset(self) -> bytearray:
        """Drop any correction, and give the report that releases every key."""
        self.job = None
        self.plan = b""
        self.sent = 2
        self.correcting = False
        self.forget()
        self.last[ALL] = self.hidden[ALL] = self.blank
        return self.last

    def next(self, now: int) -> "bytearray | None":
        """Do a little of the correction, and give the report to send now, if any."""
        self.pressed_at = now
        if self.job:
            try:
                for _ in self.job:
                    return None
            except Exception as error:
                self.fault(error)
            self.job = None
        plan = self.plan
        at = self.sent
        if at < len(plan):
            out = self.out
            out[ALL] = self.blank
            out[0] = plan[at]
            out[2] = plan[at + 1]
            self.sent = at + 2
            return out
        self.plan = b""
        self.sent = 2
        self.correcting = False
        return self.last

    def fault(self, error: Exception) -> None:
        self.forget()
        self.on_fault(error)

    def has(self, report: bytearray, key: int) -> bool:
        self.one[0] = key
        return report.find(self.one, 2) > 0

    def new_key(self, report: bytearray) -> int:
        """The one new key, 0 if there is none, or 255 if there are several, whose order is anyone's guess."""
        found = 0
        for at in range(2, len(report)):
            key = report[at]
            if not key:
                break
            if not self.has(self.last, key):
                found = 255 if found else key
        return found

    def without_hidden(self, report: bytearray) -> bytearray:
        hidden = self.hidden
        out = self.out
        out[0] = report[0]
        hidden[0] = 0
        free = 2
        for at in range(2, len(out)):
            if hidden[at]:
                if self.has(report, hidden[at]):
                    hidden[0] = 1
                else:
                    hidden[at] = 0
            out[at] = 0
            if report[at] and not self.has(hidden, report[at]):
                out[free] = report[at]
                free += 1
        return out

    def unusual(self, stroke: int, muted: int) -> "Job | None":
        """Every key but a plain character."""
        corrector = self.corrector
        if not corrector:
            return None
        layout = corrector.layout
        code = layout.keys[stroke]
        if code == SILENT:
            self.caps_in_doubt = True
            self.plain = b""
            return None
        if self.caps_in_doubt:
            # No LED report has followed Caps Lock, so the computer may take that key for Ctrl, Esc or Backspace.
            self.caps_in_doubt = self.has(self.last, _CAPS_LOCK)
            self.set_caps(self.caps)
            self.forget()
            return None
        if self.caps:
            code = layout.swap[code]
        dead = self.dead
        if dead:
            code = layout.compose(dead, code)
        self.dead = code if FIRST_DEAD <= code < 32 else 0
        self.set_caps(self.caps)
        if self.dead:
            return None
        if muted:
            # Unicode entry ends in Enter or a digit, which print something else.
            is_break = code == 32 or (muted == _OFF and layout.fold[code] == 32)
            corrector.forget(code if is_break else 0)
        elif code >= 32 or code == TAB:
            return corrector.type(code, 0, dead > 0)
        elif code == BACKSPACE:
            return corrector.erase()
        elif code == ENTER:
            return corrector.enter()
        else:
            corrector.forget()
        return None

    def prepare(
        self, corrector: "Corrector", job: "Job", key: int, was_held: int, was_down: int, shift_alone: int
    ) -> "Iterator[None]":
        """Run `job`, and turn its edit into reports. Nothing goes out until all of them are known.

        A Shift that goes down and up with no key between switches some input methods. So the user's own Shift key is
        the one used, and Backspace goes out under it where it would otherwise stand alone, at the start or the end.
        """
        edit = None
        for edit in job:
            if not edit:
                yield None
        if not edit:
            return
        erase, codes, follows, shown = edit
        last = self.last
        # The first pair stands for what the computer has now.
        plan = bytearray((was_held, 255 if was_down else 0))
        shift = last[0] & _SHIFTS
        if shown:
            _press(plan, last[0], key)
            shift_alone = 0
        for count in range(erase + len(codes)):
            if count % 6 == 0:
                yield None
            if count < erase:
                _press(plan, shift if (shift_alone and not count) or not (codes or follows) else 0, 42)
            else:
                for stroke in corrector.layout.strokes(codes[count - erase], corrector.caps):
                    held = modifiers(stroke)
                    _press(plan, held & 0x40 | (held & _SHIFTS and (shift or 2)), stroke & 127)
        if follows:
            _press(plan, last[0], key)
            plan = plan[:-2]  # `last` is that report
        hidden = self.hidden
        for at in range(2, len(last)):
            down = last[at]
            if down and not (follows and down == key):
                hidden[hidden.find(b"\0", 2)] = down
                hidden[0] = 1
        self.plan = plan
        held = last[0]
        last[ALL] = self.blank
        last[0] = held
        last[2] = key if follows else 0
