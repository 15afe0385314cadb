from pathlib import Path
from typing import Annotated

import typer

from kmk_autocorrect.cli import spellcheck_options as options


def command(
    files: Annotated[
        list[Path],
        typer.Argument(metavar="FILE", help='Notes, chat exports or commit messages. "-" is standard input.'),
    ],
    least: Annotated[int, typer.Option("--min-count", metavar="N", min=1, help="How often a word must occur.")] = 2,
    protect: Annotated[
        Path | None, typer.Option(metavar="OUT", help="Also write the words to protect to this file, for --words.")
    ] = None,
    keyboard: Annotated[
        Path | None,
        typer.Option("-d", metavar="FILE", help="The .bin file to try your words on. Default: the English one."),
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
    from kmk_autocorrect.spellcheck import mine, prose
    from kmk_autocorrect.textio import refuse_overwrite, write_whole

    files = [Path("/dev/stdin") if str(file) == "-" else file for file in files]
    for file in files:
        if not file.exists():  # said now, and not after the files before it
            raise bad_file(file, "does not exist", "Check the path")
    refuse_overwrite(protect, [*files, keyboard, dictionary, layout, geometry, slips])
    model = options.slip_model(layout, geometry, slips)
    keys = layouts.load(layout or "us")
    board = bin_of([keyboard or ENGLISH_DICTIONARY])
    corrector = options.corrector(model, language, dictionary)
    with progress("Reading", sum(file.stat().st_size for file in files if file.is_file()) or None) as advance:
        counts = prose.count_words(files, advance, mine.function_words(corrector.language))
    unknown = mine.unknown_words(corrector.language, counts, least)
    if len(unknown) > mine.MOST_JUDGED:
        warn(f"Of {len(unknown):,} repeated unknown words, only the commonest {mine.MOST_JUDGED:,} are judged.")
        del unknown[mine.MOST_JUDGED :]
    with progress(f"Judging {len(unknown):,} unknown words", len(unknown)) as advance:
        mine.Judge(corrector, counts).judge(unknown, advance)
    vocabulary = Vocabulary(list(corrector.language.valid)) if language or dictionary else None
    rules = mine.rules(unknown, keys, vocabulary)
    # Without -d the keyboard is the English one, which says nothing about the words of another language.
    meant = [each for each in unknown if not each.is_typo] if keyboard or corrector.language.english else []
    with progress("Trying your own words on the speller", len(meant)) as advance:
        own = list(mine.changed_by_keyboard(meant, board, advance))
    print(mine.dictionary_text(rules, own, layout), end="")
    if protect:
        write_whole(protect, "".join(f"{form}\n" for _, form, _ in own).encode())
    warn(f"Words read: {counts.words.total():,}. Repeated typos: {len(rules):,}. Words to protect: {len(own):,}.")
