"""`learn`: a slip model from typed and intended text."""
