"""Stand-ins for CircuitPython's mpy-cross, which no Python package carries."""

import shutil
import sys
import sysconfig

import pytest


def micropythons_compiler():
    return shutil.which("mpy-cross", path=sysconfig.get_path("scripts")) or pytest.skip("mpy-cross is not installed")


def compiler_with_header(folder, header):
    """MicroPython's compiler, with the first bytes of its output replaced. The two families share their bytecode."""
    if sys.platform == "win32":
        pytest.skip("the stand-in compiler is a shell script")
    script, patch = folder / "mpy-cross", folder / "header"
    patch.write_bytes(header)
    script.write_text(f'#!/bin/sh\n"{micropythons_compiler()}" "$@" && dd if="{patch}" of="$4" conv=notrunc\n')
    script.chmod(0o755)
    return str(script)
