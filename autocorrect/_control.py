"""What every adapter's `Autocorrect` shares: the options, the attributes, the callbacks and the console.

It stays loaded, so it is kept small: `_actions` does what the keys and methods ask for, and `_loader` brings in the
corrector once the keyboard is running.
"""

from autocorrect import call_and_unload, load_module, loaded_modules, unload_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

    from autocorrect._corrector import Corrector
    from autocorrect._port import Port

    Steps = list[tuple[Any, ...]] | None  # see `Control._run`


class Control:
    # For a drive that is not the board's: how to open a dictionary, and the paths of them all.
    _open: "Any" = staticmethod(open)
    _paths: "list[str] | None" = None

    # The options, which `_options` sets.
    _enabled: bool
    _undo: bool
    _capitals: bool
    _on_enter: bool
    _delay_ms: int
    _repeat_ms: int
    _on_correction: "Callable[[str, str], bool | None] | None"
    _on_change: "Callable[[Any], None] | None"
    _nvm_offset: "int | None"
    _keep_offset: "int | None"
    _off_layers: "tuple[int, ...]"  # under KMK only

    # There is work to do. True if a loop will do it on its next pass, and False if nobody will.
    _wake: "Callable[[], bool]"

    # First values.
    _missing_heap = 0  # about how many more bytes would let everything load
    _loaded = ""  # until the first try
    _has_speller = False  # whether the last load included one
    _speller = True
    _module: "Any" = None  # what the user holds, where that is not this object
    _chosen = 0  # the saved choice of dictionary: a hash of its name, or 0 for the first
    _said = ""
    _error: "Exception | None" = None  # a fault that `_actions.apply` has yet to deal with
    _undone: "Any" = 0  # the rejected corrections, handed from each corrector to the next
    _kept: "bytes | None" = None  # hashes of the words of `keep`
    _corrector: "Corrector | None" = None
    _port: "Port | None" = None

    def __init__(self, path: str = "/autocorrect.bin", **options: "Any") -> None:
        self._first = self._path = path
        call_and_unload("_options", "take", self, options)
        self._run("_settings", "load")

    def _attribute(self, name: str) -> "Any":
        """The attributes and methods that docs/reference/kmk.md describes, but for the two switches.

        They are found by comparing strings, so that their names take no heap unless the user's code has them.
        """
        if name in ("next_dictionary", "keep", "clear_kept"):
            return lambda: self._run("_actions", "press", name)
        if name not in ("loaded", "dictionary", "missing_heap"):
            raise AttributeError(name)
        if not self._loaded:
            self._run("_actions", "start")
        if name == "dictionary":
            return self._corrector and self._path
        return self._missing_heap if name == "missing_heap" else self._loaded

    def _switch(self, enabled: "bool | None", speller: "bool | None") -> None:
        """One of them is None. A program may set a switch on every pass, so a step runs only if there is work."""
        if not (speller is self._speller or (enabled is self._enabled and (self._corrector or not enabled))):
            self._run("_actions", "switch", enabled, speller)

    def _run(self, *step: "Any") -> None:
        """Run a *step*: the name of a module that is seldom needed, one of its functions, and any more arguments.

        The function may return or yield further steps. They run after its module is unloaded, so that neither the heap
        nor the Python stack has to hold them all at once.
        """
        steps = [step]
        while steps:
            step = steps.pop(0)
            in_use = step[0] in loaded_modules  # as when a user's callback calls us back
            try:
                more = getattr(load_module(step[0]), step[1])(*((self,) + step[2:]))
                steps = list(more or ()) + steps
            except MemoryError as error:
                if self._corrector:
                    self._fault(error)
                else:
                    self._say("out of memory. Remove KMK modules or layers that you can spare")
            except Exception as error:
                self._say(f"its code failed ({type(error).__name__}). Run `kmk-autocorrect install`")
            if not in_use:
                unload_module(step[0])

    def _close(self) -> None:
        corrector = self._corrector
        self._corrector = None
        self._loaded = "nothing"
        if self._port:
            self._port.filter.use(None)
        if corrector:
            self._undone = corrector.undone
            try:
                corrector.rules.store.file.close()
            except OSError:
                pass  # nothing was written

    def _call(self, callback: "Callable[..., object] | None", *args: object) -> object:
        try:
            return callback and callback(*args)
        except Exception as error:
            # Its message could hold what was typed.
            self._say(f"a callback raised {type(error).__name__}. Fix it in code.py")
            return None

    def _fault(self, error: Exception) -> None:
        """Stop correcting at once. It never raises, since a report is on its way."""
        try:
            if type(error) is RuntimeError:  # the depth depends on who sent the report, so the next word may fit
                self._say("out of stack, so a typo was left. Set CIRCUITPY_PYSTACK_SIZE=2048 in settings.toml")
                return
            self._close()
            if isinstance(error, MemoryError):
                unload_module("_speller" if self._has_speller else "_corrector")  # room for the code that recovers
            self._error = error
            self._wake()
        except Exception:
            pass  # no heap or stack even for the message

    def _say(self, message: str) -> None:
        if message != self._said:
            self._said = message
            print(f"autocorrect: {message}.")
