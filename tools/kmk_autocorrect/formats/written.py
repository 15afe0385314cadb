"""A typo and its correction as people write them by hand, on a line or in a row: headings, notes, several at once."""

import re

from kmk_autocorrect.formats.entries import Entries, quote, resembles
from kmk_autocorrect.rules import BREAK, is_letter, parse_typo

_WRAPPED = re.compile(r"['‘‚](.+)['’‘]|`(.+)`|\*\*(.+)\*\*")  # in quotes that would pass for apostrophes, or Markdown
_SEPARATOR = re.compile(r" *[,;/|] *")
_TYPO_HEADING = re.compile(
    r"(typo|miss?pel\w*|key|mistake|error|wrong|incorrect|bad|typed|from|find|search|trigger|abbreviation|shortcut"
    r"|input|original|source|old|before|replace|(tipp)?fehler|falsch|faute|erreur|errata|incorrecto"
    r"|acronym|abbrev|abbr|short)s?( ?(word|text|spelling|form)s?)?"
)
_CORRECTION_HEADING = re.compile(
    r"(correct\w*|fix(ed)?|value|right|good|intended|meant|to|(replace )?with|replace(ment)?|expansion|phrase|output"
    r"|target|new|after|suggestion|should be|korrektur|richtig|corrección|definition|meaning|stands for"
    r"|full|long)s?( ?(word|text|spelling|form)s?)?"
)
# In a heading of several words, such as "What I type".
_TYPO_HINT = re.compile(r"\b(typ(e[sd]?|ing|os?)|writ(e|ten)|wrote|miss?(pel|typ|take)\w*|wrong\w*|errors?|short\w*)\b")
_CORRECTION_HINT = re.compile(r"\b(meant?|want(ed)?|intend\w*|should|correct\w*|right|fix(ed)?|get|becomes?|instead)\b")
_EITHER_HEADING = re.compile(r"(word|text|spelling|term|wort|mot|palabra)s?")


def add(entries: Entries, line: int, typo: str, correction: str) -> None:
    """Add a typo that stands without double quotes, and so may be something other than it seems."""
    typo, correction = _unwrapped(typo, correction)
    bare = typo.replace(BREAK, "")
    if bare.isalpha():
        entries.add(line, typo, correction)
    elif len(parts := _SEPARATOR.split(typo)) > 1 and all(_misspells(part, correction) for part in parts):
        for part in parts:
            entries.add(line, part, correction)
    elif not correction:
        entries.add(line, typo, correction)
    elif " " in typo and not all(char == " " or is_letter(char) or char in "’´‘" for char in bare):
        cause = f"{quote(typo)} may be one typo, or several, or a typo with a note"
        entries.error(line, cause, 'Give each typo a line of its own. Write ":" for a space inside a typo')
    elif typo.count('"') % 2 and len(typo) > 3:
        entries.error(line, f"the quotes in {quote(typo)} do not pair up", "Quote both sides or neither")
    else:
        if " " in typo and " " not in correction and all(_misspells(part, correction) for part in typo.split()):
            entries.note(line, f"{quote(typo)} is read as one phrase", "If these are several typos, give each a line")
        entries.add(line, parse_typo(typo), correction)


def named_columns(cells: list[str]) -> tuple[int, int] | None:
    """Where the typos and the corrections are, if `cells` are headings that say so."""
    if any(cell.startswith(":") for cell in cells):
        return None
    names = [" ".join(re.findall(r"[^\W_]+", cell[:80].lower().split("(")[0])) for cell in cells[:50]]
    typos = [at for at, name in enumerate(names) if _names(name, _TYPO_HEADING, _TYPO_HINT, _CORRECTION_HINT)]
    corrections = [at for at, name in enumerate(names) if _names(name, _CORRECTION_HEADING, _CORRECTION_HINT)]
    # "Word" is the correction beside "Misspelling", and the typo beside "Correction".
    either = [at for at, name in enumerate(names) if _EITHER_HEADING.fullmatch(name)]
    for typo in typos + either:
        for correction in corrections + either:
            if typo != correction and not (typo in either and correction in either):
                return typo, correction
    return None


def is_typo_heading(cell: str) -> bool:
    return bool(_TYPO_HEADING.fullmatch(cell.lower()))


def _names(name: str, heading: re.Pattern[str], hint: re.Pattern[str], unless: re.Pattern[str] | None = None) -> bool:
    if heading.fullmatch(name):
        return True
    return bool(" " in name and hint.search(name) and not (unless and unless.search(name)))


def _misspells(word: str, correction: str) -> bool:
    word = word.strip(BREAK)
    alike = abs(len(word) - len(correction)) <= 2 and word.lower() != correction.lower()
    return alike and len(word) > 2 and word.replace("'", "").isalpha() and resembles(word, correction)


def _unwrapped(typo: str, correction: str) -> tuple[str, str]:
    if (left := _WRAPPED.fullmatch(typo)) and (right := _WRAPPED.fullmatch(correction)):
        return left[left.lastindex or 0], right[right.lastindex or 0]
    if left and typo[0] in "`*":
        return left[left.lastindex or 0], correction
    return typo, correction
