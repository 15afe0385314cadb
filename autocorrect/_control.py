"""What every adapter's `Autocorrect` shares: the switches, the choice of dictionary, the callbacks and the console."""

from autocorrect import call_and_unload
from autocorrect._filter import OFF, Filter
from autocorrect._port import Port
from autocorrect._store import Unusable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

    from autocorrect._corrector import Corrector
    from autocorrect._port import Ask, Send


class Control:
    # For a drive that is not the board's: how to open a dictionary, and the paths of them all.
    _open: "Any" = staticmethod(open)
    _paths: "list[str] | None" = None

    def __init__(
        self,
        path: str = "/autocorrect.bin",
        *,
        enabled: bool = True,
        undo: bool = True,
        delay_ms: int = 0,
        repeat_ms: int = 400,
        on_correction: "Callable[[str, str], bool | None] | None" = None,
        on_change: "Callable[[Any], None] | None" = None,
        nvm_offset: "int | None" = -8,
        keep_offset: "int | None" = None,
        capitals: bool = False,
        on_enter: bool = False,
    ) -> None:
        self._first = self._path = path
        self._undo = undo
        self._on_correction = on_correction
        self._on_change = on_change
        self._nvm_offset = nvm_offset
        self._keep_offset = keep_offset
        self._capitals = capitals
        self._on_enter = on_enter
        self._said = ""
        self._undone = 0  # handed from each corrector to the next
        self._corrector: Corrector | None = None
        # Each key of a correction is down for `delay_ms`, and must not start to repeat.
        self._port = Port(Filter(int(repeat_ms), self._fault), min(delay_ms, 200), self._say)
        self._enabled = bool(enabled)
        self._speller = True
        self._run("_dictionary", "start")

    @property
    def enabled(self) -> bool:
        """Whether typos are corrected. Set it to switch: `autocorrect.enabled = False`."""
        return self._enabled

    @enabled.setter
    def enabled(self, value: bool) -> None:
        retry = value and not self._corrector
        if retry:
            self._run("_dictionary", "retry")
        if retry or bool(value) != self._enabled:
            self._changed(bool(value), self._speller, self._path)

    @property
    def speller(self) -> bool:
        """Whether typos that no rule lists are corrected too, where the dictionary has a speller."""
        return self._speller

    @speller.setter
    def speller(self, value: bool) -> None:
        if bool(value) != self._speller:
            self._changed(self._enabled, bool(value), self._path)

    @property
    def dictionary(self) -> "str | None":
        """The path of the dictionary in use, or None if none could be read."""
        return self._path if self._corrector else None

    def next_dictionary(self) -> None:
        """Go to the next usable .bin in the first one's folder, by name, and from the last back to the first."""
        path = self._path
        self._run("_dictionary", "advance")
        self._changed(self._enabled, self._speller, path)

    def keep(self) -> None:
        """Take the last correction back if that is still possible, and leave that word alone from now on."""
        port = self._port
        port.finish(True)
        job = self._corrector and call_and_unload("_keep", "keep", self)
        if job:
            port.filter.begin(job)
            port.busy = True
            port.finish(True)

    def clear_kept(self) -> None:
        """Correct all the words of `keep` again."""
        self._run("_keep", "clear")

    def _press(self, key: str) -> None:
        if key == "AC_KEEP":
            self.keep()
        elif key == "AC_NEXT":
            self.next_dictionary()
        elif key == "AC_SPELL":
            self.speller = not self._speller
        else:
            self.enabled = key == "AC_ON" or (key != "AC_OFF" and not self._enabled)

    def _connect(self, send: "Send", clock: "Ask", size: int = 8, leds: "Any" = None, muted: "Any" = None) -> Port:
        """Start filtering the reports for `send`."""
        self._port.connect(send, clock, size, leds, muted)
        self._apply()
        return self._port

    def _run(self, name: str, function: str) -> None:
        try:
            call_and_unload(name, function, self)
        except Exception as error:
            self._blame(error)

    def _unload(self) -> None:
        corrector = self._corrector
        self._corrector = None
        self._port.filter.use(None)
        if corrector:
            self._undone = corrector.undone
            try:
                corrector.rules.store.file.close()
            except OSError:
                pass  # nothing was written

    def _apply(self) -> None:
        self._port.muted = 0 if self._enabled else OFF
        corrector = self._corrector
        if corrector:
            corrector.switch_speller(self._speller)
        self._call(self._on_change, self)

    def _changed(self, enabled: bool, speller: bool, path: str) -> None:
        """Take new switches. `path` is the dictionary that was chosen until now."""
        changed = (enabled, speller, path) != (self._enabled, self._speller, self._path)
        self._enabled = enabled
        self._speller = speller
        if changed and self._nvm_offset is not None:
            self._run("_settings", "save")
        self._apply()

    def _call(self, callback: "Callable[..., object] | None", *args: object) -> object:
        try:
            return callback and callback(*args)
        except Exception as error:
            # Its message could hold what was typed.
            self._say(f"a callback raised {type(error).__name__}. Mend it in code.py")
            return None

    def _fault(self, error: Exception) -> None:
        try:
            if not isinstance(error, MemoryError):
                self._unload()
                self._apply()
            self._blame(error)
        except MemoryError:
            pass  # no room even for the message

    def _blame(self, error: Exception) -> None:
        if isinstance(error, MemoryError):
            self._say("out of memory, so typos may be left. Use fewer modules, or install with --mpy")
            return
        args = error.args if isinstance(error, Unusable) else (f"cannot be read ({type(error).__name__})",)
        args += ("Copy a dictionary from `kmk-autocorrect compile` there",)
        self._say(f"{self._path} {args[0]}. {args[1]}")

    def _say(self, message: str) -> None:
        if message != self._said:
            self._said = message
            print(f"autocorrect: {message}.")
