"""The speller section's constants, under public names. The board's decoder defines them: see docs/speller-format.md."""

from autocorrect import _speller as board
from autocorrect import _speller_words as board_words

VERSION = board_words._VERSION
FIELDS = "<BBHIIIII"  # version, letters, buckets; lifts, marks and their span, directory, notes
HEAD = board_words._SLIPS
BUCKET = board_words._BUCKET
LISTED = board_words._LISTED
SPELLING = board_words._SPELLING
LONGEST = board._LONGEST
CAPITAL = board._CAPITAL
CERTAIN = board._CERTAIN

UNIT = 8  # scores in a nat
LETTERS = 63
CLASSES = 128
ANY, COMMAND, OPENING = board._ANY, board._COMMAND, board._OPENING
WORD, NAME = 0, 1  # marks
WINDOW = 512  # the bytes that the board reads to find a mark
