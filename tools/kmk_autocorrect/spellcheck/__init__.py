"""The full-strength corrector that runs on the computer, and the four commands built on it.

Data flows through the files in this order, and each imports only from those before it:

    prose             the words of a text, and their capitals
    edits             Hunspell's edits
    language_model    how likely a word is
    candidates        what a typed string may stand for
    channel           how likely a candidate is to be typed so
    corrector         the candidates, ranked by both chances
    alignment         the slips that lie between two strings
    suggest           the command
    caution, fix      the margin that a change must win by, and the command
    mine              the command
    samples, learn    the reader of typed and intended text, and the command
"""
