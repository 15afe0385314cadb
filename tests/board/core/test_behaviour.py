"""The behaviour suite on the core, under CPython and MicroPython."""

import json

import pytest

from kmk_autocorrect.simulator import Typist
from support.cases import CASES, compiled, events, screen
from support.micropython import run_micropython
from support.player import Player

each_case = pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)


@each_case
def test_typist(case):
    assert Typist([compiled(case.rules, case.layout)]).type(case.keys) == case.screen


@each_case
@pytest.mark.parametrize("passes", [None, 3], ids=["at leisure", "faster than the corrections"])
def test_cpython(case, passes, path):
    path.write_bytes(compiled(case.rules, case.layout))
    player = Player(str(path)).play(events(case.keys, case.layout), passes).settle()
    assert screen(player.received, case.layout) == case.screen
    assert not any(player.received[-1])


@each_case
def test_micropython(case, path):
    path.write_bytes(compiled(case.rules, case.layout))
    printed = run_micropython(f"""
from support.player import Player
print([list(report) for report in Player({str(path)!r}).play({events(case.keys, case.layout)}).received])
""")
    assert screen(json.loads(printed), case.layout) == case.screen
