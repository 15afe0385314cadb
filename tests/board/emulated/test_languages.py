"""The Spanish dictionary on the emulated RP2040, with a computer that is set to Spanish and so has dead keys."""

import pytest

from kmk_autocorrect.compiler import ready
from support import cases, emulated

ACUTE = "'"  # the key that has the apostrophe on a US layout


@pytest.fixture(scope="module")
def spanish(tmp_path_factory):
    files = emulated.installed(tmp_path_factory.mktemp("CIRCUITPY"))
    keyboard = emulated.Keyboard(files | {"autocorrect.bin": ready.load("es")})

    def type(keys):
        first = len(keyboard.board.host.reports)
        keyboard.type(keys)
        assert keyboard.board.console.endswith("autocorrect: loaded the rules and the speller.\n")
        return cases.screen(keyboard.board.host.keyboard_reports(first), "es").removeprefix("\n")

    return type


def test_a_correction_types_its_accent_with_a_dead_key(spanish):
    assert spanish("yo tambien ") == "yo también "


def test_a_typo_with_a_dead_key_in_it_is_fixed_and_a_correct_word_stays(spanish):
    assert spanish(f"est{ACUTE}a f{ACUTE}aicl ") == "está fácil "


def test_backspace_takes_the_accent_back(spanish):
    assert spanish("y despues {BS}") == "y despues"
