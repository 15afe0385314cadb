"""The work of the `speller` command, from its options to the file."""

from dataclasses import dataclass
from pathlib import Path

from kmk_autocorrect import paths
from kmk_autocorrect.board.binfile import BLOCK
from kmk_autocorrect.compiler import dictionary as compiling
from kmk_autocorrect.compiler.speller import build, section, vocabulary
from kmk_autocorrect.console import count, plain, progress
from kmk_autocorrect.errors import bad_file
from kmk_autocorrect.formats import binfile
from kmk_autocorrect.keyboard import layouts, slips
from kmk_autocorrect.lexicon.frequency import language_code
from kmk_autocorrect.textio import write_whole


@dataclass(frozen=True)
class Job:
    sources: list[Path]
    language: str
    dictionary: Path | None
    words: list[Path]
    layout: str | None
    geometry: str | None
    slips: Path | None
    boldness: str
    size: int

    def write(self, output: Path) -> None:
        self._check(output)
        starter = [paths.STARTER_RULES] if language_code(self.language) == "en" else []
        rules = compiling.gather(self.sources or starter, self.layout)
        layout = rules.layout or layouts.load("us")
        rules.require_typeable(layout)
        rules.settle()
        model = slips.load(self.slips) if self.slips else slips.from_geometry(self.geometry or "staggered", layout)
        with progress("Reading the words"):
            words = vocabulary.gather(self.language, self.dictionary, self.words, layout)
        # Each block of the file has a checksum of four bytes.
        budget = (self.size - len(binfile.build(rules.rules.values(), layout, b""))) * BLOCK // (BLOCK + 4) - 4
        body = build.build(words, layout, model, budget)
        data = binfile.build(rules.rules.values(), layout, section.pack(body, layout, model, self.boldness))
        write_whole(output, data)
        held = f"{body.notes.targets:,} words to correct to, {count(len(rules.rules), 'rule')}"
        print(plain(f"{output}: {held}, {len(data):,} bytes"))

    def _check(self, output: Path) -> None:
        """What would otherwise come out only after the long build."""
        if output.is_dir() or not output.absolute().parent.is_dir():
            raise bad_file(output, "cannot be written", "Name a file in a folder that exists")
        inputs = (*self.sources, *self.words, self.dictionary, self.slips, self.geometry, self.layout)
        if output.exists() and any(path and Path(path).exists() and output.samefile(path) for path in inputs):
            raise bad_file(output, "is also an input", "Name another file with -o")
