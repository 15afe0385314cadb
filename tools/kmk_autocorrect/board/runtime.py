"""The board's code as a whole: where its files are, and the class that every adapter extends."""

from pathlib import Path

import autocorrect
from autocorrect._control import Control

__all__ = ["SOURCE_FOLDER", "Control"]

SOURCE_FOLDER = Path(autocorrect.__file__).parent
