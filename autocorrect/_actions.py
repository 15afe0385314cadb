"""Does what the autocorrect keys, and the methods of the same meaning, ask for.

It is unloaded after use, so nothing that it leaves behind may refer to its code.
"""

import sys

from autocorrect import call_and_unload, load_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from autocorrect._control import Control, Steps

_ENTER = 10
_METHODS = {"next_dictionary": "AC_NEXT", "keep": "AC_KEEP", "clear_kept": "AC_CLEAR"}
_METHOD_CALLS = 9  # of `_stack_has_room`, which take as much of the Python stack as a method needs


def start(control: "Control") -> "list[Any]":
    """Unless that has been tried, load the dictionary that the saved settings name, or else the first."""
    if control._loaded:
        return []
    control._loaded = "nothing"
    first = ("_dictionaries", "load_saved") if control._chosen else ("_loader", "load", [control._first], _ENTER)
    return [first, ("_actions", "announce")]


def announce(control: "Control") -> None:
    if sys.implementation.name == "circuitpython" and control._loaded == "everything":
        control._say("loaded the rules" + " and the speller" * control._has_speller)


def press(control: "Control", key: str) -> "Steps":
    """`key` is the name of a key, or of a method."""
    if key in _METHODS:
        key = _METHODS[key]
        if control._module and not _stack_has_room(_METHOD_CALLS):  # as in the handler of a KMK key
            control._press(key)  # type: ignore[attr-defined]
            return None
    if key == "AC_CLEAR":
        return [("_keep", "clear")]
    if key == "AC_KEEP":
        _keep(control)
        return None
    if key == "AC_NEXT":
        return start(control) + [("_dictionaries", "advance"), ("_actions", "apply")]
    if key == "AC_SPELL":
        return switch(control, None, not control._speller)
    return switch(control, key == "AC_ON" or (key != "AC_OFF" and not control._enabled), None)


def switch(control: "Control", enabled: "bool | None", speller: "bool | None") -> "Steps":
    """None leaves a switch as it is. Switching on also tries again to load whatever is not loaded."""
    steps: Any = []
    if enabled and control._loaded in ("rules", "nothing"):
        steps.append(("_loader", "load", [control._path], 0))
    before = (control._enabled, control._speller)
    if enabled is not None:
        control._enabled = enabled
    if speller is not None:
        control._speller = speller
    if before != (control._enabled, control._speller):
        steps.append(("_settings", "save"))
    return steps + [("_actions", "apply")] if steps else None


def connect(control: "Control", link: "Any") -> "Steps":
    return start(control) + [("_actions", "open_port", link), ("_actions", "apply")]


def open_port(control: "Control", link: "Any") -> None:
    control._port = load_module("_port").Port(control, *link)


def apply(control: "Control") -> "Steps":
    """Recover from a fault, if there was one. Then tell the port, the corrector and the user how things stand."""
    error = control._error
    if error:
        control._error = None
        return [("_loader", "recover", error), ("_actions", "apply")]
    if control._port:
        keys = control._port.filter
        keys.off = not control._enabled
        keys.set_caps(keys.caps)
    if control._corrector:
        control._corrector.switch_speller(control._speller)
    control._wake()
    control._call(control._on_change, control._module or control)
    return None


def _stack_has_room(calls: int) -> bool:
    try:
        return not calls or _stack_has_room(calls - 1)
    except RuntimeError:
        return False


def _keep(control: "Control") -> None:
    port = control._port
    if not (port and control._corrector):
        return
    # No report comes with this key, so the screen and the history must be brought up to date here.
    keys = port.filter
    port.finish(True)
    keys.lapse(port.clock() - keys.pressed_at & 0x1FFFFFFF)
    if lit := port.leds and port.leds():
        keys.set_caps(lit[0] & 2)
    if port.busy or keys.dead or keys.caps_in_doubt:  # nothing can be sent, or its effect is not known
        keys.give_up()
        keys.forget()
    job = control._corrector and call_and_unload("_keep", "keep", control)
    if job:
        alone = keys.last[0] & 0x22 and keys.shift_alone
        keys.job = keys.prepare(control._corrector, job, 0, keys.last[0], keys.last[2], alone)
        keys.correcting = port.busy = True
        if not control._wake():
            port.finish(True)
