"""Files of every released format version must open, whole, for good. Add a file for each new one; never change one."""

from pathlib import Path

from kmk_autocorrect.formats import binfile
from kmk_autocorrect.simulator import Typist

VERSION_1 = (Path(__file__).parent / "version-1.bin").read_bytes()


def test_version_1_types():
    keys = "Größse yuzu fué teh steh Fitler{BS} mial otler"
    assert Typist([VERSION_1]).type(keys) == "Größe yuzu fûe the steh Fitle m@il otter"


def test_version_1_gives_back_its_rules():
    contents = binfile.parse(VERSION_1, "version-1.bin")
    assert (contents.version, contents.layout.name) == (1, "de")
    assert {rule.typo: rule.correction for rule in contents.rules} == {
        "größse": "größe",
        ":fué": "fûe",
        ":teh:": "the",
        "fitler": "filter",
        "tler": "tter",
        "mial": "m@il",
    }
