"""The ready zip, and what `install` would do to a drive. The page does the writing."""

import shutil
import zipfile
from pathlib import Path

from bridge.site import Site, module_path


class Installer:
    def __init__(self, site: Site) -> None:
        self._site = site

    def ready_zip(self, dictionary: memoryview) -> bytes:
        from kmk_autocorrect.installer import ready_zip

        return ready_zip.build(self._module(10), bytes(dictionary), self._module(None))

    def plan(self, files: list[tuple[str, memoryview | None]], dictionary: memoryview) -> dict[str, object]:
        """`files` has each path of the drive, with its contents, or with None for a folder."""
        from kmk_autocorrect.installer import drives, plan

        drive = Path("CIRCUITPY")  # as messages name it
        shutil.rmtree(drive, ignore_errors=True)
        drive.mkdir()
        for name, data in files:
            if data is None:
                (drive / name).mkdir()
            else:
                (drive / name).write_bytes(data)
        version = drives.circuitpython_version(drive)
        made = plan.for_drive(drive, self._module(version), bytes(dictionary))
        parts = (made.summary, list(map(str, made.warnings)), made.next_steps)
        return {
            "changes": list(made.changes.items()),
            "report": "\n\n".join("\n".join(lines) for lines in parts if lines),
            "replaced": list(made.replaced.items()),
        }

    def _module(self, circuitpython: int | None) -> dict[str, bytes]:
        with zipfile.ZipFile(self._site.file(module_path(circuitpython))) as archive:
            return {name: archive.read(name) for name in archive.namelist()}
