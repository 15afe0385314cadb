"""Runs on the board as code.py: a keyboard whose own code takes nearly all the heap.

ladder.py sets TEXT, LEAVE and BLOCKS, and puts autocorrect's two lines in place of the two comments.
"""

# ruff: noqa: F821
# the import
import gc

from keypad import Event
from kmk.keys import KC
from kmk.kmk_keyboard import KMKKeyboard
from kmk.scanners import Scanner
from kmk.utils import Debug


class Script(Scanner):
    key_count = len(TEXT)
    event = None

    def scan_for_changes(self) -> "Event | None":
        event, self.event = self.event, None
        return event


Debug().enabled = False
keyboard = KMKKeyboard()
keyboard.matrix = script = Script()
keyboard.keymap = [[KC[char] for char in TEXT]]
# the module
keyboard._init()
keyboard._hid_helper.setup()

ballast = None
count = 0
gc.collect()
while count < BLOCKS or (LEAVE and gc.mem_free() > LEAVE):
    ballast = (ballast, bytearray(224))
    count += 1
print("blocks", count)

for count in range(2 * len(TEXT) + 2):
    if count > 1:
        script.event = Event(count // 2 - 1, count % 2 == 0)
    for _ in range(60 if count < 2 or TEXT[count // 2 - 1] in " r" else 1):
        keyboard._main_loop()
gc.collect()
print("free", gc.mem_free())
for count in keyboard.modules:
    print("state", count.loaded)
