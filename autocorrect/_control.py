"""What every adapter's `Autocorrect` shares: the switches, the choice of dictionary, the callbacks and the console."""

import os

from autocorrect._corrector import Corrector
from autocorrect._dictionary import MAGIC, Dictionary
from autocorrect._filter import OFF, Filter
from autocorrect._layout import ENTER
from autocorrect._port import Port
from autocorrect._settings import Settings, name_mark
from autocorrect._store import Unusable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from io import BufferedIOBase
    from typing import Any, Callable

    from autocorrect._port import Send


class Control:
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
    ) -> None:
        self._first = self._path = path
        self._undo = undo
        # Each key of a correction is down for this long, and must not start to repeat.
        self._delay_ms = min(delay_ms, 200)
        self._repeat_ms = repeat_ms
        self._on_correction = on_correction
        self._on_change = on_change
        self._said = ""
        self._port: Port | None = None
        self._dictionary: Dictionary | None = None
        self._corrector: Corrector | None = None
        self._settings = Settings(nvm_offset, self._say)
        self._enabled, self._speller, mark = self._settings.load((enabled, True, 0))
        if mark:
            for other in self._paths():
                if name_mark(other) == mark:
                    self._load(other, True)
        if not self._dictionary:
            self._load(path, True)

    @property
    def enabled(self) -> bool:
        """Whether typos are corrected. Set it to switch: `autocorrect.enabled = False`."""
        return self._enabled

    @enabled.setter
    def enabled(self, value: bool) -> None:
        retry = value and not self._dictionary
        if retry:
            self._load(self._path, False)
        if retry or bool(value) != self._enabled:
            self._enabled = bool(value)
            self._changed()

    @property
    def speller(self) -> bool:
        """Whether typos that no rule lists are corrected too, where the dictionary has a speller."""
        return self._speller

    @speller.setter
    def speller(self, value: bool) -> None:
        if bool(value) != self._speller:
            self._speller = bool(value)
            self._changed()

    @property
    def dictionary(self) -> "str | None":
        """The path of the dictionary in use, or None if none could be read."""
        return self._path if self._dictionary else None

    def next_dictionary(self) -> None:
        """Go to the next usable .bin in the first one's folder, by name, and from the last back to the first."""
        paths = self._paths()
        at = paths.index(self._path) + 1 if self._path in paths else 0
        at_start = bool(self._corrector and self._corrector.final_break())
        for path in paths[at:] + paths[:at]:
            self._load(path, at_start)
            if self._dictionary:
                break
        self._changed()

    def _press(self, key: str) -> None:
        if key == "AC_NEXT":
            self.next_dictionary()
        elif key == "AC_SPELL":
            self.speller = not self._speller
        else:
            self.enabled = key == "AC_ON" or (key != "AC_OFF" and not self._enabled)

    def _connect(self, send: "Send", clock: "Callable[[], int]", size: int = 8) -> Port:
        """Start filtering the reports for `send`."""
        keys = Filter(size, self._repeat_ms, self._fault)
        keys.use(self._corrector)
        self._port = port = Port(keys, send, clock, self._delay_ms, self._say)
        self._apply()
        return port

    def _open(self, path: str) -> "BufferedIOBase":
        return open(path, "rb")

    def _paths(self) -> "list[str]":
        folder = self._first[: self._first.rfind("/") + 1]
        paths = [self._first]
        try:
            for name in sorted(os.listdir(folder[:-1] or folder or "."), key=str.lower):
                path = folder + name
                if name[0] != "." and name.lower().endswith(".bin") and path.lower() != self._first.lower():
                    try:
                        with self._open(path) as file:
                            if file.read(4) == MAGIC:
                                paths.append(path)
                    except OSError:
                        pass  # a folder
        except OSError:
            pass  # loading the first will say what is wrong
        return paths

    def _load(self, path: str, at_start: bool) -> None:
        """`at_start`: the next letter is known to start a word."""
        self._unload()
        self._path = path
        file = None
        try:
            file = self._open(path)
            dictionary = Dictionary(file)
            self._corrector = Corrector(dictionary, self._undo, self._allow if self._on_correction else None)
        except Exception as error:
            self._blame(error if file or not isinstance(error, OSError) else Unusable("is missing"))
            if file:
                file.close()
            return
        self._dictionary = dictionary
        if self._port:
            self._port.filter.use(self._corrector)
        if at_start:
            self._corrector.forget(ENTER)

    def _unload(self) -> None:
        dictionary = self._dictionary
        self._dictionary = self._corrector = None
        if self._port:
            self._port.filter.use(None)
        if dictionary:
            try:
                dictionary.close()
            except OSError:
                pass  # nothing was written

    def _apply(self) -> None:
        if self._port:
            self._port.muted = 0 if self._enabled else OFF
        if self._corrector and self._dictionary:
            self._corrector.speller = self._dictionary.speller if self._speller else None
        self._call(self._on_change, self)

    def _changed(self) -> None:
        self._settings.save((self._enabled, self._speller, 0 if self._path == self._first else name_mark(self._path)))
        self._apply()

    def _allow(self, typed: str, corrected: str) -> bool:
        return self._call(self._on_correction, typed, corrected) is not False

    def _call(self, callback: "Callable[..., object] | None", *args: object) -> object:
        try:
            return callback and callback(*args)
        except Exception as error:
            # Its message could hold what was typed.
            self._say(f"a callback raised {type(error).__name__}. Mend it in code.py")
            return None

    def _fault(self, error: Exception) -> None:
        try:
            if isinstance(error, MemoryError):
                self._say("out of memory, so a typo was left. Use fewer modules, or install with --mpy")
            else:
                self._unload()
                self._blame(error)
                self._apply()
        except MemoryError:
            pass  # no room even for the message

    def _blame(self, error: Exception) -> None:
        mend = "Copy a dictionary from `kmk-autocorrect compile` there"
        if isinstance(error, Unusable):
            cause = error.args[0]
            mend = error.args[1] if len(error.args) > 1 else mend
        elif isinstance(error, MemoryError):
            cause, mend = "does not fit in memory", "Use fewer modules, or install with --mpy"
        elif isinstance(error, ImportError):
            cause, mend = "needs a file that is missing from autocorrect/", "Run `kmk-autocorrect install`"
        else:
            cause = f"cannot be read ({type(error).__name__})"
        self._say(f"{self._path} {cause}. {mend}")

    def _say(self, message: str) -> None:
        if message != self._said:
            self._said = message
            print(f"autocorrect: {message}.")
