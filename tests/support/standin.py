"""The least of KMK that the adapter touches, for testing it without the download cache.

The shared cases and the adapter's own tests run on both, which keeps this honest.
"""

from types import SimpleNamespace


class Key(SimpleNamespace):
    def on_press(self, key, keyboard, *_):
        keyboard.keys_pressed.append(self)

    def on_release(self, key, keyboard, *_):
        keyboard.keys_pressed[:] = [other for other in keyboard.keys_pressed if other is not self]


class KeyboardKey(Key):
    pass


class ModifierKey(Key):
    pass


class Module:
    def process_key(self, keyboard, key, is_pressed, int_coord):
        return key


class KeyboardReport:
    def __init__(self):
        self.buffer = bytearray(8)


class Helper:
    def __init__(self, devices):
        self.devices = devices
        self.device_map = {}  # filled in the first pass, after the modules have started
        self._sent = bytes(8)
        self._setup_task = self.setup

    def setup(self):
        self._setup_task = None
        if not self.device_map:
            self.device_map[KeyboardReport()] = self.devices[0]

    def send(self, pressed):
        for report, device in self.device_map.items():
            keys = [key.code for key in pressed if isinstance(key, KeyboardKey)]
            held = sum({key.code for key in pressed if isinstance(key, ModifierKey)})
            report.buffer[:] = bytes([held, 0, *keys[:6]]).ljust(8, b"\0")
            if report.buffer != self._sent:
                device.send_report(report.buffer)
                self._sent = bytes(report.buffer)


class Keyboard:
    def __init__(self, hardware):
        self._hardware = hardware
        self.modules, self.extensions, self.keys_pressed, self.active_layers = [], [], [], [0]

    def _init(self):
        self._init_hid()
        self._call("during_bootup")

    def _init_hid(self):
        self._hid_helper = Helper(self._hardware.devices)
        self._set_up = self._hid_helper.setup

    def _main_loop(self):
        self._call("before_matrix_scan")
        self._call("after_matrix_scan")
        if self._hardware.events:
            number, pressed = self._hardware.events.popleft()
            key = self.keymap[0][number]
            for module in self.modules:
                key = module.process_key(self, key, pressed, number)
            (key.on_press if pressed else key.on_release)(key, self, None, number)
        self._call("before_hid_send")
        self._hid_helper.send(self.keys_pressed)
        self._set_up()
        self._call("after_hid_send")

    def _deinit_hid(self):
        self._hid_helper.send([])

    def deinit(self):
        self._call("deinit")

    def _call(self, hook):
        for part in self.modules:
            getattr(part, hook)(self)
        for part in self.extensions:
            getattr(part, hook)(SimpleNamespace())


def modules(hardware):
    """What goes into `sys.modules`."""
    names = SimpleNamespace()

    def make_key(**options):
        key = Key(on_press=options["on_press"])
        for name in options["names"]:
            setattr(names, name, key)
        return key

    return {
        "kmk": SimpleNamespace(),
        "kmk.keys": SimpleNamespace(KC=names, make_key=make_key, KeyboardKey=KeyboardKey, ModifierKey=ModifierKey),
        "kmk.kmk_keyboard": SimpleNamespace(KMKKeyboard=lambda: Keyboard(hardware)),
        "kmk.modules": SimpleNamespace(Module=Module),
    }
