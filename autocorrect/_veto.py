"""Gives a correction, as text, to the user's `on_correction`, which may veto it. Imported only if there is one."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from autocorrect._control import Control
    from autocorrect._corrector import Corrector, Guard
    from autocorrect._layout import Layout


def decode(codes: "bytes | bytearray", layout: "Layout") -> str:
    return "".join([chr(code) if code < 128 else layout.names[code - 128] for code in codes])


def callback_guard(control: "Control") -> "Guard":
    def guard(corrector: "Corrector", first: int, start: int, stop: int, correction: bytes, source: int) -> bool:
        """The callback gets whole words."""
        text = corrector.text
        corrected = decode(text[first:start] + correction, corrector.layout)
        return control._call(control._on_correction, decode(text[first:stop], corrector.layout), corrected) is False

    return guard
