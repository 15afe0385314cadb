"""Gives a correction, as text, to the user's `on_correction`, which may veto it. Imported only if there is one."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable

    from autocorrect._control import Control
    from autocorrect._layout import Layout


def decode(codes: "bytes | bytearray", layout: "Layout") -> str:
    return "".join([chr(code) if code < 128 else layout.names[code - 128] for code in codes])


def asking(control: "Control", layout: "Layout") -> "Callable[[bytes, int, bytes], bool]":
    def allow(text: bytes, start: int, correction: bytes) -> bool:
        """`text` ends in the typo, which begins at `start`. The callback gets whole words."""
        word = start
        while layout.fold[text[word - 1]] > 32:
            word -= 1
        corrected = decode(text[word:start] + correction, layout)
        return control._call(control._on_correction, decode(text[word:], layout), corrected) is not False

    return allow
