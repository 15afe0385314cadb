"""What a benchmark script needs before it can start a board."""

import sys
from pathlib import Path

from emulator import drive
from kmk_autocorrect.installer import cache
from kmk_autocorrect.installer.files import Files, python_files
from kmk_autocorrect.installer.module import module_files


def firmware_and_libraries() -> tuple[Path, Files]:
    """The UF2 file, and KMK and the module as `install` lays them out. Exits with advice if one is missing."""
    firmware, kmk = cache.firmware(), cache.kmk_folder()
    if not firmware or not kmk:
        sys.exit("KMK or the emulator's firmware is not in the cache. Run `kmk-autocorrect download`.")
    if missing := drive.missing_tools():
        sys.exit(f"{', '.join(missing)}: not found. Install dosfstools and mtools.")
    return firmware, python_files(kmk / "kmk", "lib/kmk") | module_files(10)
