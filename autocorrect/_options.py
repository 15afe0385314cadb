"""The options of every `Autocorrect`, with their defaults. It is unloaded after use."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from autocorrect._control import Control


def take(control: "Control", options: "dict[str, Any]") -> None:
    """Raises TypeError for an unknown option."""
    control._enabled = bool(options.pop("enabled", True))
    control._undo = options.pop("undo", True)
    control._capitals = options.pop("capitals", False)
    control._on_enter = options.pop("on_enter", False)
    # Each key of a correction is down for `delay_ms`, and must not start to repeat.
    control._delay_ms = min(options.pop("delay_ms", 0), 200)
    # The shortest repeat delay that Windows offers is 250 ms, and USB may bring a release 8 ms late.
    control._repeat_ms = int(options.pop("repeat_ms", 240))
    control._on_correction = options.pop("on_correction", None)
    control._on_change = options.pop("on_change", None)
    control._nvm_offset = options.pop("nvm_offset", -8)
    control._keep_offset = options.pop("keep_offset", None)
    if control._module:
        layers = options.pop("off_layers", ())
        control._off_layers = (layers,) if isinstance(layers, int) else tuple(layers)
    for name in options:
        raise TypeError("there is no option " + name)
