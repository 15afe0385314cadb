"""The full-strength corrector that runs on the computer, and the four commands built on it.

Data flows through the files in this order, and each imports only from those before it:

    prose, casing        the words of a text, and their capitals
    edits                Hunspell's edits
    language_model       how likely a word is
    candidates           what a typed string may stand for
    channel              how likely it is to be typed so
    corrector            the candidates, ranked by both
    alignment            the slips that lie between two strings
    suggest; caution, fix; mine; samples, learn, learn_report
"""
