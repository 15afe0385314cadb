"""CircuitPython's hardware modules, faked for CPython: a clock, USB, a radio, a UART, switches and nvm."""

from collections import deque, namedtuple
from types import SimpleNamespace

from support.computer import CONSUMER, KEYBOARD, MOUSE, SIX_AXIS, Computer

_WRAP = 1 << 29
POLL_MS = 8

Event = namedtuple("Event", "key_number pressed")


class Clock:
    def __init__(self):
        self.ms = _WRAP - 700  # it wraps in the middle of most tests

    def ticks_ms(self):
        self.ms += 1 / 256  # so that a loop that waits for the clock ends
        return int(self.ms) % _WRAP


class Device:
    """A `usb_hid.Device`: sending blocks until the last report was polled, and the LED report is read once."""

    def __init__(self, kind, sizes, clock, deliver):
        self.usage_page, self.usage = self._kind = kind
        self.failures = 0  # how many of the next reports are refused
        self.runtime = SimpleNamespace(usb_connected=True)
        self.leds = None
        self._sizes = sizes
        self._clock = clock
        self.deliver = deliver
        self._free_at = 0

    def send_report(self, report, report_id=None):
        if len(report) != self._sizes[report_id]:
            raise ValueError(f"report must be {self._sizes[report_id]} bytes")
        if self.failures or not self.runtime.usb_connected:
            self.failures = max(0, self.failures - 1)
            self._clock.ms += 2000
            raise OSError("USB busy")
        self._clock.ms = max(self._clock.ms, self._free_at)
        self._free_at = (self._clock.ms // POLL_MS + 1) * POLL_MS
        self.deliver(self._kind, bytes(report), report_id)

    def get_last_received_report(self, report_id=None):
        leds, self.leds = self.leds, None
        return leds


class Radio:
    """`adafruit_ble`'s radio and devices. Older versions list the LED report apart from the keyboard."""

    def __init__(self, computer, old):
        self.connected = self.advertising = True
        self._computer = computer
        keyboard, mouse = (self._device(kind) for kind in (KEYBOARD, MOUSE))
        leds = SimpleNamespace(usage_page=KEYBOARD[0], usage=KEYBOARD[1], report=b"\0")
        computer.on_leds = lambda report: setattr(leds, "report", report)
        if not old:
            keyboard.get_last_received_report = lambda: leds.report
        self.devices = [keyboard, leds, mouse] if old else [keyboard, mouse]

    def _device(self, kind):
        def send_report(report):
            if self.connected:  # else the report is lost, without an error
                self._computer.receive(kind, bytes(report), None)

        value = SimpleNamespace(value=bytes(8 if kind == KEYBOARD else 4))
        return SimpleNamespace(usage_page=kind[0], usage=kind[1], send_report=send_report, _characteristic=value)


class Nvm(bytearray):
    writes = 0

    def __setitem__(self, where, value):
        self.writes += 1
        super().__setitem__(where, value)


class Uart:
    def __init__(self):
        self.received = bytearray()
        self.sent = bytearray()
        self.write = self.sent.extend

    @property
    def in_waiting(self):
        return len(self.received)

    def read(self, count):
        data = bytes(self.received[:count])
        del self.received[:count]
        return data


class Task:
    def __init__(self, coro):
        self.coro = coro
        self.ph_key = 0


class TaskQueue:
    def __init__(self, clock):
        self._clock = clock
        self._tasks = []

    def push(self, task, due=None):
        now = self._clock.ticks_ms()
        task.ph_key = now if due is None else due
        self._tasks.append(task)
        self._tasks.sort(key=lambda each: (each.ph_key - now + _WRAP // 2) % _WRAP)

    push_head = push_sorted = push  # their names before CircuitPython 10

    def peek(self):
        return self._tasks[0] if self._tasks else None

    def pop(self):
        return self._tasks.pop(0)

    pop_head = pop

    def remove(self, task):
        if task in self._tasks:
            self._tasks.remove(task)


class Hardware:
    def __init__(self, layout="us", nkro=False, six_axis=False, old_radio=False, nvm=None):
        self.clock = clock = Clock()
        self.usb = Computer(clock, layout)
        self.ble = Computer(clock, layout)
        self.events = deque()
        self.uart = Uart()
        self.nvm = Nvm(b"\xff" * 4096) if nvm is None else nvm
        self.runtime = SimpleNamespace(usb_connected=True)
        self.keyboard = Device(KEYBOARD, {None: 16 if nkro else 8}, clock, self.usb.receive)
        self.mouse = Device(MOUSE, {None: 4}, clock, self.usb.receive)
        self.devices = [self.keyboard, self.mouse, Device(CONSUMER, {None: 2}, clock, self.usb.receive)]
        if six_axis:
            self.devices.append(Device(SIX_AXIS, {1: 12, 3: 2}, clock, self.usb.receive))
        for device in self.devices:
            device.runtime = self.runtime
        self.usb.on_leds = lambda report: setattr(self.keyboard, "leds", report)
        self.radio = Radio(self.ble, old_radio)

    def modules(self):
        """What goes into `sys.modules`."""
        queue = SimpleNamespace(get=lambda: self.events.popleft() if self.events else None)

        def key_matrix(row_pins, column_pins, **_):
            return SimpleNamespace(key_count=len(row_pins) * len(column_pins), events=queue)

        contents = {
            "_asyncio": {"Task": Task, "TaskQueue": lambda: TaskQueue(self.clock)},
            "adafruit_ble": {"BLERadio": lambda: self.radio},
            "adafruit_ble.advertising.standard": {"ProvideServicesAdvertisement": None},
            "adafruit_ble.services.standard.hid": {"HIDService": lambda: self.radio},
            "busio": {"UART": lambda **_: self.uart},
            "keypad": {"Event": Event, "KeyMatrix": key_matrix},
            "microcontroller": {"nvm": self.nvm},
            "micropython": {"const": lambda value: value},
            "storage": {"getmount": lambda _: SimpleNamespace(label="CIRCUITPY")},
            "supervisor": {"ticks_ms": self.clock.ticks_ms, "runtime": self.runtime, "reload": lambda: None},
            "usb_cdc": {"console": None},
            "usb_hid": {"devices": self.devices, "Device": SimpleNamespace(KEYBOARD=self.keyboard)},
        }
        return {name: SimpleNamespace(**names) for name, names in contents.items()}
