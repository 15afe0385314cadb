"""Rules that the trie alone cannot tell apart. Loaded only for a file with a CHOI section.

The trie takes every digit and symbol for a word break, so `;sig` and `:sig` share a leaf, which points to a list of
choices. Such a list also lets a shorter rule fire where a cautious one holds back. See docs/internals/format.md.
"""

from autocorrect._corrector import CAUTIOUS
from autocorrect._rules import CAUTIOUS_LEAF, CHOICE_LEAF, Rules

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable

    from autocorrect._corrector import Corrector, Guard


class RulesWithChoices(Rules):
    choices_at: int
    choice: bytearray  # the one last read: the typo's length, the leaf's length in two bytes, the typo, the leaf
    corrector: "Corrector"
    cautious_guard: "Guard"

    def walk(self, read: "Callable[[int, bytearray], None]", text: bytearray, end: int) -> int:
        found = Rules.walk(self, read, text, end)
        choice = self.choice
        if found:
            read(found, choice)
        if not found or choice[0] != CHOICE_LEAF:
            choice[0] = 0
            return found
        fold = self.trie[2]
        offset = self.choices_at + (choice[1] | choice[2] << 8 | choice[3] << 16)
        while offset < self.store.size:
            read(offset, choice)
            size = choice[0]
            start = end - size
            if not size or start < 1 or 3 + size >= len(choice):
                break
            at = size
            while at:
                wanted = choice[2 + at]
                code = text[start + at - 1]
                # Below 32 is any word break but a digit.
                if wanted != code and wanted != fold[code] and (wanted >= 32 or 48 <= code <= 57):
                    break
                at -= 1
            offset += 3 + size
            if not at and (choice[3 + size] < CAUTIOUS_LEAF or not self.holds_back(text, start + (choice[3] <= 32))):
                self.start = start
                return offset
            offset += choice[1] | choice[2] << 8
        return 0

    def holds_back(self, text: bytearray, first: int) -> object:
        fold = self.trie[2]
        while fold[text[first]] > 32 < fold[text[first - 1]]:
            first -= 1
        return self.cautious_guard(self.corrector, first, first, self.corrector.end, b"", CAUTIOUS)

    def correction(self, text: bytearray, end: int) -> "tuple[int, int, bytes, int]":
        start, stop, correction, source = Rules.correction(self, text, end)
        choice = self.choice
        if choice[0]:  # a symbol at either end is replaced, where a word break stays
            start = self.start + (choice[3] <= 32)
            stop = end - (choice[2 + choice[0]] <= 32)
        return start, stop, correction, source
