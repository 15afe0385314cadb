"""The heap on the emulated RP2040: what loads when there is little of it, and what happens when it runs out."""

import pytest

from kmk_autocorrect import paths
from support import cache, emulated

ladder = pytest.importorskip("timing.ladder")


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    return emulated.installed(tmp_path_factory.mktemp("CIRCUITPY"))


@pytest.mark.parametrize(
    ("kilobytes", "loaded", "text", "message", "most_lost"),
    [
        (10, "nothing", "the fitler and the widnow ", "nothing is loaded. The rules need about 1", 5),
        (26, "rules", "the filter and the widnow ", "only the rules are loaded. The speller needs about", 21),
        (38, "everything", "the filter and the window ", "loaded the rules and the speller", 32),
    ],
)
def test_the_ladder(files, kilobytes, loaded, text, message, most_lost):
    """The loss of free heap is a little more than the heap kept, as it counts the collector's own tables too."""
    assert files["autocorrect.bin"] == paths.ENGLISH_DICTIONARY.read_bytes()
    rung = ladder.climb(cache.firmware(), files, kilobytes * 1024)
    assert (rung.loaded, rung.text) == (loaded, text)
    (line,) = rung.messages
    assert message in line
    assert rung.free_before - rung.free_after <= most_lost * 1024


GREEDY = b"""
import gc
from kmk.keys import make_key
from autocorrect.kmk import Autocorrect

def take_heap(*_):
    # As a display might: more than is free, in small pieces.
    global taken
    gc.collect()
    for _ in range((gc.mem_free() + 3000) // 256):
        taken = (taken, bytearray(224))

taken = None
keyboard.keymap[0][0] = make_key(names=("GREEDY",), on_press=take_heap)
keyboard.modules[-1] = Autocorrect(on_change=lambda module: print("now", module.loaded, module.missing_heap > 0))
gc.collect()
while gc.mem_free() > 40_000:
    taken = (taken, bytearray(224))
keyboard.go()
"""


def test_when_the_users_own_code_runs_out_of_heap_we_step_down_and_the_keyboard_goes_on(files):
    code = files["code.py"].partition(b"if __name__")[0] + GREEDY
    keyboard = emulated.Keyboard(files | {"code.py": code})
    keyboard.board.host.set_terminal(True)
    assert keyboard.type("the widnow ") == "the window "
    keyboard.type("xq{WAIT 1000}")
    assert keyboard.type("the widnow fitler") in ("the widnow filter", "the widnow fitler")
    changes = [line for line in keyboard.board.console.splitlines() if line.startswith("now")]
    assert changes[0] == "now everything False"
    assert changes[-1] in ("now rules True", "now nothing True")
