"""What the live pad shows: the simulated computer's text, with each correction marked. It knows no terminal."""

from collections.abc import Sequence
from itertools import groupby

from kmk_autocorrect.simulator import Typist

_MOST_BREAKS = 128  # that can follow a corrected word: the board remembers no more


class _Corrected(str):
    """A character of a correction. The mark is in its type, so it moves with the character through any edit."""


class Sheet:
    def __init__(self, dictionaries: Sequence[bytes]) -> None:
        self.typist = Typist(dictionaries, self._note)
        self.corrections: list[tuple[str, str]] = []  # the word typed and the word that replaced it
        self._fresh_from: int | None = None  # where the last key's correction starts

    def write(self, text: str) -> None:
        screen = self.typist.screen.before
        for char in text:
            count = len(self.corrections)
            self._fresh_from = None
            self.typist.write(char)
            if len(self.corrections) > count:
                typed, word = self.corrections[-1]
                end = len(screen) if typed.endswith(char) else len(screen) - 1  # a word break follows its correction
                near = max(0, end - len(word) - _MOST_BREAKS)
                self._fresh_from = start = near + max(0, "".join(screen[near:end]).rfind(word))
                screen[start : start + len(word)] = map(_Corrected, screen[start : start + len(word)])

    def tap(self, name: str) -> None:
        screen = self.typist.screen.before
        self.typist.tap(name)
        if name == "BS" and self._fresh_from is not None and self._is_undone():
            screen[self._fresh_from :] = map(str, screen[self._fresh_from :])
            self.corrections.pop()
        self._fresh_from = None

    def runs(self, limit: int) -> tuple[list[tuple[bool, str]], list[tuple[bool, str]]]:
        """Up to `limit` characters on each side of the cursor, in runs: whether it was corrected, and the text."""
        screen = self.typist.screen
        return _runs(screen.before[-limit:]), _runs(screen.after[-limit:][::-1])

    def _is_undone(self) -> bool:
        """After a long pause Backspace only deletes. An undo leaves the word as typed, less the key that set it off."""
        typed = self.corrections[-1][0]
        shown = "".join(self.typist.screen.before[self._fresh_from :])
        return shown == typed[:-1] or shown.rstrip(".,;:!?") == typed

    def _note(self, typed: str, corrected: str) -> None:
        self.corrections.append((typed, corrected))


def _runs(chars: list[str]) -> list[tuple[bool, str]]:
    return [(marked, "".join(run)) for marked, run in groupby(chars, lambda char: isinstance(char, _Corrected))]
