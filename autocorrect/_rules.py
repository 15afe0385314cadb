"""Finds the rule that the history ends in, by walking the reversed trie. See docs/internals/format.md."""

from autocorrect._layout import translate
from autocorrect._store import Unusable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable

    from autocorrect._store import Store

BRANCH = 0x40
LEAF = 0x80
CHOICE_LEAF = 0xBF
CAUTIOUS_LEAF = 0xC0
END = 1  # as a branch's first symbol: a typo ends here, and longer ones go on


class Rules:
    """`_decode.py` fills it in, so that the code for that takes no heap."""

    store: "Store"
    # Its offset, the bytes in a link, the layout's `fold`, and buffers for a node and for one byte.
    trie: "tuple[int, int, bytes, bytearray, bytearray]"
    start: int  # where in the history the typo last found begins
    commands: "tuple[int, int, int]"  # if any rule is cautious: the offsets of CMDS, of its keywords and of its end

    def correction(self, text: bytearray, end: int) -> "tuple[int, int, bytes, int]":
        """For the typo that `walk` saw, from checked bytes alone: where it starts and stops, without the breaks at its
        ends, its correction, and the top two bits of its leaf.
        """
        read = self.store.read_checked
        found = self.walk(read, text, end)
        buffer = bytearray(32)
        if found:
            read(found, buffer)
        head = buffer[0]
        if head < LEAF:
            raise Unusable("is damaged")
        fold = self.trie[2]
        start = self.start + (fold[text[self.start]] == 32)
        kept = translate(text[start : start + (head & 63)], fold)
        rest = bytes(buffer[1:])
        while b"\0" not in rest:
            read(found + 1 + len(rest), buffer)
            rest += buffer
        return start, end - (fold[text[end - 1]] == 32), kept + rest[: rest.find(b"\0")], head >> 6

    def walk(self, read: "Callable[[int, bytearray], None]", text: bytearray, at: int) -> int:
        """The offset of the leaf of the longest typo, or 0. Every turn uses up history, so any bytes end the walk."""
        root, width, fold, node, one = self.trie
        offset = root
        found = 0
        while at:
            read(offset, node)
            head = node[0]
            if head == BRANCH:
                links = 2 + node[1]
                if node[2] == END:
                    found = root + (node[links] | node[links + 1] << 8 | (width - 2 and node[links + 2] << 16))
                    self.start = at
                at -= 1
                one[0] = fold[text[at]]
                index = node.find(one, 2, links)
                if index < 0:
                    break
                links += (index - 2) * width
                offset = root + (node[links] | node[links + 1] << 8 | (width - 2 and node[links + 2] << 16))
            elif head >= LEAF:
                self.start = at
                return offset
            else:
                if not 0 < head < at or head >= len(node):
                    break
                for index in range(1, head + 1):
                    if node[index] != fold[text[at - index]]:
                        return found
                at -= head
                offset += head + 1
        return found
