"""Lends code that is seldom needed, so that it takes no RAM between uses."""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def borrow(name: str) -> "Any":
    """Import one of this package's modules, which lives only as long as something refers to it or its functions."""
    path = "autocorrect." + name
    __import__(path)
    if sys.implementation.name == "cpython":
        return sys.modules[path]
    delattr(sys.modules["autocorrect"], name)
    return sys.modules.pop(path)
