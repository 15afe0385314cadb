"""Says on the console what is loaded, and what to do if that is not everything. It is unloaded after use."""

from autocorrect import load_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from autocorrect._control import Control

_COPY = "Copy a dictionary from `kmk-autocorrect compile` there"


def heap(control: "Control") -> None:
    outcome = (
        "only the rules are loaded. The speller needs" if control._corrector else "nothing is loaded. The rules need"
    )
    advice = "Remove KMK modules or layers that you can spare"
    if __file__.endswith(".py"):
        advice += ", or run `kmk-autocorrect install` on CircuitPython 9 or later"
    control._say(f"out of memory, so {outcome} about {control._missing_heap // 1024 + 1} KB more heap. {advice}")


def fault(control: "Control", error: Exception) -> None:
    """Only our own messages are printed, since another could hold what was typed."""
    cause = f"cannot be read ({type(error).__name__})"
    advice = _COPY
    if isinstance(error, load_module("_store").Unusable):
        cause, advice = (error.args + (advice,))[:2]
    elif isinstance(error, ImportError):
        cause, advice = "needs a file that is missing from autocorrect/", "Run `kmk-autocorrect install`"
    elif type(error) is RuntimeError:
        cause, advice = "needs a larger Python stack", "Add CIRCUITPY_PYSTACK_SIZE=2048 to settings.toml"
    control._say(f"{control._path} {cause}. {advice}")


def missing(control: "Control") -> None:
    control._say(f"{control._path} is missing. {_COPY}")
