from pathlib import Path
from typing import Annotated

import typer


def command(
    sources: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="SOURCE",
            help="A .bin, or dictionaries to compile. Without any, a dictionary on the drive is kept, "
            "and a drive with none gets the English one.",
        ),
    ] = None,
    drive: Annotated[
        str | None, typer.Option(metavar="DIR", help="The keyboard's drive, if it is not found by itself.")
    ] = None,
    kmk: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="A copy of KMK for a drive that has none, in place of the pinned one."),
    ] = None,
    mpy: Annotated[
        bool, typer.Option("--mpy", help="Precompile with CircuitPython's mpy-cross, for a quicker start.")
    ] = False,
    mpy_cross: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The compiler, if it is not on the PATH. Implies --mpy.")
    ] = None,
) -> None:
    """Put the module and a dictionary on the keyboard."""
    from kmk_autocorrect.installer import drives, install

    if drive == "":  # as a path, that would be the current folder
        raise typer.BadParameter("is empty", param_hint="--drive")
    compiler = str(mpy_cross.absolute()) if mpy_cross else "mpy-cross" if mpy else None
    for line in install.install(drives.checked(Path(drive)) if drive else drives.find(), sources or [], kmk, compiler):
        print(line)
