"""Floors under the shipped speller's accuracy, on seeded made-up slips. docs/reference/accuracy.md has real ones."""

import random
import re
from itertools import islice
from pathlib import Path

import pytest

import accuracy
from kmk_autocorrect.compiler import ready
from kmk_autocorrect.errors import BadInput
from kmk_autocorrect.keyboard import layouts
from kmk_autocorrect.lexicon import frequency
from kmk_autocorrect.lexicon.habits import bare
from scoring import key_logs, languages

LICENCE = (Path(__file__).parents[4] / "LICENSE").read_text(encoding="utf-8")
CLAUSES = [" ".join(clause.split()) for clause in re.split(r"(?<=[.,;])\s", LICENCE)]


def random_text(language, count):
    """Lines of ten words, each drawn as often as it is written."""
    shares = dict(islice(frequency.commonest(language, 1e-6).items(), 20_000))
    drawn = random.Random(1).choices(list(shares), list(shares.values()), k=count)
    words = [plain for plain in map(bare, drawn) if plain.isascii() and plain.isalpha()]
    return [" ".join(words[at : at + 10]) for at in range(0, len(words), 10)]


@pytest.mark.parametrize(("size", "least_fixed", "most_wrong"), [("full", 60, 1), ("small", 45, 1)])
def test_made_up_slips_are_fixed(size, least_fixed, most_wrong):
    score = languages.made_up_slips(accuracy.keyboard(ready.load(size=size)), CLAUSES * 3, layouts.load("us"))
    fixed, wrong = score.percent()
    assert score.total > 1000
    assert fixed >= least_fixed
    assert wrong <= most_wrong, score.wrong


@pytest.mark.parametrize("size", ["full", "small"])
def test_clean_text_comes_through_unchanged(size):
    assert not languages.clean(accuracy.keyboard(ready.load(size=size)), LICENCE.splitlines() + CLAUSES).wrong


@pytest.mark.parametrize("language", ["de", "es", "fr", "it", "nl", "pt", "ms"])
def test_other_languages_come_through_nearly_unchanged(english, language):
    """The builder does not read Malay's list."""
    assert languages.clean(accuracy.keyboard(english), random_text(language, 5000)).per_10_000() <= 5


def log(meant, keys, typist=1):
    return key_logs.Sentence(typist, meant, keys, [120] * len(keys), [150] * len(keys))


def test_a_replay_counts_what_is_removed_and_what_is_spoiled(english):
    logs = [
        log("A beautiful day.", "A beautful day."),
        log("It is beautiful too", "It is beautful to\b\b\b\b\b\biful too"),
        log("A letter from me", "A letter form me"),
        log("Type moerning here", "Type moerning here", typist=2),
    ]
    screens = list(key_logs.replay(english, logs))
    assert screens == ["A beautiful day. ", "It is beautiful too ", "A letter form me ", "Type morning here "]
    assert key_logs.score(logs[:3], screens[:3]) == (50, 0)
    assert key_logs.score(logs, screens) == (0, 10_000 / 14)


def test_the_timing_of_the_keys_is_evidence(english):
    """A typist who leaves a letter out still takes the time for it."""
    keys = "see you suday"
    quick = key_logs.Sentence(1, "", keys, [90] * len(keys), [130] * len(keys))
    slow = key_logs.Sentence(2, "", keys, [300] * len(keys), [80] * len(keys))
    assert list(key_logs.replay(english, [quick, slow])) == [f"{keys} ", "see you Sunday "]


def test_a_bad_key_log_is_named_with_its_line(tmp_path):
    (tmp_path / "logs.jsonl").write_text('{"typist": 1, "meant": "a", "keys": "a", "after_ms": [], "held_ms": []}')
    with pytest.raises(BadInput, match=r"logs\.jsonl:1: is not a key log"):
        key_logs.read(tmp_path / "logs.jsonl")
