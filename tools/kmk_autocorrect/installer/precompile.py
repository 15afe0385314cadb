"""Turns sources into .mpy files, and refuses a compiler whose output the board would not load."""

import shutil
import subprocess
import tempfile
from pathlib import Path

from kmk_autocorrect.errors import bad_file
from kmk_autocorrect.installer.files import Files

_GET_ONE = (
    "Get the mpy-cross for your CircuitPython version from "
    "https://adafruit-circuit-python.s3.amazonaws.com/index.html?prefix=bin/mpy-cross/ and name it with --mpy-cross, "
    "or leave out --mpy"
)
_SMALL_INT_BITS = 31


def precompile(files: Files, compiler: str, circuitpython: int | None) -> Files:
    """`files` with each .py replaced by its .mpy. `circuitpython` is the board's major version, if known."""
    program = shutil.which(compiler)
    if not program:
        raise bad_file(compiler, "was not found, or is not executable", _GET_ONE)
    compiled = {}
    for name, data in files.items():
        if name.endswith(".py"):
            name, data = name.removesuffix(".py") + ".mpy", _compile(program, name, data)
            if fault := _why_not_loaded(data, circuitpython):
                raise bad_file(program, fault, _GET_ONE)
        compiled[name] = data
    return compiled


def _compile(program: str, name: str, source: bytes) -> bytes:
    with tempfile.TemporaryDirectory() as scratch:
        given, made = Path(scratch, "source.py"), Path(scratch, "source.mpy")
        given.write_bytes(source)
        command = [program, "-s", name, "-o", str(made), str(given)]
        try:
            done = subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, timeout=60)
        except (OSError, subprocess.TimeoutExpired) as error:
            raise bad_file(program, f"cannot be run ({error})", _GET_ONE) from error
        if done.returncode or not made.is_file():
            said = " ".join(done.stderr.decode(errors="replace").split()) or "it wrote nothing"
            raise bad_file(program, f"did not compile {name} ({said})", _GET_ONE)
        return made.read_bytes()


def _why_not_loaded(mpy: bytes, circuitpython: int | None) -> str | None:
    """The header is a letter for the family, the format's version, flags, and the width of a small integer."""
    if mpy[:1] == b"M":
        return "is MicroPython's compiler, whose output CircuitPython refuses"
    if len(mpy) <= 4 or mpy[:1] != b"C":
        return "does not write .mpy files"
    wanted = 5 if circuitpython and circuitpython < 9 else 6
    if mpy[1] != wanted:
        return f"writes .mpy version {mpy[1]}, but CircuitPython {circuitpython or '9 or 10'} loads version {wanted}"
    if mpy[3] > _SMALL_INT_BITS or (wanted == 6 and mpy[2] >> 2):
        return "compiles for another kind of processor"
    return None
