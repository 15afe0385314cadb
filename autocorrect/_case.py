"""Gives a correction the case of what was typed."""

from autocorrect._layout import translate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from autocorrect._layout import Layout


def follow_case(typed: bytes, correction: bytes, layout: "Layout", caps: int) -> bytes:
    """`Hte` gives `The`, `HTE` gives `THE` and `gteValue` gives `getValue`. The correction's own capitals stay."""
    fold = layout.fold
    swap = layout.swap
    first = cased = capitals = 0
    for code in typed:
        if swap[code] != code:
            first = first or code
            cased += 1
            capitals += fold[code] != code
    if not capitals:
        return correction
    upper = b""
    for code in correction:
        upper += bytes((swap[code] if fold[code] == code else code,))
    # One capital alone is taken for the start of a sentence.
    if capitals == cased and (capitals > 1 or caps):
        return upper
    if capitals == cased - 1 > 1 and fold[first] == first:  # Shift under Caps Lock
        return correction[:1] + upper[1:]
    result = bytearray(correction)
    if typed[0] == first != fold[first]:
        result[0] = upper[0]
        if capitals == 2 and fold[typed[1]] != typed[1] and translate(typed, fold) != translate(correction, fold):
            return bytes(result)  # Shift was held too long
    # What the two share at the start, then at the end, keeps its capitals. The typed first letter is dealt with.
    room = min(len(typed), len(correction))
    at = 0
    while at < room and fold[typed[at]] == fold[correction[at]]:
        if typed[at] == upper[at]:
            result[at] = upper[at]
        at += 1
    for back in range(1, min(room - at + 1, len(typed))):
        if fold[typed[-back]] != fold[correction[-back]]:
            break
        if typed[-back] == upper[-back]:
            result[-back] = upper[-back]
    return bytes(result)
