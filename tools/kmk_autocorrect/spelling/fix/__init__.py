"""`fix`: corrections for running text."""
