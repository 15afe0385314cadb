"""Vim's insert-mode abbreviations, `iabbrev typo correction`, and those of vim-abolish, `Abolish typo correction`."""

import re
from collections.abc import Iterator
from itertools import cycle

from kmk_autocorrect.formats import limits
from kmk_autocorrect.formats.entries import Entries, Skip, resembles

_COMMANDS = {
    name[:length]
    for name, shortest in (("abbreviate", 2), ("iabbrev", 2), ("noreabbrev", 5), ("inoreabbrev", 6))
    for length in range(shortest, len(name) + 1)
}
_ABBREVIATION = re.compile(r"((?:<(?:buffer|silent|expr|unique|nowait|script|special)>[ \t]*)*)(\S*)[ \t]*(.*)", re.I)
_ABOLISH = re.compile(r"Abol(?:i(?:sh?)?)?!?")
_BRACES = re.compile(r"([^{]*)\{([^}]*)\}(.*)")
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
    return len(words) == 3 and (words[0] in _COMMANDS or bool(_ABOLISH.fullmatch(words[0])))


def read(text: str, entries: Entries) -> None:
    entries.last_wins = True
    for number, line in _joined_lines(text, entries):
        if line.startswith(('"', "#")) or not entries.fits(number, line):
            continue
        command, *arguments = _PREFIX.sub("", line).split() or [""]
        if _ABOLISH.fullmatch(command):  # it takes the rest of the line, bars included
            _add_abolish(number, arguments, entries)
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
        entries.add_cased_word(number, _spelled_out(typo), _spelled_out(correction))


def _spelled_out(keys: str) -> str:
    return _CHARACTER.sub(lambda key: _CHARACTERS[key[1].lower()], keys)


def _add_abolish(number: int, arguments: list[str], entries: Entries) -> None:
    options = {"-buffer", "-cmdline", "-case", "-delete"}.intersection(arguments)
    words = [word for word in arguments if word not in options]
    if len(words) < 2 or "-delete" in options or words[0].startswith(("-", "/", "?")):
        entries.skip(number, Skip.OTHER)  # a search or a substitution
    elif _KEY.search(" ".join(words)):
        entries.skip(number, Skip.CODE)
    elif words[0].count("{") > limits.NESTING:
        entries.error(number, f"the typo has more than the limit of {limits.NESTING} braces", "Split the line")
    else:
        for typo, correction in _expanded(words[0], _spelled_out(" ".join(words[1:]))):
            if typo.islower() or not resembles(typo, correction):  # Abolish matches an abbreviation in any case
                entries.add_word(number, typo, correction)
            else:
                entries.add_cased_word(number, typo, correction)


def _expanded(typo: str, correction: str) -> Iterator[tuple[str, str]]:
    """The pairs that braces stand for. Each pair of braces in the typo goes with the next in the correction.

    `{despa,sepe}rat{e,ely}` with `{despe,sepa}rat{}` gives four. Empty braces repeat the typo's choice, and a shorter
    list starts over.
    """
    left = _BRACES.fullmatch(typo)
    if not left:
        yield typo, correction
        return
    choices = left[2].split(",")
    before, answers, after = correction, [""], ""
    if right := _BRACES.fullmatch(correction):
        before, answers, after = right[1], right[2].split(",") if right[2] else choices, right[3]
    for choice, answer in zip(choices, cycle(answers)):
        yield from _expanded(left[1] + choice + left[3], before + answer + after)
