"""The cells of an Excel (.xlsx) or OpenDocument (.ods) workbook, as rows of text."""

import io
import warnings
from collections.abc import Iterator
from contextlib import redirect_stdout
from typing import Any

from kmk_autocorrect.errors import BadInput
from kmk_autocorrect.formats import limits, spreadsheet
from kmk_autocorrect.formats.archive import walk_xml
from kmk_autocorrect.formats.entries import Entries, quote, tidy_blanks
from kmk_autocorrect.tables import Row, trimmed

_COLUMNS = 50  # no more are looked at, as a workbook may claim thousands of empty ones
_LAST_ROW = 1_048_576

Sheet = tuple[str, Iterator[Row]]


def is_workbook(files: dict[str, bytes]) -> bool:
    return "xl/workbook.xml" in files or b"opendocument.spreadsheet" in files.get("mimetype", b"")


def read(data: bytes, files: dict[str, bytes], entries: Entries) -> None:
    """Read the first visible sheet that holds anything. `files` are those in the archive `data`."""
    for content in files.values():
        if content.removeprefix(b"\xef\xbb\xbf").lstrip().startswith(b"<"):
            # The libraries keep no limits of their own.
            walk_xml(content, entries, lambda _line, _depth, name, attributes: _limit_spaces(name, attributes, entries))
    sheets = _xlsx(data, entries) if "xl/workbook.xml" in files else _ods(data)
    rows: list[Row] = []
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of styles and extensions that it does not know
            for name, sheet in sheets:
                if not rows:
                    rows = list(spreadsheet.within_limits(_filled(sheet), entries))
                elif any(_filled(sheet)):
                    entries.note(0, f"the further sheet {quote(name)} is not read", "Save it as a file of its own")
    except (BadInput, ImportError):
        raise
    except Exception as error:  # neither library has one exception for a damaged file
        raise entries.refusal(0, "is a workbook that cannot be read", "Save it again, or as CSV") from error
    spreadsheet.read_rows(rows, "\t", entries)


def _limit_spaces(name: str, attributes: dict[str, str], entries: Entries) -> None:
    """OpenDocument writes a run of spaces as a count."""
    if name == "s" and len(attributes.get("c", "")) > 2:
        raise entries.too_many(0, 99, "spaces in a row")


def _filled(rows: Iterator[Row]) -> Iterator[Row]:
    for number, cells in rows:
        if cells := trimmed(tidy_blanks(cell[: limits.LINE_LENGTH]) for cell in cells):
            yield number, cells


def _xlsx(data: bytes, entries: Entries) -> Iterator[Sheet]:
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    for sheet in book.worksheets:
        if sheet.sheet_state == "visible":
            sheet.reset_dimensions()  # some programs state a size that is too small
            yield sheet.title, _xlsx_rows(sheet, entries)


def _xlsx_rows(sheet: Any, entries: Entries) -> Iterator[Row]:
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        if number > _LAST_ROW:
            raise entries.too_many(0, _LAST_ROW, "rows")
        yield number, [_xlsx_text(value) for value in values[:_COLUMNS]]


def _xlsx_text(value: object) -> str:
    """A spreadsheet makes a truth value of a typed "true", and a date of "1/2"."""
    if value is None:
        return ""
    if isinstance(value, str | int | float):
        return str(value).lower() if isinstance(value, bool) else str(value)
    return spreadsheet.DATE


def _ods(data: bytes) -> Iterator[Sheet]:
    from odf import opendocument, table

    with redirect_stdout(io.StringIO()) as printed:
        book = opendocument.load(io.BytesIO(data))
    if printed.getvalue():  # odfpy prints what it cannot parse, and goes on without it
        raise ValueError
    for sheet in book.spreadsheet.getElementsByType(table.Table):
        yield sheet.getAttribute("name"), _ods_rows(sheet.getElementsByType(table.TableRow))


def _ods_rows(rows: list[Any]) -> Iterator[Row]:
    number = 1
    for row in rows:
        cells: list[str] = []
        for cell in row.childNodes:
            if cell.nodeType == cell.ELEMENT_NODE and len(cells) < _COLUMNS:
                cells += [_ods_text(cell)] * min(int(cell.getAttribute("numbercolumnsrepeated") or 1), _COLUMNS)
        yield number, cells  # a row that repeats gives the same rule each time
        number += int(row.getAttribute("numberrowsrepeated") or 1)


def _ods_text(cell: Any) -> str:
    from odf import teletype

    kind = cell.getAttribute("valuetype")
    if kind == "boolean":
        return str(cell.getAttribute("booleanvalue"))
    if kind in ("date", "time"):
        return spreadsheet.DATE
    return "\n".join(teletype.extractText(part) for part in cell.childNodes if part.tagName == "text:p")
