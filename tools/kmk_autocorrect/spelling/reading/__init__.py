"""Reads the user's files and finds the prose in them."""
