"""Gboard's personal dictionary: a shortcut, a tab, the text, and further columns that we do not need."""

from kmk_autocorrect.formats.entries import Entries, Skip

HEADER = "# Gboard Dictionary"


def read(text: str, entries: Entries) -> None:
    for number, line in entries.lines(text, trim=" \f"):
        if line.lstrip('"').startswith(HEADER) or not line.strip("\t") or (line.startswith("#") and "\t" not in line):
            continue
        shortcut, phrase, *_ = (cell.strip(" ") for cell in f"{line}\t".split("\t"))
        if all(len(cell) > 1 and cell[0] == cell[-1] == '"' for cell in (shortcut, phrase)):  # by a spreadsheet
            shortcut, phrase = (cell[1:-1].replace('""', '"') for cell in (shortcut, phrase))
        if "\t" not in line:
            entries.error(number, "the line has no tab", "Write the shortcut, a tab and the text, or export it again")
        elif shortcut and shortcut != phrase:
            entries.add_word(number, shortcut, phrase)
        elif phrase.replace("'", "").replace("’", "").isalpha():  # a word that the user taught the phone
            entries.protect(number, phrase)
        else:
            entries.skip(number, Skip.OTHER)
