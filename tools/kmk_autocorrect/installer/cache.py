"""The user's cache of pinned files. Whatever it hands out has just been checked against its pin."""

import hashlib
import os
from pathlib import Path

from platformdirs import user_cache_path

from kmk_autocorrect.installer import pins
from kmk_autocorrect.installer.files import python_files


def folder() -> Path:
    chosen = os.environ.get("KMK_AUTOCORRECT_CACHE")
    return Path(chosen).expanduser() if chosen else user_cache_path("kmk-autocorrect", appauthor=False)


def kmk_place() -> Path:
    """Where the pinned KMK is unpacked, whether or not it is there."""
    return folder() / Path(pins.load("kmk").file).stem


def kmk_folder() -> Path | None:
    """The folder that holds the pinned `kmk/`."""
    place = kmk_place()
    return place if pins.hash_of_sources(python_files(place / "kmk", "kmk")) == pins.load("kmk").sha256 else None


def firmware() -> Path | None:
    """The pinned CircuitPython, as a UF2 file."""
    pin = pins.load("firmware")
    path = folder() / pin.file
    return path if path.is_file() and hashlib.sha256(path.read_bytes()).hexdigest() == pin.sha256 else None
