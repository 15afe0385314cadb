"""Puts the speller's section together, takes it apart, and opens it for the board's decoder."""

import json
import struct
from dataclasses import asdict, dataclass, replace
from io import BytesIO

from kmk_autocorrect.board import layout as _layout
from kmk_autocorrect.board.binfile import Store
from kmk_autocorrect.board.speller import FIELDS, VERSION, Speller
from kmk_autocorrect.compiler.speller import head
from kmk_autocorrect.keyboard.layouts import Layout
from kmk_autocorrect.keyboard.slips import SlipModel


@dataclass(frozen=True)
class Notes:
    """What the computer needs to know of a section. The board does not read it."""

    language: str
    alphabet: str
    splits: bool
    targets: int = 0
    protected: int = 0
    misspellings: int = 0
    slips: str = ""
    boldness: str = ""


@dataclass(frozen=True)
class Body:
    """The words, which are the same for every layout, keyboard and boldness."""

    notes: Notes
    common: bytes
    lifts: bytes
    marks: bytes
    span: int
    groups: bytes
    buckets: int


def pack(body: Body, layout: Layout, slips: SlipModel, boldness: str, tuning: head.Tuning = head.TUNING) -> bytes:
    notes = replace(body.notes, slips=slips.name, boldness=boldness)
    section = head.pack(notes.alphabet, layout, slips, boldness, notes.splits, tuning) + body.common
    offsets = []
    for part in (body.lifts, body.marks, body.groups, json.dumps(asdict(notes), ensure_ascii=False).encode()):
        offsets.append(len(section))
        section += part
    lifts, marks, directory, text = offsets
    letters = len(notes.alphabet) + 1
    struct.pack_into(FIELDS, section, 0, VERSION, letters, body.buckets, lifts, marks, body.span, directory, text)
    return bytes(section)


def unpack(section: bytes) -> Body:
    """Raises ValueError if the bytes are not a section of this version."""
    try:
        version, _, buckets, lifts, marks, span, directory, text = struct.unpack_from(FIELDS, section)
        if version != VERSION:
            raise ValueError(f"version {version}, which this program cannot read")
        notes = Notes(**json.loads(section[text:]))
    except (struct.error, TypeError, RecursionError, json.JSONDecodeError, UnicodeDecodeError) as error:
        raise ValueError("damaged") from error
    common = section[lifts - 512 : lifts]
    return Body(notes, common, section[lifts:marks], section[marks:directory], span, section[directory:text], buckets)


class _Bare(Store):
    """A section without the file and the checksums around it."""

    def read_checked(self, offset: int, buffer: bytearray) -> None:
        self.read(offset, buffer)


def decoder(section: bytes, layout: Layout) -> Speller:
    return Speller(_Bare(BytesIO(section), len(section), 0), 0, len(_layout.Layout(layout.section()).fold))
