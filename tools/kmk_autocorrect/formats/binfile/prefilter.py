"""The two prefilters that spare the board most walks of the trie: one in RAM, and one in flash.

Both read the *tail*, five bits of each of the last six symbols. Neither may ever miss a typo.
"""

from collections.abc import Iterator
from math import isqrt

_MAX_IN_RAM = 431  # the board holds it in the heap. More would spare few reads of flash
_MAX_IN_FLASH = 65521


def build(typos: list[bytes]) -> tuple[bytes, bytes]:
    """The RAM prefilter and the flash prefilter for `typos`, each given newest symbol first."""
    tails = {(_tail(typo), 5 * min(len(typo), 6)) for typo in typos}
    in_ram = bytearray(_prime(min(_MAX_IN_RAM, 61 + 2 * len(tails))))
    for tail, bits in tails:
        for slot in _slots(tail, bits, len(in_ram)):
            in_ram[slot] = min(in_ram[slot] or 25, bits)

    masks = set()
    for tail, bits in tails:
        for used in {in_ram[slot] for slot in _slots(tail, bits, len(in_ram))}:
            masks.add((tail & (1 << used) - 1, 1 << (tail >> used & 7) if bits > used else 0xFF))
    # About one bit in 32 is set, so that few keys reach the trie by chance.
    in_flash = bytearray(_prime(min(_MAX_IN_FLASH, 2 + 4 * sum(mask.bit_count() for _, mask in masks))))
    for key, mask in masks:
        in_flash[key % len(in_flash)] |= mask
    return bytes(in_ram), bytes(in_flash)


def _tail(typo: bytes) -> int:
    return sum((symbol & 31) << 5 * age for age, symbol in enumerate(typo[:6]))


def _slots(tail: int, bits: int, size: int) -> Iterator[int]:
    """The RAM prefilter reads three symbols, so a shorter typo takes the slot of each symbol that may precede it."""
    for older in range(1 << max(0, 15 - bits)):
        yield ((tail | older << bits) & 0x7FFF) % size


def _prime(limit: int) -> int:
    return next(n for n in range(limit, 1, -1) if all(n % d for d in range(2, isqrt(n) + 1)))
