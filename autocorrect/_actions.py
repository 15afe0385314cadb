"""Does what the autocorrect keys, and the methods of the same meaning, ask for.

It is unloaded after use, so nothing that it leaves behind may refer to its code.
"""

from autocorrect import call_and_unload, load_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from autocorrect._control import Control, Steps


def press(control: "Control", key: str) -> "Steps":
    if key == "AC_KEEP":
        _keep(control)
        return None
    if key == "AC_NEXT":
        return _started(control) + [("_dictionaries", "advance"), ("_actions", "apply")]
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
    return _started(control) + [("_actions", "open_port", link), ("_actions", "apply")]


def open_port(control: "Control", link: "Any") -> None:
    control._port = load_module("_port").Port(control, *link)


def apply(control: "Control") -> "Steps":
    """Recover from a fault, if there was one. Then tell the port, the corrector and the user how things stand."""
    error = control._error
    if error:
        control._error = None
        control._loaded = "nothing"
        return [("_loader", "recover", error), ("_actions", "apply")]
    if control._port:
        control._port.muted = not control._enabled
    if control._corrector:
        control._corrector.switch_speller(control._speller)
    control._wake()
    control._call(control._on_change, control._module or control)
    return None


def _started(control: "Control") -> "list[Any]":
    return [] if control._loaded else [("_loader", "start")]


def _keep(control: "Control") -> None:
    port = control._port
    if not (port and control._corrector):
        return
    # No report comes with this key, so the screen and the history must be brought up to date here.
    keys = port.filter
    port.finish(True)
    keys.lapse(port.clock() - keys.pressed_at & 0x1FFFFFFF)
    job = call_and_unload("_keep", "keep", control)
    if job and not port.busy:
        keys.job = keys.prepare(control._corrector, job, 0, keys.last[0], keys.last[2], 0)
        keys.correcting = port.busy = True
        if not control._wake():
            port.finish(True)
