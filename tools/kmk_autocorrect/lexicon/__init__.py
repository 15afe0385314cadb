"""Which strings are words, how common they are, and how they are misspelt. Start with `words.Lexicon`."""
