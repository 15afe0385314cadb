"""Proposes what a typed string may have been meant as. Nothing here says how likely it is."""
