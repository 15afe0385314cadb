"""Every entry of every built-in layout, typed into a Linux computer's real keyboard machinery."""

import pytest

from kmk_autocorrect.board import layout as board
from kmk_autocorrect.board.layout import decode
from kmk_autocorrect.keyboard import layouts
from kmk_autocorrect.keyboard.keymap import ALTGR, CAPS_LOCK_KEY, PRINTING_KEYS, SHIFT
from support.xkb import Linux


@pytest.fixture(scope="module", params=layouts.NAMES)
def name(request):
    return request.param


@pytest.fixture(scope="module")
def linux(name):
    return Linux(name)


@pytest.fixture(scope="module")
def table(name):
    return board.Layout(layouts.load(name).section())


def test_each_stroke_prints_its_entry(linux, table):
    ours = {
        stroke: decode([code], table)
        for stroke, code in enumerate(table.keys)
        if table.fold[code] or code == board.BACKSPACE
    }
    assert {stroke: linux.type([stroke]) for stroke in ours} == ours


def test_each_dead_key_composes_its_entries(linux, table):
    triples = list(zip(table.dead[0::3], table.dead[1::3], table.dead[2::3], strict=True))
    theirs = [linux.type([table.keys.index(dead), table.keys.index(then)]) for dead, then, _ in triples]
    assert theirs == [decode([made], table) for _, _, made in triples]


def test_the_strokes_that_the_board_chooses_type_each_character(name, linux, table):
    codes = [code for code, fold in enumerate(table.fold) if fold and not (name == "it" and chr(code) in "`~")]
    assert [linux.type(table.strokes(code, 0)) for code in codes] == list(decode(codes, table))


def test_letters_come_out_in_the_case_asked_for_with_caps_lock_on(name, linux, table):
    if name == "colemak":
        assert linux.type([CAPS_LOCK_KEY]) == "\b"
        return
    codes = [code for code, other in enumerate(table.swap) if other != code]
    if name == "us-intl":
        codes.remove(layouts.load(name).encode("ç")[0])  # Linux has no way to type it with Caps Lock on
    typed = [linux.type([CAPS_LOCK_KEY, *table.strokes(code, 1), CAPS_LOCK_KEY]) for code in codes]
    assert typed == list(decode(codes, table))


def test_no_key_without_altgr_is_left_out_unless_windows_differs(name, table):
    iso_key = {0x64, 0x64 + SHIFT}
    differs = {"us": iso_key, "dvorak": iso_key, "colemak": iso_key, "fr": {0x35 + SHIFT}}.get(name, set())
    assert {s for s in range(ALTGR) if s % SHIFT in PRINTING_KEYS and not table.keys[s]} == differs


def test_the_manuals_test_words_show_a_us_dictionary_on_another_layout(name, linux):
    letters, apostrophe = (linux.type(map(layouts.load("us").stroke, text)) == text for text in ("rary", "'t"))
    assert letters == (name not in ("de", "fr", "dvorak", "colemak", "ch-de", "ch-fr"))
    assert (letters and apostrophe) == (name in ("us", "uk"))
