"""What every contender is given: rules, and scripts of key events for drive/driver.py."""

import random
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from string import ascii_lowercase, digits

from kmk_autocorrect.compiler.compile import bin_of
from kmk_autocorrect.formats import binfile, qmk
from kmk_autocorrect.keyboard import layouts
from kmk_autocorrect.lexicon.english import misspellings, valid_words
from kmk_autocorrect.lexicon.frequency import frequencies
from kmk_autocorrect.rules import BREAK, Rule

PRESSED = 128
REST = 127
_PLAIN = ascii_lowercase + digits + " \n\b,./;'[]-=\\`"
KEY_NAMES = [*(({" ": "SPC", "\n": "ENT", "\b": "BSPC"}).get(char, char) for char in _PLAIN), "LSFT"]
SHIFT = len(_PLAIN)
_US = layouts.load("us")
_KEYS = {_US.stroke(char) or 42: number for number, char in enumerate(_PLAIN)}  # Backspace has no stroke
_TRIGGER = Rule("fitler", "filter")
_INSIDE_WORD_SHARE = 0.75  # most rules in QMK users' published dictionaries are not anchored


@dataclass(frozen=True)
class Workload:
    texts: dict[str, str]  # by the name of the driver's phase
    scripts: dict[str, bytes]


def preamble() -> str:
    """The preamble of the GPL: English that people wrote, and that is in every checkout."""
    licence = (Path(__file__).parents[2] / "LICENSE").read_text(encoding="utf-8")
    return licence.partition("Preamble")[2].partition("TERMS AND CONDITIONS")[0]


def codespell_rules() -> list[Rule]:
    """Codespell's misspellings, those of common words tending to come first. Any first part is a dictionary."""
    chance, shares = random.Random(1), frequencies("en")
    pairs = {t: c for t, c in sorted(misspellings().items()) if re.fullmatch("[a-z]{3,30} [a-z]+", f"{t} {c}")}
    pairs.pop(_TRIGGER.typo, None)
    order = sorted(pairs, key=lambda typo: chance.expovariate(shares.get(pairs[typo], 1e-9) ** 0.5))
    inside_words = {part for word in valid_words() for part in _parts(word.lower()) if part in pairs}
    rules = [_TRIGGER]
    for typo in order:
        is_safe = len(typo) >= 5 and typo not in inside_words
        is_inside = is_safe and chance.random() < _INSIDE_WORD_SHARE
        rules.append(Rule(typo if is_inside else BREAK + typo + BREAK, pairs[typo]))
    return _usable(rules)


def rules_in(path: Path) -> list[Rule]:
    """The rules of a source or a .bin, shuffled so that any first part is a fair sample."""
    rules = binfile.parse(bin_of([path]), str(path)).rules
    return _usable(random.Random(1).sample(rules, len(rules)))


def _usable(rules: list[Rule]) -> list[Rule]:
    """Those that every contender can hold, with `fitler` first."""
    rules = [_TRIGGER, *(rule for rule in rules if rule.typo != _TRIGGER.typo)]
    left_out = {rule for rule, _ in qmk.unfit(rules)} | {rule for rule, _ in qmk.hidden(rules)}
    return [rule for rule in rules if rule not in left_out]


def _parts(word: str) -> Iterator[str]:
    return (word[start:stop] for start in range(len(word) - 4) for stop in range(start + 5, len(word) + 1))


def build(prose: str, keystrokes: int, rules: list[Rule]) -> Workload:
    words = "".join(char for char in " ".join(prose.split()) if _US.stroke(char)).split()
    text = " ".join(words * (keystrokes // len(words) + 1))[:keystrokes].rpartition(" ")[0] + " "
    typos = [rule.typo.strip(BREAK) for rule in rules[:24]]
    texts = {
        "text": text,
        "each": text,
        "roll": text[: len(text) // 5].rpartition(" ")[0] + " ",
        # Every third is capitalised, and every fourth taken back with Backspace.
        "typo": "".join(
            (typo if n % 3 else typo.title()) + (" " if n % 4 < 3 else "\b \b ") for n, typo in enumerate(typos)
        ),
        # With nothing but non-words, the speller would take the text for another language and not search.
        "slip": "".join(f"the {word} " for word in _non_words(keystrokes // 10)),
        "heap": text[:50].rpartition(" ")[0] + " ",
        "poll": f"{_TRIGGER.typo} " * 5,
    }
    scripts = {name: _taps(text, rest_after=" ") for name, text in texts.items()}
    scripts["roll"] = _rolls(texts["roll"])
    scripts["heap"] = bytes([REST]) + _taps(texts["heap"], rest_after=texts["heap"])
    scripts["poll"] = bytes([REST]) + _taps(texts["poll"], rest_after="er")
    return Workload(texts, scripts)


def _non_words(count: int) -> list[str]:
    """Words drawn as often as they are written, each with one letter left out, added, replaced or swapped."""
    chance, valid = random.Random(2), {word.lower() for word in valid_words()}
    shares = {w: share for w, share in frequencies("en").items() if w in valid and re.fullmatch("[a-z]{4,}", w)}
    slips = []
    for word in chance.choices(list(shares), list(shares.values()), k=4 * count):
        at, letter = chance.randrange(len(word) - 1), chance.choice(ascii_lowercase)
        first, second = word[at : at + 2]
        slips.append(word[:at] + chance.choice((second, first + letter + second, first + letter, second + first)))
        slips[-1] += word[at + 2 :]
    return [slip for slip in slips if slip not in valid][:count]


def _keys(char: str) -> list[int]:
    stroke = _US.stroke(char) or 42
    return [SHIFT, _KEYS[stroke & 127]] if stroke & 128 else [_KEYS[stroke]]


def _taps(text: str, rest_after: Iterable[str]) -> bytes:
    """Each key goes up before the next goes down."""
    script = bytearray()
    for char in text:
        keys = _keys(char)
        script += bytes([key + PRESSED for key in keys] + keys[::-1] + [REST] * (char in rest_after))
    return bytes(script)


def _rolls(text: str) -> bytes:
    """Each key goes down before the last goes up, within a word and the space after it."""
    script, down = bytearray(), []
    for char in text:
        keys = _keys(char)
        if len(keys) > 1 or len(down) > 1 or keys == down:
            script += bytes(down[::-1])
            down = []
        script += bytes([key + PRESSED for key in keys] + down)
        down = keys
        if char == " ":
            script += bytes([*down, REST])
            down = []
    return bytes(script)
