"""Lends code that is seldom needed, so that it takes no RAM between uses."""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def load(name: str) -> "Any":
    """One of this package's modules. It stays until it is next borrowed."""
    __import__("autocorrect." + name)
    return sys.modules["autocorrect." + name]


def borrow(name: str, function: str, *args: object) -> "Any":
    """Call a module's function, and then free the module. After an exception it stays, ready for another try."""
    module = load(name)
    result = getattr(module, function)(*args)
    if sys.implementation.name != "cpython":
        del sys.modules["autocorrect." + name]
        delattr(sys.modules["autocorrect"], name)
        module.__dict__.clear()  # or any bytes that look like a pointer to it would keep all of it from the collector
    return result
