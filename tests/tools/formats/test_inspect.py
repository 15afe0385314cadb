import re
from pathlib import Path

import pytest

from kmk_autocorrect.paths import ENGLISH_DICTIONARY
from support.cases import compiled

SMALL = compiled("fitler -> filter; :adn: -> and", "dvorak")


def rows(done):
    assert done.returncode == 0
    return dict(re.split(r": +", line, maxsplit=1) for line in done.stdout.splitlines())


def test_it_says_what_a_file_holds(cli, tmp_path):
    (tmp_path / "a.bin").write_bytes(SMALL)
    expected = {"format version": "1", "layout": "dvorak", "rules": "2", "speller": "no", "whole": "yes"}
    assert rows(cli("inspect", "a.bin")).items() >= (expected | {"file": f"{len(SMALL):,} bytes"}).items()


def test_the_shipped_dictionary_is_whole_and_has_a_speller(cli):
    assert rows(cli("inspect", ENGLISH_DICTIONARY)).items() >= {"speller": "yes", "whole": "yes"}.items()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (SMALL[:-1], "is damaged or cut short"),
        (SMALL[:9], "is damaged or cut short"),
        (SMALL[:900] + bytes([SMALL[900] ^ 1]) + SMALL[901:], "is damaged or cut short"),
        (SMALL[:4] + b"\7" + SMALL[5:], "has the newer format version 7"),
        (b"teh -> the\n", "is not an autocorrect dictionary"),
        (b"", "is not an autocorrect dictionary"),
    ],
    ids=["cut", "cut in the header", "a flipped bit", "newer", "a source", "empty"],
)
def test_a_file_that_is_not_whole_fails(cli, tmp_path, data, cause):
    (tmp_path / "a.bin").write_bytes(data)
    done = cli("inspect", "a.bin")
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.startswith(f"a.bin: {cause}. ")


@pytest.mark.parametrize("name", ["absent.bin", "."])
def test_what_is_no_file_fails(cli, name):
    done = cli("inspect", name)
    assert done.returncode == 1
    assert done.stderr.startswith(f"{name}: ")


def test_it_counts_the_kinds_of_rules(cli):
    expected = {"format version": "2", "rules": "4", "cautious rules": "1", "rules with symbols": "2"}
    found = rows(cli("inspect", Path(__file__).with_name("version-2.bin")))
    assert found.items() >= (expected | {"protected words": "1"}).items()
