"""What the adapters share where no firmware calls them on every pass of a loop."""

from autocorrect._control import Control

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

    from autocorrect._port import Send


class Standalone(Control):
    def __init__(
        self, send: "Send", clock: "Callable[[], int]", path: str, *, background: bool = False, **options: "Any"
    ) -> None:
        super().__init__(path, **options)
        self._background = background
        self._keys = bytearray(8)
        self._connect(send, clock)

    def poll(self) -> None:
        """Send a little of a waiting correction. With `background=True`, call it on every pass of your loop."""
        if self._port.busy:
            self._port.step()

    def forget(self) -> None:
        """Say that the cursor may have moved, as after a mouse click."""
        self._port.finish()
        self._port.filter.forget()

    def _feed(self, report: bytearray) -> None:
        # Some senders leave a gap where a key was, and the filter reads up to the first.
        keys = self._keys
        keys[0] = report[0]
        free = 2
        for at in range(2, 8):
            keys[at] = 0
            if report[at]:
                keys[free] = report[at]
                free += 1
        self._port.send_report(keys)
        if not self._background:
            self._background = True  # keys that a callback sends just wait their turn
            try:
                self._port.finish(True)
            except BaseException:  # Ctrl+C or a reload, which must not leave a Backspace down
                self._port.close()
                raise
            finally:
                self._background = False
