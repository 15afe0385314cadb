"""Where the data files that come with the package are, and the user's cache and backups."""

import os
from pathlib import Path

DATA = Path(__file__).parent / "data"
STARTER_RULES = DATA / "starter.txt"
ENGLISH_DICTIONARY = DATA / "autocorrect.bin"


def cache_folder() -> Path:
    """The folder for files that can be downloaded or computed again. It may not exist yet."""
    if chosen := os.environ.get("KMK_AUTOCORRECT_CACHE"):
        return Path(chosen).expanduser()
    from platformdirs import user_cache_path  # the web page has no cache, and does not load this package

    return user_cache_path("kmk-autocorrect", appauthor=False)


def backup_folder() -> Path:
    """The folder for dictionaries that `install` has replaced. Unlike the cache, no system clears it."""
    if chosen := os.environ.get("KMK_AUTOCORRECT_BACKUPS"):
        return Path(chosen).expanduser()
    from platformdirs import user_data_path

    return user_data_path("kmk-autocorrect", appauthor=False) / "backups"
