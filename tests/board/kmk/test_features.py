"""Typing through KMK's own modules, with Autocorrect before, among and after them."""

from importlib import import_module

import pytest

from support.cache import SINCE_2023, WITH_DEVICE_MAP

pytestmark = [pytest.mark.kmk("real"), pytest.mark.parametrize("position", [0, 1, 99])]

BACKSPACE = 0x2A


@pytest.fixture
def board(boot):
    board = boot()
    board.add("Layers")
    board.add("HoldTap")
    return board


@pytest.fixture
def home_row(board):
    KC = board.KC
    for char, modifier in {"a": KC.LGUI, "s": KC.LALT, "d": KC.LCTL, "f": KC.LSFT, "j": KC.RSFT, "l": KC.RALT}.items():
        board.bind(char, KC.HT(KC[char], modifier, prefer_hold=False))
    return board


@pytest.mark.parametrize("gap", [2, 20])
def test_home_row_letters_tapped(home_row, gap):
    assert home_row.type("adn fitlers untill widht", gap).text == "and filters until width"


@pytest.mark.parametrize("gap", [2, 20])
def test_home_row_letters_rolled(home_row, gap):
    assert home_row.roll("adn fitlers untill widht", gap).text == "and filters until width"


def test_home_row_shift_held_for_a_capital(home_row):
    assert home_row.down("f", gap=320).tap("h").up("f").type("te end").text == "The end"


def test_home_row_shift_held_through_a_correction(home_row):
    assert home_row.down("j", gap=320).type("widhts").up("j").type(" x").text == "WIDTHS x"


def test_home_row_ctrl_clears_the_history(home_row):
    assert home_row.type("widh").hold("d", 350).type("t").text == "widht"


def test_a_hold_tap_that_is_interrupted_shifts(board):
    board.bind("thumb", board.KC.HT(board.KC.SPC, board.KC.LSFT))
    assert board.down("thumb").tap("h").up("thumb").type("te").tap("thumb").type("x").text == "The x"


def test_layer_tap_gives_the_break_and_its_layer_gives_letters(board):
    KC = board.KC
    board.bind(" ", KC.LT(1, KC.SPC))
    board.bind("x", KC.X, upper=KC.T)
    assert board.roll("adn widh").down(" ", gap=320).tap("x").up(" ").type("x").text == "and widthx"


def test_a_layer_changed_during_a_correction_applies_to_the_keys_in_their_order(boot):
    board = boot(delay_ms=40)
    board.add("Layers")
    board.bind("fn", board.KC.MO(1))
    board.bind("x", board.KC.X, upper=board.KC.N1)
    assert board.type("fitlerx", 2).down("fn", gap=2).tap("x", gap=2).up("fn", gap=2).tap("x").text == "filterx1x"


def test_off_on_a_game_layer(boot):
    board = boot(off_layers=[1])
    board.add("Layers")
    board.bind("game", board.KC.TG(1))
    assert board.tap("game").type("adn adn ").tap("game").type("adn ").text == "adn adn and "


@pytest.mark.kmk(*SINCE_2023)  # before that, a hold-tap could send only ordinary keys
def test_the_autocorrect_keys_work_from_a_layer_and_a_hold_tap(board):
    board.bind("fn", board.KC.MO(1))
    board.bind("x", board.KC.X, upper=board.KC.AUTO_CTN)
    board.bind("on", board.KC.HT(board.KC.AC_ON, board.KC.LCTL))
    assert board.down("fn").tap("x").up("fn").type("adn ").tap("on").type("adn ").text == "adn and "


def test_tap_dance(board):
    board.add("TapDance")
    board.bind("dance", board.KC.TD(board.KC.T, board.KC.DOT))
    board.type("widh").tap("dance").type("s adn").tap("dance", "dance").wait(400)
    assert board.text == "widths and."


def test_combos_that_hit_and_miss(board):
    KC, Chord = board.KC, import_module("kmk.modules.combos").Chord
    board.add("Combos", [Chord((KC.J, KC.K), KC.T), Chord((KC.D, KC.F), KC.SPC), Chord((KC.I, KC.O), KC.BSPC)])
    board.type("widh").down("j", "k", gap=5).up("j", "k").type(" adn").down("d", "f", gap=5).up("d", "f")
    assert board.text == "width and "
    assert board.type("fitler").down("i", "o", gap=5).up("i", "o").text == "width and fitle"


def test_sticky_shift(board):
    board.add("StickyKeys")
    board.bind("sticky", board.KC.SK(board.KC.LSFT))
    assert board.tap("sticky").roll("hte min").tap("sticky").type("widht").text == "The minWidth"
    assert board.type(" adn").tap("sticky").type("/x").text == "The minWidth and?x"


def test_sticky_ctrl_with_backspace_leaves_a_word_start(board):
    board.add("StickyKeys")
    board.bind("sticky", board.KC.SK(board.KC.LCTL))
    assert board.type("so widht").tap("sticky", BACKSPACE).type("adn ").text == "so and "


def test_sticky_mod_clears_the_history(board):
    board.add("StickyMod")
    board.bind("windows", board.KC.SM(board.KC.TAB, board.KC.LALT))
    assert board.type("widh").tap("windows", "ESC").type("t").text == "widht"


@pytest.mark.parametrize("gap", [2, 20])
def test_caps_word(board, gap):
    board.add("CapsWord")
    assert board.tap("CW").type("widhts adn ", gap).tap("CW").type("hte end", gap).text == "WIDTHS and THE end"


def test_autoshift(board):
    board.add("Autoshift")
    assert board.hold("h", 350).roll("te widht ").text == "The width "
    for char in "widht":
        board.hold(char, 350)
    assert board.text == "The width WIDTH"


def test_shifted_keys(board):
    board.bind("capital", board.KC.LSFT(board.KC.H))
    assert board.tap("capital").type("te").tap("EXLM").type("adn").tap("DQUO").text == 'The!and"'


@pytest.mark.parametrize("gap", [2, 20])
@pytest.mark.kmk(*WITH_DEVICE_MAP)
def test_a_shifted_key_rolled_into_a_letter_does_not_make_it_a_capital(board, gap):
    board.type("adn").down("EXLM", "h", gap=gap).up("EXLM", "h", gap=gap)
    assert board.type("te ").text == "and!the "


def test_bkdl_undoes_and_gesc_clears(board):
    assert board.type("adn ").tap("BKDL").type(" widh").tap("GESC").type("t").text == "adn widht"


@pytest.fixture
def macros(board):
    board.add("Macros")
    return board


def test_a_macro_is_not_corrected(macros):
    macros.bind("macro", macros.KC.MACRO("Adn fitler hte"))
    assert macros.tap("macro").settle().type(" adn ").text == "Adn fitler hte and "


def test_a_macro_neither_ends_a_typo_nor_starts_one(macros):
    macros.bind("end", macros.KC.MACRO("t"))
    macros.bind("start", macros.KC.MACRO(" na"))
    assert macros.type("widh").tap("end", "start").settle().type("ture").text == "widht nature"


def test_keys_typed_during_a_macro_follow_it_and_are_corrected(macros):
    macros.bind("macro", macros.KC.MACRO("adn adn "))
    assert macros.tap("macro", gap=3).type("adn x", 3).text == "adn adn and x"


def test_a_long_macro_during_a_correction_loses_nothing(boot):
    board = boot(delay_ms=30)
    board.add("Macros", delay=1)
    board.bind("macro", board.KC.MACRO(" fitler" * 20))
    assert board.type("comitee", 2).tap("macro", gap=2).text == "committee" + " fitler" * 20


@pytest.mark.parametrize("mode", ["UC_MODE_IBUS", "UC_MODE_MACOS", "UC_MODE_WINC"])
def test_unicode_entry_goes_out_as_it_is(boot, mode):
    def reports(**options):
        board = boot("face -> facet; :ture -> true", **options)
        board.add("Macros")
        board.bind("macro", board.KC.MACRO("\uface"))
        board.tap(mode, "macro").settle().type("ture").settle()
        return [(report[0], sorted(report[2:])) for report in board.computer.reports]

    assert reports() == reports(position=None)


@pytest.mark.kmk("23fd3a9b", "3b29d754")
def test_a_sequence_of_an_older_kmk_is_not_corrected(board):
    board.bind("macro", import_module("kmk.handlers.sequences").send_string("Adn fitler hte"))
    assert board.type("fitler ", 2).tap("macro").type(" adn ").text == "filter Adn fitler hte and "


def test_a_string_substitution_is_not_corrected(board):
    board.add("StringSubstitution", {"zz": "a fitler "})
    assert board.type("zz").settle().type("adn ").text == "a fitler and "


def test_a_recorded_sequence_plays_back_what_the_screen_showed(board):
    board.add("DynamicSequences")
    for name in ("RECORD", "STOP", "PLAY"):
        board.bind(name, board.KC[f"{name}_SEQUENCE"]())
    assert board.tap("RECORD").type("adn widht ").tap("STOP", "PLAY").text == "and width " * 2


def test_split_with_the_typo_on_both_halves(board):
    board.add("Split", split_side=1, data_pin="a pin")
    board.keyboard.coord_mapping = range(256)
    for char in "fitlers adn ":
        for pressed in (1, 0):
            number = board.switch(char)
            if char in "iln ":
                board.hardware.uart.received += bytes([0xB2, number, pressed, number + pressed])
                board.wait(3)
            else:
                (board.down if pressed else board.up)(char, gap=3)
    assert board.text == "filters and "


def test_the_far_half_of_a_split_forwards_its_keys_and_sends_no_report(board):
    board.hardware.runtime.usb_connected = False
    board.add("Split", data_pin="a pin")
    board.keyboard.coord_mapping = range(256)
    board.type("adn {AC_OFF}").settle()
    assert len(board.hardware.uart.sent) == 4 * 10
    assert not board.computer.reports
