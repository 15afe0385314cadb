"""Looks words up in the speller's section, and scores those that are one slip away. See docs/speller-format.md.

A word is bytes of *letters*, numbered from 1 in the section's own alphabet. A *score* is in eighths of a nat.
"""

from struct import unpack_from

from autocorrect._store import Unusable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Iterator

    from autocorrect._store import Store

const = int  # the board's compiler folds `_NAME = const(...)` away, so that these take no RAM

_VERSION = const(1)
_SLIPS = const(512)  # where the slip tables start
_PRIME = const(33554393)  # the largest modulus with which a hash never outgrows a small integer
_SEED = const(99991)
_BUCKET = const(480)  # the most bytes in a bucket
_LISTED = const(1)  # the salts of groups that hold edits instead of parts of words
_SPELLING = const(2)

# Where the head keeps the cost of a slip on a word's first letter, and on its last: a byte for each kind of slip.
_AT_START = const(24)
_AT_END = const(28)
_SUBSTITUTE = const(0)
_OMIT = const(1)
_INSERT = const(2)
_SWAP = const(3)


def cuts(length: int) -> "tuple[int, ...]":
    """Where a word's parts begin and end. It is filed once without each part, so one slip leaves one filing whole."""
    if length > 6 or length == 2:
        return 0, (length - 1) // 2 or 1, length
    third = (length + 1) // 3
    return (0, third, length - third, length) if third else (0, 1)


def hashed(letters: bytes, salt: int) -> int:
    value = salt * _SEED
    for at in range(len(letters) - 1, -1, -1):
        value = (value * 31 + letters[at]) % _PRIME
    return value


class Words:
    def __init__(self, store: "Store", offset: int) -> None:
        self.head = head = bytearray(448)
        store.read_checked(offset, head)
        version, self._letters, self._buckets, lifts, marks, span, directory = unpack_from("<BBHIIII", head)
        if version > _VERSION:
            raise Unusable(f"has the newer speller version {version}", "Upgrade kmk-autocorrect and install it again")
        self.read = store.read  # swapped for `read_checked` to confirm a decision
        self._offset = offset
        self._lifts = offset + lifts
        self._marks = offset + marks
        self._span = span
        self._directory = offset + directory
        self._page = bytearray(512)
        self._cell = bytearray(5)
        self._stop = 0

    def mark(self, value: int) -> int:
        """For a word's hash: 0 if it is to be left alone, 1 if that holds only with a capital, else more."""
        page = self._page
        self.read(self._marks + value * 31 % self._span, page)
        mark = page[value % 113] ^ page[113 + value % 127] ^ page[240 + value % 131] ^ page[371 + value % 137]
        return mark ^ value % 251

    def entry(self, word: bytes) -> "tuple[int, int] | None":
        """The weight and the class of a word that typos are corrected to."""
        cut = cuts(len(word))[-2]
        size = len(word) - cut
        page = self._page
        first = word[cut]
        for at in range(self._group(word[:cut], len(word) * 16 + cut), self._stop, size + 2):
            if page[at] > 127:
                break
            if page[at] == first and page[at : at + size] == word[cut:]:
                return page[at + size], page[at + size + 1]
        return None

    def edited(self, word: bytes, salt: int) -> bytes:
        """What the edit filed under `word` makes of it, or nothing."""
        at = self._group(word, salt)
        if at >= self._stop:
            return b""
        page = self._page
        return word[: page[at]] + page[at + 3 : at + 3 + page[at + 2]] + word[len(word) - page[at + 1] :]

    def lift(self, before: int, after: int) -> int:
        """How much likelier a word of the class `after` is when it follows one of the class `before`."""
        self.read(self._lifts + before * 128 + after, self._cell)
        return self._cell[0] - 128

    def near(self, typed: bytes) -> "Iterator[tuple[bytes, int, int] | None]":
        """The words that may be one slip from `typed`, with weight and class, and None after each lookup."""
        page = self._page
        count = len(typed)
        for length in (count + 1, count, count - 1):
            edges = cuts(length)
            for part in range(len(edges) - 1):
                low = edges[part]
                size = edges[part + 1] - low
                high = low + size + count - length
                head = typed[:low]
                tail = typed[high:]
                first = typed[low] if low < high else 0
                last = typed[high - 1]
                # The caller's own reads reuse the page.
                found = []
                for at in range(self._group(head + tail, length * 16 + low), self._stop, size + 2):
                    letter = page[at]
                    if letter > 127:
                        break
                    # One slip spares one end of a part, or moves the last letter to the front.
                    if letter == first or page[at + size - 1] == last or letter == last or size == 1:
                        found.append((head + page[at : at + size] + tail, page[at + size], page[at + size + 1]))
                yield None
                yield from found
                if length == count and low:
                    word = head[:-1] + typed[low : low + 1] + head[-1:] + typed[low + 1 :]
                    entry = self.entry(word)
                    yield entry and (word, entry[0], entry[1])

    def cost(self, typed: bytes, meant: bytes) -> int:
        """How unlikely the slip is that makes `typed` of `meant`, or 0 if no one slip does."""
        more = len(typed) - len(meant)
        end = min(len(typed), len(meant))
        at = 0
        while at < end and typed[at] == meant[at]:
            at += 1
        rest = at + 1
        if more > 0:
            if typed[rest:] != meant[at:]:
                return 0
            kind = _INSERT
            cost = self._table(kind, meant[at - 1 if at else 0], typed[at])
            if 0 < at < end:
                cost = min(cost, self._table(kind, meant[at], typed[at]))
        elif more:
            if typed[at:] != meant[rest:]:
                return 0
            kind = _OMIT
            cost = self._table(kind, at and meant[at - 1], meant[at])
        elif at == end:
            return 0
        elif typed[rest:] == meant[rest:]:
            kind = _SUBSTITUTE
            cost = self._table(kind, meant[at], typed[at])
        elif typed[at] == meant[rest] and typed[rest] == meant[at] and typed[at + 2 :] == meant[at + 2 :]:
            kind = _SWAP
            cost = self._table(kind, meant[at], typed[at])
            rest += 1
        else:
            return 0
        if not at:
            cost += self.head[_AT_START + kind] - 128
        elif rest >= len(meant) + (more > 0):
            cost += self.head[_AT_END + kind] - 128
        return max(cost, 1)

    def _table(self, kind: int, row: int, column: int) -> int:
        self.read(self._offset + _SLIPS + (kind * self._letters + row) * self._letters + column, self._cell)
        return self._cell[0]

    def _group(self, key: bytes, salt: int) -> int:
        """Read the bucket of `key`. Gives where its group's entries start, or `_stop`, the bucket's end, if none do."""
        value = hashed(key, salt)
        cell = self._cell
        self.read(self._directory + value % self._buckets * 3, cell)
        start = cell[0] | cell[1] << 8
        self._stop = stop = min((cell[3] | cell[4] << 8) - start & 511, _BUCKET)
        self.read(self._directory + start + (cell[2] << 16), self._page)
        value //= self._buckets
        at = self._page.find(bytes((value & 127 | 128, value >> 7 & 127 | 128)), 0, stop)
        return stop if at < 0 else at + 2
