"""The RULE section of a .bin: the rules as symbols and leaves, behind their filters."""

import struct

from rapidfuzz.distance import Prefix

from kmk_autocorrect.board.binfile import LEAF
from kmk_autocorrect.board.binfile import RULES as HEAD
from kmk_autocorrect.errors import Place
from kmk_autocorrect.formats.binfile import prefilter, trie
from kmk_autocorrect.keyboard.layouts import Layout
from kmk_autocorrect.rules import BREAK, Rule


def pack(rules: list[Rule], layout: Layout) -> bytes:
    entries = [(layout.encode(rule.typo.replace(BREAK, " "))[::-1], _leaf(rule, layout)) for rule in rules]
    nodes, width, longest = trie.pack(entries)
    gate, sieve = prefilter.build([typo for typo, _ in entries])
    return struct.pack(HEAD, width, longest, len(gate), len(sieve), len(rules)) + gate + sieve + nodes


def unpack(section: bytes, layout: Layout, place: Place) -> list[Rule]:
    """The rules, sorted by typo. Raises ValueError on a damaged section."""
    rules = []
    try:
        width, _, gate, sieve, count = struct.unpack_from(HEAD, section)
        for symbols, leaf in trie.unpack(section[struct.calcsize(HEAD) + gate + sieve :], width):
            typo = layout.decode(symbols[::-1]).replace(" ", BREAK)
            rules.append(Rule(typo, _first_word(typo)[: leaf[0] - LEAF] + layout.decode(leaf[1:-1]), place))
    except (struct.error, IndexError) as error:
        raise ValueError from error
    if len(rules) != count or not all(_could_be_compiled(rule, layout) for rule in rules):
        raise ValueError
    return sorted(rules, key=lambda rule: rule.typo)


def _leaf(rule: Rule, layout: Layout) -> bytes:
    kept = Prefix.similarity(_first_word(rule.typo), rule.correction)
    return bytes([LEAF + kept]) + layout.encode(rule.correction[kept:]) + b"\0"


def _first_word(typo: str) -> str:
    """A correction can borrow only these letters: a break further on may have been any key."""
    return typo.removeprefix(BREAK).partition(BREAK)[0]


def _could_be_compiled(rule: Rule, layout: Layout) -> bool:
    letters = set(rule.typo) - {BREAK}
    return bool(letters) and all(map(layout.is_letter, letters)) and min(rule.correction, default=" ") >= " "
