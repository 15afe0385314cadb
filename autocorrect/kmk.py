"""Autocorrect as a KMK module:

    from autocorrect.kmk import Autocorrect
    keyboard.modules.append(Autocorrect())

This file makes the keys, and sees to it that those two lines cannot stop a keyboard. `_kmk` has the module itself.
"""

from kmk.keys import make_key

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

try:
    from autocorrect._kmk import Autocorrect as Autocorrect
except (MemoryError, ValueError, ImportError):  # a ValueError is an .mpy file for another CircuitPython
    print("autocorrect: nothing is loaded. It needs more heap, or `kmk-autocorrect install` to be run again.")

    class Autocorrect:  # type: ignore[no-redef]
        """Does nothing, whatever it is asked."""

        enabled = speller = dictionary = None
        loaded = "nothing"

        def __init__(self, *_: "Any", **__: "Any") -> None:
            pass

        def __getattr__(self, _: str) -> "Any":
            return self.process_key

        def process_key(self, keyboard: "Any" = None, key: "Any" = None, *_: "Any") -> "Any":
            return key


def _on_press(key: "Any", keyboard: "Any", *_: "Any") -> None:
    for module in keyboard.modules:
        if isinstance(module, Autocorrect):
            module._press_later(key.name)


# Made on import, since KMK turns an unknown name in a keymap into KC.NO without a word.
for _names in (("AC_TOGG", "AUTO_CTN"), ("AC_ON",), ("AC_OFF",), ("AC_SPELL",), ("AC_NEXT",), ("AC_KEEP",)):
    make_key(names=_names, on_press=_on_press).name = _names[0]
