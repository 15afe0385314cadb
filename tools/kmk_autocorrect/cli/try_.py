"""`try`: type through the board's own code."""

import sys
from pathlib import Path
from typing import Annotated

import typer


def command(
    dictionary: Annotated[
        list[Path] | None,
        typer.Option(
            "-d",
            "--dictionary",
            metavar="FILE",
            help="A .bin or a source. Repeat it for more, which AC_NEXT goes through.  [default: English]",
            show_default=False,
        ),
    ] = None,
    keys: Annotated[
        str | None,
        typer.Option(
            metavar="TEXT",
            help="Keys to type: characters, {{ for a brace, and {BS} {LEFT} {RIGHT} {ESC} {CAPS} {CTRL} {ALT} {SHIFT} "
            "{CTRL+BS} {AUTO_CTN} {AC_ON} {AC_OFF} {AC_SPELL} {AC_NEXT} {WAIT 6000}.",
        ),
    ] = None,
) -> None:
    """Type through the keyboard's own code, with no keyboard.

    On a terminal this is a live typing pad. Otherwise it types --keys or standard input, and prints the text.
    """
    from kmk_autocorrect.paths import ENGLISH_DICTIONARY
    from kmk_autocorrect.simulator import Typist, stream

    if dictionary:
        from kmk_autocorrect.compiler.compile import bin_of

        files = [bin_of([path]) for path in dictionary]
    else:
        files = [ENGLISH_DICTIONARY.read_bytes()]
    if keys is not None:
        stream.play(Typist(files), [keys], "--keys", sys.stdout.buffer)
    elif sys.stdin is None:
        raise typer.BadParameter("standard input is closed, so give the keys here", param_hint="--keys")
    elif sys.stdin.isatty():
        from kmk_autocorrect.cli import pad

        text = pad.run(files, [path.name for path in dictionary or ()])
        if not sys.stdout.isatty():
            sys.stdout.write(text)
    else:
        stream.play(Typist(files), stream.decoded(sys.stdin.buffer), "<stdin>", sys.stdout.buffer)
