"""A simulated typist on a five-key chording keyboard, with the error mix of the paper that `fix` follows.

The paper's key map and key logs are not public. The map here gives the commonest characters the fewest keys. The
typist mostly gets one finger wrong, and has habits: some of those slips are much likelier than others.
"""

import random
from itertools import combinations

WRONG_WORDS = 0.1011
# The paper's Table II: how many of its 4,109 errors were of each kind.
MIX = {
    "substitution": 3120,
    "addition": 248,
    "deletion": 187,
    "extra space": 12,
    "missing space": 93,
    "letter to space": 134,
    "space to letter": 156,
    "combined": 130,
    "other": 29,
}
_BY_FREQUENCY = " etaoinshrdlcumwfgypbvkjxqz"
_KEYS = (frozenset(keys) for size in range(1, 6) for keys in combinations(range(1, 6), size))
CHORDS = dict(zip(_BY_FREQUENCY, _KEYS, strict=False))
_BY_FINGERS_WRONG = {1: 1.0, 2: 0.15, 3: 0.03, 4: 0.03, 5: 0.03}


def chord_file() -> str:
    """The map as `--geometry` takes it."""
    return "".join(f"{char.strip() or 'space'} {'+'.join(map(str, sorted(keys)))}\n" for char, keys in CHORDS.items())


class ChordTypist:
    def __init__(self, seed: int) -> None:
        self._random = random.Random(seed)
        self._letters = _BY_FREQUENCY.strip()
        self._habits = {
            meant: [
                _BY_FINGERS_WRONG.get(len(CHORDS[meant] ^ CHORDS[typed]), 0) * self._random.lognormvariate(0, 1)
                for typed in self._letters
            ]
            for meant in CHORDS
        }

    def type(self, sentence: str) -> str:
        """`sentence` is small letters and single spaces. A word's chance of an error grows with its length."""
        words = [f"{word} " for word in sentence.split()]
        share = WRONG_WORDS * len(words) / (len(sentence) + 1)
        typed = (self._spoil(word) if self._random.random() < share * len(word) else word for word in words)
        return " ".join("".join(typed).split())

    def _spoil(self, word: str) -> str:
        kind = self._random.choices(list(MIX), list(MIX.values()))[0]
        if kind == "other":
            return ""
        if kind != "combined":
            return self._slip(word, kind)
        single = {kind: count for kind, count in MIX.items() if kind not in ("combined", "other")}
        for kind in self._random.choices(list(single), list(single.values()), k=2):
            word = self._slip(word, kind)
        return word

    def _slip(self, word: str, kind: str) -> str:
        """`word` ends with its space."""
        i = self._random.randrange(max(1, len(word) - 1))
        before, char, after = word[:i], word[i : i + 1], word[i + 1 :]
        return {
            "substitution": before + self._mistake(char) + after,
            "addition": before + char + self._mistake(char) + after,
            "deletion": before + after,
            "extra space": f"{before}{char} {after}",
            "missing space": word[:-1],
            "letter to space": f"{before} {after}",
            "space to letter": word[:-1] + self._mistake(" "),
        }[kind]

    def _mistake(self, char: str) -> str:
        return self._random.choices(self._letters, self._habits[char or " "])[0]
