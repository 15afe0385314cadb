"""What `install` knows of a dictionary: whose it is, what it holds, and what would be lost with it."""

import hashlib
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from kmk_autocorrect.compiler import ready
from kmk_autocorrect.compiler.speller import section
from kmk_autocorrect.compiler.speller.head import Notes
from kmk_autocorrect.console import count
from kmk_autocorrect.errors import BadInput
from kmk_autocorrect.formats import binfile
from kmk_autocorrect.installer.files import Files, files_at_top
from kmk_autocorrect.rules import BREAK, Rule
from kmk_autocorrect.simulator import Typist

FIRST = "autocorrect.bin"  # the one that the keyboard starts with

# The ready-made dictionaries of earlier releases, by SHA-256. `install` upgrades these, and keeps any other.
_RELEASED = {"51d3ba82bc8450348c595d6de5912585991995541218c9dc584f25ebb147a403": ("en", "full")}  # 1.0.0
_SIZE_NAMES = {"full": "with the full speller", "small": "with the small speller", "rules": "rules and no speller"}
# A typo with a letter from each group is not fixed under the wrong layout: QWERTZ moves the first, AZERTY the second.
_MOVED_LETTERS = ("yz", "amqw")
_SPELLER_TESTS = (
    ("sytsem", "system"),
    ("zusamen", "zusammen"),
    ("mayoria", "mayoría"),
    ("systeme", "système"),
)
_RULES_TRIED = 3
_EXAMPLES = 3


def on_drive(drive: Path) -> Files:
    """The .bin files at the top of the drive that are dictionaries, whole or not."""
    paths = (path for name, path in files_at_top(drive).items() if name.endswith(".bin") and name[0] != ".")
    return {path.name: data for path in paths if binfile.is_bin(data := path.read_bytes())}


@lru_cache(maxsize=16)
def contents(data: bytes) -> binfile.Contents | None:
    """None if the dictionary is damaged, or from a later version."""
    try:
        return binfile.parse(data, FIRST)
    except BadInput:
        return None


def ready_made(data: bytes) -> tuple[str, str] | None:
    """The language and size, if `data` is one of the dictionaries that came with this release or an earlier one."""
    for language in ready.LANGUAGES:
        for size in ready.sizes(language):
            path = ready.path(language, size)  # the web page has only those that it has fetched
            if path.is_file() and path.stat().st_size == len(data) and path.read_bytes() == data:
                return language, size
    return _RELEASED.get(hashlib.sha256(data).hexdigest())


def speller_notes(data: bytes) -> Notes | None:
    found = contents(data)
    try:
        return section.unpack(found.speller).notes if found and found.speller else None
    except (ValueError, TypeError):
        return None


def describe(data: bytes) -> str:
    found, notes = contents(data), speller_notes(data)
    if not found:
        return "it is damaged, or from a later version"
    if origin := ready_made(data):
        what = f"{ready.LANGUAGES[origin[0]]}, {_SIZE_NAMES[origin[1]]}"
    else:
        speller = f"a speller ({notes.language})" if notes else "a speller" if found.speller else "no speller"
        rules = sum(not rule.is_protected_word for rule in found.rules)
        what = f"{count(rules, 'rule')} and {speller}" if rules else speller
    return f"{what}, for the {found.layout.name} layout, {-(-len(data) // 1024):,} KB"


def losses(old: bytes, new: bytes) -> list[str]:
    """Sentences on what `old` has that `new` lacks."""
    before, after = contents(old), contents(new)
    if not before or not after:
        return ["The old one was damaged, or from a later version."]
    # A rule that has only gained or lost a word break is still there.
    kept = {(rule.typo.strip(BREAK), rule.correction) for rule in after.rules}
    gone = [rule for rule in before.rules if (rule.typo.strip(BREAK), rule.correction) not in kept]
    lost = [
        _some([_written(rule) for rule in gone if not rule.is_protected_word], "rule"),
        _some([rule.correction for rule in gone if rule.is_protected_word], "protected word"),
    ]
    sentences = [f"The old one had {loss}, which this one lacks." for loss in lost if loss]
    if before.speller:
        sentences += _speller_changes(old, new)
    if before.layout.section() != after.layout.section():
        sentences.append(f"The old one was for the {before.layout.name} layout.")
    return sentences


def word_to_test(data: bytes) -> tuple[str, str] | None:
    """A typo, and the word that it becomes only if the layout is right. A rule is best: it works with little heap."""
    found = contents(data)
    rules = [rule for rule in found.rules if rule.correction.isalpha() and not rule.is_protected_word] if found else []
    pairs = [(rule.typo.strip(BREAK), rule.correction) for rule in rules if rule.typo.strip(BREAK).isalpha()]
    pairs.sort(key=lambda pair: (-_groups_in(pair[0]), len(pair[0]), pair[0]))
    tests = [*pairs[:_RULES_TRIED], *_SPELLER_TESTS] if found else []
    tests.sort(key=lambda pair: -_groups_in(pair[0]))
    return next((test for test in tests if Typist([data]).type(f" {test[0]} ") == f" {test[1]} "), None)


def how_to_test(typo: str, word: str) -> str:
    condition = " if the layout is right" if _groups_in(typo) == len(_MOVED_LETTERS) else ""
    return f'To test it, type a space, "{typo}" and a space. It becomes "{word}"{condition}.'


def _groups_in(typo: str) -> int:
    return sum(any(letter in typo for letter in group) for group in _MOVED_LETTERS)


def _written(rule: Rule) -> str:
    return f"{rule.typo.strip(BREAK)} -> {rule.correction[:30]}"


def _some(texts: list[str], noun: str) -> str:
    examples = ", ".join(f'"{text}"' for text in sorted(texts)[:_EXAMPLES])
    return f"{count(len(texts), noun)} ({examples}{', ...' if texts[_EXAMPLES:] else ''})" if texts else ""


def _speller_changes(old: bytes, new: bytes) -> Iterator[str]:
    before, after = speller_notes(old), speller_notes(new)
    if not before or not after or after.language != before.language:
        yield f"The old one had a speller{f' ({before.language})' if before else ''}, which this one lacks."
        return
    if (before.targets, before.protected) != (after.targets, after.protected):
        origin = ready_made(old)
        # A ready-made speller has none of the user's words, so nothing is lost if its equal or better follows it.
        if not (origin and (origin == ready_made(new) or after.targets >= before.targets)):
            yield f"The old speller corrected to {before.targets:,} words, and this one to {after.targets:,}."
    if before.boldness != after.boldness:
        yield f"The old speller was {before.boldness}, and this one is {after.boldness}."
    if before.slips != after.slips:
        yield f'The old speller\'s model of slips was "{before.slips}", and this one\'s is "{after.slips}".'
