import importlib.util
import string
from pathlib import Path

import pytest

from kmk_autocorrect.board import layout as board
from kmk_autocorrect.errors import BadInput
from kmk_autocorrect.keyboard import layouts
from kmk_autocorrect.keyboard.keymap import ALTGR, SHIFT

NORDIC = """\
from adafruit_hid.keyboard_layout_us import KeyboardLayoutUS

class KeyboardLayout(KeyboardLayoutUS):
    NEED_ALTGR = "€"
    HIGHER_ASCII = {0xE5: 0x64, "Å": 0x64 | KeyboardLayoutUS.SHIFT_FLAG, ord("€"): 0x08}
    COMBINED_KEYS = {0xF1: 0x30EE, 0xD1: 0x30CE}
"""


@pytest.fixture
def load(tmp_path):
    def save_and_load(source, encoding="utf-8", name="nordic.py"):
        (tmp_path / name).write_text(source, encoding=encoding)
        return layouts.load(str(tmp_path / name))

    return save_and_load


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_all_three_tables_are_read(load, encoding):
    layout = load(NORDIC, encoding)
    assert layout.name == "nordic"
    assert {char: layout.strokes(char) for char in "aåÅ€ñÑé"} == {
        "a": [0x04],
        "å": [0x64],
        "Å": [0x64 + SHIFT],
        "€": [0x08 + ALTGR],
        "ñ": [0x30 + ALTGR, 0x11],
        "Ñ": [0x30 + ALTGR, 0x11 + SHIFT],
        "é": [],
    }


def test_the_librarys_own_us_file_gives_the_us_layout():
    library = importlib.util.find_spec("adafruit_hid") or pytest.skip("adafruit_hid is not installed")
    theirs = layouts.load(str(Path(library.origin).with_name("keyboard_layout_us.py")))
    assert board.Layout(theirs.section()).keys == board.Layout(layouts.load("us").section()).keys


def test_the_file_is_not_run(load, tmp_path):
    load(f"{NORDIC}\nopen({str(tmp_path / 'ran')!r}, 'w')\n")
    assert not (tmp_path / "ran").exists()


def test_a_parent_class_in_the_same_file_is_followed(load):
    source = NORDIC.replace("class KeyboardLayout(", "class Nordic(") + "class Mine(Nordic):\n    NEED_ALTGR = ''\n"
    layout = load(source.replace("Mine", "MyLayout").replace("0x08", "0x64 | 0"))
    assert layout.strokes("Å") == [0x64 + SHIFT]
    assert not layout.can_type("€")  # without AltGr it is on the key of å


def test_keys_given_two_meanings_are_left_out_with_a_warning(load, capsys):
    layout = load(NORDIC.replace("0xE5: 0x64", "0xE5: 0x2F"))
    assert not layout.can_type("å")
    assert not layout.can_type("[")
    assert '"[å" left out, as the same keys are given to several' in capsys.readouterr().err


def test_a_capital_on_another_letters_key_is_left_out_with_a_warning(load, capsys):
    table = [layouts.load("us").stroke(chr(code)) or 0 for code in range(128)]
    table[ord("Q")], table[ord("R")] = table[ord("R")], table[ord("Q")]
    layout = load(f"class KeyboardLayout:\n    ASCII_TO_KEYCODE = bytes({table})\n")
    assert [char for char in string.ascii_letters if not layout.can_type(char)] == ["Q", "R"]
    assert '"Q" left out' in capsys.readouterr().err


def test_turkish_pairs_its_own_capitals(load):
    layout = load(NORDIC.replace("0xE5", '"ı"').replace('"Å"', '"İ"'))
    swap = board.Layout(layout.section()).swap.ljust(256)
    assert layout.decode(layout.encode("iİıI").translate(swap)) == "İiIı"


def test_numbers_that_overflow_are_left_out_with_a_warning(load, capsys):
    layout = load(NORDIC.replace("0x30EE", "0x30131"))
    assert [layout.can_type(char) for char in "ñÑ"] == [False, True]
    assert '"ñ" left out, as COMBINED_KEYS has numbers outside 0 to 0xffff' in capsys.readouterr().err


def with_dead_keys_for(codepoints):
    table = {point: (0x04 + n // 26 << 8) + 0x80 + ord("a") + n % 26 for n, point in enumerate(codepoints)}
    return f"{NORDIC}    NEED_ALTGR = ''\n    HIGHER_ASCII = {{}}\n    COMBINED_KEYS = {table}\n"


def test_symbols_make_way_for_letters_when_there_are_too_many_characters(load, capsys):
    layout = load(with_dead_keys_for([*range(0x400, 0x480), ord("ˇ")]))
    assert [layout.can_type(char) for char in "жЖˇ"] == [True, True, False]
    assert '"ˇ" left out' in capsys.readouterr().err


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("teh -> the\n", "nordic.py:1: is not valid Python"),
        ("", "holds no class"),
        ("class Keycode:\n    A = 4\n", "gives no key to any letter"),
        (NORDIC.replace("(KeyboardLayoutUS)", "(Swedish)"), "nordic.py:3: KeyboardLayout inherits from a class in"),
        (NORDIC.replace("0x08", "Keycode.E"), "nordic.py:5: HIGHER_ASCII is computed"),
        (NORDIC + "KeyboardLayout.HIGHER_ASCII[0xE6] = 4\n", "nordic.py:7: HIGHER_ASCII is computed"),
        (NORDIC.replace("0x08", "'e'"), "nordic.py:5: HIGHER_ASCII is not a table of keycodes"),
        (NORDIC + "    COMBINED_KEYS = 7\n", "nordic.py:7: COMBINED_KEYS is not a table of keycodes"),
        (NORDIC + "    NEED_ALTGR = 7\n", "nordic.py:7: NEED_ALTGR is not a string"),
        (with_dead_keys_for(range(0x400, 0x482)), "characters beyond ASCII, and the board can hold 128"),
    ],
)
def test_a_bad_file_is_refused_with_the_cause(load, source, message):
    with pytest.raises(BadInput, match=message):
        load(source)


def test_a_compiled_file_asks_for_the_source(load):
    with pytest.raises(BadInput, match=r"is compiled.*Give the \.py source"):
        load("C\x06", name="nordic.mpy")
