from pathlib import Path
from typing import Annotated

import typer

from kmk_autocorrect.cli import spellcheck_options as options

_MOST_TRIED = 3000  # typos in the cross-validation, at a few milliseconds each


def command(
    pairs: Annotated[Path, typer.Argument(metavar="PAIRS", help="Lines of typed text, a tab, and the intended text.")],
    output: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="OUT", help="Write the model here, for --slips.")
    ] = None,
    language: options.Language = None,
    dictionary: options.Dictionary = None,
    layout: options.Layout = None,
    geometry: options.Geometry = None,
) -> None:
    """Learn how your fingers slip, from typed and intended text."""
    from kmk_autocorrect.console import progress, warn
    from kmk_autocorrect.errors import bad_file
    from kmk_autocorrect.keyboard import slips
    from kmk_autocorrect.spellcheck import estimating, report, samples, validation

    prior = options.slip_model(layout, geometry)
    read = samples.read(pairs)
    if output and output.exists() and output.samefile(pairs):
        raise bad_file(output, "is the file of pairs", "Give -o another name")
    seen = estimating.tally(read, prior)
    if not seen.slips:
        raise bad_file(pairs, "holds no slips of letters or spaces", "Add more of what you typed")
    model = estimating.estimate(seen, prior)
    lexicon = options.corrector(prior, language, dictionary, misspellings=False).lexicon
    with progress("Cross-validating", validation.FOLDS) as advance:
        scores = validation.cross_validate(read, prior, lexicon, _MOST_TRIED, advance)
    if output:
        slips.save(model, output)
    report.show(seen, prior, model, scores)
    warn(
        f"Wrote {output}. Give it to speller, suggest or fix with --slips." if output else "To keep the model, give -o."
    )
