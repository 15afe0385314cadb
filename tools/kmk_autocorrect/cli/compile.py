import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from kmk_autocorrect.formats.names import FROM_HELP, Format, Target

_TARGET_BY_SUFFIX = {".h": Target.QMK_HEADER, ".txt": Target.TEXT}


def command(
    sources: Annotated[
        list[Path] | None,
        typer.Argument(metavar="SOURCE", help="A later one overrides an earlier one. Default: the starter rules."),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="OUT", help="The file to write, or - for standard output."),
    ] = None,
    layout: Annotated[
        str | None,
        typer.Option(
            metavar="L",
            help="What the computer is set to: us, uk, us-intl, de, fr, es, dvorak, colemak, or an adafruit_hid "
            "KeyboardLayout file. Default: the one that a source names, or us.",
        ),
    ] = None,
    speller: Annotated[bool, typer.Option("--speller", help="Add the English speller.")] = False,
    words: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Your own words, for the speller to know. Implies --speller."),
    ] = None,
    boldness: Annotated[
        Literal["cautious", "normal", "bold"] | None,
        typer.Option(help="How readily the speller acts. Implies --speller."),
    ] = None,
    format: Annotated[Format | None, typer.Option("--from", metavar="FORMAT", help=FROM_HELP, parser=Format)] = None,
    target: Annotated[Target, typer.Option("--to", help="What to write.")] = Target.BIN,
    skip_bad: Annotated[bool, typer.Option("--skip-bad", help="Leave out entries with errors, and go on.")] = False,
) -> None:
    """Build a dictionary for the keyboard from lists of typos."""
    from kmk_autocorrect.compiler import dictionary as compiling
    from kmk_autocorrect.compiler.targets import convert
    from kmk_autocorrect.console import count, plain, warn
    from kmk_autocorrect.errors import BadInput, Place, Problem, bad_file
    from kmk_autocorrect.paths import STARTER_RULES
    from kmk_autocorrect.textio import write_whole

    choice = compiling.SpellerChoice(words or [], boldness or "normal") if speller or words or boldness else None
    if choice and target is not Target.BIN:
        raise typer.BadParameter("only a .bin can hold the speller", param_hint="--to")
    to_stdout = out is None or str(out) == "-"
    if target in (Target.BIN, Target.QMK_TABLE) and (out is None or (to_stdout and sys.stdout.isatty())):
        raise typer.BadParameter("name the file to write, such as autocorrect.bin", param_hint="-o")
    dictionary = compiling.gather(sources or [STARTER_RULES], layout, format)
    precious = [
        Path(source.name) for source in dictionary.sources if (source.format, target) != (Format.BIN, Target.BIN)
    ]
    if out and out.is_file() and any(path.exists() and out.samefile(path) for path in [*precious, *(words or [])]):
        raise bad_file(out, "is a source, and would be overwritten", "Name another file after -o")
    try:
        data = convert(dictionary, target, choice, skip_bad)
    except BadInput as error:
        long_list = len(dictionary.errors) > 10 or len(dictionary.rules) > 1000  # probably someone else's
        if not (dictionary.errors and long_list) or dictionary.faults or skip_bad:
            raise
        errors = count(len(dictionary.errors), "error")
        raise BadInput(*error.problems, Problem(None, errors, "To leave those entries out, pass --skip-bad")) from None
    summary = f"{len(dictionary.rules)} {'rule' if len(dictionary.rules) == 1 else 'rules'}"
    summary += f"{' and a speller' if dictionary.has_speller else ''}, {len(data)} bytes"
    if out is None or to_stdout:
        sys.stdout.buffer.write(data)
        warn(summary)
    else:
        write_whole(out, data)
        print(plain(f"{out}: {summary}"))
        if target is Target.BIN and (meant := _TARGET_BY_SUFFIX.get(out.suffix.lower())):
            warn(
                Problem(Place(str(out)), "is written as a .bin, despite its name", f"Pass --to {meant.value} for that")
            )
