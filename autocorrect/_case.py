"""Gives a correction the case of what was typed."""

from autocorrect._layout import translate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from autocorrect._layout import Layout


def follow_case(typed: bytes, correction: bytes, layout: "Layout", caps: int) -> bytes:
    """`Hte` gives `The`, `HTE` gives `THE` and `gteValue` gives `getValue`. The correction's own capitals stay.

    Gives `typed` itself if that would need a capital which the layout lacks, such as É on AZERTY.
    """
    fold = layout.fold
    swap = layout.swap
    first = cased = capitals = 0
    for code in typed:
        if swap[code] != code:
            first = first or code
            cased += 1
            capitals += fold[code] != code
    if not (capitals or caps):
        return correction
    upper = b""
    lacking = -1  # where the first letter without a capital stands
    for code in correction:
        if lacking < 0 and code > 127 and swap[code] == code and (caps or fold[code] == code):
            lacking = len(upper)
        upper += bytes((swap[code] if fold[code] == code else code,))
    # One capital alone is taken for the start of a sentence.
    all_capitals = capitals == cased > 0 and (capitals > 1 or caps)
    # Under Caps Lock, systems also disagree on the keys of such letters.
    if lacking >= 0 and (caps or all_capitals):
        return typed
    if all_capitals:
        return upper
    if capitals == cased - 1 > 1 and fold[first] == first:  # Shift under Caps Lock
        return correction[:1] + upper[1:]
    result = bytearray(correction)
    if typed[0] == first != fold[first]:
        if not lacking:
            return typed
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
