"""Vim's insert-mode abbreviations: `iabbrev typo correction`."""

import re

from kmk_autocorrect.readers.entries import Entries, Skip

_COMMANDS = {
    name[:length]
    for name, shortest in (("abbreviate", 2), ("iabbrev", 2), ("noreabbrev", 5), ("inoreabbrev", 6))
    for length in range(shortest, len(name) + 1)
}
_ABBREVIATION = re.compile(r"((?:<(?:buffer|silent|expr|unique|nowait|script|special)>[ \t]*)*)(\S*)[ \t]*(.*)", re.I)
_CHARACTERS = {"space": " ", "lt": "<", "bar": "|", "bslash": "\\"}
_CHARACTER = re.compile(f"<({'|'.join(_CHARACTERS)})>", re.I)
_KEY = re.compile(
    r"<(?:[acdms]-[^>]{1,20}|cr|enter|return|nl|tab|esc|bs|del|left|right|up|down|home|end|page(?:up|down)|insert"
    r"|f\d\d?|cmd|plug|sid|nop|(?:local)?leader|char-\w+)>",
    re.I,
)


def is_abbreviation(line: str) -> bool:
    words = line.lstrip(": \t").split(maxsplit=2)
    return len(words) == 3 and words[0] in _COMMANDS


def read(text: str, entries: Entries) -> None:
    for number, line in entries.lines(text):
        if line.startswith('"'):
            continue
        for statement in re.findall(r"(?:\\\||[^|])+", line):
            command, *rest = statement.lstrip(": \t").split(maxsplit=1) or [""]
            if command in _COMMANDS:
                _add(number, "".join(rest).rstrip(" \t").replace("\\|", "|"), entries)
            elif command.startswith('"'):
                break
            elif command.startswith("au") and _COMMANDS.intersection(statement.split()):
                entries.skip(number, Skip.CONTEXT)
                break  # the rest of the line belongs to the autocommand
            elif command:
                entries.skip(number, Skip.OTHER)


def _add(number: int, arguments: str, entries: Entries) -> None:
    parts = _ABBREVIATION.match(arguments)
    assert parts  # every group may be empty
    flags, typo, correction = parts.groups()
    if "<expr>" in flags.lower() or _KEY.search(correction):
        entries.skip(number, Skip.CODE)
    else:
        entries.add_word(number, typo, _CHARACTER.sub(lambda key: _CHARACTERS[key[1].lower()], correction))
