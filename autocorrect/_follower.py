"""Keeps another device, such as the mouse, from overtaking keys that wait."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from autocorrect._port import Port


class Follower:
    def __init__(self, port: "Port", device: "Any", mouse: bool) -> None:
        self.port = port
        self.send = device.send_report
        self.mouse = mouse
        self.waiting = False

    def send_report(self, report: bytearray) -> None:
        port = self.port
        # Mere movement goes ahead, unless a click waits: a trackball would fill the queue as fast as it empties.
        if port.busy and self.mouse and not (self.waiting or report[0] or any(report[3:])):
            self.send(report)
        else:
            self.waiting = port.busy
            port.send_other(self.send, report, self.mouse and report[0])
