"""Rebuilds autocorrect.zip, the download for people without Python. Run it after the module or a dictionary changes."""

import sys

from kmk_autocorrect.compiler import ready
from kmk_autocorrect.installer import ready_zip
from kmk_autocorrect.installer.files import ROOT
from kmk_autocorrect.installer.module import module_files
from kmk_autocorrect.installer.precompile import can_precompile
from kmk_autocorrect.textio import write_whole

PATH = ROOT / "autocorrect.zip"


def build() -> bytes:
    smaller = {f"en-{size}": ready.load("en", size) for size in ready.sizes("en")[1:]}
    return ready_zip.build(module_files(10), ready.load(), module_files(8), smaller)


if __name__ == "__main__":
    if not can_precompile(10):
        sys.exit("The package mpy-cross has no build for this computer, so the zip cannot be made here.")
    write_whole(PATH, build())
    print(f"{PATH}: {PATH.stat().st_size:,} bytes")
