"""AC_KEEP: takes the latest correction back, and leaves its word alone from then on.

It is unloaded after use, so nothing that it leaves behind may refer to its code.
"""

from autocorrect import call_and_unload, load_module
from autocorrect._layout import TAB, translate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from autocorrect._control import Control
    from autocorrect._corrector import Corrector, Job


def keep(control: "Control") -> "Job | None":
    """Keep the word of the latest correction. Gives the job that takes it back, if the history still reaches it."""
    corrector: Any = control._corrector
    record = corrector.latest
    if not record:
        return None
    corrector.latest = None
    end, _, typed, _, stop, _, _ = record
    on_screen = end > 0 and corrector.corrections and corrector.corrections[-1] is record
    later = bytes(corrector.text[end : corrector.end]) if on_screen else b""
    fold = corrector.layout.fold
    # A rule may have fired inside a word. It must hold back there next time, and the speller at the word's end.
    words = [translate(typed[:stop], fold)]
    if stop == len(typed):
        rest = translate(later, fold).split(b" ")[0]
        words = words * (stop > 1) + [words[0] + rest] * (len(rest) > 0)
    load_module("_veto")  # one by one: imports within imports would overrun the stack
    load_module("_protect")
    hashes = load_module("_kept")
    kept = old = control._kept or b""
    for word in words:
        mark = hashes.word_hash(word.strip(b"' "), corrector)
        if not hashes.has_hash(kept, mark):
            kept += mark
    if kept != old:
        if not old:
            hashes.attach(control, corrector)
        control._kept = kept
        call_and_unload("_keep_nvm", "save", control, kept)
    return _take_back(corrector, later) if on_screen and TAB not in typed + later else None


def clear(control: "Control") -> None:
    control._kept = b""
    call_and_unload("_keep_nvm", "clear", control)


def _take_back(corrector: "Corrector", later: bytes) -> "Job":
    """Put back what was typed, and after it `later`, the keys that have followed."""
    end, _, typed, timing, _, same, size = corrector.corrections[-1]
    corrector.corrections = corrector.corrections[:-1]
    if end - size < 1:  # its start has left the history
        corrector.forget()
    else:
        corrector.rewrite(end - size, typed + later, timing + bytes(len(later)))
    corrector.at_once = False
    return iter([(size - same + len(later), typed[same:] + later, False, False)])
