"""Writes a file whole or not at all."""

import os
from pathlib import Path

from kmk_autocorrect.errors import bad_file


def write_whole(path: Path, data: bytes) -> None:
    """Replace `path` with `data`, flushed to the disk. On failure an existing file is untouched."""
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # a pipe or a device must not be replaced
        else:
            _replace(path.resolve(), data)
    except OSError as error:
        cause = f"cannot be written ({error.strerror})"
        raise bad_file(path, cause, "Name a file in a folder that exists, is writable and has room") from error


def _replace(path: Path, data: bytes) -> None:
    draft = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
