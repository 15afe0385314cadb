"""Turns rules and a lexicon into a .bin, and checks the rules."""
