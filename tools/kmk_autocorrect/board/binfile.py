"""The board's reader of a .bin, and the constants of its header and its rules. See docs/internals/format.md."""

from autocorrect._decode import ENTRY, HEAD, MAGIC, RULES, VERSION, open_sections
from autocorrect._rules import BRANCH, CAUTIOUS_LEAF, CHOICE_LEAF, END, LEAF
from autocorrect._store import BLOCK, Store, Unusable

__all__ = [
    "BLOCK",
    "BRANCH",
    "CAUTIOUS_LEAF",
    "CHOICE_LEAF",
    "END",
    "ENTRY",
    "HEAD",
    "LEAF",
    "MAGIC",
    "RULES",
    "VERSION",
    "Store",
    "Unusable",
    "open_sections",
]
