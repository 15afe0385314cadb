"""Files of every released format version must open, whole, for good. Add a file for each new one; never change one."""

from pathlib import Path

from kmk_autocorrect.formats import binfile
from kmk_autocorrect.rules import Rule
from kmk_autocorrect.simulator import Typist

VERSION_1 = (Path(__file__).parent / "version-1.bin").read_bytes()
VERSION_2 = (Path(__file__).parent / "version-2.bin").read_bytes()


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


def test_plain_rules_still_give_the_bytes_of_version_1():
    contents = binfile.parse(VERSION_1, "version-1.bin")
    assert binfile.build(contents.rules, contents.layout)[-4:].hex() == "d3e5840e"  # the checksum that release 1.0 gave


def test_version_2_types():
    keys = "a ;sig 2moro 12moro brb widhtson maxWidht\ngrep maxWidht"
    assert Typist([VERSION_2]).type(keys) == "a Grüße tomorrow 12moro back widhtson maxWidth\ngrep maxWidht"


def test_version_2_gives_back_its_rules():
    contents = binfile.parse(VERSION_2, "version-2.bin")
    assert contents.version == 2
    assert contents.rules == [
        Rule(":2moro:", "tomorrow"),
        Rule(":brb:", "back", protected=True),
        Rule(":widhtson:", "widhtson", protected=True),
        Rule(";sig", "Grüße"),
        Rule("widht", "width", cautious=True),
    ]
