"""Keeps corrections off the user's words. Loaded only if the dictionary, my_words.txt or AC_KEEP has any."""

from autocorrect._corrector import OWN
from autocorrect._layout import translate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable

    from autocorrect._corrector import Corrector

    # Whether a word, in small letters, is protected. With False: whether it is the start of one.
    Lookup = Callable[[bytes, bool], bool]


def protect(corrector: "Corrector", lookup: "Lookup", also_own: bool) -> None:
    """Add the guard for some words. It comes before the user's callback, which must see only what will be done."""

    def guard(corrector: "Corrector", first: int, start: int, stop: int, correction: bytes, source: int) -> bool:
        if source == OWN and not also_own:
            return False
        typed = translate(corrector.text[first:stop], corrector.layout.fold)
        # Quotation marks, "l'" and "'s" are letters to the history, but no part of the word.
        for word in set([typed] + typed.split() + typed.replace(b"'", b" ").split()):
            unfinished = stop == corrector.end and typed.endswith(word)
            word = word.strip(b"' ")
            if word and lookup(word, not unfinished):
                return True
        return False

    corrector.guards = (guard,) + corrector.guards
