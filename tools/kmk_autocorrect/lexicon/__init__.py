"""Words from installed packages and Hunspell dictionaries: which are valid, how common, and how they are misspelt."""
