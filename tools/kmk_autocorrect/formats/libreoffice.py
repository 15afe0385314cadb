"""LibreOffice's replacement table: DocumentList.xml, alone or inside its `acor_*.dat` archive."""

import io
import zipfile
import zlib
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException
from defusedxml.expatreader import DefusedExpatParser

from kmk_autocorrect.errors import bad_file
from kmk_autocorrect.formats import limits
from kmk_autocorrect.formats.entries import Entries, Skip
from kmk_autocorrect.textio import MEGABYTE

_MEMBER = "DocumentList.xml"
_WILDCARD = ".*"


def unpack(data: bytes, name: str) -> bytes:
    """The replacement table in a ZIP archive."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if archive.getinfo(_MEMBER).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise NotImplementedError  # the other methods unpack without a bound
            with archive.open(_MEMBER) as member:
                table = member.read(limits.SOURCE_BYTES + 1)
    except KeyError as error:
        cause = "is a workbook, a document or another ZIP archive"
        raise bad_file(name, cause, "Save a spreadsheet as CSV, and a document as plain text") from error
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError) as error:
        raise bad_file(name, "is a ZIP archive that cannot be unpacked", f"Name the {_MEMBER} itself") from error
    if len(table) > limits.SOURCE_BYTES:
        cause = f"unpacks to more than the limit of {limits.SOURCE_BYTES // MEGABYTE} MB"
        raise bad_file(name, cause, "Name a smaller file")
    return table


def read(text: str, entries: Entries) -> None:
    # OpenOffice's files name an external DTD. The parser never loads one, so it need not be refused.
    parser = DefusedExpatParser(forbid_external=False)
    parser.setContentHandler(_Blocks(parser, entries))
    try:
        parser.feed(text.lstrip() if text.lstrip().startswith("<?xml") else text)
        parser.close()
    except SAXParseException as error:
        cause = f"is not well-formed XML: {error.getMessage()}"
        raise entries.refusal(
            error.getLineNumber() or 0, cause, "Repair it, or copy it from LibreOffice again"
        ) from error
    except DefusedXmlException as error:
        raise entries.refusal(parser.getLineNumber(), "declares XML entities", "Remove its DOCTYPE") from error


class _Blocks(ContentHandler):
    def __init__(self, parser: DefusedExpatParser, entries: Entries) -> None:
        super().__init__()
        self._parser, self._entries = parser, entries
        self._depth = 0

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        line, kind = self._parser.getLineNumber(), name.rpartition(":")[2]
        self._depth += 1
        if self._depth > limits.NESTING:
            cause = f"has more than the limit of {limits.NESTING} levels of nesting"
            raise self._entries.refusal(line, cause, "Simplify it")
        if self._depth == 1 and kind != "block-list":
            raise self._entries.refusal(line, "is XML, but not a replacement table", f"Name LibreOffice's {_MEMBER}")
        if kind == "block":
            self._add(line, {key.rpartition(":")[2]: value for key, value in attrs.items()})
        elif self._depth > 1:
            self._entries.skip(line, Skip.OTHER)

    def endElement(self, name: str) -> None:
        self._depth -= 1

    def _add(self, line: int, block: dict[str, str]) -> None:
        if "name" not in block and not self._entries.rules:
            raise self._entries.refusal(line, "is a list of exceptions, with no replacements", f"Name {_MEMBER}")
        typo, correction = block.get("abbreviated-name", ""), block.get("name", "")
        if typo and typo == correction:
            self._entries.skip(line, Skip.OTHER)  # formatted text, which is kept in another file
            return
        left, right = not typo.startswith(_WILDCARD), not typo.endswith(_WILDCARD)
        if not left:
            typo, correction = typo.removeprefix(_WILDCARD), correction.removeprefix(_WILDCARD)
        if not right:
            typo, correction = typo.removesuffix(_WILDCARD), correction.removesuffix(_WILDCARD)
        self._entries.add_cased_word(line, typo, correction, left, right)
