"""The module in the form in which it goes on a drive: shrunk, merged and precompiled."""

import re
import subprocess
import sys

import pytest

from kmk_autocorrect.board.runtime import SOURCE_FOLDER
from kmk_autocorrect.installer.module import module_files
from kmk_autocorrect.installer.precompile import can_precompile, precompile_bundled
from kmk_autocorrect.installer.shrink import shrink

needs_compiler = pytest.mark.skipif(not can_precompile(10), reason="mpy-cross has no build for this computer")
PACKAGE = {path.stem: "" for path in SOURCE_FOLDER.glob("*.py")}


@pytest.mark.parametrize("version", [None, 8, 11])
def test_a_circuitpython_whose_bytecode_is_not_known_gets_sources(version):
    assert {name.rpartition(".")[2] for name in module_files(version)} == {"py"}


@needs_compiler
@pytest.mark.parametrize("version", [9, 10])
def test_all_but_the_entry_files_are_precompiled(version):
    files = module_files(version)
    sources = {name for name in files if name.endswith(".py")}
    assert sources == {"autocorrect/__init__.py", "autocorrect/kmk.py", "autocorrect/_kmk_start.py"}
    assert {data[:2] for name, data in files.items() if name not in sources} == {b"C\6"}


@needs_compiler
def test_a_coroutine_stays_source_as_circuitpython_marks_those_differently():
    assert list(precompile_bundled({"a.py": b"async def a(): pass\n", "b.py": b""})) == ["a.py", "b.mpy"]


def test_private_names_change_and_the_meaning_does_not():
    source = '''
"""Gone."""
LIMIT = -3
factor = 2

class Tally:
    total_so_far: int = 1

    def count_up(self, amount: "int", factor: int = factor) -> int:
        for each_step in range(amount):
            self.total_so_far += each_step * factor
        return self.total_so_far + LIMIT**2

print(Tally().count_up(4), Tally().count_up(amount=2), "abc".count("b"))
'''
    shrunk = shrink(PACKAGE | {"_a": source})["_a"]
    assert not {"Gone", "LIMIT", "Tally", "total_so_far", "count_up", "each_step"} & set(re.findall(r"\w+", shrunk))
    assert subprocess.check_output([sys.executable, "-c", shrunk], text=True).split() == ["22", "12", "1"]


def test_modules_that_are_merged_may_not_define_the_same_name():
    with pytest.raises(ValueError, match="only one of them may define helper"):
        shrink(PACKAGE | {"_rules": "def helper(): pass", "_corrector": "def helper(): pass"}, PACKAGE)
