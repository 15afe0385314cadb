"""Autocorrect for keyboards. Import `autocorrect.kmk`, or one of the other adapters. All else is private.

Two things here are unusual, both for the board's sake. Code that is seldom needed is *borrowed*, and takes no RAM
between uses. And the three functions that run for every key are nested, with what they use as default arguments: an
argument costs 1 µs and an attribute 5, and a closure over so many names would allocate. That saves 110 µs a keystroke.
"""

import sys

__version__ = "1.1.0"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _load(name: str) -> "Any":
    """One of this package's modules. It stays until it is next borrowed."""
    __import__("autocorrect." + name)
    return sys.modules["autocorrect." + name]


def call_and_unload(name: str, function: str, *args: object) -> "Any":
    """Call a module's function, and then free the module. After an exception it stays, ready for another try."""
    module = _load(name)
    result = getattr(module, function)(*args)
    if sys.implementation.name != "cpython":
        del sys.modules["autocorrect." + name]
        delattr(sys.modules["autocorrect"], name)
        module.__dict__.clear()  # or any bytes that look like a pointer to it would keep all of it from the collector
    return result
