"""AutoHotkey hotstrings, versions 1 and 2: `:options:typo::correction`."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from kmk_autocorrect.formats.entries import Entries, Skip, resembles, with_breaks
from kmk_autocorrect.rules import MAX_TYPO

_HOTSTRING = re.compile(r":([^:]*):((?:`.|[^`])+?)::(.*)")
_OPTION = re.compile(r"(s[ipe]|[*?a-z])(-?\d*)")
_CONDITION = re.compile(r"#(?:hotif|if\w*)\b[ \t,]*(.*)", re.I)
_EXCLUSION = re.compile(r"#ifwinnot|#(?:hotif|if)[ \t,(]*(?:!|not\b)(?!.*(?:&&|\band\b)(?!\s*(?:!|not\b)))", re.I)
_DEFAULTS = re.compile(r"#hotstring[ \t,]+(?!endchars|nomouse)(.*)", re.I)
_ESCAPES = {"n": "\n", "r": "\r", "t": "\t", "b": "\b", "v": "\v", "a": "\a", "f": "\f", "s": " "}
_LITERAL_KEY = re.compile(r"\{(.|space)\}", re.I)


# A call that types a text: Send, or a function of the list's own, which may also log it.
_TYPING_CALL = re.compile(
    r"""(?P<function>\w+)(?:\([ \t]*|[ \t]+)(?P<quote>["'])(?P<text>(?:`.|""|[^`])*?)(?P=quote)[ \t]*(?:,[^()]*)?\)?"""
)
_SEND = re.compile(r"send(?:input|event|play)?", re.I)
_SEND_COMMAND = re.compile(r"(send(?:input|event|play|raw|text)?)[ \t,]+([^%\"'(]+)", re.I)  # version 1
_BUILT_IN = ("send", "run", "msgbox", "tooltip", "win", "sound")
_CALLS_JUDGED = 200


def read(text: str, entries: Entries) -> None:
    defaults: dict[str, str] = {}
    conditional = False
    exceptions: list[tuple[int, str]] = []
    statements = list(_statements(text, entries))
    typing = _typing_functions(line for _, line in statements)
    for number, line in statements:
        if hotstring := _HOTSTRING.fullmatch(line):
            options = defaults | _options(hotstring[1])
            if conditional:
                entries.skip(number, Skip.CONTEXT)
            elif options.get("b") == "0" and not hotstring[3]:
                left, right = options.get("?", "0") == "0", options.get("*", "0") == "0"
                exceptions.append((number, with_breaks(hotstring[2].lower(), left, right)))
            else:
                _add(number, _unescape(hotstring[2]), hotstring[3], options, typing, entries)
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
        elif word.isalpha() and len(word) <= MAX_TYPO and _parts(f":{word}:") & typos:
            entries.protect(number, word)  # from a rule that would fire before its end
        else:
            entries.skip(number, Skip.OTHER)


def _parts(text: str) -> set[str]:
    return {text[start:end] for end in range(len(text) + 1) for start in range(end)}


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


def _add(number: int, typo: str, action: str, options: dict[str, str], typing: set[str], entries: Entries) -> None:
    on = {name for name, value in options.items() if value != "0"}
    keeps_typo = options.get("b") == "0"
    if "x" in on:
        function, typed = _called_text(action, typing)
        keeps_typo = keeps_typo and function not in typing  # such a function erases the typo itself
    else:
        typed = _unescape(action) if on & {"r", "t"} else _sent_text(_unescape(action))
    left, right = "?" not in on, "*" not in on
    if not typed or action == "{":  # with no text, code follows on the next lines
        entries.skip(number, Skip.CODE)
    elif keeps_typo or "s" in on or ("o" in on and right):
        entries.skip(number, Skip.OTHER)  # keeps the typo, is suspended, or swallows the word break
    elif options.get("c") == "":
        entries.add_cased_word(number, typo, typed, left, right)
    else:
        entries.add_word(number, typo, typed, left, right)


def _typing_functions(lines: Iterable[str]) -> set[str]:
    """The list's own functions that type their text, as `f` does in `:B0X:teh::f("the")`.

    Their code cannot be judged, and is often in another file. They are known by being given mostly corrections,
    or by being called `f`, as in AutoCorrect2, whose users also give it abbreviations.
    """
    calls: Counter[str] = Counter()
    corrections: Counter[str] = Counter()
    for line in lines:
        if (hotstring := _HOTSTRING.fullmatch(line)) and (call := _TYPING_CALL.fullmatch(hotstring[3])):
            function = call["function"].lower()
            if calls[function] < _CALLS_JUDGED and not function.startswith(_BUILT_IN):
                calls[function] += 1
                corrections[function] += resembles(hotstring[2], _unescape(call["text"]))
    return {function for function in calls if function == "f" or 2 * corrections[function] >= calls[function]}


def _called_text(code: str, typing: set[str]) -> tuple[str, str | None]:
    """The function that `code` calls, and the text that it types, if that is all it does."""
    if command := _SEND_COMMAND.fullmatch(code):
        function, text = command[1].lower(), command[2]
    elif call := _TYPING_CALL.fullmatch(code):
        function, text = call["function"].lower(), call["text"].replace('""', '"')
        if call["quote"] in re.sub(r'`.|""', "", call["text"]):
            return function, None  # an expression that joins several texts
    else:
        return "", None
    if function in ("sendtext", "sendraw"):
        return function, _unescape(text)
    return function, _sent_text(_unescape(text)) if function in typing or _SEND.fullmatch(function) else None


def _sent_text(keys: str) -> str | None:
    """The text that AutoHotkey's Send types for `keys`, or None if they hold a named key or a modifier."""
    if raw := re.fullmatch(r"\{(?:raw|text)\}(.*)", keys, re.I | re.S):
        return raw[1]
    keys = re.sub(r"\{U\+([0-9a-f]{4})\}", lambda code: "{" + chr(int(code[1], 16)) + "}", keys, flags=re.I)
    if re.search(r"[{}]|[!^+#][^!^+#]", _LITERAL_KEY.sub("_", keys)):  # a last "!" modifies nothing, so it is text
        return None
    return _LITERAL_KEY.sub(lambda key: key[1] if len(key[1]) == 1 else " ", keys)
