"""Gives the KMK module its control, or an idle one if that cannot be loaded. It is unloaded after use."""

import gc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from autocorrect.kmk import Autocorrect

_LEAST_HEAP = 18_500  # with less the rules cannot fit, so nothing is even tried
_GUESS = 4000  # at what is missing, after a MemoryError


class Idle:
    """Stands in for the control. Its one method needs nothing of this module, which it outlives."""

    _enabled = _speller = False
    dictionary = None
    loaded = "nothing"
    missing_heap = 0

    def _run(self, *_: object) -> None:
        pass

    _press = next_dictionary = keep = clear_kept = _run


def load(module: "Autocorrect") -> None:
    module._control = idle = Idle()
    try:
        if hasattr(gc, "mem_free"):
            gc.collect()
            idle.missing_heap = max(0, _LEAST_HEAP - gc.mem_free())
        if not idle.missing_heap:
            from autocorrect._kmk import KmkControl

            module._control = KmkControl(module, **module._options)
            return
    except MemoryError:
        idle.missing_heap = _GUESS
    except Exception as error:  # a wrong option, or .mpy files for another CircuitPython
        print("autocorrect: nothing is loaded:", error, "- check the options, or run `kmk-autocorrect install`.")
    if idle.missing_heap:
        print(
            "autocorrect: out of memory, so nothing is loaded. The rules need at least",
            idle.missing_heap // 1024 + 1,
            "KB more heap. Remove KMK modules or layers that you can spare.",
        )
    (module._options.get("on_change") or bool)(module)
