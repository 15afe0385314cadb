"""The measures that accuracy.py prints."""
