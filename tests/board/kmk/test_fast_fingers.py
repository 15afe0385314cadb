"""Random overlapping keystrokes on a keymap that uses every feature at once."""

import random
from importlib import import_module
from types import SimpleNamespace

import pytest

from kmk_autocorrect.simulator import Typist
from support.cases import compiled
from support.computer import KEYBOARD, Computer

pytestmark = pytest.mark.kmk("pinned")

WORDS = "adn hte fitler widht comitee untill retun wich ofcourse im i ture of nature jk shelf did'nt"


def elaborate(board):
    KC = board.KC
    board.add("Layers")
    board.add("HoldTap")
    board.add("TapDance")
    board.add("Combos", [import_module("kmk.modules.combos").Chord((KC.J, KC.K), KC.T)])
    board.add("StickyKeys")
    board.add("CapsWord")
    for char in "fd":
        board.bind(char, KC.HT(KC[char], KC.LSFT, prefer_hold=False, tap_interrupted=char == "d"))
    board.bind(" ", KC.LT(1, KC.SPC))
    board.bind("n", KC.N, upper=KC.N1)
    board.bind(".", KC.TD(KC.DOT, KC.COLN))
    board.bind("sticky", KC.SK(KC.LSFT))


def spy_on_kmk(board):
    """A second computer, which gets KMK's reports as they are before autocorrect."""
    computer = Computer(board.hardware.clock, "us")
    devices = board.keyboard._hid_helper.device_map
    report, port = next(iter(devices.items()))

    def send_report(buffer):
        computer.receive(KEYBOARD, bytes(buffer), None)
        port.send_report(buffer)

    devices[report] = SimpleNamespace(send_report=send_report)
    computer.repeats = False
    return computer


def play(board, dice):
    down = []
    for _ in range(30):
        before = dice.choice([[], [], [], ["sticky"], ["CW"]])
        for name in [*before, *dice.choice(WORDS.split()), dice.choice(["EXLM", *" .  "])]:
            while name in down or len(down) > dice.choice([0, 1, 1, 2]):
                board.up(down.pop(dice.choice([0, 0, -1])), gap=dice.randint(1, 30))
            down.append(name)
            board.down(name, gap=dice.randint(1, 50))
    board.up(*down).wait(1100)


@pytest.mark.parametrize("seed", range(40))
def test_the_screen_is_what_slow_typing_of_the_same_characters_gives(boot, seed):
    dice = random.Random(seed)
    options = {"delay_ms": dice.choice([0, 0, 10]), "repeat_ms": 450}
    board = boot(position=dice.randint(0, 6), hardware={"nkro": seed % 2}, **options)
    elaborate(board)
    uncorrected = spy_on_kmk(board.start())
    play(board, dice)
    board.settle()
    assert board.computer.all_up or not uncorrected.all_up  # KMK can leave a key down by itself
    assert board.computer.text == Typist([compiled()]).type(uncorrected.text) != uncorrected.text
