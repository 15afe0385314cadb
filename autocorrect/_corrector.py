"""Owns the history, the characters known to stand before the cursor, and decides how to change them.

It knows nothing of keys, reports or time. `text[0]` is always 0, for whatever came before.
A *job* is a generator that yields None between short stretches of work and, if there is something to change, ends by
yielding an *edit*: how many characters to erase, the characters to type, whether the key just pressed follows them, and
whether it comes first.
"""

from binascii import crc32

from autocorrect._case import follow_case

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable, Iterator

    from autocorrect._dictionary import Dictionary

    Job = Iterator[tuple[int, bytes, bool, bool] | None]


class _Slice:
    def __getitem__(self, part: slice) -> slice:
        return part


# `a[ALL] = b` copies without allocating, where `a[:]` would build a slice each time. The board has no `slice()`.
ALL = _Slice()[:]
del _Slice


class Corrector:
    def __init__(self, dictionary: "Dictionary", undo: bool, allow: "Callable[[str, str], bool] | None") -> None:
        self.layout = dictionary.layout
        self.speller = dictionary.speller  # None while it is switched off
        self.caps = 0
        self._rules = rules = dictionary.rules
        self._gate = rules.gate
        self._slots = rules.slots
        self._fold = self.layout.fold
        self._may_undo = undo
        self._allow = allow
        self._text = bytearray(128)
        self._older_half = memoryview(self._text)[:64]
        self._newer_half = memoryview(self._text)[64:]
        self._undone = 0  # a Bloom filter of undone words: it stays small, and never forgets one
        self.forget()

    def forget(self, known: int = 0) -> None:
        """Clear the history, but for the word break `known`."""
        self._text[1] = known
        self._end = 2 if known else 1
        self._tail = 0
        self._corrected = 0  # the speller keeps off the text before this index
        self._spared = b""  # the typo last undone, which stood at _spared_at
        self._spared_at = 0
        self.undo: tuple[bytes, int, int, int, int] | None = None

    def final_break(self) -> int:
        """The word break that the history ends in, or 0."""
        last = self._text[self._end - 1]
        return last if self._fold[last] == 32 else 0

    def type(self, code: int, shown: bool) -> "Job | None":
        """Take a character. `shown`: it must reach the screen before it can be corrected, as a dead key awaits it."""
        text = self._text
        end = self._end
        if end == 128:
            end = self._shift()
        text[end] = code
        self._end = end = end + 1
        self._tail = tail = (self._tail & 0x1FFFFFF) << 5 | self._fold[code] & 31
        self.undo = None
        bits = self._gate[(tail & 0x7FFF) % self._slots]
        if bits and self._rules.ends(tail, bits, text, end):
            return self._by_rule(shown)
        if code == 32 and self.speller and self.speller.doubts(text, end):
            return self._by_speller(self.speller.decide(text, end))
        return None

    def erase(self) -> "Job | None":
        """Take a Backspace."""
        if self.undo:
            return self._take_back(*self.undo)
        self._rewrite(max(1, self._end - 1), b"")
        return None

    def _shift(self) -> int:
        self._older_half[ALL] = self._newer_half
        self._text[0] = 0
        self._corrected -= 64
        self._spared_at -= 64
        return 64

    def _rewrite(self, end: int, codes: bytes) -> None:
        """Put `codes` in place of the history from `end` on, without looking for typos."""
        text = self._text
        self._corrected = min(self._corrected, end)
        for code in codes:
            if end == 128:
                end = self._shift()
            text[end] = code
            end += 1
        tail = 0
        for at in range(max(0, end - 6), end):
            tail = tail << 5 | self._fold[text[at]] & 31
        self._tail = tail
        self._end = end

    def _folded(self, start: int, stop: int) -> bytes:
        return bytes([self._fold[code] for code in self._text[start:stop]])

    def _marks(self, start: int, stop: int) -> int:
        crc = crc32(self._folded(start, stop))
        return 1 << (crc & 2047) | 1 << (crc >> 11 & 2047)

    def _by_rule(self, shown: bool) -> "Job":
        yield None
        end = self._end
        correction = self._rules.correction(self._text, end)
        yield None
        stop = end - 1 if self._fold[self._text[end - 1]] == 32 else end
        yield from self._replace(self._rules.start, stop, correction, shown)

    def _by_speller(self, decision: "Iterator[tuple[int, int, bytes] | None]") -> "Job":
        for found in decision:
            yield None
            if found:
                start, stop, word = found
                if start >= self._corrected and self._marks(start, stop) & ~self._undone:
                    yield from self._replace(start, stop, word, False)
                return

    def _replace(self, start: int, stop: int, correction: bytes, shown: bool) -> "Job":
        at = self._spared_at
        until = at + len(self._spared)
        if start < until <= self._end and self._folded(at, until) == self._spared:
            return
        before = bytes(self._text[: self._end])
        typo = before[start:stop]
        correction = follow_case(typo, correction, self.layout, self.caps)
        if correction == typo:
            return
        # Under Caps Lock, systems disagree on the keys of letters such as ß, which have no capital on the layout.
        if self.caps and [code for code in correction if code > 127 and self.layout.swap[code] == code]:
            return
        yield None
        if self._allow:
            word = start
            while self._fold[before[word - 1]] > 32:
                word -= 1
            decode = self.layout.decode
            if not self._allow(decode(before[word:stop]), decode(before[word:start] + correction)):
                return
        after = before[:start] + correction + before[stop:]
        # A word break goes out as the key it is, so that holding it still repeats.
        follows = stop < len(before) and not shown
        on_screen = len(before) if shown else len(before) - 1
        to_type = len(after) - 1 if follows else len(after)
        same = start
        while same < on_screen and same < to_type and before[same] == after[same]:
            same += 1
        self._rewrite(same, after[same:])
        self._corrected = self._end - (len(before) - stop)
        if self._may_undo:
            kept = min(same, len(before) - 1)
            self.undo = (before, start, stop, kept, len(after) - kept)
        yield on_screen - same, after[same:to_type], follows, shown

    def _take_back(self, before: bytes, start: int, stop: int, kept: int, changed: int) -> "Job":
        self.forget()
        self._text[: len(before)] = before
        self._rewrite(len(before) - 1, b"")
        self._spared = self._folded(start, stop)
        self._spared_at = start
        self._undone |= self._marks(start, stop)
        # The user's own Backspace comes last, so that holding it keeps deleting. It may need something to delete:
        # Space stands in for any break, since Tab or a bracket may do more than print.
        if changed and kept == len(before) - 1:
            yield changed - 1, b"", True, False
        else:
            yield changed, before[kept:-1] + (b" " if stop < len(before) else before[-1:]), True, False
