"""Owns the history, the characters known to stand before the cursor, and decides how to change them.

It knows nothing of keys, reports or time. `text[0]` is always 0, for whatever came before.
A *job* is a generator that yields None between short stretches of work and, if there is something to change, ends by
yielding an *edit*: how many characters to erase, the characters to type, whether the key just pressed follows them, and
whether it comes first.
"""

from binascii import crc32

from autocorrect._case import follow_case
from autocorrect._layout import translate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable, Iterator

    from autocorrect._layout import Layout
    from autocorrect._rules import Rules
    from autocorrect._speller import Speller

    Job = Iterator[tuple[int, bytes, bool, bool] | None]


class _Slice:
    def __getitem__(self, part: slice) -> slice:
        return part


# `a[ALL] = b` copies without allocating, where `a[:]` would build a slice each time. The board has no `slice()`.
ALL = _Slice()[:]
del _Slice


class Corrector:
    def __init__(
        self, layout: "Layout", gate: bytearray, sieve: int, size: int, rules: "Rules", speller_at: int
    ) -> None:
        """The gate and the sieve, which is `size` bytes at the offset `sieve`, spare most keys the walk of `rules`."""
        self.layout = layout
        self.fold = layout.fold
        self.rules = rules
        self.speller_at = speller_at  # where the file has a speller, or 0
        self.speller: Speller | None = None
        self.may_be_typo: Callable[[bytearray, int], bool] | None = None  # the speller's, while that is switched on
        self.caps = 0
        self.may_undo = True
        self.allow: Callable[[bytes, int, bytes], bool] | None = None
        self.text = bytearray(128)
        # For each character of `text`: half the milliseconds since the press before it, at most 127, plus 128 if a key
        # was still down. 0 where that is not known.
        self.timing = bytearray(128)
        self.older = memoryview(self.text)[:64]
        self.newer = memoryview(self.text)[64:]
        self.undone = 0  # a Bloom filter of undone words: it stays small, and never forgets one
        self.forget()

        def type(
            code: int,
            timing: int,
            shown: bool,
            self: Corrector = self,
            timings: bytearray = self.timing,
            text: bytearray = self.text,
            fold: bytes = self.fold,
            gate: bytearray = gate,
            slots: int = len(gate),
            sieve: int = sieve,
            size: int = size,
            seek: "Callable[[int], object]" = rules.store.seek,
            readinto: "Callable[[bytearray], object]" = rules.store.readinto,
            one: bytearray = rules.trie[4],
        ) -> "Job | None":
            """Take a character. `shown`: a dead key awaits it, so it must reach the screen before any correction."""
            end = self.end
            if end == 128:
                end = self.shift()
            text[end] = code
            timings[end] = timing
            self.end = end = end + 1
            self.tail = tail = (self.tail & 0x1FFFFFF) << 5 | fold[code] & 31
            bits = gate[(tail & 0x7FFF) % slots]
            if bits:
                seek(sieve + (tail & (1 << bits) - 1) % size)
                readinto(one)
                if one[0] >> (tail >> bits & 7) & 1 and self.rules.walk(self.rules.store.read, text, end):
                    return self.by_rule(shown)
            if code == 32 and self.may_be_typo and self.may_be_typo(text, end):
                return self.by_speller(self.speller.decide(text, timings, end))  # type: ignore[union-attr]
            return None

        self.type = type

    def forget(self, known: int = 0) -> None:
        """Clear the history, but for the word break `known`."""
        self.text[1] = known
        self.end = 2 if known else 1
        self.tail = 0  # the low five bits of each of the last six symbols, the newest lowest
        self.corrected = 0  # the speller keeps off the text before this index
        self.spared = b""  # the typo last undone, which stood at `spared_at`
        self.spared_at = 0
        self.undo: tuple[bytes, int, int, int, int] | None = None

    def switch_speller(self, on: bool) -> None:
        self.may_be_typo = self.speller.may_be_typo if self.speller and on else None

    def enter(self) -> "Job | None":
        """Take an Enter."""
        self.forget(10)
        return None

    def dead_key(self) -> None:
        """A dead key is waiting, so the next Backspace may only cancel that."""
        self.undo = None

    def final_break(self) -> int:
        """The word break that the history ends in, or 0."""
        last = self.text[self.end - 1]
        return last if self.fold[last] == 32 else 0

    def erase(self) -> "Job | None":
        """Take a Backspace."""
        undo = self.undo
        self.undo = None
        if undo and self.undo_at == self.end:
            return self.take_back(*undo)
        self.rewrite(max(1, self.end - 1), b"")
        return None

    def shift(self) -> int:
        self.older[ALL] = self.newer
        self.text[0] = 0
        self.corrected -= 64
        self.spared_at -= 64
        self.undo = None
        return 64

    def rewrite(self, end: int, codes: bytes) -> None:
        """Put `codes` in place of the history from `end` on, without looking for typos."""
        text = self.text
        self.corrected = min(self.corrected, end)
        for code in codes:
            if end == 128:
                end = self.shift()
            text[end] = code
            end += 1
        tail = 0
        for at in range(max(0, end - 6), end):
            tail = tail << 5 | self.fold[text[at]] & 31
        self.tail = tail
        self.end = end

    def marks(self, start: int, stop: int) -> int:
        crc = crc32(translate(self.text[start:stop], self.fold))
        return 1 << (crc & 2047) | 1 << (crc >> 11 & 2047)

    def by_rule(self, shown: bool) -> "Job":
        yield None
        end = self.end
        correction = self.rules.correction(self.text, end)
        yield None
        stop = end - 1 if self.fold[self.text[end - 1]] == 32 else end
        yield from self.replace(self.rules.start, stop, correction, shown)

    def by_speller(self, decision: "Iterator[tuple[int, int, bytes] | None]") -> "Job":
        for found in decision:
            yield None
            if found:
                start, stop, word = found
                if start >= self.corrected and self.marks(start, stop) & ~self.undone:
                    yield from self.replace(start, stop, word, False)
                return

    def replace(self, start: int, stop: int, correction: bytes, shown: bool) -> "Job":
        at = self.spared_at
        until = at + len(self.spared)
        if start < until <= self.end and translate(self.text[at:until], self.fold) == self.spared:
            return
        before = bytes(self.text[: self.end])
        typo = before[start:stop]
        correction = follow_case(typo, correction, self.layout, self.caps)
        if correction == typo:
            return
        # Under Caps Lock, systems disagree on the keys of letters such as ß, which have no capital on the layout.
        for code in correction if self.caps else b"":
            if code > 127 and self.layout.swap[code] == code:
                return
        yield None
        if self.allow and not self.allow(before[:stop], start, correction):
            return
        after = before[:start] + correction + before[stop:]
        # A word break goes out as the key it is, so that holding it still repeats.
        follows = stop < len(before) and not shown
        on_screen = len(before) if shown else len(before) - 1
        to_type = len(after) - 1 if follows else len(after)
        same = start
        while same < on_screen and same < to_type and before[same] == after[same]:
            same += 1
        self.rewrite(same, after[same:])
        self.corrected = self.end - (len(before) - stop)
        if self.may_undo:
            kept = min(same, len(before) - 1)
            self.undo = (before, start, stop, kept, len(after) - kept)
            self.undo_at = self.end  # any key moves the end, and so ends the undo
        yield on_screen - same, after[same:to_type], follows, shown

    def take_back(self, before: bytes, start: int, stop: int, kept: int, changed: int) -> "Job":
        self.forget()
        self.text[: len(before)] = before
        self.rewrite(len(before) - 1, b"")
        self.spared = translate(before[start:stop], self.fold)
        self.spared_at = start
        self.undone |= self.marks(start, stop)
        # The user's own Backspace comes last, so that holding it keeps deleting. It may need something to delete:
        # Space stands in for any break, since Tab or a bracket may do more than print.
        if changed and kept == len(before) - 1:
            yield changed - 1, b"", True, False
        else:
            yield changed, before[kept:-1] + (b" " if stop < len(before) else before[-1:]), True, False
