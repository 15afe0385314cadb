"""The one place that decodes users' text files: encodings, line ends and composed accents."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from kmk_autocorrect import codepages, limits
from kmk_autocorrect.console import warn
from kmk_autocorrect.errors import BadInput, Place, Problem, bad_file

_MARKS = (  # UTF-32 first: its little-endian mark begins like UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = re.compile(rb"""<\?xml[^>]{0,40}encoding=["']((?:iso|windows|cp|latin|mac|koi)[\w-]{0,20})""", re.I)
_CHUNK = 1 << 20


def read_text(path: Path, limit: int = limits.TEXT_BYTES) -> str:
    """The file's text in NFC, with "\\n" for every line end and no byte-order mark."""
    return decode(read_bytes(path, limit), str(path))


def read_bytes(path: Path, limit: int) -> bytes:
    with _opened(path) as file:
        data = file.read(limit + 1)
    if len(data) > limit:
        raise bad_file(path, f"is larger than the limit of {limit // limits.MEGABYTE} MB", "Name a smaller file")
    return data


def decode(data: bytes, name: str) -> str:
    """As `read_text`, for bytes that came from the file called `name`."""
    codec = encoding_of(data, name)
    try:
        text = data.decode(codec)
    except UnicodeDecodeError as error:
        line = _tidy_ends(data[: error.start].decode(codec, "replace")).count("\n") + 1
        cause = f"has bytes that are not {codec.upper()}, which the rest of the file is"
        raise bad_file(name, cause, f"Retype this line. {codepages.SAVE_AS_UTF8}", line) from error
    text = _tidy_ends(text).lstrip("\ufeff").rstrip("\x1a")  # DOS ends a file with Ctrl+Z
    if "\0" in text:
        raise _not_text(name, text.count("\n", 0, text.index("\0")) + 1)
    return _compose(text, name)


def stream_lines(path: Path) -> Iterator[str]:
    """The lines of a file of any size, without their ends. A line of more than a megabyte comes in pieces.

    The first megabyte decides the encoding. A later byte that does not fit becomes U+FFFD, with one warning.
    """
    name = str(path)
    with _opened(path) as file:
        data = file.read(_CHUNK)
        codec = encoding_of(data, name, whole=len(data) < _CHUNK)
        decoder = codecs.getincrementaldecoder(codec)("replace")
        rest = decoder.decode(data).lstrip("\ufeff")
        if "\0" in rest:
            raise _not_text(name, 0)
        warned = False
        while rest or data:
            if not warned and "\ufffd" in rest:
                warned = True
                warn(Problem(Place(name), "has characters that cannot be read", codepages.SAVE_AS_UTF8))
            data = file.read(_CHUNK)
            # A final "\r" may be half of "\r\n".
            cut = max(rest.rfind("\n"), rest.rfind("\r", 0, -1)) + 1 if data else len(rest)
            if not cut and len(rest) > _CHUNK:
                cut = rest.rfind(" ") + 1 or len(rest)
            if cut:
                yield from _compose(_tidy_ends(rest[:cut]), name).removesuffix("\n").split("\n")
            rest = rest[cut:] + decoder.decode(data, final=not data)


def encoding_of(data: bytes, name: str, whole: bool = True) -> str:
    """The codec for `data`, which is a file or its start. A code page is a guess, so it is announced."""
    for mark, codec in _MARKS:
        if data.startswith(mark):
            return codec
    even, odd = data[0:400:2], data[1:400:2]
    for high, low, codec in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) // 2 and not low.count(0):
            return codec
    if declared := _DECLARED.match(data):
        try:
            return codecs.lookup(declared[1].decode()).name
        except LookupError as error:
            cause = f'declares the unknown encoding "{declared[1].decode()}"'
            raise bad_file(name, cause, codepages.SAVE_AS_UTF8, 1) from error
    try:
        codecs.utf_8_decode(data, "strict", whole)
    except UnicodeDecodeError as error:
        return _legacy_encoding(data, error.start, name)
    return "utf-8"


def _legacy_encoding(data: bytes, first: int, name: str) -> str:
    if b"\0" in data:
        raise _not_text(name, 0)
    sample = data[max(0, first - _CHUNK) : first + _CHUNK].decode("utf-8", "replace")
    broken = sample.count("\ufffd")
    if len(sample) - len(sample.encode("ascii", "ignore")) - broken > broken // 4:
        return "utf-8"  # with damage, or with lines pasted in from a file of another encoding
    codec = codepages.code_page(data, first, name)
    lines = data[: first + 1].splitlines()
    example = (lines[-1][-20:] + data[first + 1 : first + 20]).splitlines()[0].decode(codec, "replace")
    cause = f'is not UTF-8, so it is read as {codepages.NAMES.get(codec, codec)}: "{example}"'
    warn(Problem(Place(name, len(lines)), cause, "If that is wrong, save the file as UTF-8"))
    return codec


def _tidy_ends(text: str) -> str:
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _compose(text: str, name: str) -> str:
    if text.isascii():
        return text
    for run in re.finditer(r"[^\w\x00-\x7f]{64}", text):  # normalising a run of accents takes quadratic time
        if all(map(unicodedata.combining, run[0])):
            raise bad_file(name, "has a letter with 64 or more accents", "Remove it")
    return unicodedata.normalize("NFC", text)


def _not_text(name: str, line: int) -> BadInput:
    return bad_file(name, "holds a NUL control character, so it is not text", "Name a plain text file", line)


@contextmanager
def _opened(path: Path) -> Iterator[BinaryIO]:
    if Path(path).is_dir():
        raise bad_file(path, "is a folder", "Name a file")
    try:
        file = Path(path).open("rb")  # noqa: SIM115 - only the opening is an error of this file
    except OSError as error:
        raise bad_file(path, f"cannot be read ({error.strerror})", "Check the path and its permissions") from error
    with file:
        yield file
