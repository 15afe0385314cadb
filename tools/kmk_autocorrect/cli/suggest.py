from enum import Enum
from typing import Annotated

import typer

from kmk_autocorrect.cli import spellcheck_options as options


class Method(str, Enum):
    CHANNEL = "channel"
    NORVIG = "norvig"
    HUNSPELL = "hunspell"


def command(
    words: Annotated[list[str], typer.Argument(metavar="WORD", help='"-" reads words from standard input.')],
    explain: Annotated[bool, typer.Option("--explain", help="Show the edit and the odds behind each.")] = False,
    method: Annotated[
        Method, typer.Option(help="The order: the noisy channel's, Norvig's or Hunspell's.")
    ] = Method.CHANNEL,
    limit: Annotated[int, typer.Option(metavar="N", min=1, help="The most suggestions for a word.")] = 10,
    replace: Annotated[
        list[str] | None,
        typer.Option(metavar="A=B|FILE", help="Your own replacement, as 4=for, or a file of them. May be repeated."),
    ] = None,
    documents: options.Documents = None,
    no_misspellings: options.Misspellings = False,
    language: options.Language = None,
    dictionary: options.Dictionary = None,
    layout: options.Layout = None,
    geometry: options.Geometry = None,
    slips: options.Slips = None,
) -> None:
    """Print each word, then its suggestions, best first and tab-separated."""
    from kmk_autocorrect.console import plain
    from kmk_autocorrect.spellcheck import suggest
    from kmk_autocorrect.textio import decode

    model = options.slip_model(layout, geometry, slips)
    own = suggest.read_replacements(replace or [])
    corrector = options.corrector(model, language, dictionary, documents, not no_misspellings, own)
    for given in words:
        piped = given == "-"
        for word in decode(typer.get_binary_stream("stdin").read(), "<stdin>").split() if piped else [given]:
            found = suggest.suggest(corrector, word, method.value)[:limit]
            print("\t".join(map(plain, [word, *(suggestion.text for suggestion in found)])))
            for row in suggest.explain(corrector, word, found) if explain else ():
                print("  " + "\t".join(map(plain, row)))
