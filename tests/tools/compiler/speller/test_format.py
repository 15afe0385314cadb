"""The section's bytes: those that were released, and those that are damaged."""

import random
import struct
from pathlib import Path

import pytest

from autocorrect._standalone import DirectControl as Control
from kmk_autocorrect.compiler.speller import describe
from kmk_autocorrect.formats import binfile
from kmk_autocorrect.simulator import Typist
from support.cases import events, screen
from support.player import Player

# Never change this file: add one for each new version.
VERSION_1 = (Path(__file__).parent / "version-1.bin").read_bytes()
KEYS = "the widnow istoo grösse, the win dow in lodnon is nesesery the mcdonlad the wimdow the windows\ngit the widnow "
TEXT = "the window is too größe, the window in London is necessary the McDonald the window the windows\ngit the widnow "


def with_section(section):
    """The golden file with another speller, and checksums that hold."""
    contents = binfile.parse(VERSION_1, "version-1.bin")
    return binfile.build(contents.rules, contents.layout, bytes(section))


@pytest.fixture
def section():
    return bytearray(binfile.parse(VERSION_1, "version-1.bin").speller)


@pytest.fixture
def power_up(tmp_path, monkeypatch):
    # The board has no read-ahead to hide a change of the file.
    monkeypatch.setattr(Control, "_open", lambda _, path, mode: open(path, mode, 0))  # noqa: PTH123, SIM115
    players = []

    def start(data):
        if players:
            players.pop().autocorrect._close()
        (tmp_path / "autocorrect.bin").write_bytes(data)
        players.append(Player((tmp_path / "autocorrect.bin").as_posix()))
        return players[0]

    yield start
    players.pop().autocorrect._close()


def typed(player, keys):
    player.play(events(keys, "de")).settle()
    assert not any(player.received[-1])
    return screen(player.received, "de")


def test_version_1_types():
    assert Typist([VERSION_1]).type(KEYS) == TEXT


def test_version_1_describes_itself(section):
    assert describe(bytes(section))["words to correct to"] == "11"


def test_a_newer_version_is_refused_by_name(section, power_up, capsys):
    section[0] = 3
    assert typed(power_up(with_section(section)), KEYS) == KEYS
    assert "has a newer speller. Upgrade" in capsys.readouterr().out
    assert "version 3" in describe(bytes(section))["speller"]


def damaged(section):
    chance = random.Random(1)
    yield from (section[:size] for size in (0, 1, 23, 447, 448, len(section) // 2))
    yield from (bytes([1]) + bytes([fill]) * len(section) for fill in (0, 1, 127, 128, 255))
    lifts, _, _, directory = struct.unpack_from("<IIII", section, 4)
    for low, high in ((1, 24), (24, 64), (64, 448), (448, lifts), (lifts, directory), (directory, len(section))):
        for _ in range(40):
            copy = bytearray(section)
            for _ in range(1 + chance.randrange((high - low) // 8)):
                copy[chance.randrange(low, high)] = chance.choice((0, 255, chance.randrange(256)))
            yield copy


def test_the_keyboard_outlives_any_section_whose_checksums_were_mended(section, power_up, capsys):
    faults = 0
    for bad in damaged(section):
        player = power_up(with_section(bad))
        typed(player, KEYS)
        assert typed(player, "\nand the end").endswith("end")
        said = capsys.readouterr().out
        assert said.count("\n") <= 1
        assert "widnow" not in said
        faults += bool(said)
        assert describe(bytes(bad))
    assert faults


def test_nothing_is_typed_from_a_file_that_was_overwritten_while_open(power_up, tmp_path):
    chance = random.Random(2)
    keys = "the window is too necessary the widnow is nesesery "
    allowed = {keys, keys.replace("widnow", "window"), keys.replace("widnow", "window").replace("sesery", "cessary")}
    for _ in range(150):
        player = power_up(VERSION_1)
        with (tmp_path / "autocorrect.bin").open("r+b") as file:
            file.seek(chance.randrange(len(VERSION_1) - 2500, len(VERSION_1)))
            file.write(chance.randbytes(chance.choice((1, 8, 512))))
        assert typed(player, keys) in allowed | {keys.replace("sesery", "cessary")}
