"""Every file that goes onto a board."""

import subprocess

import pytest

from kmk_autocorrect.installer.files import ROOT, python_files
from support.micropython import program

FILES = [*python_files(ROOT / "autocorrect", "autocorrect"), "code.py", "boot.py", "benchmarks/timing/time_my_board.py"]
FILES += [path.relative_to(ROOT).as_posix() for path in sorted(ROOT.glob("examples/*.py"))]


@pytest.mark.parametrize("name", FILES)
def test_mpy_cross_accepts(name, tmp_path):
    done = subprocess.run([program("mpy-cross"), "-o", tmp_path / "a.mpy", ROOT / name], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
