"""What the adapters share where no firmware calls them on every pass of a loop."""

from autocorrect._control import Control

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from autocorrect._port import Ask, Port, Send


class DirectControl(Control):
    """Acts at once, and leaves it to its owner to feed the port."""

    @property
    def enabled(self) -> bool:
        """Whether typos are corrected. Set it to switch: `autocorrect.enabled = False`."""
        return self._enabled

    @enabled.setter
    def enabled(self, value: bool) -> None:
        self._switch(bool(value), None)

    @property
    def speller(self) -> bool:
        """Whether typos that no rule lists are corrected too, where the dictionary has a speller."""
        return self._speller

    @speller.setter
    def speller(self, value: bool) -> None:
        self._switch(None, bool(value))

    def next_dictionary(self) -> None:
        """Go to the next usable .bin in the first one's folder, by name, and from the last back to the first."""
        self._press("AC_NEXT")

    def __getattr__(self, name: str) -> "Any":
        return self._attribute(name)

    def _press(self, key: str) -> None:
        self._run("_actions", "press", key)

    def _connect(self, *link: "Any") -> "Any":
        """Start filtering the reports for a computer, and give the port. `Port` says what `link` is."""
        self._run("_actions", "connect", link)
        return self._port

    def _wake(self) -> bool:
        if self._error:
            self._run("_actions", "apply")
        return False


class Standalone(DirectControl):
    def __init__(
        self,
        link: "tuple[Send, Ask, Ask, Ask | None]",
        path: str,
        *,
        background: bool = False,
        **options: "Any",
    ) -> None:
        """`link` is how to send a report, and how to ask for the time, the LED report and whether the link is up."""
        super().__init__(path, **options)
        self._link = link
        self._background = background
        self._keys = bytearray(8)
        self._call(self._on_change, self)

    def poll(self) -> None:
        """Send a little of a waiting correction. With `background=True`, call it on every pass of your loop."""
        port = self._running_port()
        if port and port.busy:
            port.step()

    def forget(self) -> None:
        """Say that the cursor may have moved, as after a mouse click."""
        port = self._running_port()
        if port:
            port.finish()
            port.filter.forget()

    def _running_port(self) -> "Port | None":
        """The first call loads the corrector. Without one, reports go straight to the device."""
        if not self._port:
            first = not self._loaded
            if first:
                self._run("_actions", "start")
            if self._corrector:
                send, clock, leds, connected = self._link
                if not self._connect(send, clock, 8, leds, None, connected):
                    self._fault(MemoryError())
            elif first:
                self._run("_actions", "apply")
        return self._port

    def _feed(self, report: bytearray) -> None:
        port = self._running_port()
        if not port:
            self._link[0](report)
            return
        # Some senders leave a gap where a key was, and the filter reads up to the first.
        keys = self._keys
        keys[0] = report[0]
        free = 2
        for at in range(2, 8):
            keys[at] = 0
            if report[at]:
                keys[free] = report[at]
                free += 1
        port.send_report(keys)
        if not self._background:
            self._background = True  # keys that a callback sends just wait their turn
            try:
                port.finish(True)
            except BaseException:  # Ctrl+C or a reload, which must not leave a Backspace down
                port.close()
                raise
            finally:
                self._background = False
