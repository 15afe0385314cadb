"""Reads users' text files, whatever their encoding and line ends, and writes files whole or not at all."""

import codecs
import os
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import AnyStr, BinaryIO

from kmk_autocorrect.console import warn
from kmk_autocorrect.errors import BadInput, Place, Problem, bad_file

MEGABYTE = 1024 * 1024
TEXT_BYTES = 64 * MEGABYTE  # the most prose, or the longest word list, that is read whole

_MARKS = (  # UTF-32 first: its little-endian mark begins like UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = re.compile(rb"""<\?xml[^>]{0,40}encoding=["']((?:iso|windows|cp|latin|mac|koi)[\w-]{0,20})""", re.I)
_CHUNK = 1 << 20
_SAVE_AS_UTF8 = "Save the file as UTF-8"
_WINDOWS = "cp1252"
# What Excel and Notepad write in Western Europe and the Americas.
_CODE_PAGES = {_WINDOWS: "Windows-1252", "mac_roman": "Mac Roman", "cp850": "DOS code page 850"}
_LETTERS = "àáâãäåæçèéêëìíîïñòóôõöøœùúûüýÿßðþš"
_SIGNS = "\xa0\xad‘’“”„«»–—…•·€£¥¢§°©®™±×÷½¼¾²³µ¿¡ªº´"
_WORD = re.compile(rb"[A-Za-z\x80-\xff]{1,80}")
_SAMPLE_BYTES = 1 << 18


def read_text(path: Path, limit: int = TEXT_BYTES) -> str:
    """The file's text in NFC, with "\\n" for every line end and no byte-order mark."""
    return decode(read_bytes(path, limit), str(path))


def read_bytes(path: Path, limit: int) -> bytes:
    with _opened(path) as file:
        data = file.read(limit + 1)
    refuse_large(data, str(path), limit)
    return data


def refuse_large(data: bytes, name: str, limit: int) -> None:
    if len(data) > limit:
        raise bad_file(name, f"is larger than the limit of {limit // MEGABYTE} MB", "Name a smaller file")


def decode(data: bytes, name: str) -> str:
    """As `read_text`, for bytes that came from the file called `name`."""
    codec = encoding_of(data, name)
    try:
        text = data.decode(codec)
    except UnicodeDecodeError as error:
        line = _tidy_ends(data[: error.start].decode(codec, "replace")).count("\n") + 1
        cause = f"has bytes that are not {codec.upper()}, which the rest of the file is"
        raise bad_file(name, cause, f"Retype this line. {_SAVE_AS_UTF8}", line) from error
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
                warn(Problem(Place(name), "has characters that cannot be read", _SAVE_AS_UTF8))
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
            raise bad_file(name, cause, _SAVE_AS_UTF8, 1) from error
    try:
        codecs.utf_8_decode(data, "strict", whole)
    except UnicodeDecodeError as error:
        return _legacy_encoding(data, error.start, name)
    return "utf-8"


def common_prefix(first: AnyStr, second: AnyStr) -> int:
    """How many characters the two share at their start."""
    pairs = enumerate(zip(first, second, strict=False))
    return next((at for at, (one, other) in pairs if one != other), min(len(first), len(second)))


def _legacy_encoding(data: bytes, first: int, name: str) -> str:
    if b"\0" in data:
        raise _not_text(name, 0)
    sample = data[max(0, first - _CHUNK) : first + _CHUNK].decode("utf-8", "replace")
    broken = sample.count("\ufffd")
    if len(sample) - len(sample.encode("ascii", "ignore")) - broken > broken // 4:
        return "utf-8"  # with damage, or with lines pasted in from a file of another encoding
    codec = _code_page(data, first, name)
    lines = data[: first + 1].splitlines()
    example = (lines[-1][-20:] + data[first + 1 : first + 20]).splitlines()[0].decode(codec, "replace")
    cause = f'is not UTF-8, so it is read as {_CODE_PAGES.get(codec, codec)}: "{example}"'
    warn(Problem(Place(name, len(lines)), cause, "If that is wrong, save the file as UTF-8"))
    return codec


def _code_page(data: bytes, first: int, name: str) -> str:
    """The codec of `data`, whose first byte outside ASCII is at `first`.

    A dictionary has too few accented words for statistics, so each Western code page is judged by whether they come
    out looking like words. The statistics of charset-normalizer decide among the rest of the world's.
    """
    sample = data[max(0, first - 40) : first + _SAMPLE_BYTES]
    words = [word for word in _WORD.findall(sample) if not word.isascii()]
    fitting = [codec for codec in _CODE_PAGES if sum(_is_word(word, codec) for word in words) >= 0.9 * len(words)]
    if _WINDOWS in fitting or len(fitting) == 1:
        return fitting[0]
    if not fitting and len(words) >= 50:
        from charset_normalizer import from_bytes

        best = from_bytes(sample).best()
        if best and best.coherence > 0.2:
            return best.encoding
    odd = next((word for word in words if not _is_word(word, _WINDOWS)), words[0])
    readings = ", ".join(f'"{odd.decode(codec, "replace")}" in {title}' for codec, title in _CODE_PAGES.items())
    cause = f"is not UTF-8, and its code page cannot be told: a word reads {readings}"
    raise bad_file(name, cause, _SAVE_AS_UTF8, len(data[: data.index(odd) + 1].splitlines()))


def _is_word(word: bytes, codec: str) -> bool:
    text = word.decode(codec, "replace")
    if re.search("[À-ÿ]{4}|[a-z][À-ÖØ-ÞŒŠŸ]|[a-z][\xa1-\xac\xae-\xb3\xb5\xb6\xb8-\xbf][a-z]", text):
        return False
    return all(char.isascii() or char.lower() in _LETTERS or char in _SIGNS for char in text)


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


def refuse_overwrite(output: Path | None, sources: Iterable[Path | str | None]) -> None:
    """Raise BadInput if `output` is one of `sources`, under whatever name. What is not a file is passed over."""
    # os.path's test, unlike pathlib's, takes a name that is too long to be a path.
    if output and os.path.isfile(output):  # noqa: PTH113
        for source in sources:
            if source and os.path.isfile(source) and output.samefile(source):  # noqa: PTH113
                raise bad_file(output, "is a source, and would be overwritten", "Name another file to write")


def write_whole(path: Path, data: bytes) -> None:
    """Replace `path` with `data`, flushed to the disk. On failure an existing file is untouched."""
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # a pipe or a device must not be replaced
        else:
            _replace(path.resolve(), data)
    except OSError as error:
        cause = f"cannot be written ({error.strerror})"
        raise bad_file(path, cause, "Name a file in a folder that exists, is writable and has room") from error


def _replace(path: Path, data: bytes) -> None:
    draft = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
