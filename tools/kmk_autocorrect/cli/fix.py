from pathlib import Path
from typing import Annotated

import typer

from kmk_autocorrect.cli import spellcheck_options as options

_LONG = 100_000  # characters that take long enough to need a progress bar


def command(
    file: Annotated[Path | None, typer.Argument(metavar="FILE", help="Default: standard input.")] = None,
    diff: Annotated[bool, typer.Option("--diff", help="Print the changes as a unified diff instead.")] = False,
    documents: options.Documents = None,
    language: options.Language = None,
    dictionary: options.Dictionary = None,
    layout: options.Layout = None,
    geometry: options.Geometry = None,
    slips: options.Slips = None,
) -> None:
    """Print running text with its typos corrected. The file itself is not changed."""
    from kmk_autocorrect.console import progress_if
    from kmk_autocorrect.spellcheck.fix import Document, Fixer, apply
    from kmk_autocorrect.textio import TEXT_BYTES, read_bytes

    model = options.slip_model(layout, geometry, slips)
    if file and str(file) != "-":
        document = Document.of(read_bytes(file, TEXT_BYTES), str(file))
    else:
        document = Document.of(typer.get_binary_stream("stdin").read(TEXT_BYTES + 1), "<stdin>")
    text = document.text
    fixer = Fixer(options.corrector(model, language, dictionary, documents))
    with progress_if(len(text) > _LONG, "Correcting", 2 * len(text)) as advance:
        fixed = apply(text, (each for each in fixer.changes(text, advance) if document.can_hold(each.text)))
    typer.echo(document.diff(fixed) if diff else document.encoded(fixed), nl=False)
