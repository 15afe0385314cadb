"""QMK's reversed trie, bare or as the array of a C header. docs/reference/dictionaries.md describes the table."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, groupby

from kmk_autocorrect.errors import BadInput, Problem
from kmk_autocorrect.formats import limits
from kmk_autocorrect.formats.entries import Entries, quote
from kmk_autocorrect.formats.text import quoted_line, rule_line
from kmk_autocorrect.rules import BREAK, Rule
from kmk_autocorrect.textio import common_prefix

KEYCODES = {"'": 0x34, BREAK: 0x2C} | {chr(ord("a") + at): 4 + at for at in range(26)}
BRANCH = 0x40
LEAF = 0x80
_CHARACTERS = {code: char for char, code in KEYCODES.items()}
_LONGEST_TYPO = 127
_LARGEST_TABLE = 0xFFFF
_SAFE_GROWTH = 9  # QMK builds the corrected word in a buffer ten bytes longer than its longest typo
_COMMENT = re.compile(r"//[^\n]*|/\*.*?(?:\*/|\Z)", re.S)
_DEFINITION = r"\s*\[[^][]{0,80}\][\w\s()]{0,80}=\s*\{"
_ARRAY = re.compile(r"\b(?:autocorrection_data|autocorrect_data|dictionary)" + _DEFINITION)
_OFFSETS = re.compile(r"\bautocorrect_offsets" + _DEFINITION)  # these two are in a header with several dictionaries
_SIZES = re.compile(r"\bautocorrect_sizes" + _DEFINITION)
_NUMBER = re.compile(r"(0x[0-9a-f]{1,8}|0[0-7]{0,8}|[1-9][0-9]{0,8})u?l?")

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
    table = bytes(_numbers(code, array.end(), 0xFF, entries))
    parts = [table]
    if (offsets := _OFFSETS.search(code)) and (sizes := _SIZES.search(code)):
        starts, lengths = (_numbers(code, found.end(), len(table), entries) for found in (offsets, sizes))
        if starts != [0, *accumulate(lengths)][:-1] or not lengths:
            cause = "the offsets and the sizes of its dictionaries do not fit together"
            raise entries.refusal(code.count("\n", 0, offsets.start()) + 1, cause, "Generate the header again")
        parts = [table[start : start + length] for start, length in zip(starts, lengths, strict=True)]
    if len(parts) > 1:
        cause = f"its {len(parts)} dictionaries are merged into one, and the earlier wins where they differ"
        entries.note(line, cause, "To keep them apart, compile each one's text dictionary by itself")
    for part in parts:
        read_table(part, entries, line, alone=len(parts) == 1)


def _numbers(code: str, start: int, largest: int, entries: Entries) -> list[int]:
    """The array whose first number is at `start`."""
    end = code.find("}", start)
    if end < 0:
        line = code.count("\n", 0, start) + 1
        raise entries.refusal(line, "the array has no end", "Generate or copy the header again")
    numbers = []
    for token in re.compile(r"[^\s,\\]+").finditer(code, start, end):
        value = _number(token[0])
        if value is None or value > largest:
            cause = f"{quote(token[0])} in the array is not {'a byte' if largest == 0xFF else 'a place in the table'}"
            raise entries.refusal(code.count("\n", 0, token.start()) + 1, cause, "Generate the header again")
        numbers.append(value)
    return numbers


@lru_cache(maxsize=1024)
def _number(token: str) -> int | None:
    number = _NUMBER.fullmatch(token.lower())
    if not number:
        return None
    return int(number[1], 8 if number[1].isdigit() and number[1][0] == "0" else 0)


def is_table(data: bytes) -> bool:
    return data.endswith(b"\0") and decode(data) is not None


def read_table(table: bytes, entries: Entries, line: int = 0, alone: bool = True) -> None:
    """A table that is not `alone` in its header may contradict another."""
    pairs = decode(table)
    if pairs is None:
        cause = "the QMK table is damaged or cut short: it is no whole trie with links of 2 or 3 bytes"
        raise entries.refusal(line, cause, "Generate it again, or name its text dictionary")
    for typo, correction in pairs:
        entries.add(line, typo, correction, exact=True, foreign=not alone)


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


def unfit(rules: Sequence[Rule]) -> Iterator[tuple[Rule, Problem]]:
    """The rules with a character that QMK has no place for."""
    for rule in rules:
        if not set(rule.typo) <= KEYCODES.keys():
            cause = f"QMK's typos hold only a to z and the apostrophe, unlike {quote(rule.typo)}"
            yield rule, Problem(rule.place, cause, "Change the entry")
        elif not rule.correction.isascii():
            cause = f"QMK's corrections hold only ASCII, unlike {quote(rule.correction)}"
            yield rule, Problem(rule.place, cause, "Change the entry")


def hidden(rules: Sequence[Rule]) -> Iterator[tuple[Rule, Rule]]:
    """Each rule whose typo ends in another rule's, with that one. QMK stops at the first, so its trie has one."""
    by_typo = {rule.typo: rule for rule in rules}
    for rule in rules:
        endings = (rule.typo[at:] for at in range(len(rule.typo) - 1, 0, -1))
        if shorter := next(filter(None, map(by_typo.get, endings)), None):
            yield rule, shorter


def overflowing(rules: Sequence[Rule]) -> Iterator[Problem]:
    for rule in rules:
        if len(rule.correction) - len(rule.typo.strip(BREAK)) > _SAFE_GROWTH:
            cause = f"the correction of {quote(rule.typo)} adds more than {_SAFE_GROWTH} characters"
            yield Problem(rule.place, f"{cause}, which can overflow a buffer in QMK", "Use a QMK macro for long texts")


def table(rules: Sequence[Rule]) -> bytes:
    """`rules` must not be empty, and none of them `unfit` or `hidden`."""
    out = bytearray()
    _write_node(sorted(((rule.typo[::-1], rule) for rule in rules), key=lambda pair: pair[0]), 0, out)
    if len(out) > _LARGEST_TABLE:
        cause = f"these rules need {len(out):,} bytes, and QMK's table holds {_LARGEST_TABLE:,}"
        raise BadInput(Problem(None, cause, f"Keep about {len(rules) * _LARGEST_TABLE // len(out):,} of them"))
    return bytes(out)


def header(rules: Sequence[Rule]) -> str:
    data = table(rules)
    lengths = [len(rule.typo) for rule in rules]
    width = max(lengths)
    rows = (", ".join(f"0x{byte:02X}" for byte in data[at : at + 16]) for at in range(0, len(data), 16))
    lines = [
        "// Generated by kmk-autocorrect. Save it as autocorrect_data.h beside keymap.c.",
        "",
        "#pragma once",
        "",
        f"// Autocorrection dictionary ({len(rules)} entries):",
        *(f"//   {_comment(rule, width)}" for rule in rules),
        "",
        f"#define AUTOCORRECT_MIN_LENGTH {min(lengths)}",
        f"#define AUTOCORRECT_MAX_LENGTH {max(lengths)}",
        f"#define DICTIONARY_SIZE {len(data)}",
        "",
        "static const uint8_t autocorrect_data[DICTIONARY_SIZE] PROGMEM = {",
        ",\n".join(f"    {row}" for row in rows),
        "};",
    ]
    return "\n".join(lines) + "\n"


def _comment(rule: Rule, width: int) -> str:
    """A last backslash, or its trigraph, would pull the next line into the comment; and gcc warns of any trigraph."""
    if rule.correction.endswith("\\") or "??" in rule.correction:
        return quoted_line(rule, width).replace("??", "?\\u003f")
    return rule_line(rule, width)


def _write_node(below: list[tuple[str, Rule]], depth: int, out: bytearray) -> None:
    """Append the node for the sorted, reversed typos `below`, which agree in their first `depth` characters."""
    shared = below[0][0][: common_prefix(below[0][0], below[-1][0])]
    if len(shared) > depth:
        out += bytes(KEYCODES[char] for char in shared[depth:]) + b"\0"
    if len(below) == 1:
        out += _leaf(below[0][1])
        return
    children = [(char, list(group)) for char, group in groupby(below, lambda pair: pair[0][len(shared)])]
    start = len(out)
    out += bytes(3 * len(children) + 1)
    for slot, (char, group) in enumerate(children):
        link = (len(out) & 0xFFFF).to_bytes(2, "little")  # `table` refuses what has wrapped
        out[start + 3 * slot : start + 3 * slot + 3] = bytes([KEYCODES[char]]) + link
        _write_node(group, len(shared) + 1, out)
    out[start] |= BRANCH


def _leaf(rule: Rule) -> bytes:
    on_screen = rule.typo.strip(BREAK) if rule.typo.endswith(BREAK) else rule.typo.lstrip(BREAK)[:-1]
    kept = common_prefix(on_screen, rule.correction)
    return bytes([LEAF | len(on_screen) - kept]) + rule.correction[kept:].encode() + b"\0"
