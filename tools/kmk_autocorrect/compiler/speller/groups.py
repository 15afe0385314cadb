"""The words to correct to, filed so that a few reads find all that are one slip from what was typed."""

from binascii import crc32
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise

from kmk_autocorrect.board.speller import BUCKET, CAPITAL, COMMON, SALT_FACTOR, SPELLING, cuts
from kmk_autocorrect.textio import common_prefix

_MEAN_BUCKET = 96

Key = tuple[bytes, int]  # the letters that are hashed, and the salt


@dataclass(frozen=True)
class Target:
    spelling: bytes  # letters, with CAPITAL where the word has one
    weight: int
    word_class: int

    @property
    def letters(self) -> bytes:
        return bytes(letter & ~CAPITAL for letter in self.spelling)


def pack(targets: list[Target], edits: dict[Key, bytes]) -> tuple[bytes, int, int]:
    """The directory and the buckets; the number of buckets; and how many targets found room.

    `edits` has the word that each of its keys stands for.
    Targets come best first, as a later one gives way when its bucket is full or its fingerprint is taken.
    """
    items = [list(_filings(target)) for target in targets]
    items += [[(key, edit(key[0], word))] for key, word in edits.items()]
    count = min(sum(len(entry) + 1 for filings in items for _, entry in filings) // _MEAN_BUCKET + 1, 0xFFFF)
    buckets: list[dict[int, bytearray]] = [defaultdict(bytearray) for _ in range(count)]
    used = [0] * count
    owners: dict[tuple[int, int], Key] = {}
    filed = 0
    for rank, filings in enumerate(items):
        hashes = [crc32(letters, salt * SALT_FACTOR) for (letters, salt), _ in filings]
        places = [((value >> 16) % count, value >> 2 & 0x3FFF) for value in hashes]
        need = sum(len(entry) + 2 for _, entry in filings)
        free = all(owners.get(place, key) == key for place, (key, _) in zip(places, filings, strict=True))
        if free and len(set(places)) == len(places) and all(used[bucket] + need <= BUCKET for bucket, _ in places):
            filed += rank < len(targets)
            for (bucket, fingerprint), (key, entry) in zip(places, filings, strict=True):
                owners[bucket, fingerprint] = key
                if entry:
                    used[bucket] += len(entry) + 2 * (fingerprint not in buckets[bucket])
                    buckets[bucket][fingerprint] += entry
    directory = b"".join(start.to_bytes(3, "little") for start in accumulate(used, initial=3 * (count + 1)))
    groups = (
        bytes((fingerprint & 127 | 128, fingerprint >> 7 | 128)) + entries
        for bucket in buckets
        for fingerprint, entries in bucket.items()
    )
    return directory + b"".join(groups), count, filed


def common_words(targets: list[Target]) -> bytes:
    """For the first and last letter of each common word, a bit for its length. It spares the board 5 lookups in 6."""
    table = bytearray(512)
    for target in targets:
        word = target.letters
        if target.weight >= COMMON:
            table[word[0] * 19 + word[-1] & 511] |= 1 << min(len(word), 8) - 1
    return bytes(table)


def sizes(targets: list[Target]) -> Iterator[float]:
    """The bytes that each target adds to those before it."""
    seen: set[Key] = set()
    for target in targets:
        filings = {key: entry for key, entry in _filings(target) if entry}
        yield (sum(map(len, filings.values())) + 2 * len(filings.keys() - seen)) * (1 + 3 / _MEAN_BUCKET)
        seen.update(filings)


def misspelling_size(typo: bytes, word: bytes) -> float:
    return (len(edit(typo, word)) + 2) * (1 + 3 / _MEAN_BUCKET)


def edit(old: bytes, new: bytes) -> bytes:
    """How many letters to keep at the start and at the end, how many go between, and those."""
    head = common_prefix(old, new)
    tail = common_prefix(old[head:][::-1], new[head:][::-1])
    middle = new[head : len(new) - tail]
    return bytes((head, tail, len(middle))) + middle


def _filings(target: Target) -> Iterator[tuple[Key, bytes]]:
    word = target.letters
    facts = bytes((target.weight | CAPITAL * (word != target.spelling), target.word_class))
    for high, low in pairwise((len(word), *cuts(len(word)))):
        yield (word[:low] + word[high:], len(word) * 16 + low), word[low:high] + facts
    if word[1:] != target.spelling[1:]:
        yield (word, SPELLING), edit(word, target.spelling)
    elif word != target.spelling:
        yield (word, SPELLING), b""  # the board looks here too, so no other group may have this fingerprint
