"""Finds rules that cannot be typed, never fire, or fire in correct text."""
