"""Warnings and progress on standard error, with whatever came from a file kept as plain text."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar

from kmk_autocorrect.errors import Problem

_SHOWN = 10
_collected: ContextVar[list[Problem] | None] = ContextVar("warnings", default=None)


def plain(text: str) -> str:
    """Spell out control characters, so that a file cannot send escape sequences to the terminal."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else char.encode("unicode_escape").decode() for char in text)


def warn(message: object) -> None:
    """Print one line on standard error, unless `collect_warnings` is at work."""
    collected = _collected.get()
    if collected is None:
        print(plain(str(message)), file=sys.stderr)
    else:
        collected.append(message if isinstance(message, Problem) else Problem(None, str(message).removesuffix("."), ""))


@contextmanager
def collect_warnings() -> Iterator[list[Problem]]:
    """Yield a list that takes the warnings in place of standard error."""
    collected: list[Problem] = []
    token = _collected.set(collected)
    try:
        yield collected
    finally:
        _collected.reset(token)


@contextmanager
def progress(title: str, total: float | None = None) -> Iterator[Callable[[float], None]]:
    """Yield a function that advances a bar. Without a terminal there is one line, the title, and no bar."""
    if not sys.stderr.isatty():
        print(plain(f"{title}..."), file=sys.stderr)
        yield lambda _done: None
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(escape(plain(title)), total=total)
        yield lambda done: bar.advance(task, done)


def progress_if(slow: bool, title: str, total: float | None = None) -> AbstractContextManager[Callable[[float], None]]:
    return progress(title, total) if slow else nullcontext(lambda _done: None)


def warn_some(problems: Sequence[Problem], what: str) -> None:
    """Print the first few problems, and count the rest as "N more `what`"."""
    shown = _SHOWN if len(problems) > _SHOWN + 1 else len(problems)
    for problem in problems[:shown]:
        warn(problem)
    if problems[shown:]:
        warn(f"{len(problems) - shown:,} more {what}.")


def count(number: int, one: str, many: str = "") -> str:
    return f"1 {one}" if number == 1 else f"{number:,} {many or one + 's'}"
