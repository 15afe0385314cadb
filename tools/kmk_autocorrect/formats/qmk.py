"""QMK's reversed trie, bare or as the array of a generated C header. docs/reference/dictionaries.md describes the table."""

import re
from functools import lru_cache

from kmk_autocorrect import limits
from kmk_autocorrect.formats.entries import Entries, quote
from kmk_autocorrect.rules import BREAK

KEYCODES = {"'": 0x34, BREAK: 0x2C} | {chr(ord("a") + at): 4 + at for at in range(26)}
BRANCH = 0x40
LEAF = 0x80
_CHARACTERS = {code: char for char, code in KEYCODES.items()}
_LONGEST_TYPO = 127
_COMMENT = re.compile(r"//[^\n]*|/\*.*?(?:\*/|\Z)", re.S)
_ARRAY = re.compile(r"\b(?:autocorrection_data|autocorrect_data|dictionary)\s*\[[^][]{0,80}\][\w\s()]{0,80}=\s*\{")
_BYTE = re.compile(r"(0x[0-9a-f]{1,4}|0[0-7]{0,4}|[1-9][0-9]{0,2})u?")

Pairs = list[tuple[str, str]]


def has_array(text: str) -> bool:
    return bool(_ARRAY.search(text))


def read_header(text: str, entries: Entries) -> None:
    code = _COMMENT.sub(lambda comment: " " + "\n" * comment[0].count("\n"), text)
    arrays = _ARRAY.finditer(code)
    array = next(arrays, None)
    if not array:
        cause = "has no array called autocorrect_data, autocorrection_data or dictionary"
        raise entries.refusal(0, cause, "Name the header that QMK generated, or its text dictionary")
    line = code.count("\n", 0, array.start()) + 1
    if second := next(arrays, None):
        cause = f"has a second dictionary, and the first is on line {line}"
        raise entries.refusal(code.count("\n", 0, second.start()) + 1, cause, "Remove one of the two")
    end = code.find("}", array.end())
    if end < 0:
        raise entries.refusal(line, "the array has no end", "Generate or copy the header again")
    table = bytearray()
    for token in re.compile(r"[^\s,\\]+").finditer(code, array.end(), end):
        value = _byte(token[0])
        if value is None:
            cause = f"{quote(token[0])} in the array is not a byte"
            raise entries.refusal(code.count("\n", 0, token.start()) + 1, cause, "Generate the header again")
        table.append(value)
    read_table(bytes(table), entries, line)


@lru_cache(maxsize=1024)
def _byte(token: str) -> int | None:
    number = _BYTE.fullmatch(token.lower())
    if not number:
        return None
    value = int(number[1], 8 if number[1].isdigit() and number[1][0] == "0" else 0)
    return value if value < 256 else None


def is_table(data: bytes) -> bool:
    return data.endswith(b"\0") and decode(data) is not None


def read_table(table: bytes, entries: Entries, line: int = 0) -> None:
    pairs = decode(table)
    if pairs is None:
        cause = "the QMK table is damaged or cut short: it is no whole trie with links of 2 or 3 bytes"
        raise entries.refusal(line, cause, "Generate it again, or name its text dictionary")
    for typo, correction in pairs:
        entries.add(line, typo, correction, exact=True)


def decode(table: bytes) -> Pairs | None:
    """The typos and corrections in `table`. Nothing marks the width of its links, but only one width fits."""
    for width in (2, 3):
        try:
            return _walk(table, width)
        except (ValueError, LookupError):
            continue
    return None


def _walk(table: bytes, width: int) -> Pairs:
    """Raises unless the nodes cover the table, each byte once. That also rules out loops."""
    pairs: Pairs = []
    seen = bytearray(len(table))
    waiting = [(0, "")]  # a node, and the end of the typos below it
    while waiting:
        at, tail = waiting.pop()
        if table[at] & LEAF:
            end = table.index(0, at)
            pairs.append((tail, _correction(tail, table[at] - LEAF, table[at + 1 : end].decode())))
        elif table[at] & BRANCH:
            end, children = _branch(table, at, width)
            waiting += [(link, char + tail) for char, link in reversed(children.items())]
        else:
            end = table.index(0, at + 1, at + _LONGEST_TYPO + 1)
            waiting.append((end + 1, "".join(_CHARACTERS[code] for code in reversed(table[at:end])) + tail))
        if len(tail) > _LONGEST_TYPO or any(seen[at : end + 1]):
            raise ValueError
        seen[at : end + 1] = b"\1" * (end + 1 - at)
        if len(pairs) > limits.ENTRIES:
            return pairs  # enough to be refused
    if 0 in seen[: len(table.rstrip(b"\0"))]:
        raise ValueError
    return pairs


def _branch(table: bytes, at: int, width: int) -> tuple[int, dict[str, int]]:
    """Where the branch node at `at` ends, and its links."""
    children: dict[str, int] = {}
    code = table[at] - BRANCH
    while code:
        if _CHARACTERS[code] in children:
            raise ValueError
        children[_CHARACTERS[code]] = int.from_bytes(table[at + 1 : at + 1 + width], "little")
        at += 1 + width
        code = table[at]
    return at, children


def _correction(typo: str, backspaces: int, ending: str) -> str:
    on_screen = typo[:-1].lstrip(BREAK)  # the last key is held back, be it a letter or a break
    if typo.endswith(BREAK):
        on_screen = on_screen.rstrip(BREAK)
    if backspaces > len(on_screen) or not typo:
        raise ValueError
    return on_screen[: len(on_screen) - backspaces] + ending
