"""The .bin file, built from rules and read back. docs/internals/format.md describes it."""

from collections.abc import Iterable
from dataclasses import dataclass

from kmk_autocorrect.board.binfile import MAGIC
from kmk_autocorrect.errors import Place, bad_file
from kmk_autocorrect.formats.binfile import container, rule_section
from kmk_autocorrect.keyboard import layouts
from kmk_autocorrect.keyboard.layouts import Layout
from kmk_autocorrect.rules import Rule

__all__ = ["MAGIC", "Contents", "build", "is_bin", "parse"]


@dataclass(frozen=True)
class Contents:
    rules: list[Rule]  # protected words too
    layout: Layout
    speller: bytes | None
    sizes: dict[str, int]  # bytes in each section, by its tag
    version: int


def is_bin(data: bytes) -> bool:
    return data.startswith(MAGIC) and b"\0" in data[4:8]  # a text may start with the same letters


def build(rules: Iterable[Rule], layout: Layout, speller: bytes | None = None) -> bytes:
    """The rules must be valid on `layout`, each with a typo of its own. Their order does not matter."""
    sections = {b"KEYS": layout.section(), **rule_section.pack(list(rules), layout)}
    if speller is not None:
        sections[b"SPEL"] = speller
    return container.pack(sections)


def parse(data: bytes, name: str) -> Contents:
    """Read all of a .bin. Raises BadInput, naming the file as `name`, if it is not whole."""
    sections = container.unpack(data, name)
    try:
        layout = layouts.from_section(sections[b"KEYS"])
        rules = rule_section.unpack(sections, layout, Place(name))
    except (KeyError, ValueError) as error:
        raise bad_file(name, "is damaged, although its checksums hold", container.FIX) from error
    sizes = {tag.decode("latin-1"): len(section) for tag, section in sections.items()}
    return Contents(rules, layout, sections.get(b"SPEL"), sizes, container.version_of(data))
