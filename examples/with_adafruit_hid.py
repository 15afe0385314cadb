"""A CircuitPython keyboard without KMK. Save it as code.py, and put adafruit_hid in lib/ beside it."""

import keypad
import usb_hid
from adafruit_hid.keyboard import Keyboard
from adafruit_hid.keycode import Keycode
from microcontroller import pin

from autocorrect.hid import Autocorrect

# One switch from each pin to ground. These are enough to type "fitler".
KEYS = (
    (pin.GPIO0, Keycode.F),
    (pin.GPIO1, Keycode.I),
    (pin.GPIO2, Keycode.T),
    (pin.GPIO3, Keycode.L),
    (pin.GPIO4, Keycode.E),
    (pin.GPIO6, Keycode.R),
)

switches = keypad.Keys([key[0] for key in KEYS], value_when_pressed=False, pull=True)
keyboard = Keyboard(Autocorrect(usb_hid.devices))  # in place of Keyboard(usb_hid.devices)

while True:
    event = switches.events.get()
    if event and event.pressed:
        keyboard.press(KEYS[event.key_number][1])
    elif event:
        keyboard.release(KEYS[event.key_number][1])
