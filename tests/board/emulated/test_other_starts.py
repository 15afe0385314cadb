import re

from support import cases, emulated
from support.mpy import compiler_with_header

# Goes before the shipped code.py, so that our sources are compiled in a heap that is already well used.
MODULES = b"""
from kmk.keys import KC
from kmk.kmk_keyboard import KMKKeyboard
from kmk.modules.combos import Chord, Combos, Sequence
from kmk.modules.holdtap import HoldTap
from kmk.modules.layers import Layers
from kmk.modules.macros import Macros

combos = Combos()
others = [Layers(), HoldTap(), combos, Macros()]
letters = [KC[letter] for letter in "abcdefghijklmnopqrstuvwxyz0123456789"]
function_keys = [KC["F%d" % number] for number in range(1, 13)]
combos.combos = [kind((key, KC.HOME), KC.LCTL(key)) for key in function_keys for kind in (Chord, Sequence)]
more_layers = [
    [KC.HT(key, KC.LSFT) for key in letters],
    [KC.LT(2, key) for key in letters],
    [KC.LCTL(key) for key in letters],
    [KC.MACRO("The text of macro number %d." % number) for number in range(12)] + function_keys,
]
"""
GO = b"""
keyboard.modules[:1] = others
keyboard.keymap += more_layers
import gc
gc.collect()
print("free", gc.mem_free())
keyboard.go()
"""


def test_it_starts_and_corrects_beside_a_loaded_keymap(tmp_path):
    files = emulated.installed(tmp_path)
    files["code.py"] = MODULES + files["code.py"].partition(b"if __name__")[0] + GO
    keyboard = emulated.Keyboard(files)
    assert keyboard.type("Fitler the hospitsl ") == "Filter the hospital "
    assert "autocorrect:" not in keyboard.board.console
    assert int(re.search(r"free (\d+)", keyboard.board.console)[1]) > 20_000


def test_it_starts_on_the_saved_dictionary_and_asks_the_callback(tmp_path):
    files = emulated.installed(tmp_path) | {"alpha.bin": cases.compiled("qq -> alpha; zz -> zulu")}
    saved = b'from microcontroller import nvm\nnvm[-8:] = bytes.fromhex("41430101ae6c4313")\n'
    with_veto = b'Autocorrect(on_correction=lambda typed, corrected: (typed, corrected) == ("Qq", "Alpha"))'
    files["code.py"] = saved + files["code.py"].replace(b"Autocorrect()", with_veto)
    keyboard = emulated.Keyboard(files)
    assert keyboard.type("Qq zz") == "Alpha zz"
    assert "autocorrect:" not in keyboard.board.console


def test_a_precompiled_keyboard_corrects(tmp_path):
    (tmp_path / "drive").mkdir()
    emulated.installed(tmp_path / "drive")  # KMK stays as source: it has syntax that the stand-in compiler refuses
    files = emulated.installed(tmp_path / "drive", compiler_with_header(tmp_path, b"C"))
    assert {name.rpartition(".")[2] for name in files if name.startswith("autocorrect/")} == {"mpy"}
    assert emulated.Keyboard(files).type("Fitler") == "Filter"


def test_a_cut_dictionary_leaves_a_keyboard_and_one_line(tmp_path):
    files = emulated.installed(tmp_path)
    files["autocorrect.bin"] = files["autocorrect.bin"][:-100]
    keyboard = emulated.Keyboard(files)
    assert keyboard.type("Fitler") == "Fitler"
    assert keyboard.board.console.count("autocorrect: /autocorrect.bin is damaged") == 1
