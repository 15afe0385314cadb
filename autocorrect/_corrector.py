"""Owns the history, the characters known to stand before the cursor, and decides how to change them.

It knows nothing of keys, reports or time. `text[0]` is always 0, for whatever came before.
A *job* is a generator that yields None between short stretches of work and, if there is something to change, ends by
yielding an *edit*: how many characters to erase, the characters to type, whether the key just pressed follows them, and
whether it comes first.
A *guard* is a function that returns True to stop a correction. It is given the corrector, where in the history the
typo's word begins, where the typo begins and ends, the correction and its source.
"""

from autocorrect._case import follow_case
from autocorrect._layout import ENTER, TAB, translate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Iterator

    from autocorrect._layout import Layout
    from autocorrect._rules import Rules
    from autocorrect._speller import Speller

    Job = Iterator[tuple[int, bytes, bool, bool] | None]
    Guard = Callable[["Corrector", int, int, int, bytes, int], object]

# The sources of a correction, from the surest to the least sure. A rule's is the top two bits of its leaf.
OWN = 1  # my_words.txt, or an option
RULE = 2
CAUTIOUS = 3
SPELLER = 4

HISTORY = 128
HALF = 64
_REJECTED_BYTES = 256


class _Slice:
    def __getitem__(self, part: slice) -> slice:
        return part


# `a[ALL] = b` copies without allocating, where `a[:]` would build a slice each time. The board has no `slice()`.
ALL = _Slice()[:]
_OLDER = _Slice()[:HALF]
del _Slice


class Corrector:
    """`_decode.py` fills it in, so that the code for that takes no heap."""

    layout: "Layout"
    rules: "Rules"
    speller_at: int  # where the file has a speller, or 0
    speller: "Speller | None"
    may_be_typo: "Callable[[bytearray, int], bool] | None"  # the speller's, while that is switched on
    guards: "tuple[Guard, ...]"
    caps: int
    may_undo: bool
    text: bytearray
    # For each character of `text`: half the milliseconds since the press before it, at most 127, plus 128 if a key was
    # still down. 0 where that is not known.
    timing: bytearray
    newer_text: memoryview  # the second half of each
    newer_timing: memoryview
    undone: bytes  # the words whose correction was rejected, between spaces, the newest first
    latest: "list[Any] | None"  # the record of the last correction, even when the history has lost it
    at_once: bool  # no Backspace since the last correction

    def start(self, prefilter: bytearray, flash_at: int, flash_size: int) -> None:
        """Make `type`. `prefilter`, and a second one in flash, spare most keys the walk of the rules."""

        def type(
            code: int,
            timing: int,
            shown: bool,
            self: Corrector = self,
            timings: bytearray = self.timing,
            text: bytearray = self.text,
            fold: bytes = self.layout.fold,
            prefilter: bytearray = prefilter,
            slots: int = len(prefilter),
            flash_at: int = flash_at,
            flash_size: int = flash_size,
            seek: "Callable[[int], object]" = self.rules.store.seek,
            readinto: "Callable[[bytearray], object]" = self.rules.store.readinto,
            one: bytearray = self.rules.trie[4],
        ) -> "Job | None":
            """Take a character. `shown`: a dead key awaits it, so it must reach the screen before any correction."""
            end = self.end
            if end == HISTORY:
                end = self.shift()
            text[end] = code
            timings[end] = timing
            self.end = end = end + 1
            self.tail = tail = (self.tail & 0x1FFFFFF) << 5 | fold[code] & 31
            bits = prefilter[(tail & 0x7FFF) % slots]
            if bits:
                seek(flash_at + (tail & (1 << bits) - 1) % flash_size)
                readinto(one)
                if one[0] >> (tail >> bits & 7) & 1 and self.rules.walk(self.rules.store.read, text, end):
                    return self.by_rule(shown)
            if code == 32 and self.may_be_typo and self.may_be_typo(text, end):
                return self.by_speller()
            return None

        self.type: Callable[[int, int, bool], Job | None] = type

    def forget(self, known: int = 0) -> None:
        """Clear the history, but for the word break `known`."""
        self.text[1] = known
        self.end = 2 if known else 1
        self.tail = 0  # the low five bits of each of the last six symbols, the newest lowest
        self.spared = b""  # the typo that was last undone at once, which stood at `spared_at`
        self.spared_at = 0
        self.corrections: tuple[list[Any], ...] = ()  # their records, oldest first. `undo` says what one holds

    def switch_speller(self, on: bool) -> None:
        self.may_be_typo = self.speller.may_be_typo if self.speller and on else None

    def enter(self) -> "Job | None":
        """Take an Enter."""
        self.forget(ENTER)
        return None

    def final_break(self) -> int:
        """The word break that the history ends in, or 0."""
        last = self.text[self.end - 1]
        return last if self.layout.fold[last] == 32 else 0

    def erase(self) -> "Job | None":
        """Take a Backspace."""
        end = self.end
        corrections = self.corrections
        if self.text[end - 1] == TAB:  # it may have led to another field
            self.forget()
            return None
        if corrections and corrections[-1][0] == end:
            if self.may_undo:
                self.corrections = corrections[:-1]
                return self.undo(*corrections[-1])
            self.corrections = ([end - 1],)  # the speller still keeps off what is left of it
        self.at_once = False
        self.rewrite(max(1, end - 1), b"", b"")
        return None

    def shift(self) -> int:
        """Drop the older half of the history."""
        self.text[_OLDER] = self.newer_text
        self.timing[_OLDER] = self.newer_timing
        self.text[0] = 0
        self.spared_at -= HALF
        for record in self.corrections:
            record[0] -= HALF
        return HALF

    def rewrite(self, end: int, codes: bytes, timing: bytes) -> None:
        """Put `codes` and their timing in place of the history from `end` on, without looking for typos."""
        text = self.text
        for at in range(len(codes)):
            if end == HISTORY:
                end = self.shift()
            text[end] = codes[at]
            self.timing[end] = timing[at]
            end += 1
        fold = self.layout.fold
        tail = 0
        for at in range(max(0, end - 6), end):
            tail = tail << 5 | fold[text[at]] & 31
        self.tail = tail
        self.end = end

    def by_rule(self, shown: bool) -> "Job":
        yield None
        start, stop, correction, source = self.rules.correction(self.text, self.end)
        yield None
        yield from self.replace(start, stop, correction, source, shown)

    def by_speller(self) -> "Job":
        for found in self.speller.decide(self.text, self.timing, self.end):  # type: ignore[union-attr]
            if found:
                start, stop, word = found
                if not self.corrections or start >= self.corrections[-1][0] - 1:  # it keeps off corrected text
                    yield from self.replace(start, stop, word, SPELLER, False)
                return
            yield None

    def replace(self, start: int, stop: int, correction: bytes, source: int, shown: bool) -> "Job":
        """Change the history from `start` to `stop`, unless the typist or a guard objects."""
        text = self.text
        end = self.end
        layout = self.layout
        fold = layout.fold
        first = start
        while fold[text[first]] > 32 < fold[text[first - 1]]:
            first -= 1
        typed = bytes(text[first:end])
        word = b" " + translate(text[first:stop], fold) + b" "
        if TAB in typed[:-1] or (source >= CAUTIOUS and word in self.undone):
            return
        until = self.spared_at + len(self.spared)
        if start < until <= end and translate(text[self.spared_at : until], fold) == self.spared:
            self.undone = (word + self.undone)[:_REJECTED_BYTES]
            return
        typo = bytes(text[start:stop])
        if source != SPELLER or translate(correction, fold) != translate(typo, fold):  # else it corrects the case
            correction = follow_case(typo, correction, layout, self.caps)
        if correction == typo:
            return
        for guard in self.guards:
            yield None
            if guard(self, first, start, stop, correction, source):
                return
        if source != SPELLER:  # its decision has waited long enough
            yield None
        fixed = typed[: start - first] + correction + typed[stop - first :]
        # A word break goes out as the key it is, so that holding it still repeats.
        follows = stop < end and not shown
        on_screen = len(typed) if shown else len(typed) - 1
        to_type = len(fixed) - 1 if follows else len(fixed)
        same = start - first
        while same < on_screen and same < to_type and typed[same] == fixed[same]:
            same += 1
        before = text[first - 1]
        timing = bytes(self.timing[first:end])
        self.rewrite(first + same, fixed[same:], bytes(len(fixed) - same))
        self.latest = [self.end, before, typed, timing, stop - first, same, len(fixed)]
        while self.corrections and self.corrections[0][0] < 1:  # it has left the history
            self.corrections = self.corrections[1:]
        self.corrections += (self.latest,)
        self.at_once = True
        yield on_screen - same, fixed[same:to_type], follows, shown

    def undo(self, end: int, before: int, typed: bytes, timing: bytes, stop: int, same: int, size: int) -> "Job":
        """Backspace has reached the key that set off a correction. The arguments are its record.

        The `size` characters up to `end` replaced `typed`, which came after the character `before`. The first `same`
        were not retyped, and the typo ended at `typed[stop]`.
        """
        fold = self.layout.fold
        first = end - size
        if first < 1:  # the correction's start has left the history
            self.forget(before)
            first = self.end
        self.rewrite(first, typed[:-1], timing)
        if self.at_once:
            self.spared = translate(typed[: stop + 1], fold)
            self.spared_at = self.end + 1 - len(typed)
        self.at_once = False
        # The user's own Backspace comes last, so that holding it keeps deleting. It may need something to delete:
        # Space stands in for any break, since a bracket or a quote may do more than print.
        kept = min(same, len(typed) - 1)
        if size > kept == len(typed) - 1:
            yield size - kept - 1, b"", True, False
        else:
            yield size - kept, typed[kept:-1] + (b" " if fold[typed[-1]] == 32 else typed[-1:]), True, False
