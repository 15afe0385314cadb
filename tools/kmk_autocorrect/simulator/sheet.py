"""What the live pad shows: the simulated computer's text, with each correction marked. It knows no terminal."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby
from typing import Any

from kmk_autocorrect.rules import MAX_CORRECTION
from kmk_autocorrect.simulator import Typist

_REACH = MAX_CORRECTION + 128  # the board changes nothing further back than a correction and its history


class _Corrected(str):
    """A character of a correction. The mark is in its type, so it moves with the character through any edit."""


class Sheet:
    def __init__(self, dictionaries: Sequence[bytes], my_words: bytes | None = None, **options: Any) -> None:
        self.typist = Typist(dictionaries, self._note, my_words, **options)
        self.corrections: list[tuple[str, str]] = []  # the word typed and the word that replaced it
        self._starts: list[int] = []  # where each stands on the screen

    def write(self, text: str) -> None:
        for char in text:
            with self._marking(char):
                self.typist.write(char)

    def tap(self, name: str) -> None:
        with self._marking(name):
            self.typist.tap(name)

    def press(self, key: str, now_ms: int) -> None:
        """As `Typist.press`. Let go with `typist.release`."""
        with self._marking(key):
            self.typist.press(key, now_ms)

    def runs(self, limit: int) -> tuple[list[tuple[bool, str]], list[tuple[bool, str]]]:
        """Up to `limit` characters on each side of the cursor, in runs: whether it was corrected, and the text."""
        screen = self.typist.screen
        return _runs(screen.before[-limit:]), _runs(screen.after[-limit:][::-1])

    @contextmanager
    def _marking(self, key: str) -> Iterator[None]:
        """Mark the correction that `key` sets off, or unmark the one that it takes back."""
        screen = self.typist.screen.before
        near = max(0, len(screen) - _REACH)
        # What would be left if the key took nothing back.
        left = screen[near:-1] if key == "BS" else screen[near:] if key == "AC_KEEP" else None
        yield
        if len(self.corrections) > len(self._starts):
            typed, word = self.corrections[-1]
            end = len(screen) - (not typed.endswith(key))  # a word break follows its correction
            start = near + max(0, "".join(screen[near:end]).rfind(word))
            screen[start : start + len(word)] = map(_Corrected, screen[start : start + len(word)])
            self._starts.append(start)
        elif left is not None and screen[near:] != left and self._starts:
            start = self._starts.pop()
            screen[start:] = map(str, screen[start:])
            self.corrections.pop()

    def _note(self, typed: str, corrected: str) -> None:
        self.corrections.append((typed, corrected))


def _runs(chars: list[str]) -> list[tuple[bool, str]]:
    return [(marked, "".join(run)) for marked, run in groupby(chars, lambda char: isinstance(char, _Corrected))]
