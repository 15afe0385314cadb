"""Sets of files: the project's own, in a checkout and in an installed wheel, and those on a drive."""

import re
from pathlib import Path

# A set of files: the contents, by a relative path written with forward slashes.
Files = dict[str, bytes]
# The new contents by path on the drive, in the order of writing. None removes a file.
Changes = dict[str, bytes | None]

_PACKAGE = Path(__file__).parent.parent
_IN_WHEEL = _PACKAGE / "drive"
ROOT = _IN_WHEEL if _IN_WHEEL.is_dir() else _PACKAGE.parent.parent


def python_files(folder: Path, name: str, suffix: str = ".py") -> Files:
    """The sources in `folder`, as the package `name`. Hidden files, such as macOS's `._` ones, are no sources."""
    paths = (path.relative_to(folder) for path in sorted(folder.rglob(f"*{suffix}")))
    visible = (path for path in paths if not any(part.startswith(".") for part in path.parts))
    return {f"{name}/{path.as_posix()}": (folder / path).read_bytes() for path in visible}


def code_in(folder: Path, name: str) -> Files:
    """As `python_files`, with the precompiled ones."""
    return python_files(folder, name) | python_files(folder, name, ".mpy")


def files_at_top(drive: Path) -> dict[str, Path]:
    """By their names in small letters, since a FAT drive ignores case."""
    return {path.name.lower(): path for path in sorted(drive.iterdir()) if path.is_file()}


def project_file(name: str) -> bytes:
    """The shipped `code.py`, `boot.py`, `NOTICE` or `LICENSE`."""
    return (ROOT / name).read_bytes()


def version_in(module: Files) -> str | None:
    """The version of the files of autocorrect/, or None if there are none."""
    if not module:
        return None
    match = re.search(rb"""^__version__ ?= ?["']([\w.+-]+)["']""", module.get("autocorrect/__init__.py", b""), re.M)
    return match[1].decode() if match else "1.0.0"  # the only release that did not say
