"""Finds the rule that the history ends in: two cheap filters, then the reversed trie. See docs/format.md.

A *tail* is the low five bits of each of the last six symbols, the newest lowest.
"""

from autocorrect._store import Unusable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable

    from autocorrect._store import Store

BRANCH = 0x40
LEAF = 0x80
END = 1  # as a branch's first symbol: a typo ends here, and longer ones go on


class Rules:
    def __init__(self, store: "Store", fold: bytes, sieve: int, size: int, width: int, longest: int) -> None:
        self.store = store
        self.read = store.read
        self.seek = store.seek
        self.readinto = store.readinto
        self.fold = fold
        self.sieve = sieve  # its offset
        self.size = size  # of the sieve, which the trie follows
        self.width = width
        self.node = bytearray(longest)
        self.one = bytearray(1)
        self.start = 0  # where in the history the typo last found begins

    def ends(self, tail: int, bits: int, text: bytearray, end: int) -> int:
        """Nonzero if `text[:end]` seems to end in a typo. `bits` is the gate's entry for `tail`."""
        one = self.one
        self.seek(self.sieve + (tail & (1 << bits) - 1) % self.size)
        self.readinto(one)
        return one[0] >> (tail >> bits & 7) & 1 and self.walk(self.read, text, end)

    def correction(self, text: bytearray, end: int) -> bytes:
        """The correction for the typo that `ends` saw, from checked bytes alone. Moves `start` past its break."""
        read = self.store.read_checked
        found = self.walk(read, text, end)
        buffer = bytearray(32)
        if found:
            read(found, buffer)
        if buffer[0] < LEAF:
            raise Unusable("is damaged")
        fold = self.fold
        if fold[text[self.start]] == 32:
            self.start += 1
        kept = bytes([fold[code] for code in text[self.start : self.start + buffer[0] - LEAF]])
        rest = bytes(buffer[1:])
        while b"\0" not in rest:
            read(found + 1 + len(rest), buffer)
            rest += buffer
        return kept + rest[: rest.find(b"\0")]

    def walk(self, read: "Callable[[int, bytearray], None]", text: bytearray, at: int) -> int:
        """The offset of the leaf of the longest typo, or 0. Every turn uses up history, so any bytes end the walk."""
        node = self.node
        one = self.one
        fold = self.fold
        offset = self.sieve + self.size
        found = 0
        while at:
            read(offset, node)
            head = node[0]
            if head >= LEAF:
                self.start = at
                return offset
            if head == BRANCH:
                if node[2] == END:
                    found = self.link(2)
                    self.start = at
                at -= 1
                one[0] = fold[text[at]]
                index = node.find(one, 2, 2 + node[1])
                if index < 0:
                    break
                offset = self.link(index)
            else:
                if not 0 < head < at or head >= len(node):
                    break
                for index in range(1, head + 1):
                    if node[index] != fold[text[at - index]]:
                        return found
                at -= head
                offset += head + 1
        return found

    def link(self, index: int) -> int:
        node = self.node
        at = 2 + node[1] + (index - 2) * self.width
        offset = self.sieve + self.size + (node[at] | node[at + 1] << 8)
        return offset + (node[at + 2] << 16) if self.width == 3 else offset
