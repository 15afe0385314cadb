"""Tells code, commands and names from prose, for the speller and the cautious rules."""

from autocorrect._corrector import CAUTIOUS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from autocorrect._corrector import Corrector, Guard

_REACH = 40  # characters
_LONGEST_TITLE = 4  # Prof


def in_code(text: bytearray, start: int) -> bool:
    """Whether the line shortly before `start` has a symbol of code, or an option such as -r. Allocates nothing."""
    for at in range(start - 1, max(0, start - 1 - _REACH), -1):
        code = text[at]
        if code == 32 or 96 < code < 123:
            continue
        if code in b"=_/\\{}[]<>|`~^" or (code == 45 and text[at - 1] == 32 != text[at + 1]):
            return True
    return False


def cautious_guard(corrector: "Corrector", commands: "tuple[int, int]") -> "Guard":
    """`commands` is the offset and size of the file's list of them."""
    return lambda first, start, stop, correction, source: source == CAUTIOUS and _holds_back(corrector, commands, first)


def _holds_back(corrector: "Corrector", section: "tuple[int, int]", first: int) -> bool:
    """Whether a cautious rule must leave the word that begins at `first`."""
    if corrector.may_be_typo and corrector.speller.in_other_language():  # type: ignore[union-attr]
        return True
    text = corrector.text
    fold = corrector.layout.fold
    capitals = letters = 0
    for code in text[first : corrector.end]:
        letters += fold[code] > 39
        capitals += 39 < fold[code] != code
    before = text[first - 1]
    if 39 < fold[text[first]] != text[first]:
        if capitals < letters and not _opens_sentence(text, fold, first):  # a name
            return True
        capitals = 0
    # A camelCase word is code wherever it stands, so it is fixed in code too. A path or a pattern is not.
    if before == 47 or (not capitals and (before not in b'\0\t\n "(,-' or in_code(text, first))):
        return True
    words = bytes(text[1:first]).split()
    if not words:
        return False
    commands = bytearray(section[1])
    corrector.rules.store.read(section[0], commands)
    at = commands.find(b" " + words[0] + b" ")
    return at >= 0 and not (capitals and at > commands.find(b"\n"))  # the keywords of code follow the line end


def _opens_sentence(text: bytearray, fold: bytes, at: int) -> bool:
    at -= 1
    while text[at] in b' \t"()':
        at -= 1
    if text[at] != 46:
        return text[at] in b"\n!?"
    stop = at
    while fold[text[at - 1]] > 32:
        at -= 1
    # A short word with a capital and a full stop are a title or an initial, as in "Mr. Fales".
    return not (0 < stop - at <= _LONGEST_TITLE and fold[text[at]] != text[at])
