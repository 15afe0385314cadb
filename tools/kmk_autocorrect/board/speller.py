"""The speller section's constants, under public names. The board's decoder defines them: see docs/internals/speller-format.md."""

from autocorrect import _decode, _speller, _speller_words
from autocorrect._speller import Speller, hashed
from autocorrect._speller_words import cuts

__all__ = ["Speller", "cuts", "hashed"]

board, board_words = _speller, _speller_words

VERSION = _decode.SPELLER_VERSION
FIELDS = "<BBHIIIII"  # version, letters, buckets; lifts, marks and their span, directory, notes
HEAD = _speller_words._HEAD
SPREAD = _speller_words._SPREAD
SPELLING = _speller._SPELLING
LONGEST = _speller._LONGEST
CAPITAL = _speller._CAPITAL

UNIT = 8  # scores in a nat
CERTAIN = 148  # the score of a chance of 1
COMMON = 44  # of two words run together one must have this weight, a share of text of 1 in 1,800
LETTERS = 63
BUCKET = 480  # the most bytes in a bucket
WINDOW = 256  # the bytes that the board reads to find a mark

CLASSES = 128
ANY, COMMAND = 0, _speller._COMMAND

# Marks. KNOWN is a known misspelling of the word that the search likes best.
WORD, NAME, KNOWN, LISTED, UNMARKED = 0, _speller._NAME, 2, _speller._LISTED, _speller._UNMARKED
