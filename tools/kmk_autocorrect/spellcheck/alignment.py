"""Names the slips that turn what was meant into what was typed."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf, log

from rapidfuzz.distance import Levenshtein

from kmk_autocorrect.keyboard.slips import SlipModel

_APART = 3  # differences with this many matching characters between them are aligned separately
_LONGEST = 12  # a longer difference is no slip but other words


@dataclass(frozen=True)
class Slip:
    kind: str  # the name of its rate in `slips.Rates`
    meant: str
    typed: str

    def __str__(self) -> str:
        return {
            "substitute": f'"{self.typed}" for "{self.meant}"',
            "swap": f'"{self.typed}" for "{self.meant}"',
            "omit": f'"{self.meant}" left out',
            "insert": f'extra "{self.typed}"',
            "double": f'"{self.typed}" doubled',
            "extra_space": "extra space",
            "missing_space": "space left out",
        }[self.kind]


def stretches(meant: str, typed: str, model: SlipModel) -> Iterator[list[Slip]]:
    """The likeliest slips in each stretch where the two differ. A stretch too long to be slips is passed over."""
    spans: list[list[int]] = []
    for tag, start, end, typed_start, typed_end in Levenshtein.opcodes(meant, typed).as_list():
        if tag == "equal":
            continue
        if spans and start - spans[-1][1] < _APART:
            spans[-1][1], spans[-1][3] = end, typed_end
        else:
            spans.append([start, end, typed_start, typed_end])
    meant, typed = f" {meant} ", f" {typed} "
    for start, end, typed_start, typed_end in spans:
        if max(end - start, typed_end - typed_start) <= _LONGEST:
            yield _cheapest(meant[start : end + 2], typed[typed_start : typed_end + 2], model)


def _cheapest(meant: str, typed: str, model: SlipModel) -> list[Slip]:
    """Both strings have a character at each end that is only there as a neighbour."""
    best: dict[tuple[int, int], tuple[float, list[Slip]]] = {(1, 1): (0, [])}
    for i in range(1, len(meant)):
        for j in range(1, len(typed)):
            cost, slips = best[i, j]
            for slip, chance in _moves(meant[i - 1 :], typed[j - 1 :], model):
                to = i + len(slip.meant), j + len(slip.typed)
                total = cost - log(max(chance, 1e-12))
                if total < best.get(to, (inf, []))[0]:
                    best[to] = total, slips if slip.meant == slip.typed else [*slips, slip]
    return best[len(meant) - 1, len(typed) - 1][1]


def _moves(meant: str, typed: str, model: SlipModel) -> Iterator[tuple[Slip, float]]:
    """The ways to go on from the second character of each string."""
    letter, char = meant[1], typed[1]
    if len(meant) > 2:
        before = letter if meant[2] == letter else meant[0]
        yield Slip("missing_space" if letter == " " else "omit", letter, ""), model.omit(before, letter)
    if len(typed) > 2:
        beside = (typed[0], typed[2])
        kind = "extra_space" if char == " " else "double" if char in beside else "insert"
        yield Slip(kind, "", char), max(model.insert(other, char) for other in beside)
    if len(meant) > 2 and len(typed) > 2:
        yield Slip("substitute", letter, char), 1 if letter == char else model.substitute(letter, char)
    if len(meant) > 3 and len(typed) > 3 and letter != char and meant[1:3] == typed[2:0:-1]:
        yield Slip("swap", meant[1:3], typed[1:3]), model.swap(letter, char)
