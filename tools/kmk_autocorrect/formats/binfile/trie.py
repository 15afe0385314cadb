"""The reversed trie of chains, branches and leaves, written and read back."""

from collections.abc import Iterator
from itertools import groupby

from kmk_autocorrect.board.binfile import BRANCH, CHOICE_LEAF, END, LEAF
from kmk_autocorrect.errors import BadInput, Problem
from kmk_autocorrect.rules import MAX_CORRECTION, MAX_TYPO
from kmk_autocorrect.textio import common_prefix

Entry = tuple[bytes, bytes]  # a typo's symbols, newest first, and its leaf


class _Writer:
    def __init__(self, width: int) -> None:
        self.width = width
        self.data = bytearray()
        self.longest = 3  # the board looks at a node's first three bytes before it knows the kind

    def write(self, entries: list[Entry], depth: int) -> None:
        """Write the subtree of the sorted `entries`, which share their first `depth` symbols."""
        chain = entries[0][0][depth : common_prefix(entries[0][0], entries[-1][0])]
        if chain:
            self._node(bytes([len(chain)]) + chain)
            depth += len(chain)
        if len(entries) == 1:
            self.data += entries[0][1]
            return
        groups = [(symbol, list(group)) for symbol, group in groupby(entries, lambda entry: entry[0][depth:][:1])]
        symbols = b"".join(symbol or bytes([END]) for symbol, _ in groups)
        link = len(self.data) + 2 + len(groups)
        self._node(bytes([BRANCH, len(groups)]) + symbols + bytes(self.width * len(groups)))
        for symbol, group in groups:
            self.data[link : link + self.width] = len(self.data).to_bytes(self.width, "little")
            link += self.width
            self.write(group, depth + len(symbol))

    def _node(self, node: bytes) -> None:
        self.longest = max(self.longest, len(node))
        self.data += node


def pack(entries: list[Entry]) -> tuple[bytes, int, int]:
    """The trie, the bytes in a link, and the bytes in the longest chain or branch."""
    for width in (2, 3):
        writer = _Writer(width)
        try:
            if entries:
                writer.write(sorted(entries), 0)
        except OverflowError:
            continue
        return bytes(writer.data), width, writer.longest
    raise BadInput(
        Problem(None, "the rules need more than the 16 MB that a .bin can hold", "Use fewer or shorter ones")
    )


def unpack(data: bytes, width: int) -> Iterator[Entry]:
    """Every typo and its leaf. Raises ValueError or IndexError on bytes that `pack` cannot have written."""
    stack = [(0, b"")] if data else []
    unread = 0
    while stack:
        at, typo = stack.pop()
        # Nodes stand in the order of this walk, which rules out loops and shared subtrees.
        if at != unread or len(typo) > MAX_TYPO:
            raise ValueError
        head = data[at]
        if head >= LEAF:
            unread = at + 4 if head == CHOICE_LEAF else data.index(0, at, at + MAX_CORRECTION + 2) + 1
            yield typo, data[at:unread]
        elif head == BRANCH:
            count = data[at + 1]
            links = at + 2 + count
            unread = links + count * width
            for index in reversed(range(count)):
                symbol = data[at + 2 + index]
                link = int.from_bytes(data[links + index * width : links + (index + 1) * width], "little")
                stack.append((link, typo if symbol == END else typo + bytes([symbol])))
        else:
            unread = at + 1 + head
            stack.append((unread, typo + data[at + 1 : unread]))
