"""Runs on the board as code.py: plays key events through KMK and `contender.py`, and marks each pass of the loop."""

import gc
import time

from keypad import Event
from kmk.keys import KC
from kmk.kmk_keyboard import KMKKeyboard
from kmk.scanners import Scanner
from kmk.utils import Debug
from stopwatch import NOW, mark

_PRESSED = 128  # added to a key's number in a script
_REST = 127  # a place in a script where no key is down


class Script(Scanner):
    key_count = 60
    event = None

    def scan_for_changes(self) -> "Event | None":
        event, self.event = self.event, None
        return event


def one_pass(name: bytes) -> None:
    main_loop = keyboard._main_loop
    mark[NOW] = name
    main_loop()
    mark[NOW] = b"done"


def send(step: int) -> None:
    script.event = (presses if step & _PRESSED else releases)[step & ~_PRESSED]
    one_pass(b"key ")
    while busy():
        one_pass(b"more")


def play(name: bytes, at_rest: "object") -> None:
    mark[NOW] = name
    gc.collect()
    with open("/" + name.decode().strip() + ".keys", "rb") as file:  # noqa: PTH123
        step = bytearray(1)
        while file.readinto(step):
            if step[0] == _REST:
                at_rest()
            else:
                send(step[0])
    mark[NOW] = b"over"


def count_allocation() -> None:
    print("allocated", gc.mem_alloc() - counted[0])
    gc.collect()
    counted[0] = gc.mem_alloc()


def rest_between_polls() -> None:
    gc.collect()
    time.sleep(0.011)


Debug().enabled = False
keyboard = KMKKeyboard()
keyboard.matrix = script = Script()
with open("/keys.txt") as names:  # noqa: PTH123
    keyboard.keymap = [[KC[name] for name in names.read().split()]]
presses = [Event(number, True) for number in range(script.key_count)]
releases = [Event(number, False) for number in range(script.key_count)]
counted = [0]

gc.collect()
mark[NOW] = b"load"
from contender import busy, modules  # noqa: E402

keyboard.modules = modules
keyboard._init()
keyboard._hid_helper.setup()
keyboard._main_loop()
while busy():
    keyboard._main_loop()
mark[NOW] = b"over"

play(b"text", bool)
# From here on the heap is collected between words, so that a single pass can be compared with KMK's own.
gc.collect()
mark[NOW] = b"idle"
for _ in range(50):
    one_pass(b"key ")
mark[NOW] = b"over"
play(b"each", gc.collect)
play(b"roll", gc.collect)
play(b"typo", gc.collect)
play(b"slip", gc.collect)
gc.disable()
play(b"heap", count_allocation)
gc.enable()
play(b"poll", rest_between_polls)
gc.collect()
print("kept", gc.mem_alloc())
