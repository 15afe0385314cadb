"""Decides what `install` puts on a drive, and what it leaves as the user has it."""

from collections.abc import Sequence
from pathlib import Path

from kmk_autocorrect import paths
from kmk_autocorrect.compiler.compile import bin_of
from kmk_autocorrect.console import warn
from kmk_autocorrect.errors import BadInput, Problem, bad_file
from kmk_autocorrect.formats import binfile
from kmk_autocorrect.formats.binfile import container
from kmk_autocorrect.installer import download, drives, transfer
from kmk_autocorrect.installer.files import Files, module_files, python_files, starter_file
from kmk_autocorrect.installer.precompile import precompile

_DICTIONARY = "autocorrect.bin"
# Of each list, CircuitPython runs the first that it finds.
_PROGRAMS = ("code.txt", "code.py", "main.py", "main.txt")
_BOOT_PROGRAMS = ("boot.py", "boot.txt")
_KMK_PLACES = ("kmk", "lib/kmk")
_CIRCUITPYTHONS_SAMPLE = b'print("Hello World!")'
# Is in a KMK folder while `install` fills it, so that a copy cut short by a pulled cable is not taken for the user's.
_UNFINISHED = "unfinished.txt"
_LINES_TO_ADD = """
    from autocorrect.kmk import Autocorrect    # at the top, before the keymap
    keyboard.modules.append(Autocorrect())     # before keyboard.go()

Then put KC.AUTO_CTN in the keymap, to switch autocorrect on and off."""


def install(drive: Path, sources: Sequence[Path], kmk: Path | None, compiler: str | None) -> list[str]:
    """Install, and return what to tell the user. Whatever can fail without writing does so first."""

    def for_the_board(files: Files) -> Files:
        return precompile(files, compiler, drives.circuitpython_version(drive)) if compiler else files

    module = for_the_board(module_files())
    dictionary, about_dictionary = _dictionary(drive, sources)
    kmk_place, kmk_files = _kmk(drive, kmk)
    programs, about_programs = _programs(drive)

    changes: transfer.Changes = dict.fromkeys(_outdated(drive, module))
    marker = f"{kmk_place}/{_UNFINISHED}"
    if kmk_files:
        changes |= dict.fromkeys(_code_in(drive / kmk_place, kmk_place))
        changes |= {marker: b"", **for_the_board(kmk_files)}
    # code.py goes last: the board reloads after each write, and should not start on half of the files.
    written = transfer.apply(drive, changes | module | dictionary | programs)
    if kmk_files:
        transfer.remove(drive / marker)
    return [
        f"Installed on {drive}, and read back." if written else f"{drive} is up to date.",
        f"  autocorrect/: the module{', precompiled' if compiler else ''}",
        f"  {_DICTIONARY}: {about_dictionary}",
        f"  {kmk_place}/: {'KMK, added' if kmk_files else 'your KMK, kept'}",
        *about_programs,
    ]


def _dictionary(drive: Path, sources: Sequence[Path]) -> tuple[Files, str]:
    if sources:
        data = bin_of(sources, check=True)
        about = f"from {', '.join(source.name for source in sources)}, {len(data):,} bytes"
        if b"SPEL" not in container.unpack(data, _DICTIONARY):
            about += "; no speller (for one, install what `compile --speller` makes)"
        return {_DICTIONARY: data}, about
    english = paths.ENGLISH_DICTIONARY.read_bytes()
    present = drive / _DICTIONARY
    if present.is_file() and present.read_bytes() != english:
        try:
            binfile.parse(present.read_bytes(), str(present))
            return {}, "yours, kept (for the English one, delete it and install again)"
        except BadInput as error:
            warn(Problem(error.problems[0].place, error.problems[0].cause, "The English dictionary takes its place"))
    return {_DICTIONARY: english}, f"English, for the US layout, {len(english):,} bytes"


def _outdated(drive: Path, module: Files) -> list[str]:
    """An earlier version's private files, and the other form of each file, since a .py hides its .mpy."""
    stems = {Path(name).stem for name in module}
    present = (name for name in _code_in(drive / "autocorrect", "autocorrect") if name not in module)
    return [name for name in present if Path(name).stem in stems or name.startswith("autocorrect/_")]


def _code_in(folder: Path, name: str) -> Files:
    return python_files(folder, name) | python_files(folder, name, ".mpy")


def _kmk(drive: Path, given: Path | None) -> tuple[str, Files]:
    """Where KMK is or goes on the drive, and the files to add: none where the drive has its own."""
    folder = _given_kmk(given) if given else None
    for place in _KMK_PLACES:
        if _code_in(drive / place, place) and not (drive / place / _UNFINISHED).exists():
            if given:
                warn(f"{drive / place}: the drive has KMK already, so --kmk is not used. Delete it to replace it.")
            _warn_if_old(drive / place, "Delete the folder and install again")
            return place, {}
    if folder:
        _warn_if_old(folder, "Delete it from the drive, and install again without --kmk")
    place = "kmk" if (drive / "kmk").is_dir() else "lib/kmk"  # even an empty /kmk would hide /lib/kmk
    return place, _code_in(folder or _pinned_kmk(), place)


def _given_kmk(given: Path) -> Path:
    for folder in (given / "kmk", given / "lib" / "kmk", given):
        if any(folder.glob("kmk_keyboard.*py")) or (folder.name == "kmk" and any(folder.glob("__init__.*py"))):
            return folder
    raise bad_file(given, "holds no KMK", "Give --kmk the folder kmk/ of an unpacked KMK, or the folder above it")


def _pinned_kmk() -> Path:
    try:
        return download.kmk_folder() / "kmk"
    except BadInput as error:
        other_way = Problem(None, "The drive has no KMK, so nothing was written", "You can also give --kmk a copy")
        raise BadInput(*error.problems, other_way) from error


def _warn_if_old(kmk: Path, fix: str) -> None:
    if any(b"device_map" not in path.read_bytes() for path in kmk.glob("hid.*py")):
        warn(f"{kmk}: this KMK is from before January 2025, too old for autocorrect. {fix}.")


def _programs(drive: Path) -> tuple[Files, list[str]]:
    """Our code.py and boot.py where the user has none, and what is left for the user to do."""
    present = {path.name.lower(): path for path in drive.iterdir()}
    program, boot = (next((present[n] for n in names if n in present), None) for names in (_PROGRAMS, _BOOT_PROGRAMS))
    files = {name: starter_file(name) for name, own in (("boot.py", boot), ("code.py", program)) if not own}
    lines = [f"  {boot.name}: kept; it needs no change" if boot else "  boot.py: added"]
    if not program:
        return files, [*lines, "  code.py: added", "", "Now set your keyboard's pins and keys in code.py."]
    lines.append(f"  {program.name}: kept")
    text = program.read_bytes() if program.is_file() else b""
    if text.strip() == _CIRCUITPYTHONS_SAMPLE:
        lines += ["", f"{program.name} is CircuitPython's sample. Delete it and install again to get a whole keyboard."]
    if not any(line.lstrip().startswith((b"from autocorrect", b"import autocorrect")) for line in text.splitlines()):
        lines += ["", f"To use autocorrect in your own keyboard, add these lines to {program.name}:", _LINES_TO_ADD]
    return files, lines
