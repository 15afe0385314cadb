"""Asks the user's `on_correction` whether a correction may go ahead. Imported only if there is one."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable

    from autocorrect._control import Control
    from autocorrect._layout import Layout


def asking(control: "Control", layout: "Layout") -> "Callable[[bytes, int, bytes], bool]":
    def allow(text: bytes, start: int, correction: bytes) -> bool:
        """`text` ends in the typo, which begins at `start`. The callback gets whole words."""
        word = start
        while layout.fold[text[word - 1]] > 32:
            word -= 1
        corrected = layout.decode(text[word:start] + correction)
        return control._call(control._on_correction, layout.decode(text[word:]), corrected) is not False

    return allow
