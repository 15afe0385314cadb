"""Looks words up in the speller's section, and finds those that are one slip away. See docs/speller-format.md.

A word is bytes of *letters*, numbered from 1 in the section's own alphabet. A *score* is in eighths of a nat.
An *entry* is a word's two bytes of facts, its weight and its class.
"""

from struct import unpack_from

from autocorrect._store import Unusable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Iterator

    from autocorrect._store import Store

const = int  # the board's compiler folds `_NAME = const(...)` away, so that these take no RAM

_VERSION = const(1)
_HEAD = const(320)  # its size, and so where the slip tables start
_PRIME = const(33554393)  # the largest modulus with which a hash never outgrows a small integer

# Where the head keeps the cost of a slip on a word's first letter, then on its last: a byte for each kind of slip.
_AT_ENDS = const(24)
_SUBSTITUTE = const(0)
_OMIT = const(1)
_INSERT = const(2)
_SWAP = const(3)


def cuts(length: int) -> "tuple[int, ...]":
    """Where a word's parts begin and end. It is filed once without each part, so one slip leaves one filing whole."""
    if length > 6 or length == 2:
        return 0, (length - 1) // 2 or 1, length
    cut = (length + 1) // 3
    return (0, cut, length - cut, length) if cut else (0, 1)


def hashed(word: bytes, salt: int = 0) -> int:
    salt *= 99991
    for letter in reversed(word):
        salt = (salt * 31 + letter) % _PRIME
    return salt


class Words:
    def __init__(self, store: "Store", offset: int) -> None:
        self.head = head = bytearray(_HEAD)
        store.read_checked(offset, head)
        if head[0] > _VERSION:
            raise Unusable("has a newer speller", "Upgrade kmk-autocorrect and install it again")
        self._buckets, self._lifts, self._marks, self._span, self._directory = unpack_from("<HIIII", head, 2)
        self._store = store
        self._offset = offset
        self._page = bytearray(512)
        self._cell = bytearray(5)
        self._stop = 0

    def mark(self, value: int, checked: bool = False) -> int:
        """The mark of the word with this hash. A word that was given none gets any byte."""
        page = self._page
        at = self._offset + self._marks + value * 31 % self._span
        if checked:
            self._store.read_checked(at, page)
        else:
            self._store.read(at, page)
        at = page[value % 113] ^ page[113 + value % 127] ^ page[240 + value % 131] ^ page[371 + value % 137]
        return at ^ value % 251

    def entry(self, word: bytes, checked: bool = False) -> "bytearray | None":
        """The entry of a word that typos are corrected to."""
        cut = cuts(len(word))[-2]
        at = self._group(word[:cut], len(word) * 16 + cut, checked)
        word = word[cut:]
        size = len(word)
        page = self._page
        while at < self._stop and page[at] < 128:
            if page[at] == word[0] and page[at : at + size] == word:
                return page[at + size : at + size + 2]
            at += size + 2
        return None

    def edited(self, word: bytes, salt: int) -> bytes:
        """What the edit filed under `word` makes of it, or nothing."""
        at = self._group(word, salt, True)
        page = self._page
        if at < self._stop:
            return word[: page[at]] + page[at + 3 : at + 3 + page[at + 2]] + word[len(word) - page[at + 1] :]
        return b""

    def lift(self, before: int, after: int) -> int:
        """How much likelier a word of the class `after` is when it follows one of the class `before`."""
        return before and self._read(self._lifts + before * 128 + after)[0] - 128

    def near(self, typed: bytes) -> "Iterator[list[tuple[bytes, bytearray]]]":
        """The words that may be one slip from `typed`, with their entries, a few at a time."""
        page = self._page
        for more in (-1, 0, 1):
            length = len(typed) - more
            low = 0
            for cut in cuts(length)[1:]:
                size = cut - low
                head = typed[:low]
                tail = typed[cut + more :]
                first = typed[low] if size + more else 0
                last = typed[cut + more - 1]
                found = []
                at = self._group(head + tail, length * 16 + low, False)
                stop = self._stop
                while at < stop and (letter := page[at]) < 128:
                    at += size + 2
                    # One slip spares one end of a part, or moves the last letter to the front.
                    if letter == first or page[at - 3] == last or letter == last or size == 1:
                        found.append((head + page[at - 2 - size : at - 2] + tail, page[at - 2 : at]))
                if low and not more:  # a swap across a cut spoils both filings
                    word = head[:-1] + bytes((first, head[-1])) + typed[low + 1 :]
                    if entry := self.entry(word):
                        found.append((word, entry))
                if found:
                    yield found
                low = cut

    def cost(self, typed: bytes, meant: bytes) -> int:
        """How unlikely the slip is that makes `typed` of `meant`, or 0 if no one slip does."""
        more = len(typed) - len(meant)
        end = len(typed) - (more > 0)
        at = 0
        while at < end and typed[at] == meant[at]:
            at += 1
        kind = _SUBSTITUTE
        if more > 0:
            kind = _INSERT
        elif more:
            kind = _OMIT
        elif at == end:
            return 0
        elif typed[at + 1 : at + 2] != meant[at + 1 : at + 2]:
            kind = _SWAP
            if typed[at] != meant[at + 1] or typed[at + 1] != meant[at]:
                return 0
        tail = meant[at + (1, 1, 0, 2)[kind] :]
        if typed[len(typed) - len(tail) :] != tail:
            return 0
        if kind == _OMIT:
            cost = self._table(kind, at and meant[at - 1], meant[at])
        else:
            cost = self._table(kind, meant[at - (at == end)], typed[at])
            if more and 0 < at < end:  # the neighbour that explains an extra letter better counts
                cost = min(cost, self._table(kind, meant[at - 1], typed[at]))
        if not (at and tail):
            cost += self.head[_AT_ENDS + kind + (at and 4)] - 128
        return max(cost, 1)

    def _table(self, kind: int, row: int, letter: int) -> int:
        size = self.head[1]
        return self._read(_HEAD + (kind * size + row) * size + letter)[0]

    def _read(self, at: int) -> bytearray:
        self._store.seek(self._offset + at)
        self._store.readinto(self._cell)
        return self._cell

    def _group(self, word: bytes, salt: int, checked: bool) -> int:
        """Read the bucket of a key. Gives where its group's entries start, or `_stop`, the bucket's end, if none do."""
        value = hashed(word, salt)
        at, high, stop = unpack_from("<HBH", self._read(self._directory + value % self._buckets * 3))
        self._stop = stop = stop - at & 511
        at += self._offset + self._directory + (high << 16)
        page = self._page
        store = self._store
        if checked:
            store.read_checked(at, memoryview(page)[: stop + 1])  # type: ignore[arg-type]
        else:
            store.seek(at)
            store.readinto(page)
        value //= self._buckets
        at = page.find(bytes((value & 127 | 128, value >> 7 & 127 | 128)), 0, stop)
        return stop if at < 0 else at + 2
