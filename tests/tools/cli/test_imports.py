import subprocess
import sys


def test_help_loads_no_word_data_or_heavy_library():
    script = "import sys, kmk_autocorrect.cli.main; print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-I", "-c", script], capture_output=True, text=True, check=True).stdout
    heavy = ("rapidfuzz", "spylls", "wordfreq", "kmk_autocorrect.spellcheck.")
    assert [name for name in modules.split() if name.startswith(heavy)] == []
