"""Sizes past which a source is refused. The lengths of a typo and a correction are in `rules`."""

from kmk_autocorrect.textio import MEGABYTE

SOURCE_BYTES = 16 * MEGABYTE
LINES = 1_000_000
LINE_LENGTH = 10_000
ENTRIES = 200_000
ERRORS = 1000
NESTING = 32
YAML_ALIASES = 10_000
CELLS = 2_000_000
YAML_VALUES = 1_500_000
