"""AC_KEEP, and its part of nvm."""

import sys
from types import SimpleNamespace

import pytest

from kmk_autocorrect.compiler import ready
from kmk_autocorrect.simulator import Typist
from support.cases import compiled, events

ERASED = b"\xff" * 4096
OURS = slice(3888, 4088)


@pytest.fixture(autouse=True)
def nvm(monkeypatch):
    nvm = bytearray(ERASED)
    monkeypatch.setitem(sys.modules, "microcontroller", SimpleNamespace(nvm=nvm))
    return nvm


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("adn {AC_KEEP}Adn hte ", "adn Adn the "),
        ("Fitler{AC_KEEP} fitler widht", "Fitler fitler width"),
        ("adn so on{AC_KEEP} adn ", "adn so on adn "),
        ("Fitlerson and{AC_KEEP} Fitlerson", "Fitlerson and Fitlerson"),
        ("hte adn {AC_KEEP}{AC_KEEP}hte adn ", "the adn the adn "),
        ("hte adn {AC_KEEP}{BS}{BS}{BS}{BS}{BS}", "hte"),
        ("adn {BS}{AC_KEEP} adn ", "adn adn "),
        ("adn \n{AC_KEEP}adn ", "and \nadn "),
        ("adn \tx{AC_KEEP} adn ", "and \tx adn "),
        ("adn {WAIT 6000}{AC_KEEP}adn ", "and adn "),
        ("{AC_KEEP}adn ", "and "),
        ("adn " + "x " * 70 + "{AC_KEEP}adn ", "and " + "x " * 70 + "adn "),
        ("adn {CAPS}{AC_KEEP}x", "adn X"),
    ],
)
def test_it_takes_back_what_it_can_and_keeps_the_word(keyboard, keys, text):
    assert keyboard().type(keys) == text


def test_it_types_nothing_while_a_dead_key_waits(keyboard, path):
    path.write_bytes(compiled(layout="es"))
    board = keyboard().play(events("adn ", "es") + events("é", "es")[:2])
    board.received.clear()
    assert not board.play([("switch", "AC_KEEP")]).received


def test_while_the_computer_takes_nothing_it_leaves_no_wrong_history(keyboard):
    board = keyboard("adn -> and; nxq -> ok")
    board.type("adn")
    board.refusals = 5
    board.play([("down", 0xE1), ("switch", "AC_KEEP"), ("up", 0xE1)], 0)
    assert board.type("xq adn") == "andxq adn"


def test_it_works_without_undo(keyboard):
    assert keyboard(undo=False).type("adn {AC_KEEP}hte {BS}{AC_KEEP} hte ") == "adn the hte "


def test_a_word_is_kept_from_the_speller_and_in_every_dictionary():
    typist = Typist([ready.load(), compiled(":widnow: -> wide; größse -> größe", "de")])
    keys = "the widnow {AC_KEEP}{AC_NEXT}widnow größse{AC_KEEP} größse {AC_NEXT}and the widnow "
    assert typist.type(keys) == "the widnow widnow größse größse and the widnow "


@pytest.mark.parametrize("erased", [0xFF, 0])
def test_a_word_outlasts_power_off_until_it_is_cleared(keyboard, nvm, erased):
    nvm[:] = blank = bytes([erased]) * 4096
    nvm[:4] = b"mine"
    keyboard().type("adn hte ")
    assert nvm[4:] == blank[4:]
    keyboard().type("adn {AC_KEEP}hte {AC_KEEP}")
    assert b"adn" not in nvm
    board = keyboard()
    assert board.type("adn hte widht ") == "adn hte width "
    board.autocorrect.clear_kept()
    assert board.type("adn ").endswith("and ")
    assert nvm == b"mine" + blank[4:]


def test_words_saved_by_version_1_are_read(keyboard, nvm):
    nvm[OURS.start : OURS.start + 11] = bytes.fromhex("414b0103fc2c21c5f99acf")
    assert keyboard().type("adn hte ") == "adn the "


@pytest.mark.parametrize(
    ("options", "start"),
    [({}, 3888), ({"keep_offset": 16}, 16), ({"keep_offset": -400}, 3696), ({"nvm_offset": 1000}, 800)],
)
def test_its_part_of_nvm_can_be_moved(keyboard, nvm, options, start):
    keyboard(**options).type("adn {AC_KEEP}")
    assert nvm[:start] + nvm[start + 11 :] == ERASED[11:]
    assert keyboard(**options).type("adn ") == "adn "


@pytest.mark.parametrize("options", [{"nvm_offset": None}, {"nvm_offset": 0}, {"keep_offset": -200}])
def test_without_room_a_word_lasts_until_power_off(keyboard, nvm, options, capsys):
    assert keyboard(**options).type("adn {AC_KEEP}adn ") == "adn adn "
    assert nvm == ERASED
    assert ("keep_offset leaves no 200 free bytes" in capsys.readouterr().out) == (options != {"nvm_offset": None})


@pytest.mark.parametrize("at", [OURS.start, OURS.start + 9, OURS.stop - 1])
@pytest.mark.parametrize("saved", ["", "hte {AC_KEEP}"])
def test_the_users_bytes_are_never_overwritten(keyboard, nvm, at, saved, capsys):
    keyboard().type(saved)
    nvm[at] ^= 0x55
    before = bytes(nvm)
    assert keyboard().type("adn {AC_KEEP}adn ") == "adn adn "
    assert nvm == before
    assert "other data is in nvm[3888:4088]" in capsys.readouterr().out


def test_when_it_is_full_the_old_words_stay_and_new_ones_last_until_power_off(keyboard, nvm, capsys):
    words = [f"{a}{b}qq " for a in "abcdefghijklm" for b in "abcde"]
    board = keyboard("qq: -> k")
    board.type("".join(word + "{AC_KEEP}" for word in words[:64]))
    assert capsys.readouterr().out == ""
    assert board.type(words[64] + "{AC_KEEP}" + words[64]).endswith("meqq meqq ")
    assert "AC_KEEP is full" in capsys.readouterr().out
    assert keyboard().type("".join(words)) == "".join(words[:64]) + "mek "
    assert nvm[OURS.stop :] == ERASED[:8]
