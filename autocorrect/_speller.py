"""Decides whether a word that is not a word was meant to be another, and which. See docs/speller.md."""

from autocorrect._speller_words import Words, hashed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Iterator

    from autocorrect._layout import Layout
    from autocorrect._store import Store

const = int  # the board's compiler folds `_NAME = const(...)` away, so that these take no RAM

# These four are also in _speller_words.py, as a folded name cannot be imported.
_PRIME = const(33554393)
_SEED = const(99991)
_LISTED = const(1)
_SPELLING = const(2)

_LONGEST = const(20)
_CERTAIN = const(148)  # the score of a chance of 1
_CAPITAL = const(64)  # in a letter, and in a weight

# Where the head keeps each letter's code, and each code's kind.
_CODES = const(64)
_KINDS = const(192)
# Kinds below 128 are letters.
_SPACE = const(128)
_LINE = const(129)
_UNKNOWN = const(130)
_PROSE = const(131)  # a quotation mark, a parenthesis, a hyphen
_OTHER = const(132)
_SYMBOL = const(133)  # seldom typed outside code
_COMMA = const(134)
_STOP = const(135)

# Classes of words.
_ANY = const(0)
_COMMAND = const(1)
_OPENING = const(2)  # stands for the start of a sentence

# Where the head keeps the settings.
_MARGIN = const(32)
_KNOWN = const(33)
_NO_SPACE = const(34)
_STRAY_SPACE = const(35)
_COMMON = const(36)
_TRUST = const(37)
_TO_NAME = const(38)
_AS_NAME = const(39)
_AFTER_RARE = const(40)
_AFTER_ODD = const(41)
_AFTER_MARK = const(42)
_FIRST = const(43)
_WITH_CAPITAL = const(44)
_ALL_CAPITALS = const(45)
_INDENTED = const(46)
_PURPOSE = const(48)  # by length from 2 to 9
_FIRST_PURPOSE = const(56)  # added for a command's place, by length


class Speller:
    def __init__(self, store: "Store", offset: int, size: int, layout: "Layout") -> None:
        self._store = store
        self._words = Words(store, offset)
        self._head = self._words.head
        self._start = self._stop = self._mark = 0
        self._odd = False  # whether the word before was no word, and so may be the first half of one

    def doubts(self, text: bytearray, end: int) -> bool:
        """Whether the word before the Space at `end - 1` needs a decision. Allocates nothing."""
        head = self._head
        at = end - 2
        kind = head[_KINDS + text[at]]
        while kind >= _COMMA:
            at -= 1
            kind = head[_KINDS + text[at]]
        stop = at + 1
        value = 0
        while kind < _SPACE:  # `hashed` with a salt of 0, but straight from the history
            value = (value * 31 + (kind & 63)) % _PRIME
            at -= 1
            kind = head[_KINDS + text[at]]
        odd = self._odd
        self._odd = False
        if kind > _LINE or not 1 < stop - at <= _LONGEST + 1:
            return False
        mark = self._words.mark(value)
        if mark == 1 and head[_KINDS + text[at + 1]] & _CAPITAL:
            mark = 0
        if not (mark or odd):
            return False
        self._start = at + 1
        self._stop = stop
        self._mark = mark
        self._odd = mark > 0
        return text[at + 1] != 39 != text[stop - 1]

    def decide(self, text: bytearray, end: int) -> "Iterator[tuple[int, int, bytes] | None]":
        """Yield None between stretches of work, and last of all the change, if there is one."""
        words = self._words
        head = self._head
        start = self._start
        stop = self._stop
        typed = self._letters(text, start, stop)
        setting = self._setting(text, start, stop)
        if not setting:
            return
        purpose, before, first = setting
        yield None
        purpose += head[_PURPOSE - 2 + min(len(typed), 9)] + (head[_AS_NAME] if self._mark == 1 else 0) - 128
        scores: dict[bytes, int] = {}
        if self._mark and len(typed) > 1:
            yield from self._weigh(typed, before, head[_KINDS + text[start]] & _CAPITAL, scores)
        left = self._letters(text, first, start - 1)
        joined = left + typed
        entry = left and words.entry(joined)
        if entry and (self._mark or words.mark(hashed(left, 0))):
            # As it stands the text needs both halves, which the one word does not.
            scores[joined] = (entry[0] & 63) * 2 - head[_STRAY_SPACE] + _CERTAIN - self._weight(left)
            if not self._mark:
                purpose = self._weight(typed)
        yield None
        best = self._choose(scores, purpose)
        if not best:
            return
        yield None
        words.read = self._store.read_checked
        try:
            if not words.mark(hashed(typed if self._mark else left, 0)):
                return
            if 0 not in best and best != joined and not words.cost(typed, best) and best != words.edited(typed, _LISTED):
                return
            change = []
            for word in best.split(b"\0"):
                yield None
                entry = words.entry(word)
                if not entry:
                    return
                if entry[0] & _CAPITAL:
                    word = words.edited(word, _SPELLING) or bytes((word[0] | _CAPITAL,)) + word[1:]
                change.append(bytes([head[_CODES + (letter & 127)] for letter in word]))
        finally:
            words.read = self._store.read
        self._odd = False
        yield first if left and best == joined else start, stop, b" ".join(change)

    def _weigh(self, typed: bytes, before: int, capital: int, scores: "dict[bytes, int]") -> "Iterator[None]":
        """Score the words that one slip, a known misspelling or a missing space would make `typed` of."""
        words = self._words
        head = self._head

        def prior(weight: int, group: int) -> int:
            score = (weight & 63) * 2 + (words.lift(before, group) * head[_TRUST] >> 4)
            return score - head[_TO_NAME] if weight & _CAPITAL > capital else score

        for found in words.near(typed):
            cost = found and words.cost(typed, found[0])
            if found and cost:
                scores[found[0]] = prior(found[1], found[2]) - cost
            if cost != 0:
                yield None
        word = words.edited(typed, _LISTED)
        entry = word and words.entry(word)
        if entry:
            scores[word] = prior(*entry) - head[_KNOWN]
        for at in range(1, len(typed) if head[_COMMON] < 64 else 0):
            yield None
            left = words.entry(typed[:at])
            right = left and words.entry(typed[at:])
            if left and right and max(left[0] & 63, right[0] & 63) >= head[_COMMON]:
                second = (right[0] & 63) * 2 + words.lift(left[1], right[1]) - _CERTAIN
                scores[typed[:at] + b"\0" + typed[at:]] = prior(*left) + second - head[_NO_SPACE]

    def _choose(self, scores: "dict[bytes, int]", rivals: int) -> bytes:
        """The best candidate, if it beats by the margin all the others and `rivals`, the word as typed, together."""
        best = b""
        top = -999
        for score, word in sorted([(scores[word], word) for word in scores], reverse=True)[:6]:
            if best:
                rivals = max(rivals, score) + max(0, 24 - abs(rivals - score)) // 4  # the log of the sum, nearly
            elif 0 in word or self._words.mark(hashed(word, 0)) < 2:  # else it came from another key's group
                best = word
                top = score
        return best if top - rivals >= self._head[_MARGIN] else b""

    def _setting(self, text: bytearray, start: int, stop: int) -> "tuple[int, int, int] | None":
        """What the surroundings say, or None to hold back.

        Gives what to add to the score of "typed on purpose", the class of the word before, and where that word starts
        if the two could be one.
        """
        head = self._head
        line = text.rfind(b"\n", 0, start) + 1
        for at in range(max(line, start - 48), start):
            if head[_KINDS + text[at]] == _SYMBOL or (text[at] == 45 and text[at - 1] == 32 != text[at + 1]):
                return None
        purpose = 0
        if 0 < line < start:
            if text[line] == 32:
                purpose = head[_INDENTED]
            while line < start and text[line] == 32:
                line += 1
            at = line
            while head[_KINDS + text[at]] < _CAPITAL:
                at += 1
            entry = line < at < start and self._words.entry(self._letters(text, line, min(at, line + _LONGEST)))
            if entry and entry[1] == _COMMAND:
                return None

        at = start - 1
        while text[at] == 32:
            at -= 1
        gap = head[_KINDS + text[at]]
        while head[_KINDS + text[at]] >= _COMMA or (gap == _PROSE and text[at] in b'")'):
            at -= 1
        end = at + 1
        while head[_KINDS + text[at]] < _SPACE:
            at -= 1
        first = at + 1
        named = head[_KINDS + text[first]] & 192 == _CAPITAL

        capitals = sum([head[_KINDS + code] >> 6 for code in text[start:stop]])
        if capitals > 1:
            if capitals + (39 in text[start:stop]) < stop - start:
                return None
            if not (named and head[_KINDS + text[end - 1]] & _CAPITAL):
                purpose += head[_ALL_CAPITALS]
        elif capitals:
            # A short name and a full stop are a title or an initial, as in "Dr. Brwon".
            opens = gap == _LINE or (gap == _STOP and not (named and end - first < 5))
            if not (opens and head[_KINDS + text[start]] & _CAPITAL):
                return None
            return purpose + head[_WITH_CAPITAL], _OPENING, start

        if gap == _LINE or gap == _UNKNOWN:
            command = gap == _LINE and text[stop] == 32
            return purpose + head[_FIRST_PURPOSE - 2 + min(stop - start, 9) if command else _FIRST], _ANY, start
        edge = head[_KINDS + text[at]]
        if first == end or end - first > _LONGEST or edge > _PROSE:
            return None
        word = self._letters(text, first, end)
        entry = self._words.entry(word)
        if not entry:
            purpose += head[_AFTER_ODD if self._words.mark(hashed(word, 0)) > 1 else _AFTER_RARE]
        if edge == _PROSE or end < start - 1:
            return purpose + head[_AFTER_MARK], _ANY, start
        whole = edge < _UNKNOWN and stop - first <= _LONGEST
        return purpose, entry[1] if entry else _ANY, first if whole else start

    def _weight(self, word: bytes) -> int:
        """The score of `word` standing as it is."""
        entry = self._words.entry(word)
        return (entry[0] & 63) * 2 if entry else 8 if self._words.mark(hashed(word, 0)) else 32

    def _letters(self, text: bytearray, start: int, stop: int) -> bytes:
        head = self._head
        return bytes([head[_KINDS + code] & 63 for code in text[start:stop]])
