from pathlib import Path
from typing import Annotated

import typer

from kmk_autocorrect.cli import spellcheck_options as options


def command(
    files: Annotated[
        list[Path],
        typer.Argument(metavar="FILE...", help='Notes, chat exports or commit messages. "-" is standard input.'),
    ],
    least: Annotated[int, typer.Option("--min-count", metavar="N", min=1, help="How often a word must occur.")] = 2,
    protect: Annotated[
        Path | None, typer.Option(metavar="OUT", help="Also write your endangered words to this file, for --words.")
    ] = None,
    keyboard: Annotated[
        Path | None,
        typer.Option("-d", metavar="FILE", help="The .bin file to try your words on. Default: the shipped one."),
    ] = None,
    language: options.Language = None,
    dictionary: options.Dictionary = None,
    layout: options.Layout = None,
    geometry: options.Geometry = None,
    slips: options.Slips = None,
) -> None:
    """Print a dictionary of your repeated typos, and list your own words that the speller would change."""
    from kmk_autocorrect.compiler.checks.vocabulary import Vocabulary
    from kmk_autocorrect.compiler.compile import bin_of
    from kmk_autocorrect.console import progress, warn
    from kmk_autocorrect.errors import bad_file
    from kmk_autocorrect.keyboard import layouts
    from kmk_autocorrect.paths import ENGLISH_DICTIONARY
    from kmk_autocorrect.spellcheck import counting, judging, results
    from kmk_autocorrect.textio import write_whole

    files = [Path("/dev/stdin") if str(file) == "-" else file for file in files]
    for file in files:
        if not file.exists():  # said now, and not after the files before it
            raise bad_file(file, "does not exist", "Check the path")
        if protect and protect.exists() and file.samefile(protect):
            raise bad_file(protect, "is one of the files to read", "Give --protect another name")
    model = options.slip_model(layout, geometry, slips)
    keys = layouts.load(layout or "us")
    board = bin_of([keyboard or ENGLISH_DICTIONARY])
    corrector = options.corrector(model, language, dictionary)
    with progress("Reading", sum(file.stat().st_size for file in files if file.is_file()) or None) as advance:
        counts = counting.count_words(files, advance, judging.glue(corrector.lexicon))
    strangers = judging.strangers(corrector.lexicon, counts, least)
    if len(strangers) > judging.MOST_STRANGERS:
        warn(f"Of {len(strangers):,} repeated unknown words, only the commonest {judging.MOST_STRANGERS:,} are judged.")
        del strangers[judging.MOST_STRANGERS :]
    with progress(f"Judging {len(strangers):,} unknown words", len(strangers)) as advance:
        judging.Judge(corrector, counts).judge(strangers, advance)
    vocabulary = Vocabulary(list(corrector.lexicon.valid)) if language or dictionary else None
    rules = results.rules(strangers, keys, vocabulary)
    # The shipped speller knows no other language than English.
    meant = [each for each in strangers if not each.is_typo] if keyboard or corrector.lexicon.english else []
    with progress("Trying your own words on the speller", len(meant)) as advance:
        own = list(results.endangered(meant, board, advance))
    print(results.dictionary_text(rules, own, layout), end="")
    if protect:
        write_whole(protect, "".join(f"{form}\n" for _, form, _ in own).encode())
    warn(f"Words read: {counts.words.total():,}. Repeated typos: {len(rules):,}. Words to protect: {len(own):,}.")
