"""A small KMK keyboard with autocorrect. Change the pins and the keymap to suit yours."""

from kmk.keys import KC
from kmk.kmk_keyboard import KMKKeyboard
from kmk.modules.layers import Layers
from kmk.scanners import DiodeOrientation
from microcontroller import pin

from autocorrect.kmk import Autocorrect  # before the keymap: this import makes KC.AUTO_CTN and the KC.AC_ keys

keyboard = KMKKeyboard()

# These are the RP2040's own pin names, so they are the same on every board: GPIO2 may be printed as GP2 or D2.
keyboard.col_pins = (
    pin.GPIO0, pin.GPIO1, pin.GPIO2, pin.GPIO3, pin.GPIO4, pin.GPIO5, pin.GPIO6, pin.GPIO7, pin.GPIO8, pin.GPIO9,
)  # fmt: skip
keyboard.row_pins = (pin.GPIO10, pin.GPIO26, pin.GPIO27, pin.GPIO28)
keyboard.diode_orientation = DiodeOrientation.COL2ROW

keyboard.modules.append(Layers())
keyboard.modules.append(Autocorrect())  # reads /autocorrect.bin

FN = KC.MO(1)  # hold it for the second layer
____ = KC.TRNS  # the same key as on the first layer

# fmt: off
keyboard.keymap = [
    [
        KC.Q,    KC.W,    KC.E,    KC.R,    KC.T,    KC.Y,    KC.U,    KC.I,    KC.O,    KC.P,
        KC.A,    KC.S,    KC.D,    KC.F,    KC.G,    KC.H,    KC.J,    KC.K,    KC.L,    KC.QUOT,
        KC.Z,    KC.X,    KC.C,    KC.V,    KC.B,    KC.N,    KC.M,    KC.COMM, KC.DOT,  KC.SLSH,
        KC.LCTL, KC.LGUI, KC.LALT, KC.LSFT, KC.SPC,  KC.BSPC, FN,      KC.TAB,  KC.ESC,  KC.ENT,
    ],
    [
        KC.N1,   KC.N2,   KC.N3,   KC.N4,   KC.N5,   KC.N6,   KC.N7,   KC.N8,   KC.N9,   KC.N0,
        KC.CAPS, KC.GRV,  KC.MINS, KC.EQL,  KC.SCLN, KC.LEFT, KC.DOWN, KC.UP,   KC.RGHT, KC.BSLS,
        KC.AUTO_CTN, KC.AC_ON, KC.AC_OFF, KC.AC_SPELL, KC.AC_NEXT, KC.AC_KEEP, KC.LBRC, KC.RBRC, ____, ____,
        ____,    ____,    ____,    ____,    ____,    KC.DEL,  ____,    ____,    ____,    ____,
    ],
]
# fmt: on

if __name__ == "__main__":
    keyboard.go()
