"""The options `capitals` and `on_enter`."""

import json

import pytest

from kmk_autocorrect.compiler import ready
from kmk_autocorrect.simulator import Typist
from support.cases import compiled, events, screen
from support.micropython import run_micropython

RULES = compiled(":hte: -> the; fitler -> filter")


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("so. it is!  is it? yes", "so. It is!  Is it? Yes"),
        ('we met Tom. he said "no". then (so). fine', 'we met Tom. He said "no". Then (so). Fine'),
        ("i think i'm right, and i'll go, as (i do) and i. so", "I think I'm right, and I'll go, as (I do) and I. So"),
        ("so. hte end. fitler", "so. The end. Filter"),
        ("so. i{BS}iPhone", "so. iPhone"),
        ("so. x{BS}yes", "so. Yes"),
        ("the i {BS} key", "the i key"),
    ],
)
def test_capitals_are_added(keys, text):
    assert Typist([RULES], capitals=True).type(keys) == text


@pytest.mark.parametrize(
    "text",
    ["e.g. this, i.e. that, etc. and vs. them", "wait... and 3. item", "hi taxi a.b ", "x = i ; y. z", "ls . a -i "],
)
def test_no_capitals_in_abbreviations_and_code(text):
    assert Typist([RULES], capitals=True).type(text) == text


def test_a_capital_beyond_ascii_and_the_speller_after_it():
    assert Typist([compiled(layout="es")], capitals=True).type("no. él") == "no. Él"
    assert Typist([ready.load()], capitals=True).type("it is here. peopel are ") == "it is here. People are "


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("see hte\nhte\n", "see the\nthe\n"),
        ("see hte\n{BS}", "see the"),
        ("ok brb\n", "ok back\n"),
        ("so do i\n", "so do I\n"),
        ("fit\nler", "fit\nler"),
    ],
)
def test_enter_ends_a_word(keys, text):
    assert Typist([RULES], my_words=b"brb -> back", on_enter=True, capitals=True).type(keys) == text


def test_both_under_micropython(path):
    path.write_bytes(RULES)
    printed = run_micropython(f"""
from support.player import Player
player = Player({str(path)!r}, capitals=True, on_enter=True).play({events("so. i'm e.g. i. hte" + chr(10))})
print([list(report) for report in player.received])
""")
    assert screen(json.loads(printed.splitlines()[-1])) == "so. I'm e.g. I. The\n"
