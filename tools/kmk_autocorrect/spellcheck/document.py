"""A text that is written back byte for byte, but for its corrections: same encoding, mark and line ends."""

import difflib
import os
import re
from dataclasses import dataclass

from kmk_autocorrect import textio
from kmk_autocorrect.errors import bad_file
from kmk_autocorrect.textio import decode, encoding_of

_LINE = re.compile(r"[^\n]*\n|[^\n]+")


@dataclass(frozen=True)
class Document:
    name: str
    text: str  # as it is in the file, with any byte-order mark
    codec: str

    @classmethod
    def of(cls, data: bytes, name: str) -> "Document":
        if len(data) > textio.TEXT_BYTES:
            raise bad_file(name, f"is larger than the limit of {textio.TEXT_BYTES // textio.MEGABYTE} MB", "Split it")
        codec = encoding_of(data, name)
        try:
            text = data.decode(codec, "surrogateescape")  # a stray byte is carried through
        except UnicodeDecodeError:
            text = "\0"
        if "\0" in text or text.encode(codec, "surrogateescape") != data:
            decode(data, name)  # it names the line and the cause
            raise bad_file(name, f"cannot be written back unchanged as {codec}", "Save the file as UTF-8")
        return cls(name, text, codec)

    def can_hold(self, text: str) -> bool:
        return text.encode(self.codec, "ignore").decode(self.codec) == text

    def encoded(self, text: str) -> bytes:
        return text.encode(self.codec, "surrogateescape")

    def diff(self, fixed: str) -> bytes:
        """A unified diff that `patch` takes. UTF-16 and UTF-32, which it cannot take, are shown as UTF-8."""
        codec = "utf-8" if self.codec.startswith("utf") else self.codec
        name = os.fsencode(self.name).decode(codec, "surrogateescape")  # comes out as the file system has it
        lines = difflib.unified_diff(_LINE.findall(self.text), _LINE.findall(fixed), name, name)
        text = "".join(line if line.endswith("\n") else f"{line}\n\\ No newline at end of file\n" for line in lines)
        return text.encode(codec, "surrogateescape")
