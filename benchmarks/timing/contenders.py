"""The contenders. Each is the files for the drive, of which `contender.py` defines `modules` and `busy()`."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from kmk_autocorrect import paths
from kmk_autocorrect.formats import binfile, qmk
from kmk_autocorrect.keyboard import layouts
from kmk_autocorrect.rules import BREAK, Rule

ON_THE_DRIVE = Path(__file__).parent / "drive"

_OURS = """from autocorrect.kmk import Autocorrect
modules = [Autocorrect()]
busy = lambda: modules[0].after_hid_send is not id
"""
_SUBSTITUTION = """import json
from kmk.modules.string_substitution import StringSubstitution
with open("/rules.json") as file:
    modules = [StringSubstitution(json.load(file))]
busy = lambda: 0 < modules[0]._state < 3
"""
_TRIE = """from peers import PlainTrie
with open("/table", "rb") as file:
    modules = [PlainTrie(file.read())]
busy = bool
"""


@dataclass(frozen=True)
class Contender:
    title: str
    code: str
    files: dict[str, bytes] = field(default_factory=dict)
    bytes_per_rule: float | None = None
    qmk_bytes_per_rule: float | None = None
    corrects: bool = False
    has_speller: bool = False
    is_baseline: bool = False


def _substitution(count: int, rules: list[Rule]) -> Contender:
    table = {rule.typo.replace(BREAK, " "): _with_breaks(rule) for rule in rules[:count]}
    title = f"`StringSubstitution`, {len(table):,} rules"
    return Contender(title, _SUBSTITUTION, {"rules.json": json.dumps(table).encode()}, corrects=True)


def _with_breaks(rule: Rule) -> str:
    return " " * rule.typo.startswith(BREAK) + rule.correction + " " * rule.typo.endswith(BREAK)


def _trie(count: int, rules: list[Rule]) -> Contender:
    rules = rules[:count]
    table = qmk.table(rules)
    return Contender(f"Plain trie walk in RAM, {len(rules):,} rules", _TRIE, {"table": table}, len(table) / len(rules))


def _ours(count: int, rules: list[Rule]) -> Contender:
    rules = rules[:count]
    data = binfile.build(rules, layouts.load("us"))
    size = binfile.parse(data, "autocorrect.bin").sizes["RULE"] / len(rules)
    qmk_size = len(qmk.table(rules)) / len(rules) if len(rules) <= 3000 else None  # its table ends at 64 KB
    return Contender(f"Ours, {len(rules):,} rules", _OURS, {"autocorrect.bin": data}, size, qmk_size, corrects=True)


def whole_dictionary(path: Path = paths.ENGLISH_DICTIONARY) -> Contender:
    data = path.read_bytes()
    contents = binfile.parse(data, str(path))
    size = contents.sizes["RULE"] / len(contents.rules) if contents.rules else None
    title = "Ours, shipped dictionary" if path == paths.ENGLISH_DICTIONARY else f"Ours, {path.name}"
    return Contender(title, _OURS, {"autocorrect.bin": data}, size, None, True, contents.speller is not None)


CONTENDERS: dict[str, Callable[[list[Rule]], Contender]] = {
    "kmk": lambda _: Contender("KMK alone", "modules = []\nbusy = bool\n", is_baseline=True),
    "empty": lambda _: Contender("An empty module", "from peers import Empty\nmodules = [Empty()]\nbusy = bool\n"),
    **{f"substitution-{count}": partial(_substitution, count) for count in (70, 400)},
    **{f"trie-{count}": partial(_trie, count) for count in (70, 400)},
    **{f"ours-{count}": partial(_ours, count) for count in (70, 400, 3000, 30000)},
    "shipped": lambda _: whole_dictionary(),
}
