"""The words to leave alone, in little more than a byte each: four bytes picked by a word's hash XOR to its flag."""

import hashlib

from kmk_autocorrect.board.speller import WINDOW

BYTES_A_WORD = 1.06  # with much less, the equations have no solution


def pack(flags: dict[int, int]) -> tuple[bytes, int]:
    """The table for these flags by hash, and its span, which is the number of places where a window can start."""
    span = int(len(flags) * BYTES_A_WORD) + 64
    while (table := _solve(flags, span)) is None:
        span += span // 300 + 1
    return table, span


def _solve(flags: dict[int, int], span: int) -> bytes | None:
    """Gaussian elimination. Every equation lies within one window, so a row is a small integer of bits."""
    size = span + WINDOW
    rows = [0] * size
    values = [0] * size
    for key in sorted(flags, key=lambda key: (key * 31 % span, key)):
        at = key * 31 % span
        row = 1 << key % 59 | 1 << 59 + key % 61 | 1 << 120 + key % 67 | 1 << 187 + key % 69
        value = flags[key] ^ key % 251
        while row:
            shift = (row & -row).bit_length() - 1
            row >>= shift
            at += shift
            if not rows[at]:
                rows[at], values[at] = row, value
                break
            row ^= rows[at]
            value ^= values[at]
        else:
            if value:
                return None
    # Bytes that no equation fixes are noise, so that every other string is equally unlikely to pass for a word.
    table = bytearray(hashlib.shake_128(b"flags").digest(size))
    for at in reversed(range(size)):
        if rows[at]:
            row, value = rows[at] - 1, values[at]
            while row:
                bit = row.bit_length() - 1
                value ^= table[at + bit]
                row ^= 1 << bit
            table[at] = value
    return bytes(table)
