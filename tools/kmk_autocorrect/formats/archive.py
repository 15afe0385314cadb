"""ZIP archives and XML, read within the limits. Workbooks and the exports of several programs come in them."""

import io
import zipfile
import zlib
from collections.abc import Callable
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException
from defusedxml.expatreader import DefusedExpatParser

from kmk_autocorrect.formats import limits
from kmk_autocorrect.formats.entries import Entries
from kmk_autocorrect.textio import MEGABYTE

# For each element: its line, its depth from 1, its name and its attributes. Names come without their prefixes.
OnElement = Callable[[int, int, str, dict[str, str]], None]


def unzip(data: bytes, entries: Entries) -> dict[str, bytes]:
    """The files in an archive, by name, without what macOS adds."""
    files = {}
    room = limits.SOURCE_BYTES
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            for info in archive.infolist():
                if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise NotImplementedError  # the other methods unpack without a bound
                with archive.open(info) as member:
                    content = member.read(room + 1)
                room -= len(content)
                if room < 0:
                    cause = f"unpacks to more than the limit of {limits.SOURCE_BYTES // MEGABYTE} MB"
                    raise entries.refusal(0, cause, "Name a smaller file, or save a workbook as CSV")
                if not info.is_dir() and not info.filename.startswith("__MACOSX/"):
                    files[info.filename] = content
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError) as error:
        fix = "Save or copy it again, without a password"
        raise entries.refusal(0, "is a ZIP archive or a workbook that cannot be unpacked", fix) from error
    return files


def walk_xml(document: str | bytes, entries: Entries, on_element: OnElement | None = None) -> None:
    """Raises BadInput if `document` is not well-formed, nests too deeply, or declares entities."""
    # Apple's and OpenOffice's files name an external DTD. The parser never loads one, so it need not be refused.
    parser = DefusedExpatParser(forbid_external=False)
    parser.setContentHandler(_Walker(parser, entries, on_element))
    try:
        parser.feed(document)
        parser.close()
    except SAXParseException as error:
        cause = f"is not well-formed XML: {error.getMessage()}"
        raise entries.refusal(error.getLineNumber() or 0, cause, "Repair it, or export it again") from error
    except DefusedXmlException as error:
        raise entries.refusal(parser.getLineNumber(), "declares XML entities", "Remove its DOCTYPE") from error
    except (LookupError, ValueError) as error:
        raise entries.refusal(1, "declares an encoding that cannot be read", "Export it again") from error


class _Walker(ContentHandler):
    def __init__(self, parser: DefusedExpatParser, entries: Entries, on_element: OnElement | None) -> None:
        super().__init__()
        self._parser, self._entries, self._on_element = parser, entries, on_element
        self._depth = 0

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        self._depth += 1
        if self._depth > limits.NESTING:
            raise self._entries.too_many(self._parser.getLineNumber(), limits.NESTING, "levels of nesting")
        if self._on_element:
            attributes = {key.rpartition(":")[2]: value for key, value in attrs.items()}
            self._on_element(self._parser.getLineNumber(), self._depth, name.rpartition(":")[2], attributes)

    def endElement(self, name: str) -> None:
        self._depth -= 1
