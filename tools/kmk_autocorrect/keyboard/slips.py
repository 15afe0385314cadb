"""How fingers slip: the chance of each kind of error, from a keyboard's geometry or learned from a typist."""

from kmk_autocorrect.keyboard.geometry import GEOMETRIES, from_geometry
from kmk_autocorrect.keyboard.slip_file import dumps, load, save
from kmk_autocorrect.keyboard.slip_model import Rates, SlipModel

__all__ = ["GEOMETRIES", "Rates", "SlipModel", "dumps", "from_geometry", "load", "save"]
