"""Gives the KMK module its control, or an idle one if that cannot be loaded. It is unloaded after use."""

import gc

from autocorrect import load_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from autocorrect.kmk import Autocorrect

_LEAST_HEAP = 19_000  # with less the rules cannot fit, so nothing is even tried
_AMPLE_HEAP = 22_000  # with this much they do, and leave a reserve
_GUESS = 4000  # at what is missing, after a MemoryError


class Idle:
    """Stands in for the control. It outlives this module, so its methods use only what is built in."""

    _enabled = _speller = False
    _missing_heap = 0

    def _run(self, *_: object) -> None:
        pass

    _press = _switch = _run

    def _attribute(self, name: str) -> object:
        if name in "next_dictionary keep clear_kept".split():  # noqa: SIM905
            return self._run
        if name == "missing_heap":
            return self._missing_heap
        if name not in "loaded dictionary".split():  # noqa: SIM905
            raise AttributeError(name)
        return None if name.startswith("dict") else "nothing"


def load(module: "Autocorrect") -> None:
    module._control = control = Idle()
    try:
        if hasattr(gc, "mem_free"):
            gc.collect()
            if gc.mem_free() < _LEAST_HEAP:
                control._missing_heap = _AMPLE_HEAP - gc.mem_free()
        if not control._missing_heap:
            module._control = load_module("_kmk").KmkControl(module, **module._options)
            return
    except MemoryError:
        control._missing_heap = _GUESS
    except Exception as error:  # a wrong option, or .mpy files for another CircuitPython
        print("autocorrect: nothing is loaded:", error, "- check the options, or run `kmk-autocorrect install`.")
    if control._missing_heap:
        print(
            "autocorrect: out of memory, so nothing is loaded. The rules need about",
            control._missing_heap // 1024 + 1,
            "KB more heap. Remove KMK modules or layers that you can spare.",
        )
    (module._options.get("on_change") or bool)(module)
