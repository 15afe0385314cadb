"""Looks words up in the speller's section, and finds those that are one slip away.

A word is bytes of *letters*, numbered from 1 in the section's own alphabet. A *score* is in eighths of a nat.
An *entry* is a word's two bytes of facts, its weight and its class.
"""

from binascii import crc32
from struct import unpack_from

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Iterator

    from autocorrect._store import Store

const = int  # the board's compiler folds `_NAME = const(...)` away, so that these take no RAM

_HEAD = const(448)  # its size, and so where the slip tables start
_SPREAD = const(2654435)  # a small salt would only flip bits of the first letter, and so make another word's hash

# Where the head keeps the cost of a slip on a word's first letter, then on its last: a byte for each kind of slip.
_AT_ENDS = const(24)
_SUBSTITUTE = const(0)
_OMIT = const(1)
_INSERT = const(2)
_SWAP = const(3)


def cuts(length: int) -> "tuple[int, ...]":
    """Where a word's parts begin, last first. It is filed once without each, so one slip leaves one filing whole."""
    if length > 6 or length == 2:
        return (length - 1) // 2 or 1, 0
    cut = (length + 1) // 3
    return (length - cut, cut, 0) if cut else (0,)


class Words:
    def __init__(self, store: "Store", offset: int, size: int) -> None:
        """Keeps the first `size` bytes of the head."""
        self.head = head = bytearray(size)
        store.read_checked(offset, head)
        self.buckets, self.lifts, self.marks, self.span, self.directory = unpack_from("<HIIII", head, 2)
        self.marks += offset
        self.directory += offset
        self.store = store
        self.offset = offset
        self.page = bytearray(512)
        self.half: bytearray = memoryview(self.page)[:256]  # type: ignore[assignment]
        self.cell = bytearray(5)
        self.fingerprint = bytearray(2)
        self.stop = 0

    def mark(self, value: int, checked: bool = False) -> int:
        """The mark of the word with this hash. A word that was given none gets any byte."""
        page = self.half
        at = self.marks + value * 31 % self.span
        if checked:
            self.store.read_checked(at, page)
        else:
            self.store.read(at, page)
        at = page[value % 59] ^ page[59 + value % 61] ^ page[120 + value % 67] ^ page[187 + value % 69]
        return at ^ value % 251

    def byte(self, at: int) -> int:
        self.store.read(self.offset + at, self.cell)
        return self.cell[0]

    def entry(self, word: bytes, checked: bool = False) -> "bytearray | None":
        """The entry of a word that typos are corrected to."""
        length = len(word)
        cut = cuts(length)[0]
        at = self.group(word[:cut], length * 16 + cut, checked)
        size = length - cut
        page = self.page
        first = word[cut]
        stop = self.stop
        while at < stop and (letter := page[at]) < 128:
            at += size + 2
            if letter == first and page[at - 2 - size : at - 2] == word[cut:]:
                return page[at - 2 : at]
        return None

    def edited(self, word: bytes, salt: int) -> bytes:
        """What the edit filed under `word` makes of it, or nothing."""
        at = self.group(word, salt, True)
        page = self.page
        if at < self.stop:
            return word[: page[at]] + page[at + 3 : at + 3 + page[at + 2]] + word[len(word) - page[at + 1] :]
        return b""

    def near(self, typed: bytes, length: int) -> "Iterator[tuple[bytes, bytearray, int]]":
        """The words of this length that one slip makes `typed` of, with their entries and the cost of that slip.

        Between two of them, nothing else may use the page.
        """
        page = self.page
        more = len(typed) - length
        high = length
        for cut in cuts(length):
            size = high - cut
            head = typed[:cut]
            tail = typed[high + more :]
            at = self.group(head + tail, length * 16 + cut, False)
            stop = self.stop
            if at < stop:
                first = typed[cut] if size + more else 0
                last = typed[high + more - 1]
            while at < stop and (letter := page[at]) < 128:
                at += size + 2
                # One slip spares one end of a part, or moves the last letter to the front.
                if letter == first or page[at - 3] == last or letter == last or size == 1:  # noqa: SIM109 (`in` allocates)
                    word = head + page[at - 2 - size : at - 2] + tail
                    if cost := self.cost(typed, word, cut, more):
                        yield word, page[at - 2 : at], cost
            if cut and not more:  # a swap across a cut spoils both filings
                word = head[:-1] + bytes((typed[cut], head[-1])) + typed[cut + 1 :]
                if word != typed and (entry := self.entry(word)):
                    yield word, entry, self.cost(typed, word, cut - 1, 0)
            high = cut

    def gaps(self, typed: bytes) -> "list[int]":
        """The places in `typed` that may have a common word on one side."""
        page = self.page
        self.store.read(self.offset + self.lifts - 512, page)
        size = len(typed) - 1
        found = []
        for at in range(size):
            first = page[typed[0] * 19 + typed[at] & 511] >> (at if at < 7 else 7)
            last = size - at - 1
            if (first | page[typed[at + 1] * 19 + typed[-1] & 511] >> (last if last < 7 else 7)) & 1:
                found.append(at + 1)
        return found

    def cost(self, typed: bytes, word: bytes, at: int, more: int) -> int:
        """How unlikely the slip is that makes `typed` of `word`, or 0 if no one slip does. They agree before `at`."""
        stop = len(typed) - (more > 0)
        while at < stop and typed[at] == word[at]:
            at += 1
        kind = _INSERT if more > 0 else _OMIT if more else _SUBSTITUTE
        tail = word[at + (more < 1) :]
        if not typed.endswith(tail):
            tail = tail[1:]
            if more or typed[at] != word[at + 1] or typed[at + 1] != word[at] or not typed.endswith(tail):
                return 0
            kind = _SWAP
        size = self.head[1]
        table = _HEAD + kind * size * size
        if more < 0:
            cost = self.byte(table + (at and word[at - 1]) * size + word[at])
        elif more or at < stop:
            table += typed[at]
            cost = self.byte(table + word[at - (at == stop)] * size)
            if more and at and tail:  # the neighbour that explains an extra letter better counts
                cost = min(cost, self.byte(table + word[at - 1] * size))
        else:
            return 0
        return cost if at and tail else max(1, cost + self.head[_AT_ENDS + kind + (at and 4)] - 128)

    def group(self, word: bytes, salt: int, checked: bool) -> int:
        """Read the bucket of a key. Gives where its group's entries start, or `_stop`, the bucket's end, if none do."""
        store = self.store
        page = self.page
        cell = self.cell
        value = crc32(word, salt * _SPREAD) >> 2
        at = self.directory
        store.seek(at + (value >> 14) % self.buckets * 3)
        store.readinto(cell)
        at += cell[0] | cell[1] << 8 | cell[2] << 16
        self.stop = stop = cell[3] - cell[0] + (cell[4] - cell[1] << 8) & 511
        if checked:
            store.read_checked(at, memoryview(page)[: stop + 1])  # type: ignore[arg-type]
        else:
            store.seek(at)
            store.readinto(page if stop > 256 else self.half)
        cell = self.fingerprint
        cell[0] = value & 127 | 128
        cell[1] = value >> 7 & 127 | 128
        at = page.find(cell, 0, stop)
        return stop if at < 0 else at + 2
