"""Builds the speller's section of a .bin. docs/reference/speller.md gives the method, docs/internals/speller-format.md the bytes."""

from collections.abc import Sequence
from pathlib import Path

from kmk_autocorrect import paths
from kmk_autocorrect.compiler.speller import section
from kmk_autocorrect.errors import BadInput, Problem
from kmk_autocorrect.formats import binfile
from kmk_autocorrect.keyboard import slips
from kmk_autocorrect.keyboard.layouts import Layout

__all__ = ["describe", "english_section"]


def english_section(layout: Layout, words: Sequence[Path] = (), boldness: str = "normal") -> bytes:
    """The shipped speller for any layout. With files of the user's own words it is built afresh, at the same size."""
    path = paths.ENGLISH_DICTIONARY
    original = binfile.parse(path.read_bytes(), str(path)).speller or b""
    model = slips.from_geometry("staggered", layout)
    body = section.unpack(original)
    for letter in body.notes.alphabet:
        if not layout.is_letter(letter):
            cause = f'the {layout.name} layout cannot type "{letter}", which the English speller needs'
            raise BadInput(Problem(None, cause, "Build one for your language with `kmk-autocorrect speller`"))
    if words:
        from kmk_autocorrect.compiler.speller import build, vocabulary

        body = build.build(vocabulary.gather("en", None, words, layout), layout, model, len(original))
    return section.pack(body, layout, model, boldness)


def describe(data: bytes) -> dict[str, str]:
    """Rows for `inspect`."""
    try:
        notes = section.unpack(data).notes
        return {
            "speller language": f"{notes.language}",
            "speller boldness": f"{notes.boldness}",
            "speller slips": f"{notes.slips}",
            "words to correct to": f"{notes.targets:,}",
            "words to leave alone": f"{notes.protected:,}",
            "known misspellings": f"{notes.misspellings:,}",
        }
    except (ValueError, TypeError) as error:
        return {"speller": f"yes, but {error}"}
