"""Autocorrect for keyboards. Import `autocorrect.kmk`, or one of the other adapters."""
