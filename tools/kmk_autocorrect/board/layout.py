"""The board's view of a layout: the KEYS section, and the codes that stand for characters."""

from autocorrect._dead_keys import LayoutWithDeadKeys
from autocorrect._decode import KEYS as HEAD
from autocorrect._decode import fill_layout
from autocorrect._layout import BACKSPACE, ENTER, FIRST_DEAD, SILENT, STROKES, TAB, modifiers
from autocorrect._veto import decode

__all__ = ["BACKSPACE", "ENTER", "FIRST_DEAD", "HEAD", "SILENT", "STROKES", "TAB", "Layout", "decode", "modifiers"]


class Layout(LayoutWithDeadKeys):
    def __init__(self, section: bytes) -> None:
        fill_layout(self, lambda at, count: section[at : at + count], len(section))
