"""The board's reader of a .bin, and the constants of its header and its rules. See docs/internals/format.md."""

from autocorrect import _rules
from autocorrect._decode import ENTRY, HEAD, MAGIC, RULES, VERSION, open_sections
from autocorrect._store import BLOCK, Store, Unusable

__all__ = ["BLOCK", "ENTRY", "HEAD", "MAGIC", "RULES", "VERSION", "Store", "Unusable", "open_sections"]

BRANCH, END, LEAF = _rules._BRANCH, _rules._END, _rules._LEAF
