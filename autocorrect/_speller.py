"""Decides whether a word that is not a word was meant to be another, and which. See docs/speller.md."""

from autocorrect._speller_words import Words, hashed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Iterator

    from autocorrect._store import Store

const = int  # the board's compiler folds `_NAME = const(...)` away, so that these take no RAM

_PRIME = const(33554393)  # as in _speller_words.py, since a folded name cannot be imported
_LONGEST = const(20)
_CAPITAL = const(64)  # in a letter, and in a weight

# Marks. A word to leave alone has 0, and from _UNMARKED up they all mean the same.
_NAME = const(1)  # left alone if it has a capital
_LISTED = const(3)  # an edit is filed under it, with this as the salt
_UNMARKED = const(4)
_SPELLING = const(2)  # the salt of the edit that gives a word its capitals

# Where the head keeps each code's kind. Kinds below 128 are letters.
_KINDS = const(64)
_SPACE = const(128)
_LINE = const(129)
_UNKNOWN = const(130)
_PROSE = const(131)  # a quotation mark, a parenthesis, a hyphen
_SYMBOL = const(133)  # seldom typed outside code
_COMMA = const(134)
_STOP = const(135)

_COMMAND = const(1)  # a class of words

# Where the head keeps the settings. All but the first two are scores plus 128.
_COMMON = const(32)
_TRUST = const(33)
_MARGIN = const(34)  # by mark
_TO_NAME = const(39)  # without a capital, then with one
_NO_SPACE = const(41)  # after one letter, in the middle, before one letter
_STRAY_SPACE = const(44)  # too many, then misplaced
_AFTER = const(46)  # a rare word or punctuation, then a non-word
_OPENING = const(48)
_PURPOSE = const(49)  # by length, from 2 to 9
_CURT = const(57)  # by length, from 2 to 8


class Speller:
    def __init__(self, store: "Store", offset: int, size: int, layout: object) -> None:
        self._words = Words(store, offset)
        self.head = self._words.head
        self._start = self._stop = self._mark = 0
        self._odd = False  # whether the word before was no word, and so may be the first half of one

    def doubts(self, text: bytearray, end: int) -> bool:
        """Whether the word before the Space at `end - 1` needs a decision. Allocates nothing."""
        head = self.head
        at = end - 2
        while (kind := head[_KINDS + text[at]]) >= _COMMA:
            at -= 1
        stop = at + 1
        value = 0
        while kind < _SPACE:  # `hashed`, but straight from the history
            value = (value * 31 + (kind & 63)) % _PRIME
            at -= 1
            kind = head[_KINDS + text[at]]
        odd = self._odd
        self._odd = False
        at += 1
        if kind > _LINE or not 0 < stop - at <= _LONGEST:
            return False
        mark = self._words.mark(value)
        if mark == _NAME and head[_KINDS + text[at]] & _CAPITAL:
            mark = 0
        if not (mark or odd):
            return False
        self._start = at
        self._stop = stop
        self._mark = mark
        self._odd = mark > 0
        return text[at] != 39 != text[stop - 1]  # an apostrophe at either end is a quotation mark, or is meant

    def decide(self, text: bytearray, end: int) -> "Iterator[tuple[int, int, bytes] | None]":
        """Yield None between stretches of work, and last of all the change, if there is one.

        A candidate has a 0 between its words, and one in front if it replaces the word before too.
        """
        words = self._words
        head = self.head
        start = self._start
        stop = self._stop
        mark = min(self._mark, _UNMARKED)
        found = self._setting(text, start, stop)
        if not found:
            return
        purpose, before, first = found
        typed = self._letters(text, start, stop)
        score = self._standing(typed, mark)
        scores = {}
        if mark == _LISTED and (word := words.edited(typed, _LISTED)):
            scores[word] = score
        elif mark and len(typed) > 1:
            mark += mark == _LISTED
            yield from self.weigh(typed, before, head[_KINDS + text[start]] >> 6, scores)
        purpose += score
        if first < start:
            yield None
            left = self._letters(text, first, start - 1)
            word = left + typed
            odd = words.mark(hashed(left))
            # As it stands the text needs both words, which a candidate for the two does not.
            if (mark or odd) and (entry := words.entry(word)):
                scores[b"\0" + word] = (entry[0] & 63) * 2 + head[_STRAY_SPACE] - 128 - self._standing(left, odd)
            for at in (len(left) - 1, len(left) + 1) if odd else ():
                if 0 < at < len(word) and (score := self._pair(word, at, 0, 0)):
                    score += head[_STRAY_SPACE + 1] - 128 - self._standing(left, odd)
                    scores[b"\0" + word[:at] + b"\0" + word[at:]] = score
            typed = typed if mark else left
        word = self.choose(scores, purpose, head[_MARGIN + mark] - 128)
        if not word:
            return
        yield None
        # All so far was read without checksums. Prove that this is no word, and that those to be typed are.
        if not words.mark(hashed(typed), True):
            return
        change = b""
        for typed in word.lstrip(b"\0").split(b"\0"):
            entry = words.entry(typed, True)
            if not entry and (mark != _LISTED or words.mark(hashed(typed), True)):
                return
            if entry and entry[0] & _CAPITAL:
                typed = words.edited(typed, _SPELLING) or bytes((typed[0] | _CAPITAL,)) + typed[1:]
                yield None
            change += b" " + bytes([head.find(bytes((letter,)), _KINDS) - _KINDS for letter in typed])
        self._odd = False
        yield start if word[0] else first, stop, change[1:]

    def weigh(self, typed: bytes, before: int, capital: int, scores: "dict[bytes, int]") -> "Iterator[None]":
        """Score the words that one slip or a missing space would make `typed` of."""
        head = self.head
        for found in self._words.near(typed):
            for word, entry in found:
                if word not in scores and (cost := self._words.cost(typed, word)):
                    scores[word] = self._prior(entry, before, capital) - cost
            yield None
        for at in range(1, len(typed) if head[_COMMON] < 64 else 0):
            if score := self._pair(typed, at, before, capital):
                score += head[_NO_SPACE + (at > 1) + (at == len(typed) - 1)] - 256
                scores[typed[:at] + b"\0" + typed[at:]] = score
            if not at & 3:
                yield None

    def choose(self, scores: "dict[bytes, int]", rivals: int, margin: int) -> bytes:
        """The best candidate, if it beats by `margin` all the others and `rivals`, the word as typed, together."""
        best = b""
        top = -999
        for score, word in sorted([(-scores[word], word) for word in scores])[:6]:
            if best:
                rivals = max(rivals, -score) + max(0, 24 - abs(rivals + score)) // 4  # the log of the sum, nearly
            # Two keys may share a fingerprint, so a candidate may be made of another group's bytes.
            elif max(word) < self.head[1] and (0 in word or not self._words.mark(hashed(word))):
                best = word
                top = -score
        return best if top - rivals >= margin else b""

    def _prior(self, entry: bytearray, before: int, capital: int) -> int:
        score = (entry[0] & 63) * 2 + (self._words.lift(before, entry[1]) * self.head[_TRUST] >> 4)
        return score + self.head[_TO_NAME + capital] - 128 if entry[0] & _CAPITAL else score

    def _pair(self, word: bytes, at: int, before: int, capital: int) -> int:
        """The score of `word` cut in two, or 0 unless both are words and one is a common one."""
        words = self._words
        left = words.entry(word[:at])
        if left and (entry := words.entry(word[at:])) and max(left[0] & 63, entry[0] & 63) >= self.head[_COMMON]:
            return self._prior(left, before, capital) + (entry[0] & 63) * 2 + words.lift(left[1], entry[1])
        return 0

    def _standing(self, word: bytes, mark: int) -> int:
        """The score of `word` as typed on purpose."""
        if mark:
            return self.head[_PURPOSE + min(max(len(word), 2), 9) - 2] - 128
        entry = self._words.entry(word)
        return (entry[0] & 63) * 2 if entry else 24

    def _setting(self, text: bytearray, start: int, stop: int) -> "tuple[int, int, int] | None":
        """What the surroundings say, or None to hold back.

        Gives what to add to the score of "typed on purpose", the class of the word before, and where that word starts
        if the two could be one.
        """
        head = self.head
        first = text.rfind(b"\n", 0, start) + 1 or 1
        at = max(first, start - 40)
        for kind in text[at:start]:
            if head[_KINDS + kind] == _SYMBOL:
                return None
        at = text.rfind(b" -", at, start)
        if at > 0 and text[at + 2] != 32:  # an option
            return None
        while first < start and text[first] == 32:
            first += 1
        at = first
        while head[_KINDS + text[at]] < _CAPITAL:
            at += 1
        entry = first < at < start and self._words.entry(self._letters(text, first, min(at, first + _LONGEST)))
        if entry and entry[1] == _COMMAND:
            return None

        at = start - 1
        while text[at] == 32:
            at -= 1
        gap = head[_KINDS + text[at]]
        while head[_KINDS + text[at]] >= _COMMA or text[at] in b'")':
            at -= 1
        end = at + 1
        while (kind := head[_KINDS + text[at]]) < _SPACE:
            at -= 1
        first = at + 1
        named = head[_KINDS + text[first]] >> 6 == 1

        # A short string is likely an acronym if it is in capitals, and a command if it is first on its line.
        curt = head[_CURT + min(max(stop - start, 2), 8) - 2] - 128
        purpose = sum([head[_KINDS + letter] >> 6 for letter in text[start:stop]])
        if purpose > 1:
            if purpose + (39 in text[start:stop]) < stop - start:
                return None
            purpose = curt
        elif purpose:
            # A short name and a full stop are a title or an initial, as in "Dr. Brwon".
            if head[_KINDS + text[start]] & _CAPITAL and (gap == _LINE or (gap == _STOP and end - first > 4 * named)):
                return head[_OPENING] - 128, 0, start
            return None

        if gap == _LINE or gap == _UNKNOWN:
            return purpose + (curt if gap == _LINE and text[stop] == 32 else head[_AFTER] - 128), 0, start
        if not 0 < end - first <= _LONGEST or kind > _PROSE:
            return None
        word = self._letters(text, first, end)
        entry = self._words.entry(word)
        plain = kind < _PROSE and end == start - 1
        if not (entry and plain):
            purpose += head[_AFTER + (not entry and self._words.mark(hashed(word)) > _NAME)] - 128
        if kind == _SPACE and named and head[_KINDS + text[at - 1]] != _STOP:
            kind = _UNKNOWN  # a name in mid-sentence is no first half
        return purpose, entry[1] if entry and plain else 0, first if plain and kind < _UNKNOWN else start

    def _letters(self, text: bytearray, start: int, stop: int) -> bytes:
        head = self.head
        return bytes([head[_KINDS + letter] & 63 for letter in text[start:stop]])
