"""The downloaded files that some tests need. Without them, those tests skip."""

import pytest

from kmk_autocorrect.installer import cache


def kmk_folder():
    """The folder that holds the pinned `kmk/`."""
    return cache.kmk_folder() or _skip("the pinned KMK")


def firmware():
    """The pinned CircuitPython's UF2 file."""
    return cache.firmware() or _skip("the emulator's firmware")


def _skip(what):
    pytest.skip(f"{what} is not in the cache: run `kmk-autocorrect download`", allow_module_level=True)
