"""One file for each format of a list of typos. `source` reads a file of any of them, and `entries` makes the rules."""
