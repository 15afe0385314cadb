"""`suggest`: corrections for one word."""
