import sys

import pytest

from kmk_autocorrect import paths
from kmk_autocorrect.compiler.speller import build, section
from kmk_autocorrect.compiler.speller.vocabulary import Vocabulary
from kmk_autocorrect.formats import binfile
from kmk_autocorrect.keyboard import layouts, slips
from kmk_autocorrect.simulator import Typist


@pytest.fixture(autouse=True)
def nvm(monkeypatch):
    """None. Adafruit's libraries install a `microcontroller` for the computer, which would look for real pins."""
    monkeypatch.setitem(sys.modules, "microcontroller", None)


@pytest.fixture(scope="session")
def english():
    return paths.ENGLISH_DICTIONARY.read_bytes()


@pytest.fixture(scope="session")
def fixes():
    """What a dictionary makes of a word in the middle of a sentence."""

    def fix(data, word, lead="it was the "):
        return Typist([data]).type(f"{lead}{word} ").removeprefix(lead)[:-1]

    return fix


@pytest.fixture(scope="session")
def speller_of():
    """A whole .bin from words and their shares of text, without the installed word lists."""

    def make(shares, geometry="staggered", layout="us", **more):
        layout = layouts.load(layout)
        model = slips.from_geometry(geometry, layout)
        small = {word.lower(): share for word, share in shares.items()}
        valid = {word for word in shares if word.islower()} | more.pop("valid", set())
        words = Vocabulary("en", {word.lower(): word for word in shares}, small, valid, set(small), **more)
        body = build.build(words, layout, model, 400_000)
        return binfile.build([], layout, section.pack(body, layout, model, "normal"))

    return make
