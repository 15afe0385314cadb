import contextlib
import string

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kmk_autocorrect.board import layout as board
from kmk_autocorrect.errors import BadInput
from kmk_autocorrect.keyboard import layouts
from kmk_autocorrect.keyboard.keymap import ALTGR, SHIFT

every_layout = pytest.mark.parametrize("name", layouts.NAMES)


def table(name):
    return board.Layout(layouts.load(name).section())


@every_layout
def test_all_of_ascii_can_be_typed_but_not_control_characters(name):
    can = {char for char in map(chr, range(128)) if layouts.load(name).can_type(char)}
    lacking = set("`~") if name == "it" else set()  # Windows has no keys for them
    assert can == set(string.ascii_letters + string.digits + string.punctuation + " \t\n") - lacking


@pytest.mark.parametrize(
    ("name", "char", "strokes"),
    [
        ("us", "A", [0x04 + SHIFT]),
        ("us", "é", []),
        ("uk", "€", [0x21 + ALTGR]),
        ("us-intl", "'", [0x34, 0x2C]),
        ("us-intl", "ç", [0x36 + ALTGR]),  # ' then c is ç on Windows and ć on Linux
        ("de", "z", [0x1C]),
        ("de", "´", []),
        ("fr", "^", [0x26 + ALTGR]),
        ("fr", "ê", [0x2F, 0x08]),
        ("fr", "É", []),
        ("es", "Ü", [0x34 + SHIFT, 0x18 + SHIFT]),
        ("se", "å", [0x2F]),
        ("no", "ø", [0x33]),
        ("dk", "ø", [0x34]),
        ("it", "é", [0x2F + SHIFT]),
        ("pt", "ã", [0x31, 0x04]),
        ("br", "ã", [0x34, 0x04]),
        ("br", "?", [0x1A + ALTGR]),  # its own key, 0x87, is beyond the strokes
        ("ch-de", "Ü", [0x30, 0x18 + SHIFT]),
        ("ch-fr", "ü", [0x2F + SHIFT]),
    ],
)
def test_strokes(name, char, strokes):
    layout = layouts.load(name)
    assert layout.strokes(char) == strokes
    assert layout.stroke(char) == (strokes[0] if len(strokes) == 1 else None)


@every_layout
def test_the_keypad_is_never_used_for_a_correction(name):
    assert not {layouts.load(name).stroke(char) for char in "/*-+\n"} & set(range(0x54, 0x59))


@every_layout
def test_keys_that_may_move_the_cursor_are_unknown(name):
    keys = table(name).keys
    escape, shift_tab, keypad_digits_and_dot = 0x29, 0x2B + SHIFT, range(0x59, 0x64)
    assert not any(keys[stroke] for stroke in (escape, shift_tab, *range(0x3A, 0x54), *keypad_digits_and_dot))
    assert [keys[key + SHIFT] for key in (0x28, 0x2A, 0x2C, 0x39)] == [board.ENTER, board.BACKSPACE, 32, board.SILENT]


def test_right_alt_is_a_plain_modifier_where_it_types_nothing():
    assert [name for name in layouts.NAMES if not table(name).altgr] == ["us", "dvorak", "colemak"]


def test_letters_are_the_layouts_own_and_the_apostrophe():
    assert "".join(filter(layouts.load("de").is_letter, "aZ'üÜßéñ1-€ ")) == "aZ'üÜßé"
    assert "".join(filter(layouts.load("es").is_letter, "ñÑºª¿")) == "ñÑ"


def test_case_tables():
    layout, french = layouts.load("fr"), table("fr")
    assert layout.decode(layout.encode("AêÊé'§").translate(french.swap.ljust(256))) == "aÊêé'§"
    assert layout.decode(layout.encode("AêÊé'§\t").translate(french.fold.ljust(256))) == "aêêé'  "


def test_a_character_without_a_code_is_refused():
    with pytest.raises(ValueError, match="us layout has no 'é'"):
        layouts.load("us").encode("café")


@pytest.mark.parametrize("spelling", ["US-Intl", "us_intl", " us-intl "])
def test_names_may_be_spelled_loosely(spelling):
    assert layouts.load(spelling).name == "us-intl"


@pytest.mark.parametrize("name", ["klingon", "", "x" * 5000])
def test_an_unknown_name_lists_the_choices(name):
    with pytest.raises(BadInput, match="Choose one of us, uk, us-intl, de, fr, es, dvorak, colemak"):
        layouts.load(name)


@given(st.data())
def test_a_damaged_section_is_refused_or_safe_to_use(data):
    section = bytearray(layouts.load("es").section())
    section[data.draw(st.integers(0, len(section) - 1))] = data.draw(st.integers(0, 255))
    layout = None
    with contextlib.suppress(ValueError):
        layout = layouts.from_section(section[: data.draw(st.integers(0, 2 * len(section)))])
    if layout:
        assert all(bool(layout.strokes(char)) == layout.can_type(char) for char in string.printable + "ñáü")


def test_the_manuals_test_words_are_corrected(cli):
    assert cli("try", "--keys", " libary wasnt ").stdout == " library wasn't "


def test_a_brazilian_question_mark_by_altgr_ends_a_word(cli, write):
    done = cli("compile", write("a.txt", ":voce: -> você\n"), "--layout", "br", "-o", "a.bin")
    assert done.returncode == 0
    assert cli("try", "-d", "a.bin", "--keys", "e voce?").stdout == "e você?"
