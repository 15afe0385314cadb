"""The options that the spelling commands share, and the corrector that they describe. It is light to import."""

import gc
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from kmk_autocorrect.keyboard.slips import SlipModel
    from kmk_autocorrect.spellcheck.corrector import Corrector

Language = Annotated[
    str | None, typer.Option(metavar="CODE", help="The language, such as sv or en_GB. Default: English.")
]
Dictionary = Annotated[
    str | None,
    typer.Option(metavar="FILE", help="A Hunspell dictionary: its .dic or .aff file. Or a list of words."),
]
Layout = Annotated[str | None, typer.Option(metavar="L", help="The layout that is typed on. Default: us.")]
Geometry = Annotated[
    str | None, typer.Option(metavar="G", help="staggered (the default), ortholinear, or a file of chords.")
]
Slips = Annotated[Path | None, typer.Option(metavar="FILE", help="A slip model from learn, instead of the geometry's.")]
Documents = Annotated[
    list[Path] | None, typer.Option(metavar="FILE", help="Your own writing, whose words are favoured. May be repeated.")
]
Misspellings = Annotated[bool, typer.Option("--no-misspellings", help="Do without the list of known misspellings.")]


def slip_model(layout: str | None, geometry: str | None, learned: Path | None = None) -> "SlipModel":
    from kmk_autocorrect.keyboard import layouts, slips

    if learned and geometry:
        raise typer.BadParameter("a learned model replaces the geometry's, so give --slips or --geometry, not both")
    return (
        slips.load(learned) if learned else slips.from_geometry(geometry or "staggered", layouts.load(layout or "us"))
    )


def corrector(
    model: "SlipModel",
    language: str | None,
    dictionary: str | None,
    documents: Sequence[Path] | None = None,
    misspellings: bool = True,
    replacements: Sequence[tuple[str, str]] = (),
) -> "Corrector":
    from kmk_autocorrect.spellcheck import language_model, prose
    from kmk_autocorrect.spellcheck.corrector import Corrector

    # The word lists are a million objects that live to the end. Collecting among them takes a third of the start-up.
    gc.set_threshold(1_000_000, 50, 50)
    counts = prose.count_words(documents or ())
    words = language_model.load(language, dictionary, misspellings)
    words.add_documents(counts.words)
    return Corrector(words, model, replacements)
