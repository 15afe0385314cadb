import datetime
import io
import zipfile

import openpyxl
import pytest

ODS = """<?xml version="1.0"?>
<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
 xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
 xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0">
<office:body><office:spreadsheet><table:table table:name="Slips">{}</table:table></office:spreadsheet></office:body>
</office:document-content>"""
MANIFEST = """<manifest:manifest xmlns:manifest="urn:oasis:names:tc:opendocument:xmlns:manifest:1.0">
<manifest:file-entry manifest:full-path="content.xml" manifest:media-type="text/xml"/></manifest:manifest>"""
EMPTY = """<table:table-row table:number-rows-repeated="{}">
<table:table-cell table:number-columns-repeated="16384"/></table:table-row>"""


def xlsx(*sheets):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def ods(*rows):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", MANIFEST)
        archive.writestr("content.xml", ODS.format("".join(rows)))
    return file.getvalue()


def row(*texts, kind=""):
    cells = (
        f"<table:table-cell {kind * at}><text:p>{text}</text:p></table:table-cell>" for at, text in enumerate(texts)
    )
    return f"<table:table-row>{''.join(cells)}</table:table-row>"


def test_an_xlsx_with_a_title_a_margin_and_values_that_are_not_text(read):
    rows = [["Slips"], [], [None, "Word", "Typo", "Times"], [None, True, "ture", 3], [None, 42, ":answer:"]]
    reading = read("list", xlsx(rows, [["adn", "and"]]))
    assert (reading.rules, reading.errors) == ({"ture": "true", ":answer:": "42"}, [])
    assert 'the further sheet "Sheet2" is not read' in reading.warnings[0]


def test_a_cell_that_became_a_date_is_named_by_its_row(read):
    (error,) = read("a.xlsx", xlsx([["adn", "and"], [], ["half", datetime.date(2024, 1, 2)]])).errors
    assert error.startswith("a.xlsx:3: the spreadsheet has made a date")


def test_an_ods_with_runs_of_spaces_and_of_empty_cells(read):
    true = 'office:value-type="boolean" office:boolean-value="true"'
    rows = [row("ture", "TRUE", kind=true), EMPTY.format(5), row("ab", 'a<text:s text:c="2"/>b'), row("cd", "")]
    reading = read("list", ods(*rows, EMPTY.format(1_000_000)))
    assert reading.rules == {"ture": "true", "ab": "a  b"}
    assert reading.errors[0].startswith('list:8: "cd" has no correction')


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (ods("<a>" * 40 + "</a>" * 40), "levels of nesting"),
        (ods("<a>"), "not well-formed"),
        (ods(row("a", '<text:s text:c="9999999999"/>')), "spaces in a row"),
        (ods(row("adn", "and"), "<unknown:prefix/>"), "cannot be read"),
        (ods(EMPTY.format("many")), "cannot be read"),
        (xlsx([["adn", "and"]])[:-99], "cannot be unpacked"),
    ],
    ids=range(6),
)
def test_refused_workbooks(read, content, message):
    assert message in read("list", content).errors[-1]
