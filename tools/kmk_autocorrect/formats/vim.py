"""Vim's insert-mode abbreviations: `iabbrev typo correction`."""

import re
from collections.abc import Iterator

from kmk_autocorrect.formats.entries import Entries, Skip

_COMMANDS = {
    name[:length]
    for name, shortest in (("abbreviate", 2), ("iabbrev", 2), ("noreabbrev", 5), ("inoreabbrev", 6))
    for length in range(shortest, len(name) + 1)
}
_ABBREVIATION = re.compile(r"((?:<(?:buffer|silent|expr|unique|nowait|script|special)>[ \t]*)*)(\S*)[ \t]*(.*)", re.I)
_PREFIX = re.compile(r"^[: \t]*(?:sil(?:ent)?!?[ \t]+)?")
_CHARACTERS = {"space": " ", "lt": "<", "bar": "|", "bslash": "\\"}
_CHARACTER = re.compile(f"<({'|'.join(_CHARACTERS)})>", re.I)
_KEY = re.compile(
    r"<(?:[acdms]-[^>]{1,20}|cr|enter|return|nl|tab|esc|bs|del|left|right|up|down|home|end|page(?:up|down)|insert"
    r"|f\d\d?|cmd|plug|sid|nop|(?:local)?leader|char-\w+)>",
    re.I,
)


def is_abbreviation(line: str) -> bool:
    words = _PREFIX.sub("", line).split(maxsplit=2)
    return len(words) == 3 and words[0] in _COMMANDS


def read(text: str, entries: Entries) -> None:
    for number, line in _joined_lines(text, entries):
        if line.startswith(('"', "#")) or not entries.fits(number, line):
            continue
        for statement in re.findall(r"(?:\\\||[^|])+", line):
            command, *rest = _PREFIX.sub("", statement).split(maxsplit=1) or [""]
            if command in _COMMANDS:
                _add(number, "".join(rest).rstrip(" \t").replace("\\|", "|"), entries)
            elif command.startswith('"'):
                break
            elif command.startswith("au") and _COMMANDS.intersection(statement.split()):
                entries.skip(number, Skip.CONTEXT)
                break  # the rest of the line belongs to the autocommand
            elif command:
                entries.skip(number, Skip.OTHER)


def _joined_lines(text: str, entries: Entries) -> Iterator[tuple[int, str]]:
    """A line that starts with a backslash continues the one before."""
    first, parts = 0, [""]
    for number, line in entries.lines(text, trim=""):
        line = line.lstrip(" \t\f")
        if line.startswith("\\"):
            parts.append(line[1:])
        elif not line.startswith('"\\ '):  # a comment among such lines
            yield first, "".join(parts)
            first, parts = number, [line]
    yield first, "".join(parts)


def _add(number: int, arguments: str, entries: Entries) -> None:
    parts = _ABBREVIATION.match(arguments)
    assert parts  # every group may be empty
    flags, typo, correction = parts.groups()
    if "<expr>" in flags.lower() or _KEY.search(correction):
        entries.skip(number, Skip.CODE)
    elif not correction:
        entries.skip(number, Skip.OTHER)  # lists the abbreviations
    else:
        entries.add_cased_word(number, typo, _CHARACTER.sub(lambda key: _CHARACTERS[key[1].lower()], correction))
