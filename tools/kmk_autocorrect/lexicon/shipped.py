"""The word lists in lists/, with which a speller for the ready-made languages is built on any computer.

They are made from the Debian packages in SOURCES by tools/rebuild_dictionaries.py. A line of a list says how many
letters it shares with the line before, then gives the rest.
"""

import gzip
import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from rapidfuzz.distance import Prefix

from kmk_autocorrect.errors import bad_file
from kmk_autocorrect.lexicon import attested, british, hunspell
from kmk_autocorrect.lexicon.words import Lexicon

_UNSUGGESTED = "!"  # after a word


@dataclass(frozen=True)
class Source:
    package: str  # Debian's name and version
    files: tuple[str, ...]
    sha256: str  # of the files, one after another

    def check(self) -> Path:
        """The first file. Raises BadInput unless all are as pinned."""
        paths = [Path("/usr/share", name) for name in self.files]
        found = b"".join(path.read_bytes() for path in paths if path.is_file())
        if hashlib.sha256(found).hexdigest() != self.sha256:
            cause = "is not the pinned version" if found else "is missing"
            raise bad_file(paths[0], cause, f"Install Debian 12's {self.package}")
        return paths[0]


SOURCES = {
    "en_GB": Source(
        "wbritish 2020.12.07-2",
        ("dict/british-english",),
        "7424d6682301dc86f73b0a5c8c53f0ba4c9f0a41fb2d1cb7e5fe7f8a04f15fb0",
    ),
    "de": Source(
        "hunspell-de-de 20161207-11",
        ("hunspell/de_DE.dic", "hunspell/de_DE.aff"),
        "68fa5dcb48669f49bb45849c8d7780c0c8410f9335dda7b370d8afeb310fc0d7",
    ),
    "es": Source(
        "hunspell-es 1:7.5.0-1",
        ("hunspell/es_ES.dic", "hunspell/es_ES.aff"),
        "a7f07352680eaf64ddafa75eb7d90b45cd834fe788f306a091bdaba1bfdc5b17",
    ),
    "fr": Source(
        "hunspell-fr-comprehensive 1:7.0-1",
        ("hunspell/fr.dic", "hunspell/fr.aff"),
        "a5c1c5c30522cadfdab5cc2383d1b308aac1c5963c8eff0ce2f9f482b14ee128",
    ),
}


def path(code: str) -> Path:
    return Path(__file__).with_name("lists") / f"{code}.gz"


def lexicon(code: str) -> Lexicon:
    lines = list(read(code))
    unsuggested = [line.removesuffix(_UNSUGGESTED) for line in lines if line.endswith(_UNSUGGESTED)]
    return Lexicon({line.removesuffix(_UNSUGGESTED) for line in lines}, code, unsuggested)


def british_spellings() -> dict[str, str]:
    """The British spelling of each word that only Americans write."""
    return dict(line.split(" ") for line in read("en_GB"))


def read(code: str) -> Iterator[str]:
    line = ""
    for short in gzip.decompress(path(code).read_bytes()).decode().splitlines():
        line = line[: int(short[0], 36)] + short[1:]
        yield line


def derive(code: str) -> list[str]:
    """A list's lines, made afresh from its source."""
    source = SOURCES[code].check()
    if code == "en_GB":
        pairs = british.respellings(hunspell.expand("en_US"), set(source.read_text("utf-8").split()))
        return sorted(map(" ".join, pairs.items()))
    found = attested.lexicon(source, code)
    return sorted(word + _UNSUGGESTED * (word in found.unsuggested) for word in found.words)


def pack(lines: Iterable[str]) -> bytes:
    before, shortened = "", []
    for line in lines:
        shared = min(Prefix.similarity(before, line), 35)
        shortened.append("0123456789abcdefghijklmnopqrstuvwxyz"[shared] + line[shared:])
        before = line
    return gzip.compress("\n".join(shortened).encode(), mtime=0)
