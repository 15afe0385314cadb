"""Where the project's own files for the board are, in a checkout and in an installed wheel."""

from pathlib import Path

from kmk_autocorrect.board.runtime import SOURCE_FOLDER

# A set of files: the contents, by a relative path written with forward slashes.
Files = dict[str, bytes]

_PACKAGE = Path(__file__).parent.parent
_IN_WHEEL = _PACKAGE / "drive"
ROOT = _IN_WHEEL if _IN_WHEEL.is_dir() else _PACKAGE.parent.parent


def python_files(folder: Path, name: str, suffix: str = ".py") -> Files:
    """The sources in `folder`, as the package `name`. Hidden files, such as macOS's `._` ones, are no sources."""
    paths = (path.relative_to(folder) for path in sorted(folder.rglob(f"*{suffix}")))
    visible = (path for path in paths if not any(part.startswith(".") for part in path.parts))
    return {f"{name}/{path.as_posix()}": (folder / path).read_bytes() for path in visible}


def module_files() -> Files:
    return python_files(SOURCE_FOLDER, "autocorrect")


def starter_file(name: str) -> bytes:
    """The shipped `code.py` or `boot.py`."""
    return (ROOT / name).read_bytes()
