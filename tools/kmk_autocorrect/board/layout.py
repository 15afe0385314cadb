"""The board's view of a layout: the KEYS section, and the codes that stand for characters."""

from autocorrect._layout import BACKSPACE, ENTER, FIRST_DEAD, HEAD, SILENT, STROKES, TAB, Layout, modifiers
from autocorrect._veto import decode

__all__ = ["BACKSPACE", "ENTER", "FIRST_DEAD", "HEAD", "SILENT", "STROKES", "TAB", "Layout", "decode", "modifiers"]
