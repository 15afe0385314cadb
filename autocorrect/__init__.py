"""Autocorrect for keyboards. Import `autocorrect.kmk`, or one of the other adapters. All else is private.

The three functions that run for every key are nested, and take what they use as default arguments. On the board an
argument costs 1 µs and an attribute 5, and a closure over so many names would allocate. It saves 110 µs a keystroke.
"""
