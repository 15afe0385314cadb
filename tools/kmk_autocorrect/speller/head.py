"""The start of the section: all that depends on the layout, the keyboard and the boldness, and on nothing else."""

from dataclasses import dataclass
from math import log

from kmk_autocorrect.layouts import Layout
from kmk_autocorrect.slips import SlipModel
from kmk_autocorrect.slips.model import AT_END, AT_START
from kmk_autocorrect.speller.format import CAPITAL, CERTAIN, HEAD, UNIT, board, board_words

# The odds, against everything else together, at which the best candidate is typed.
BOLDNESS = {"cautious": 20.0, "normal": 5.0, "bold": 1.5}

_SLIPS = ("substitute", "omit", "insert", "swap")
_KINDS = {
    board._SPACE: " ",
    board._LINE: "\n",
    board._UNKNOWN: "\0",
    board._PROSE: '"()-',
    board._SYMBOL: "=_/\\{}[]<>|`~^",
    board._COMMA: ",;:",
    board._STOP: ".!?",
}


@dataclass(frozen=True)
class Tuning:
    """Natural logarithms of chances, and of the factors by which "typed on purpose" gets likelier."""

    # That one given unknown string is typed on purpose, by its length from 2 to 9 and more.
    purpose: tuple[float, ...] = (-15, -16, -17.5, -19, -20.5, -21.5, -22, -23)
    first_purpose: tuple[float, ...] = (6, 4, 3.5, 3, 3, 3, 3, 3)  # first on a line, where a command would be
    first: float = 1.5  # first on a line before punctuation, or after what is forgotten
    as_name: float = 1.5  # it would be valid with a capital
    after_rare: float = 1.5
    after_odd: float = 3
    after_mark: float = 1
    with_capital: float = 1.5
    all_capitals: float = 4
    indented: float = 1.5
    to_name: float = 1.5  # against a name, when the typo has no capital
    known: float = -4  # that a word is misspelt in the one way that a list gives
    common: float = -7.5  # of two words run together, one must be at least this likely
    trust: float = 0.6  # the power to which the previous word's evidence is raised


TUNING = Tuning()


def score(chance: float) -> int:
    return round(UNIT * log(chance)) + CERTAIN


def pack(alphabet: str, layout: Layout, slips: SlipModel, boldness: str, splits: bool, tuning: Tuning) -> bytearray:
    """The head, with its fields left zero, and the slip tables."""
    head = bytearray(HEAD)
    for at, values in _settings(slips, boldness, splits, tuning).items():
        head[at : at + len(values)] = bytes(max(0, min(255, value)) for value in values)
    head[board._KINDS : board._KINDS + 256] = bytes([board._OTHER]) * 256
    for kind, chars in _KINDS.items():
        for char in chars:
            head[board._KINDS + ord(char)] = kind
    for number, letter in enumerate(alphabet, 1):
        head[board._CODES + number] = head[board._CODES + CAPITAL + number] = code = layout.encode(letter)[0]
        head[board._KINDS + code] = number
        capital = letter.upper()
        if capital != letter and layout.is_letter(capital):
            head[board._CODES + CAPITAL + number] = code = layout.encode(capital)[0]
            head[board._KINDS + code] = CAPITAL + number
    for kind in _SLIPS:
        chance = getattr(slips, kind)
        for row in ("", *alphabet):
            head += bytes([255, *(_cost(chance(row, column)) for column in alphabet)])
    return head


def _settings(slips: SlipModel, boldness: str, splits: bool, tuning: Tuning) -> dict[int, list[int]]:
    def units(*nats: float, zero: int = 0) -> list[int]:
        return [round(UNIT * value) + zero for value in nats]

    return {
        board_words._AT_START: units(*(-log(AT_START[kind]) for kind in _SLIPS), zero=128),
        board_words._AT_END: units(*(-log(AT_END[kind]) for kind in _SLIPS), zero=128),
        board._MARGIN: units(log(BOLDNESS[boldness])),
        board._KNOWN: units(-tuning.known),
        board._NO_SPACE: [_cost(slips.rates.missing_space)],
        board._STRAY_SPACE: [_cost(slips.rates.extra_space)],
        board._COMMON: [units(tuning.common, zero=CERTAIN)[0] // 2 if splits else 64],
        board._TRUST: [round(16 * tuning.trust)],
        board._TO_NAME: units(tuning.to_name),
        board._AS_NAME: units(tuning.as_name),
        board._AFTER_RARE: units(tuning.after_rare),
        board._AFTER_ODD: units(tuning.after_odd),
        board._AFTER_MARK: units(tuning.after_mark),
        board._FIRST: units(tuning.first),
        board._WITH_CAPITAL: units(tuning.with_capital),
        board._ALL_CAPITALS: units(tuning.all_capitals),
        board._INDENTED: units(tuning.indented),
        board._PURPOSE: units(*tuning.purpose, zero=CERTAIN + 128),
        board._FIRST_PURPOSE: units(*tuning.first_purpose),
    }


def _cost(chance: float) -> int:
    return max(1, min(255, CERTAIN - score(chance))) if chance > 0 else 255
