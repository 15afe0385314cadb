"""Autocorrect for keyboards. Import `autocorrect.kmk`, or one of the other adapters. All else is private.

Two things here are unusual, both for the board's sake. Modules are loaded only when they are needed, and those that are
seldom needed are unloaded again, so that they take no heap between uses. And the three functions that run for every key
are nested, with what they use as default arguments: an argument costs 1 µs and an attribute 5, and a closure over so
many names would allocate. That saves 110 µs a keystroke.
"""

import sys

__version__ = "1.1.0"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def load_module(name: str) -> "Any":
    name = "autocorrect." + name
    __import__(name)
    return sys.modules[name]


def unload_module(name: str) -> None:
    """Free the heap of one of this package's modules. None of its code may run afterwards."""
    if sys.implementation.name != "cpython" and (module := sys.modules.pop("autocorrect." + name, None)):
        setattr(sys.modules["autocorrect"], name, None)
        # Or any bytes that look like a pointer to it would keep all of it from the collector. CircuitPython 8 gives
        # modules no `__dict__`.
        getattr(module, "__dict__", {}).clear()


def call_and_unload(name: str, function: str, *args: object) -> "Any":
    try:
        return getattr(load_module(name), function)(*args)
    finally:
        unload_module(name)
