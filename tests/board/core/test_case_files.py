"""The cases in cases/: keys and the screen that must result, on the shipped dictionary unless a case has rules."""

import ast
import json
from pathlib import Path

import pytest

from kmk_autocorrect.compiler import ready
from kmk_autocorrect.simulator import Typist
from support.cases import compiled

CASES = [
    pytest.param(case, id=f"{path.stem}: {case['name']}")
    for path in sorted((Path(__file__).parent / "cases").glob("*.jsonl"))
    for case in map(json.loads, path.read_text(encoding="utf-8").splitlines())
]


@pytest.mark.parametrize("case", CASES)
def test_case(case):
    dictionary = compiled("; ".join(case["rules"]), case.get("layout", "us")) if "rules" in case else ready.load()
    my_words = "\n".join(case["my_words"]).encode() if "my_words" in case else None
    options = {name: ast.literal_eval(value) for name, value in (text.split("=") for text in case.get("set", ()))}
    assert Typist([dictionary], my_words=my_words, **options).type(case["keys"]) == case["screen"]
