"""The third-party files that `lib/pins.json` names, and the hashes that prove them."""

import hashlib
import json
from dataclasses import dataclass

from kmk_autocorrect.installer.files import ROOT, Files


@dataclass(frozen=True)
class Pin:
    name: str
    version: str
    url: str
    file: str  # the name under which a browser saves `url`
    sha256: str


def load(key: str) -> Pin:
    return _all()[key]


def older_kmks() -> list[str]:
    """The keys of one KMK from each generation that keyboards still have, oldest first."""
    return [key for key in _all() if key.startswith("kmk-")]


def _all() -> dict[str, Pin]:
    return {key: Pin(**fields) for key, fields in json.loads((ROOT / "lib" / "pins.json").read_bytes()).items()}


def hash_of_sources(files: Files) -> str:
    """Hash paths and contents, not an archive: GitHub may compress anew, and Git on Windows changes line ends."""
    digest = hashlib.sha256()
    for path in sorted(files):
        digest.update(path.encode() + b"\0" + hashlib.sha256(files[path].replace(b"\r\n", b"\n")).digest())
    return digest.hexdigest()
