"""The start of the section: all that depends on the layout, the keyboard and the boldness, and on nothing else."""

from dataclasses import dataclass
from math import log

from kmk_autocorrect.board.speller import CAPITAL, CERTAIN, COMMON, HEAD, UNIT, board, board_words
from kmk_autocorrect.keyboard.layouts import Layout
from kmk_autocorrect.keyboard.slip_model import AT_END, AT_START
from kmk_autocorrect.keyboard.slips import SlipModel

# The odds, against everything else together, at which the best candidate is typed.
BOLDNESS = {"cautious": 300.0, "normal": 70.0, "bold": 10.0}

_SLIPS = ("substitute", "omit", "insert", "swap")
_OTHER = 132  # the kind of digits, and of every character that has no other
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
    """Natural logarithms of chances and of factors. docs/reference/speller.md says how they were set."""

    # That one given unknown string is meant, or is no single slip, by its length from 2 to 9 and more.
    purpose: tuple[float, ...] = (-17, -18.8, -19.6, -20.8, -22.3, -23.3, -24.5, -25)
    # How much likelier that is made by the surroundings.
    curt: tuple[float, ...] = (6, 4.5, 3.5, 3)  # in capitals or where a command would be, by length from 2
    after_rare: float = 1  # or after punctuation
    after_odd: float = 2.5
    opening: float = 0.2  # with a capital, at the start of a sentence

    # How much likelier the best candidate is right.
    as_name: float = -0.7  # what was typed would be valid with a capital
    known: float = 1.5  # it is a known misspelling of that word
    listed: float = 7.5  # the odds of an edit that was settled at compile time

    # How much likelier a candidate is.
    slips: tuple[float, ...] = (0, -0.8, 0.5, 0.9)  # than the slip model says, for each kind of slip
    at_end: float = -0.5  # on the last letter, where a word may be unfinished or have another ending
    doubled: float = 0.6  # a letter is doubled, or a double one is not
    apostrophe: float = -2.5  # left out of a word that is no known misspelling
    rare_letter: float = -0.45  # typed too many, for each nat of its rank in the alphabet
    to_name: tuple[float, float] = (-1.3, 2.3)  # it has a capital, and the typo has none or has one
    split: tuple[float, ...] = (2, 0, -2.4)  # a space is missing after the first letter, inside, before the last
    shifted: float = -7.5  # the chance that a space changes places with a letter


TUNING = Tuning()


def score(chance: float) -> int:
    return round(UNIT * log(chance)) + CERTAIN


def pack(alphabet: str, layout: Layout, slips: SlipModel, boldness: str, splits: bool, tuning: Tuning) -> bytearray:
    """The head, with its fields left zero, and the slip tables."""
    head = bytearray(HEAD)
    head[board._COMMON] = COMMON if splits else CAPITAL
    for at, nats in _settings(slips, boldness, tuning).items():
        head[at : at + len(nats)] = bytes(max(0, min(255, 128 + round(UNIT * value))) for value in nats)
    head[board._KINDS :] = bytes([_OTHER]) * 256
    for kind, chars in _KINDS.items():
        for char in chars:
            head[board._KINDS + ord(char)] = kind
    for number, letter in enumerate(alphabet, 1):
        for flag, char in enumerate(letter + letter.upper() * has_capital(letter, layout)):
            head[board._CODES + CAPITAL * flag + number] = code = layout.encode(char)[0]
            head[board._KINDS + code] = CAPITAL * flag + number
    for slip in _SLIPS:
        for row in ("", *alphabet):
            head.append(255)
            head += bytes(_cost(slips, tuning, slip, row, letter, rank) for rank, letter in enumerate(alphabet, 1))
    return head


def _cost(slips: SlipModel, tuning: Tuning, slip: str, row: str, letter: str, rank: int) -> int:
    if not row and slip != "omit":
        return 255
    nats = _log(getattr(slips, slip)(row, letter)) + tuning.slips[_SLIPS.index(slip)]
    if letter == row:
        nats += tuning.doubled
    elif slip == "omit" and letter == "'":
        nats += tuning.apostrophe
    elif slip == "insert":
        nats += tuning.rare_letter * log(rank / 7)
    return max(1, min(255, round(-UNIT * nats)))


def has_capital(letter: str, layout: Layout) -> bool:
    capital = letter.upper()
    return capital != letter and capital.lower() == letter and layout.is_letter(capital)


def _settings(slips: SlipModel, boldness: str, tuning: Tuning) -> dict[int, list[float]]:
    """In nats, by their place in the head."""
    margin = log(BOLDNESS[boldness])
    certain = CERTAIN / UNIT
    return {
        board_words._AT_ENDS: [
            *(-log(AT_START[kind]) for kind in _SLIPS),
            *(-log(AT_END[kind]) - tuning.at_end for kind in _SLIPS),
        ],
        board._MARGIN: [margin - bonus for bonus in (0, tuning.as_name, tuning.known, tuning.listed, 0)],
        board._TO_NAME: [*tuning.to_name],
        board._NO_SPACE: [_log(slips.rates.missing_space) + bonus - certain + 128 / UNIT for bonus in tuning.split],
        board._STRAY_SPACE: [_log(slips.rates.extra_space) + certain, tuning.shifted],
        board._AFTER: [tuning.after_rare, tuning.after_odd],
        board._OPENING: [tuning.opening],
        board._PURPOSE: [nats + certain for nats in tuning.purpose],
        board._CURT: [*tuning.curt],
    }


def _log(chance: float) -> float:
    return log(max(chance, 1e-15))
