"""Changes files on the drive: checks the room first, reads each back, and puts everything back on failure."""

import ctypes
import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path

from kmk_autocorrect.console import progress
from kmk_autocorrect.errors import BadInput, bad_file
from kmk_autocorrect.textio import write_whole

# The new contents by path on the drive, in the order of writing. None removes a file.
Changes = dict[str, bytes | None]


def apply(drive: Path, wanted: Changes) -> int:
    """Make the changes, and return how many were needed. A file that is right already is not written again."""
    before = {name: (drive / name).read_bytes() if (drive / name).is_file() else None for name in wanted}
    changes = {name: data for name, data in wanted.items() if data != before[name]}
    if not changes:
        return 0
    _check_kinds(drive, changes)
    folders = sorted({folder for name in changes for folder in (drive / name).parents if not folder.exists()})
    _check_room(drive, changes, before, len(folders))
    touched = []
    try:
        with progress(f"Writing to {drive}", len(changes)) as advance:
            for name in sorted(changes, key=lambda name: changes[name] is not None):
                touched.append(name)
                _put(drive / name, changes[name])
                advance(1)
    except BaseException as error:
        _undo(drive, {name: before[name] for name in reversed(touched)}, folders)
        cause = error.__cause__ if isinstance(error, BadInput) else error
        if not isinstance(cause, OSError):
            raise
        fix = "If the drive is read-only, eject it and plug the keyboard in again; boot.py must not remount it"
        raise bad_file(drive / touched[-1], f"cannot be written ({cause.strerror})", fix) from error
    finally:
        for folder in {(drive / name).parent for name in touched} | {folder.parent for folder in folders}:
            _flush_folder(folder)
    return len(changes)


def remove(path: Path) -> None:
    path.unlink()
    _flush_folder(path.parent)


def _check_kinds(drive: Path, changes: Changes) -> None:
    for name in changes:
        if (drive / name).is_dir():
            raise bad_file(drive / name, "is a folder, where a file must go", "Rename it, and install again")
        for folder in (drive / name).parents:
            if folder.is_file():
                raise bad_file(folder, "is a file, where a folder must go", "Rename it, and install again")


def _check_room(drive: Path, changes: Changes, before: Changes, new_folders: int) -> None:
    cluster = _cluster_size(drive)

    def room(data: bytes | None) -> int:
        return -(-len(data or b"") // cluster) * cluster

    growth = sum(max(0, room(data) - room(before[name])) for name, data in changes.items())
    freed = sum(room(before[name]) for name, data in changes.items() if data is None)
    entries = 96 * sum(before[name] is None for name in changes)  # a long name takes three 32-byte entries
    needed = growth - freed + new_folders * cluster + entries
    free = shutil.disk_usage(drive).free
    if needed > free:
        cause = f"has {free // 1024:,} KB free, and {-(-needed // 1024):,} KB are needed, so nothing was written"
        fix = "Delete files from the drive and empty the trash, or use --mpy or a smaller dictionary"
        raise bad_file(drive, cause, fix)


def _cluster_size(drive: Path) -> int:
    if sys.platform == "win32":
        sectors, size, unused = ctypes.c_ulong(), ctypes.c_ulong(), ctypes.c_ulong()
        answers = map(ctypes.byref, (sectors, size, unused, unused))
        ctypes.windll.kernel32.GetDiskFreeSpaceW(drive.resolve().anchor, *answers)
        return sectors.value * size.value or 1024
    return os.statvfs(drive).f_frsize or 1024


def _put(path: Path, data: bytes | None) -> None:
    if data is None:
        path.unlink(missing_ok=True)
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    if shutil.disk_usage(path.parent).free < len(data) + 8192:
        path.unlink(missing_ok=True)  # a small drive cannot hold two copies of a large dictionary
    write_whole(path, data)
    path.with_name(f"._{path.name}").unlink(missing_ok=True)  # macOS adds 4 KB of attributes to each file
    if _read_back(path) != data:
        fix = "The drive may be damaged: copy your files off it, then run storage.erase_filesystem() in the REPL"
        raise bad_file(path, "did not read back as it was written", fix)


def _read_back(path: Path) -> bytes:
    with path.open("rb") as file:
        if hasattr(os, "posix_fadvise"):  # read the drive, not the computer's copy in memory
            os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
        return file.read()


def _undo(drive: Path, before: Changes, new_folders: list[Path]) -> None:
    for name, data in before.items():
        with suppress(OSError, BadInput):
            if data is None or not (drive / name).is_file() or (drive / name).read_bytes() != data:
                _put(drive / name, data)
    for folder in reversed(new_folders):
        with suppress(OSError):
            folder.rmdir()


def _flush_folder(folder: Path) -> None:
    with suppress(OSError):  # Windows cannot open a folder, and writes to removable drives at once
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
