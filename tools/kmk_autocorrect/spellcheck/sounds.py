"""How English is misspelt by ear: the spellings that share a sound, and a key that words share if they sound alike."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import permutations

from kmk_autocorrect.spellcheck.weights import Weights

_CONSONANTS = (
    "s c ss sc",
    "s z",
    "k c ck cc ch q qu",
    "f ff ph gh",
    "f v",
    "j g dg",
    "sh ti ci si ssi ch",
    "sh s ss",
    "ch t tch",
    "x ks cs cks cc xc xs ct",
    "w wh",
    "qu kw cw",
    "m n",
    "t d ed",
)
_VOWELS = (
    "ee ea ie ei e i y ey",
    "ai ay ei ey a eigh",
    "i igh y ie",
    "oa ow o ou ough oe",
    "oo ou u ew ue ui eu",
    "au aw or o ough augh al",
    "oi oy",
)
_SYLLABLES = (
    "er ur ir or ar our ure re ear",
    "le el al ul il ol",
    "air are ear ere eir",
    "ous us ious eous uous",
    "tion sion ssion cian shun shon",
    "ly ally ely ley",
)
_SILENT = ("n kn gn", "r wr rh", "m mb mn", "t bt ght pt", "s ps st", "g gu gh", "k lk", "c ch")

_KEY_STEPS = tuple(
    (re.compile(pattern), sound)
    for pattern, sound in (
        ("[st]s?i(?=[aou])|ci(?=[aou])|t?[cs]h", "S"),
        ("s?c(?=[eiy])|z", "s"),
        ("ph", "f"),
        ("x", "ks"),
        ("[cq]", "k"),
        ("d?g(?=[eiy])", "j"),
        ("^[kg](?=n)|^w(?=r)|(?<=[iu])gh|'", ""),
        ("^[aeiou]", "A"),
        ("(?<=.)[aeiouyhw]", ""),
        (r"(.)\1+", r"\1"),
    )
)


def respellings(weights: Weights) -> Iterator[tuple[str, str, float]]:
    """What was meant, what may be written for it, and the cost."""
    for groups, cost in (
        (_CONSONANTS, weights.consonant_sound),
        (_VOWELS, weights.vowel_sound),
        (_SYLLABLES, weights.syllable_sound),
    ):
        for group in groups:
            yield from ((meant, typed, cost) for meant, typed in permutations(group.split(), 2))
    for group in _SILENT:
        heard, *written = group.split()
        yield from ((meant, heard, weights.silent_letter) for meant in written)


@lru_cache(maxsize=1 << 16)
def sound_key(word: str) -> str:
    """The consonants that are heard: `nessisary` and `necessary` both give `nsr`."""
    for pattern, sound in _KEY_STEPS:
        word = pattern.sub(sound, word)
    return word
