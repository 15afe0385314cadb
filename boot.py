"""Sets up USB, once at power-up: unplug the keyboard for a change here to count."""

import usb_hid

# The CIRCUITPY drive, the serial console and auto-reload stay on, so a new autocorrect.bin works once it is dropped in.
usb_hid.enable((usb_hid.Device.KEYBOARD, usb_hid.Device.MOUSE, usb_hid.Device.CONSUMER_CONTROL))
