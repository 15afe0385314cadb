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
    from kmk_autocorrect.spellcheck import learn, samples
    from kmk_autocorrect.textio import refuse_overwrite

    prior = options.slip_model(layout, geometry)
    read = samples.read(pairs)
    refuse_overwrite(output, [pairs, dictionary, layout, geometry])
    seen = learn.tally(read, prior)
    if not seen.slips:
        raise bad_file(pairs, "holds no slips of letters or spaces", "Add more of what you typed")
    model = learn.estimate(seen, prior)
    words = options.corrector(prior, language, dictionary, misspellings=False).language
    with progress("Cross-validating", learn.FOLDS) as advance:
        scores = learn.cross_validate(read, prior, words, _MOST_TRIED, advance)
    if output:
        slips.save(model, output)
    learn.print_report(seen, prior, model, scores)
    warn(
        f"Wrote {output}. Give it to speller, suggest or fix with --slips." if output else "To keep the model, give -o."
    )
