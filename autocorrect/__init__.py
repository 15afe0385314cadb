"""Autocorrect for keyboards. Import `autocorrect.kmk`, or one of the other adapters. All else is private.

Two things here are unusual, both for the board's sake. Modules are loaded only when they are needed, and those that are
seldom needed are unloaded again, so that they take no heap between uses. And the three functions that run for every key
are nested, with what they use as default arguments: an argument costs 1 µs and an attribute 5, and a closure over so
many names would allocate. That saves 110 µs a keystroke.
"""

import gc
import sys

__version__ = "1.1.0"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# `install` sets this to 1, and sends every import of a private module through `load_module`.
INSTALLED = 0

loaded_modules: "dict[str, Any]" = {}  # by their names within this package


def load_module(name: str) -> "Any":
    if not INSTALLED:
        __import__("autocorrect." + name)
        loaded_modules[name] = sys.modules["autocorrect." + name]
    elif name not in loaded_modules:
        gc.collect()  # so that what stays goes into the heap's small holes, and its large ones remain whole
        # Imported as part of the package, each module would leave one more name in the heap for good.
        sys.path.insert(0, __file__[: -len("/__init__.py")])
        try:
            loaded_modules[name] = __import__(name)
        finally:
            sys.path.pop(0)
            sys.modules.pop(name, None)
    return loaded_modules[name]


def unload_module(name: str) -> None:
    """On a board, free the heap of one of this package's modules. None of its code may run afterwards."""
    module = loaded_modules.pop(name, None)
    if module and hasattr(gc, "mem_free"):
        if not INSTALLED:
            del sys.modules["autocorrect." + name]
        # Or any bytes that look like a pointer to it would keep all of it from the collector. CircuitPython 8 gives
        # modules no `__dict__`.
        getattr(module, "__dict__", {}).clear()


def call_and_unload(name: str, function: str, *args: object) -> "Any":
    in_use = name in loaded_modules
    try:
        return getattr(load_module(name), function)(*args)
    finally:
        if not in_use:
            unload_module(name)
