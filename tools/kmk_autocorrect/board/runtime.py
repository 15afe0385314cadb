"""The board's code as a whole: where its files are, and the class that drives it without a firmware."""

from pathlib import Path

import autocorrect
from autocorrect._standalone import DirectControl as Control

__all__ = ["SOURCE_FOLDER", "Control"]

SOURCE_FOLDER = Path(autocorrect.__file__).parent
