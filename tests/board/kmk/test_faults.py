"""Refused reports and reloads, under real KMK and the stand-in."""

import dis
import sys
from contextlib import suppress
from itertools import count

import pytest

from support.cache import SINCE_2023


class Reload(BaseException):
    """What CircuitPython raises, at any point in the code, when the drive has been written to."""


def stop(board):
    """The end of `KMKKeyboard.go`."""
    board.keyboard._deinit_hid()
    board.keyboard.deinit()


def refuse(board, after, times):
    """The computer takes `after` more keyboard reports, and then refuses some."""
    device = board.hardware.keyboard
    deliver = device.deliver
    taken = count(1)

    def counting(*report):
        deliver(*report)
        if next(taken) == after:
            device.failures = times

    device.deliver = counting
    board.computer.repeats = False  # it is not listening


@pytest.mark.parametrize("after", range(1, 26))
def test_one_refused_report_loses_nothing(boot, capsys, after):
    board = boot().type("so ")
    refuse(board, after, 1)
    assert board.type("comitee x ").settle().text in ("so committee x ", "so comitee x ")
    assert len(capsys.readouterr().out.splitlines()) == 1


@pytest.mark.parametrize("after", [1, 2, 3, 5])
def test_after_a_long_outage_no_key_is_down_and_typing_goes_on(boot, after):
    board = boot().type("fitle")
    refuse(board, after, 10)
    board.type("r").wait(30_000)
    assert board.type(" adn ").text.endswith(" and ")


@pytest.mark.parametrize("delay_ms", [0, 20])
@pytest.mark.parametrize("passes", range(1, 14, 2))
@pytest.mark.kmk(*SINCE_2023, "stand-in")
def test_a_reload_in_mid_correction_leaves_a_whole_word_and_no_key_down(boot, passes, delay_ms):
    board = boot(delay_ms=delay_ms).type("Fitle").down("r", gap=0)
    for _ in range(passes):
        board.keyboard._main_loop()
    stop(board)
    assert board.computer.all_up
    assert board.computer.text in ("Filter", "Fitler")


@pytest.mark.kmk("stand-in")
def test_a_reload_at_any_point_leaves_no_key_down(boot):
    board = boot()
    make, keyboard, outcomes = type(board.autocorrect), board.keyboard, set()
    path = board.autocorrect.dictionary
    for jump in count(1):
        board.computer.screen.before.clear()
        keyboard.modules.clear()
        board.autocorrect = make(path)
        board.start().type("Fitle", 8)
        if not reload_at(jump, lambda: board.down("r", "s", gap=3).wait(70)):
            break
        stop(board)
        assert board.computer.all_up
        outcomes.add(board.computer.text)
        board.hardware.events.clear()
        keyboard.keys_pressed.clear()
    assert {"Fitler", "Filters"} <= outcomes <= {"Fitle", "Fitler", "Fitlers", "Filter", "Filters"}


def reload_at(jump, play):
    """Raise Reload after autocorrect's jump-th jump, where the interpreter looks for one. False if there is none."""
    jumps = count(1)
    jumped = False

    def trace(frame, event, _):
        nonlocal jumped
        if not frame.f_globals.get("__name__", "").startswith("autocorrect."):
            return None
        frame.f_trace_opcodes = True
        if event == "opcode":
            if jumped and next(jumps) == jump:
                raise Reload
            jumped = "JUMP" in dis.opname[frame.f_code.co_code[frame.f_lasti]]
        return trace

    before = sys.gettrace()
    sys._getframe().f_trace_opcodes = True  # Python 3.12 reports no opcodes unless one frame has asked beforehand
    with suppress(Reload):
        sys.settrace(trace)
        try:
            play()
        finally:
            sys.settrace(before)
        return False
    return True


@pytest.mark.kmk("real")
def test_a_mouse_that_takes_nothing_does_not_stop_the_keys(boot):
    board = boot(delay_ms=20)
    board.add("MouseKeys")
    board.type("fitler", 2)
    board.hardware.mouse.failures = 10**6
    board.tap("MB_LMB", gap=2).wait(30_000)
    assert board.type(" adn ").text == "filter and "
