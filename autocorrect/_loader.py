"""Loads as much as the heap has room for: everything, the rules without the speller, or nothing.

It is unloaded after use, so nothing that it leaves behind may refer to its code. Its outer functions are generators,
because their frames are then in the heap: CircuitPython 8 and 9 have a Python stack of 1,536 bytes, and a large keymap
in code.py holds a third of that.
"""

import gc

from autocorrect import call_and_unload, load_module, loaded_modules, unload_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Generator, Iterator

    from autocorrect._control import Control, Steps

# Bytes of heap, a little below what the shipped dictionaries take on the emulated RP2040. A step that cannot fit is not
# tried, since even a failed import keeps some heap for good.
RULES_HEAP = 12_000
SPELLER_HEAP = 9_500
# Free when the rules are loaded, and when the speller is. This module's own heap comes free after that.
RESERVE = 2_200
SPELLER_RESERVE = 3_500

_GUESS = 4_000  # at what is missing, after a MemoryError
_ON_A_BOARD = hasattr(gc, "mem_free")
# Each is loaded before those that import it. Imports within imports would take more stack.
_RULES_MODULES = ("_layout", "_store", "_rules", "_case", "_corrector")
_SPELLER_MODULES = ("_context", "_speller_words", "_speller_search", "_speller_context", "_speller_symbols", "_speller")
_PORT_MODULES = ("_filter", "_port")
_RUNNING = ("_standalone", "_control", "_actions", "_loader", "_nkro")


def recover(control: "Control", error: Exception) -> "Steps":
    """Go one step down after a lack of memory, and stay off after any other fault."""
    if isinstance(error, MemoryError) and control._has_speller:
        _unload_modules(control, "_speller")
        return [("_loader", "load", [control._path], 0, False)]
    control._missing_heap = 0
    _report(control, error)
    return None


def load(control: "Control", paths: "list[str]", known: int, with_speller: bool = True) -> "Iterator[Any]":
    """Use the first of `paths` that is usable. `known` is the word break before the cursor, or 0."""
    for path in paths:
        control._close()
        control._path = path
        control._has_speller = False
        try:
            if (yield from _load_file(control, known, with_speller)):
                break
        except Exception as error:
            control._close()
            _report(control, error)
            if isinstance(error, MemoryError):
                break


def _load_file(control: "Control", known: int, with_speller: bool) -> "Generator[Any, None, bool]":
    """False if the file is missing."""
    yield from ()
    control._missing_heap = 0
    try:
        file = control._open(control._path, "rb")
    except OSError:
        call_and_unload("_messages", "missing", control)
        return False
    try:
        _require_room(control, RULES_HEAP + RESERVE, "_corrector")
        for name in _RULES_MODULES:
            load_module(name)
        control._corrector = corrector = load_module("_decode").open_corrector(control, file)
    except Exception:
        file.close()
        raise
    finally:
        unload_module("_decode")
    for name in _PORT_MODULES:
        load_module(name)
    _require_room(control, RESERVE, "")
    corrector.forget(known)
    if control._port:
        control._port.filter.use(corrector)
    control._loaded = "everything"
    if corrector.speller_at:
        try:
            if not with_speller:
                raise MemoryError
            _require_room(control, SPELLER_HEAP + SPELLER_RESERVE, "_speller")
            for name in _SPELLER_MODULES:
                load_module(name)
            store = corrector.rules.store
            corrector.speller = load_module("_speller").Speller(store, corrector.speller_at, len(corrector.layout.fold))
            _require_room(control, SPELLER_RESERVE, "")
            control._has_speller = True
        except MemoryError as error:
            corrector.speller = None
            control._loaded = "rules"
            _report(control, error)
    return True


def _require_room(control: "Control", size: int, module: str) -> None:
    """Raises MemoryError unless `size` bytes of heap are free, or `module`, which they are for, is loaded already."""
    if _ON_A_BOARD and module not in loaded_modules:
        gc.collect()
        control._missing_heap = max(0, size - gc.mem_free())  # type: ignore[attr-defined]
        if control._missing_heap:
            raise MemoryError


def _report(control: "Control", error: Exception) -> None:
    if not isinstance(error, MemoryError):
        call_and_unload("_messages", "fault", control, error)
        return
    # Only now is code unloaded, since another `Autocorrect` may be using it.
    _unload_modules(control, "_speller" if control._corrector else "")
    control._missing_heap = control._missing_heap or _GUESS
    call_and_unload("_messages", "heap", control)


def _unload_modules(control: "Control", prefix: str) -> None:
    """Those whose names start with `prefix`, but for the ones that are running, or that reports pass through."""
    for name in list(loaded_modules):
        in_use = name in _RUNNING or name.startswith("_kmk") or (control._port and name in _PORT_MODULES)
        if name.startswith(prefix) and not in_use:
            unload_module(name)
