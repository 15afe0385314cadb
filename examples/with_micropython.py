"""A MicroPython keyboard. Save it as main.py, after `mpremote mip install usb-device-keyboard`."""

import time

import usb.device
from machine import Pin
from usb.device.keyboard import KeyboardInterface, KeyCode

from autocorrect.usb import Autocorrect

# One switch from each pin to ground. These are enough to type "fitler".
KEYS = ((0, KeyCode.F), (1, KeyCode.I), (2, KeyCode.T), (3, KeyCode.L), (4, KeyCode.E), (6, KeyCode.R))

switches = [(Pin(number, Pin.IN, Pin.PULL_UP), code) for number, code in KEYS]
keyboard = KeyboardInterface()
autocorrect = Autocorrect(keyboard, background=True)  # the loop goes on reading the switches during a correction
usb.device.get().init(keyboard, builtin_driver=True)

sent: "list[int]" = []
while True:
    down = [code for switch, code in switches if not switch.value()]
    if down != sent and keyboard.is_open():
        keyboard.send_keys(down)
        sent = down
    autocorrect.poll()
    time.sleep(0.005)  # longer than a switch bounces
