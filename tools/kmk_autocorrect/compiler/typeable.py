"""Finds rules with a character that the computer's layout has no keys for."""

import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache

from kmk_autocorrect.errors import Problem
from kmk_autocorrect.formats.entries import quote
from kmk_autocorrect.keyboard import layouts
from kmk_autocorrect.keyboard.layouts import Layout
from kmk_autocorrect.rules import BREAK, Rule


def untypeable(rules: Iterable[Rule], layout: Layout) -> Iterator[tuple[Rule, Problem]]:
    is_letter, can_type = cache(layout.is_letter), cache(layout.can_type)
    for rule in rules:
        letters = rule.typo.replace(BREAK, "")
        if all(map(is_letter, letters)) and all(map(can_type, rule.correction)):
            continue
        in_typo = [char for char in letters if not is_letter(char)]
        char = (in_typo or [char for char in rule.correction if not can_type(char)])[0]
        name = unicodedata.name(char, "").lower() or f"U+{ord(char):04X}"
        where = quote(rule.typo if in_typo else rule.correction)
        cause = f'the {layout.name} layout cannot type "{char}" ({name}) in {where}'
        yield rule, Problem(rule.place, cause, _advice(letters, rule.correction))


def _advice(letters: str, correction: str) -> str:
    able = [
        layout.name
        for layout in map(layouts.load, layouts.NAMES)
        if all(map(layout.is_letter, letters)) and all(map(layout.can_type, correction))
    ]
    if not able:
        return "No built-in layout can: change the entry, or pass your own layout file as --layout"
    others = f" ({', '.join(able[1:])} can too)" if able[1:] else ""
    return f"Change the entry, or pass --layout {able[0]} if the computer is set to it{others}"
