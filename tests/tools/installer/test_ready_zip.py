import ast
import io
import zipfile

import pytest

import rebuild_zip
from kmk_autocorrect.compiler import ready
from kmk_autocorrect.installer import ready_zip
from kmk_autocorrect.installer.module import module_files
from kmk_autocorrect.installer.precompile import can_precompile

pytestmark = pytest.mark.skipif(not can_precompile(10), reason="mpy-cross has no build for this computer")


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def meaning(archive):
    """Other versions of Python and of zlib write the same code with other brackets, and compress it differently."""
    return {
        name: ast.dump(ast.parse(data)) if name.endswith(".py") else data for name, data in unzipped(archive).items()
    }


def test_the_committed_zip_is_current():
    is_current = meaning(rebuild_zip.PATH.read_bytes()) == meaning(rebuild_zip.build())
    assert is_current, "run `python tools/rebuild_zip.py`"


def test_it_holds_what_install_writes_and_nothing_that_would_overwrite_the_users_files():
    files = unzipped(rebuild_zip.build())
    assert files.items() >= {**module_files(10), "autocorrect.bin": ready.load()}.items()
    assert files.items() >= {f"circuitpython-8/{name}": data for name, data in module_files(8).items()}.items()
    assert {name for name in files if "/" not in name} == {"autocorrect.bin", "README.txt", "NOTICE.txt", "LICENSE.txt"}
    for part in ("circuitpython-8", "en-small/autocorrect.bin", "keyboard.modules.append(Autocorrect())"):
        assert part.encode() in files["README.txt"]


def test_the_steps_speak_only_of_what_is_there():
    steps = unzipped(ready_zip.build(module_files(10), ready.load("en", "rules", "de")))["README.txt"].decode()
    assert "for the de layout" in steps
    assert "circuitpython-8" not in steps
    assert "too small" not in steps
