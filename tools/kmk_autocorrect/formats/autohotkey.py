"""AutoHotkey hotstrings, versions 1 and 2: `:options:typo::correction`."""

import re
from collections.abc import Iterator

from kmk_autocorrect.formats.entries import Entries, Skip, with_breaks
from kmk_autocorrect.rules import MAX_TYPO

_HOTSTRING = re.compile(r":([^:]*):((?:`.|[^`])+?)::(.*)")
_OPTION = re.compile(r"(s[ipe]|[*?a-z])(-?\d*)")
_CONDITION = re.compile(r"#(?:hotif|if\w*)\b[ \t,]*(.*)", re.I)
_EXCLUSION = re.compile(r"#ifwinnot|#(?:hotif|if)[ \t,(]*(?:!|not\b)(?!.*(?:&&|\band\b)(?!\s*(?:!|not\b)))", re.I)
_DEFAULTS = re.compile(r"#hotstring[ \t,]+(?!endchars|nomouse)(.*)", re.I)
_ESCAPES = {"n": "\n", "r": "\r", "t": "\t", "b": "\b", "v": "\v", "a": "\a", "f": "\f", "s": " "}
_LITERAL_KEY = re.compile(r"\{(.|space)\}", re.I)


def read(text: str, entries: Entries) -> None:
    defaults: dict[str, str] = {}
    conditional = False
    exceptions: list[tuple[int, str]] = []
    for number, line in _statements(text, entries):
        if hotstring := _HOTSTRING.fullmatch(line):
            options = defaults | _options(hotstring[1])
            if conditional:
                entries.skip(number, Skip.CONTEXT)
            elif options.get("b") == "0" and not hotstring[3]:
                left, right = options.get("?", "0") == "0", options.get("*", "0") == "0"
                exceptions.append((number, with_breaks(hotstring[2].lower(), left, right)))
            else:
                _add(number, _unescape(hotstring[2]), _unescape(hotstring[3]), options, entries)
        elif directive := _DEFAULTS.fullmatch(line):
            defaults |= _options(directive[1])
        elif condition := _CONDITION.fullmatch(line):
            conditional = bool(condition[1]) and not _EXCLUSION.match(line)
            if condition[1] and not conditional:
                entries.note(number, "the condition is dropped: a keyboard corrects in the programs it leaves out too")
        elif line.startswith("::"):
            entries.error(number, "the hotstring is not finished", 'Write "::typo::correction"')
        elif "::" in line:
            entries.skip(number, Skip.OTHER)  # a hotkey
    _add_exceptions(exceptions, entries)


def _add_exceptions(exceptions: list[tuple[int, str]], entries: Entries) -> None:
    """`:B0:design::` does nothing but keep `:?:ign::ing` off that word. So does a longer rule that changes nothing."""
    typos = set(entries.rules)
    for number, typo in exceptions:
        word = typo.strip(":")
        shields = len(typo) <= MAX_TYPO and any(typo[at:] in typos for at in range(1, len(typo)))
        if shields and typo not in typos and word.replace("'", "").replace(":", "").isalpha():
            entries.add(number, typo, word.replace(":", " "))
        else:
            entries.skip(number, Skip.OTHER)


def _statements(text: str, entries: Entries) -> Iterator[tuple[int, str]]:
    """The lines without comments, and without the blocks of text that stand between parentheses."""
    in_comment = in_block = False
    for number, line in entries.lines(text):
        if in_block:
            in_block = not line.startswith(")")
        elif in_comment or line.startswith("/*"):
            in_comment = not (line.startswith("*/") or line.endswith("*/"))
        elif line.startswith("(") and ")" not in line and "::" not in line:
            in_block = True
        elif not line.startswith(";"):
            yield number, re.split(r"[ \t];", line, maxsplit=1)[0].rstrip(" \t")


def _options(text: str) -> dict[str, str]:
    """Each option's number: "" for on, "0" for off."""
    return dict(_OPTION.findall(text.lower()))


def _unescape(text: str) -> str:
    return re.sub(r"`(.?)", lambda escape: _ESCAPES.get(escape[1], escape[1]), text)


def _add(number: int, typo: str, correction: str, options: dict[str, str], entries: Entries) -> None:
    on = {name for name, value in options.items() if value != "0"}
    typed = correction if on & {"r", "t"} else _sent_text(correction)
    if "x" in on or not typed or correction == "{":  # with no text, code follows on the next lines
        entries.skip(number, Skip.CODE)
    elif options.get("b") == "0" or "s" in on or ("o" in on and "*" not in on):
        entries.skip(number, Skip.OTHER)  # keeps the typo, is suspended, or swallows the word break
    elif options.get("c") == "" and typo != typo.lower():
        entries.skip(number, Skip.CASE)
    else:
        entries.add_word(number, typo, typed, left="?" not in on, right="*" not in on)


def _sent_text(keys: str) -> str | None:
    """The text that AutoHotkey's Send types for `keys`, or None if they hold a named key or a modifier."""
    if raw := re.fullmatch(r"\{(?:raw|text)\}(.*)", keys, re.I | re.S):
        return raw[1]
    keys = re.sub(r"\{U\+([0-9a-f]{4})\}", lambda code: "{" + chr(int(code[1], 16)) + "}", keys, flags=re.I)
    if re.search(r"[{}]|[!^+#][^!^+#]", _LITERAL_KEY.sub("_", keys)):  # a last "!" modifies nothing, so it is text
        return None
    return _LITERAL_KEY.sub(lambda key: key[1] if len(key[1]) == 1 else " ", keys)
