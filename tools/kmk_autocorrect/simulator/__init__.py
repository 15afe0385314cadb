"""Types on a simulated computer through the board's own code."""

from kmk_autocorrect.simulator.typist import Typist

__all__ = ["Typist"]
