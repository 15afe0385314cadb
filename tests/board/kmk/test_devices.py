"""Real KMK's devices: NKRO, six-axis, the mouse, BLE, the switch between USB and BLE, and the Caps Lock light."""

from importlib import import_module

import pytest

from support.cache import SINCE_2023, WITH_BLE, WITH_DEVICE_MAP
from support.cases import CASES
from support.computer import CONSUMER, MOUSE, SIX_AXIS, keys_of

pytestmark = pytest.mark.kmk("real")

USB, BLE = 1, 2


def seen(computer, kind):
    """Each report of a device that is not all zero, with its id and the text when it came."""
    return [(report, *rest) for device, report, *rest in computer.others if device == kind and any(report)]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
@pytest.mark.kmk(*SINCE_2023)
def test_shared_case_with_nkro(boot, case):
    assert boot(case.rules, case.layout, {"nkro": True}).type(case.keys, gap=3).text == case.screen


@pytest.mark.kmk(*SINCE_2023)
def test_nkro_rolls_and_more_than_six_keys(boot):
    board = boot(hardware={"nkro": True}, delay_ms=10)
    assert board.roll("comitee bcfgjkmpq adn ", gap=4, depth=9).text == "committee bcfgjkmpq and "
    board.down(*"abcdefghijklmnopqrstuvwxyz0123456789", gap=8)
    assert len(keys_of(board.computer.reports[-1])) == 36


@pytest.mark.kmk("pinned")
def test_six_axis_reports_keep_their_ids_and_their_turn(boot):
    board = boot(hardware={"six_axis": True}, delay_ms=20)
    board.bind("button", board.keys.SpacemouseKey(1))
    board.type("fitler", 2).tap("button", gap=2)
    board.keys.SM.X.move(board.keyboard, 5)
    assert board.text == "filter"
    assert seen(board.computer, SIX_AXIS) == [(b"\1\0", 3, "filter"), (b"\5".ljust(12, b"\0"), 1, "filter")]


@pytest.fixture
def mouse(boot):
    board = boot(delay_ms=20)
    board.add("MouseKeys")
    return board


def test_a_click_clears_the_history(mouse):
    assert mouse.type("widh").tap("MB_LMB").type("t na").tap("MB_RMB").type("ture").text == "widht nature"


def test_a_click_ends_the_undo(mouse):
    assert mouse.type("widht", 2).tap("MB_LMB", gap=2).type("{BS}").text == "widt"


def test_moving_and_scrolling_do_not_clear_the_history(mouse):
    assert mouse.type("widh").tap("MS_UP", "MW_DOWN").type("t").text == "width"
    assert seen(mouse.computer, MOUSE)


def test_a_click_does_not_overtake_waiting_keys(mouse):
    assert mouse.type("fitlers", 2).tap("MB_LMB", gap=2).type("x").text == "filtersx"
    assert [text for _, _, text in seen(mouse.computer, MOUSE)] == ["filters"]


@pytest.mark.kmk(*SINCE_2023)
def test_movement_does_not_overtake_a_waiting_click(mouse):
    mouse.type("fitler", 2).tap("MB_LMB", gap=2).keys.AX.X.move(mouse.keyboard, 9)
    assert mouse.text == "filter"
    assert [report for report, _, _ in seen(mouse.computer, MOUSE)] == [b"\1\0\0\0", b"\0\x09\0\0"]


@pytest.mark.kmk(*SINCE_2023)
def test_a_trackball_that_never_rests_loses_no_movement_and_no_key(boot):
    board = boot().start()
    moved = 0

    def move(_):
        nonlocal moved
        moved += 1
        board.keys.AX.X.move(board.keyboard, 1)

    board.autocorrect.before_hid_send = move
    board.type("fitler adn comitee widht " * 4, 40)
    board.autocorrect.before_hid_send = bool
    assert board.text == "filter and committee width " * 4
    assert sum(report[1] for report, _, _ in seen(board.computer, MOUSE)) == moved


def test_a_media_key_waits_its_turn_and_keeps_the_history(boot):
    board = boot(delay_ms=20)
    board.bind("mute", board.keys.ConsumerKey(0xE2))
    assert board.type("widh").tap("mute").type("t", 2).tap("mute", gap=2).text == "width"
    assert [text for _, _, text in seen(board.computer, CONSUMER)] == ["widh", "width"]


def add_lock_status(board):
    board.keyboard.extensions.append(import_module("kmk.extensions.lock_status").LockStatus())
    return board.keyboard.extensions[-1]


def test_lock_status_is_not_starved(boot):
    board = boot()
    status = add_lock_status(board)
    assert board.type("{CAPS}widht ").text == "WIDTH "
    assert status.get_caps_lock()
    assert board.type("{CAPS}Hte ").text == "WIDTH The "
    assert not status.get_caps_lock()


@pytest.mark.parametrize("with_lock_status", [False, True])
def test_caps_lock_switched_on_by_another_keyboard(boot, with_lock_status):
    board = boot()
    if with_lock_status:
        add_lock_status(board)
    board.type("h")
    board.computer.screen.caps = True
    board.computer.on_leds(b"\2")
    assert board.wait(5).type("{BS}im ofcourse ").text == "I'M OF COURSE "


@pytest.mark.parametrize("old_radio", [False, True])
@pytest.mark.kmk(*WITH_BLE)
def test_ble_with_its_own_caps_lock_light(boot, old_radio):
    board = boot(hardware={"old_radio": old_radio})
    add_lock_status(board)  # which hears only of USB
    board.computer = board.hardware.ble
    assert board.start(hid_type=BLE).type("Hte {CAPS}im ofcourse ").text == "The I'M OF COURSE "
    assert not board.hardware.usb.reports


@pytest.mark.parametrize("link", [USB, BLE])
@pytest.mark.kmk(*WITH_BLE)
def test_a_computer_that_connects_late(boot, link):
    board = boot()
    hardware = board.hardware
    board.computer = hardware.usb if link == USB else hardware.ble
    hardware.radio.connected = hardware.runtime.usb_connected = False
    board.start(hid_type=link).type("lost")
    hardware.radio.connected = hardware.runtime.usb_connected = True
    assert board.wait(200).type("adn ").text == "and "


@pytest.mark.kmk(*WITH_BLE)
def test_each_computer_gets_its_own_text_across_hid_switches(boot):
    board = boot().start(hid_type=USB, secondary_hid_type=BLE)
    board.type("adn widh").tap("HID_SWITCH").type("t fitler").tap("HID_SWITCH").type("{BS} adn ").settle()
    assert (board.hardware.usb.text, board.hardware.ble.text) == ("and wid and ", "t filter")


@pytest.mark.kmk(*WITH_BLE)
def test_a_hid_switch_in_mid_correction_finishes_it_on_the_first_computer(boot):
    board = boot(delay_ms=20).start(hid_type=USB, secondary_hid_type=BLE)
    board.type("fitler").wait(30).down("s", gap=2).tap("HID_SWITCH", gap=2).up("s").settle()
    assert board.text == "filters"
    assert board.hardware.ble.all_up


@pytest.mark.kmk("dbc26504", *WITH_DEVICE_MAP)
def test_a_set_up_that_fails_half_way_is_tried_again(boot):
    board = boot()
    board.hardware.mouse.failures = 1
    assert board.wait(2500).type("adn widht").text == "and width"
