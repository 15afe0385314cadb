"""Times autocorrect on a real board. It uses no pins, and types nothing on the computer.

It needs a KMK from 2025 or later. Install first, and copy this file to the drive. On the serial console press
Ctrl+C, then Enter, and type `import time_my_board`. Ctrl+D starts your keyboard again.
"""

import gc
from time import monotonic_ns

from keypad import Event
from kmk.hid import HIDModes
from kmk.keys import KC
from kmk.kmk_keyboard import KMKKeyboard
from kmk.scanners import Scanner
from kmk.utils import Debug

KEYS = "abcdefghijklmnopqrstuvwxyz "
TEXT = "a keyboard should keep up with the quickest fingers and leave every correct word just as it was written " * 5


class Script(Scanner):
    key_count = len(KEYS)
    event = None

    def scan_for_changes(self) -> "Event | None":
        event, self.event = self.event, None
        return event


class Nowhere:
    usage_page, usage = 1, 6  # a keyboard

    def send_report(self, report: bytearray) -> None:
        pass


def microseconds_a_keystroke(modules: list) -> float:
    keyboard = KMKKeyboard()
    keyboard.matrix = script = Script()
    keyboard.keymap = [[KC[key] for key in KEYS]]
    keyboard.modules = modules
    keyboard._init(hid_type=HIDModes.NOOP)
    keyboard._hid_helper.connected, keyboard._hid_helper.devices = True, [Nowhere()]
    keyboard._hid_helper.setup()
    for _ in range(3):
        keyboard._main_loop()
    events = {key: (Event(number, True), Event(number, False)) for number, key in enumerate(KEYS)}
    gc.collect()
    start = monotonic_ns()
    for key in TEXT:
        for script.event in events[key]:
            keyboard._main_loop()
    return (monotonic_ns() - start) / 1000 / len(TEXT)


Debug().enabled = False
alone = microseconds_a_keystroke([])
gc.collect()
heap, start = gc.mem_alloc(), monotonic_ns()
from autocorrect.kmk import Autocorrect  # noqa: E402

autocorrect = Autocorrect(nvm_offset=None)
dictionary = autocorrect.dictionary  # asking loads it
start_up = (monotonic_ns() - start) / 1e9
added = microseconds_a_keystroke([autocorrect]) - alone
gc.collect()
print(f"KMK alone: {alone:.0f} us a keystroke")
print(f"Autocorrect with {dictionary} adds {added:.0f} us, or {100 * added / alone:.1f}%")
print(f"Start-up: {start_up:.2f} s. Heap kept: {(gc.mem_alloc() - heap) / 1024:.1f} KB")
