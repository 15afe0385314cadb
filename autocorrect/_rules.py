"""Finds the rule that the history ends in: two cheap filters, then the reversed trie. See docs/format.md.

A *tail* is the low five bits of each of the last six symbols, the newest lowest.
"""

from struct import unpack

from autocorrect._store import Unusable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable

    from autocorrect._store import Store

HEAD = "<BHHII"  # bytes in a link, in the longest node, in the gate and in the sieve; the number of rules
BRANCH = 0x40
LEAF = 0x80
END = 1  # as a branch's first symbol: a typo ends here, and longer ones go on


class Rules:
    def __init__(self, store: "Store", offset: int, fold: bytes) -> None:
        head = bytearray(13)
        store.read_checked(offset, head)
        self._width, longest, self.slots, self._sieve_size, _ = unpack(HEAD, head)
        self.gate = bytearray(self.slots)
        store.read_checked(offset + 13, self.gate)
        self._sieve = offset + 13 + self.slots
        self._root: int = self._sieve + self._sieve_size
        self._store = store
        self._read = store.read
        self._fold = fold
        self._node = bytearray(longest)
        self._one = bytearray(1)
        self.start = 0  # where in the history the typo last found begins

    def ends(self, tail: int, bits: int, text: bytearray, end: int) -> int:
        """Nonzero if `text[:end]` seems to end in a typo. `bits` is the gate's entry for `tail`."""
        one = self._one
        store = self._store
        store.seek(self._sieve + (tail & (1 << bits) - 1) % self._sieve_size)
        store.readinto(one)
        return one[0] >> (tail >> bits & 7) & 1 and self._walk(self._read, text, end)

    def correction(self, text: bytearray, end: int) -> bytes:
        """The correction for the typo that `ends` saw, from checked bytes alone. Moves `start` past its break."""
        read = self._store.read_checked
        leaf = self._walk(read, text, end)
        piece = bytearray(32)
        if leaf:
            read(leaf, piece)
        if piece[0] < LEAF:
            raise Unusable("is damaged")
        fold = self._fold
        if fold[text[self.start]] == 32:
            self.start += 1
        kept = bytes([fold[code] for code in text[self.start : self.start + piece[0] - LEAF]])
        rest = bytes(piece[1:])
        while b"\0" not in rest:
            read(leaf + 1 + len(rest), piece)
            rest += piece
        return kept + rest[: rest.find(b"\0")]

    def _walk(self, read: "Callable[[int, bytearray], None]", text: bytearray, at: int) -> int:
        """The offset of the leaf of the longest typo, or 0. Every turn uses up history, so any bytes end the walk."""
        node = self._node
        one = self._one
        fold = self._fold
        offset = self._root
        found = 0
        while at:
            read(offset, node)
            head = node[0]
            if head >= LEAF:
                self.start = at
                return offset
            if head == BRANCH:
                if node[2] == END:
                    found = self._link(2)
                    self.start = at
                at -= 1
                one[0] = fold[text[at]]
                index = node.find(one, 2, 2 + node[1])
                if index < 0:
                    break
                offset = self._link(index)
            else:
                if not 0 < head < at or head >= len(node):
                    break
                for index in range(1, head + 1):
                    if node[index] != fold[text[at - index]]:
                        return found
                at -= head
                offset += head + 1
        return found

    def _link(self, index: int) -> int:
        node = self._node
        at: int = 2 + node[1] + (index - 2) * self._width
        link = node[at] | node[at + 1] << 8
        return self._root + (link | node[at + 2] << 16 if self._width == 3 else link)
