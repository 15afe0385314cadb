"""Where the data files that come with the package are."""

from pathlib import Path

DATA = Path(__file__).parent / "data"
STARTER_RULES = DATA / "starter.txt"
ENGLISH_DICTIONARY = DATA / "autocorrect.bin"
