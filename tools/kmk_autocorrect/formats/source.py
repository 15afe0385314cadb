"""Reads one source of any format."""

from dataclasses import dataclass, field
from pathlib import Path

from kmk_autocorrect.console import progress_if
from kmk_autocorrect.errors import Problem, bad_file
from kmk_autocorrect.formats import autohotkey, binfile, limits, qmk, spreadsheet, vim
from kmk_autocorrect.formats.detect import format_of
from kmk_autocorrect.formats.entries import Entries, quote
from kmk_autocorrect.formats.names import Format
from kmk_autocorrect.formats.text import read_rules, read_word_list
from kmk_autocorrect.keyboard import layouts
from kmk_autocorrect.rules import Rule
from kmk_autocorrect.textio import decode, read_bytes, refuse_large

_SLOW_BYTES = 500_000


@dataclass(frozen=True)
class SourceFile:
    name: str
    data: bytes | None = None  # None: read the file of that name
    format: Format | None = None


@dataclass
class Source:
    name: str
    format: Format
    rules: list[Rule]
    errors: list[Problem] = field(default_factory=list)  # each costs one entry; the other entries are good
    warnings: list[Problem] = field(default_factory=list)
    layout: layouts.Layout | None = None
    speller: bytes | None = None
    data: bytes = b""  # of a .bin
    text: str = ""  # of a source in our own format


def read_source(file: Path | SourceFile, format: Format | None = None) -> Source:
    """Raises BadInput if the file cannot be read at all."""
    if not isinstance(file, SourceFile):
        file = SourceFile(str(file))
    data = read_bytes(Path(file.name), limits.SOURCE_BYTES) if file.data is None else file.data
    refuse_large(data, file.name, limits.SOURCE_BYTES)
    with progress_if(len(data) > _SLOW_BYTES and not binfile.is_bin(data), f"Reading {file.name}"):
        return _parse(data, file.name, file.format or format)


def is_bin_file(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return binfile.is_bin(file.read(8))


def _parse(data: bytes, name: str, format: Format | None) -> Source:
    if format is Format.BIN or binfile.is_bin(data):
        return _from_bin(data, name)
    entries = Entries(name)
    if format is Format.QMK_TABLE or (format is None and qmk.is_table(data)):
        qmk.read_table(data, entries)
        return Source(name, Format.QMK_TABLE, list(entries.rules.values()), entries.errors)
    _refuse_foreign(data, Path(name))
    if data.startswith(b"PK\3\4"):
        from kmk_autocorrect.formats import libreoffice

        data, format = libreoffice.unpack(data, name), Format.LIBREOFFICE
    text = decode(data, name)
    format = format or format_of(text, name)
    _read(format, text, entries)
    layout = _declared_layout(entries)
    source = Source(name, format, list(entries.rules.values()), entries.errors, entries.warnings(), layout)
    if format is Format.TEXT:
        source.text = text
    return source


def _read(format: Format, text: str, entries: Entries) -> None:
    # The YAML and XML libraries are imported only by those who need them, to keep a small compile quick.
    if format is Format.ESPANSO:
        from kmk_autocorrect.formats import espanso

        espanso.read(text, entries)
    elif format is Format.LIBREOFFICE:
        from kmk_autocorrect.formats import libreoffice

        libreoffice.read(text, entries)
    else:
        {
            Format.TEXT: read_rules,
            Format.CODESPELL: read_word_list,
            Format.WIKIPEDIA: read_word_list,
            Format.CSV: spreadsheet.read,
            Format.TSV: spreadsheet.read,
            Format.AHK: autohotkey.read,
            Format.VIM: vim.read,
            Format.QMK_HEADER: qmk.read_header,
        }[format](text, entries)


def _from_bin(data: bytes, name: str) -> Source:
    contents = binfile.parse(data, name)
    entries = Entries(name)
    for rule in contents.rules:  # a .bin may be a download too
        entries.add(0, rule.typo, rule.correction, exact=True)
    rules = list(entries.rules.values())
    return Source(name, Format.BIN, rules, entries.errors, layout=contents.layout, speller=contents.speller, data=data)


def _declared_layout(entries: Entries) -> layouts.Layout | None:
    if entries.layout in layouts.NAMES:
        return layouts.load(str(entries.layout))
    if entries.layout:
        entries.note(
            0, f"is meant for the layout {quote(entries.layout)}, which is not built in", "Pass it as --layout"
        )
    return None


def _refuse_foreign(data: bytes, path: Path) -> None:
    if data.startswith((b"\xd0\xcf\x11\xe0", b"{\\rtf", b"%PDF-")):
        raise bad_file(path, "is a workbook or a document", "Save a spreadsheet as CSV, and a document as plain text")
    if path.suffix.lower() == ".bin" and b"\0" in data and not data.startswith((b"\xff\xfe", b"\xfe\xff")):
        raise bad_file(path, "is neither a whole autocorrect .bin nor a whole QMK table", "Compile or copy it again")
