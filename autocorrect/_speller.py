"""Decides whether a word that is not a word was meant to be another, and which. See docs/reference/speller.md."""

from autocorrect._layout import translate
from autocorrect._speller_words import Words

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Iterator

    from autocorrect._store import Store

const = int  # the board's compiler folds `_NAME = const(...)` away, so that these take no RAM

_PRIME = const(33554393)  # the largest modulus with which a hash never outgrows a small integer
_LONGEST = const(20)
_CAPITAL = const(64)  # in a letter, and in a weight

# Marks. A word to leave alone has 0, and from _UNMARKED up they all mean the same.
_NAME = const(1)  # left alone if it has a capital
_LISTED = const(3)  # an edit is filed under it, with this as the salt
_UNMARKED = const(4)
_SPELLING = const(2)  # the salt of the edit that gives a word its capitals

# Where the head keeps each letter's code, and each code's kind. Kinds below 128 are letters.
_CODES = const(64)
_KINDS = const(192)
_SPACE = const(128)
_LINE = const(129)
_UNKNOWN = const(130)
_PROSE = const(131)  # a quotation mark, a parenthesis, a hyphen
_SYMBOL = const(133)  # seldom typed outside code
_COMMA = const(134)
_STOP = const(135)

_COMMAND = const(1)  # a class of words

# Where the head keeps the settings. All but the first are scores plus 128.
_COMMON = const(32)
_MARGIN = const(33)  # by mark
_TO_NAME = const(38)  # without a capital, then with one
_NO_SPACE = const(40)  # after one letter, in the middle, before one letter; plus 256
_STRAY_SPACE = const(43)  # too many, then misplaced
_AFTER = const(45)  # a rare word or punctuation, then a non-word
_OPENING = const(47)
_PURPOSE = const(48)  # by length, from 2 to 9
_CURT = const(56)  # by length, from 2 to 5


def hashed(word: bytes) -> int:
    """What a word's mark is found by."""
    value = 0
    for letter in reversed(word):
        value = (value * 31 + letter) % _PRIME
    return value


class Speller:
    def __init__(self, store: "Store", offset: int, codes: int) -> None:
        """`codes` is how many the layout has. The head's entries for any others stay in flash."""
        self.words = Words(store, offset, _KINDS + codes)
        self.head = self.words.head
        self.start = self.stop = self.marked = 0
        self.odd = False  # whether the word before was no word, and so may be the first half of one

    def may_be_typo(self, text: bytearray, end: int) -> bool:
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
        odd = self.odd
        self.odd = False
        at += 1
        if kind > _LINE or not 0 < stop - at <= _LONGEST:
            return False
        mark = self.words.mark(value)
        if not (mark or odd) or (mark <= _NAME and head[_KINDS + text[at]] & _CAPITAL):
            return False
        self.start = at
        self.stop = stop
        self.marked = mark
        self.odd = mark > 0
        return text[at] != 39 != text[stop - 1]  # an apostrophe at either end is a quotation mark, or is meant

    def decide(self, text: bytearray, timing: bytearray, end: int) -> "Iterator[tuple[int, int, bytes] | None]":
        """Yield None between stretches of work, and last of all the change, if there is one.

        A candidate has a 0 between its words, and one in front if it replaces the word before too.
        """
        words = self.words
        head = self.head
        start = self.start
        stop = self.stop
        mark = min(self.marked, _UNMARKED)
        found = self.setting(text, start, stop)
        if not found:
            return
        typed, purpose, before, left = found
        score = self.standing(typed, mark)
        purpose += score
        scores = {}
        if left:
            # As it stands the text needs both words, which a candidate for the two does not.
            word = left + typed
            odd = not before and words.mark(hashed(left))
            if (mark or odd) and (entry := words.entry(word)):
                scores[b"\0" + word] = (entry[0] & 63) * 2 + head[_STRAY_SPACE] - 128 - self.standing(left, odd)
            for at in (len(left) - 1, len(left) + 1) if odd else ():
                if 0 < at < len(word) and (cost := self.pair(word, at, 0, 0)):
                    cost += head[_STRAY_SPACE + 1] - 128 - self.standing(left, odd)
                    scores[b"\0" + word[:at] + b"\0" + word[at:]] = cost
        if mark == _LISTED and (word := words.edited(typed, _LISTED)):
            scores[word] = score
        elif mark and len(typed) > 1:
            mark += mark == _LISTED
            yield from self.weigh(typed, before, head[_KINDS + text[start]] >> 6, scores)
        word = self.choose(scores, purpose, head[_MARGIN + mark] - 128)
        if not word:
            return
        yield None
        # All so far was read without checksums. Prove that this is no word, and that those to be typed are.
        if not words.mark(hashed(typed if mark else left), True):
            return
        change = b""
        for typed in word.lstrip(b"\0").split(b"\0"):
            if change:
                yield None
            entry = words.entry(typed, True)
            if not entry and (mark != _LISTED or words.mark(hashed(typed), True)):
                return
            if entry and entry[0] & _CAPITAL:
                typed = words.edited(typed, _SPELLING) or bytes((typed[0] | _CAPITAL,)) + typed[1:]
            change += b" " + translate(typed, head[_CODES:_KINDS])
        self.odd = False
        yield start if word[0] else start - 1 - len(left), stop, change[1:]

    def weigh(self, typed: bytes, before: int, capital: int, scores: "dict[bytes, int]") -> "Iterator[None]":
        """Score the words that one slip or a missing space would make `typed` of."""
        words = self.words
        size = len(typed)
        for at in (size + 1, size, size - 1):
            for word, entry, cost in words.near(typed, at):
                scores[word] = self.prior(entry, before, capital) - cost
                if not len(scores) % 6:
                    yield None
            if at >= size:
                yield None
        for at in words.gaps(typed):
            if cost := self.pair(typed, at, before, capital):
                cost += self.head[_NO_SPACE + (at > 1) + (at == size - 1)] - 256
                scores[typed[:at] + b"\0" + typed[at:]] = cost
                yield None

    def choose(self, scores: "dict[bytes, int]", rivals: int, margin: int) -> bytes:
        """The best candidate, if it beats by `margin` all the others and `rivals`, the word as typed, together."""
        best = b""
        top = rivals + margin
        for word in sorted(scores, key=scores.get, reverse=True)[:6]:  # type: ignore[arg-type]
            score = scores[word]
            if best:
                rivals = max(rivals, score) + max(0, 24 - abs(rivals - score)) // 4  # the log of the sum, nearly
            elif score < top:
                break
            elif max(word) < self.head[1]:
                # Two keys may share a fingerprint, so a candidate may be made of another group's bytes.
                for part in word.split(b"\0"):
                    if part and self.words.mark(hashed(part)):
                        break
                else:
                    best = word
                    top = score
        return best if top - rivals >= margin else b""

    def prior(self, entry: bytearray, before: int, capital: int) -> int:
        score = (entry[0] & 63) * 2
        if before:
            score += self.words.byte(self.words.lifts + before * 128 + entry[1]) - 128
        return score + self.head[_TO_NAME + capital] - 128 if entry[0] & _CAPITAL else score

    def pair(self, word: bytes, at: int, before: int, capital: int) -> int:
        """The score of `word` cut in two, or 0 unless both are words and one is a common one."""
        left = self.words.entry(word[:at])
        entry = left and self.words.entry(word[at:])
        if left and entry and max(left[0] & 63, entry[0] & 63) >= self.head[_COMMON]:
            return self.prior(left, before, capital) + self.prior(entry, left[1], 0)
        return 0

    def standing(self, word: bytes, mark: int) -> int:
        """The score of `word` as typed on purpose."""
        if mark:
            return self.head[_PURPOSE - 2 + min(max(len(word), 2), 9)] - 128
        entry = self.words.entry(word)
        return (entry[0] & 63) * 2 if entry else 24

    def setting(self, text: bytearray, start: int, stop: int) -> "tuple[bytes, int, int, bytes] | None":
        """What the surroundings say, or None to hold back.

        Gives the word, what to add to the score of "typed on purpose", the class of the word before, and that word if
        the two could be one.
        """
        head = self.head
        first = text.rfind(b"\n", 0, start) + 1
        at = max(first, start - 40)
        for kind in text[at:start]:
            if head[_KINDS + kind] == _SYMBOL:
                return None
        at = text.rfind(b" -", at, start)
        if at > 0 and text[at + 2] != 32:  # an option
            return None
        if self.starts_with_command(text, start):
            return None

        at = start - 1
        while text[at] == 32:
            at -= 1
        gap = kind = head[_KINDS + text[at]]
        while kind >= _COMMA or (kind == _PROSE and text[at] in b'")'):
            at -= 1
            kind = head[_KINDS + text[at]]
        end = at + 1
        while kind < _SPACE:
            at -= 1
            kind = head[_KINDS + text[at]]
        first = at + 1
        named = head[_KINDS + text[first]] >> 6 == 1

        typed = self.letters(text, start, stop)
        purpose = 0
        for letter in text[start:stop]:
            purpose += head[_KINDS + letter] >> 6
        # A short string is likely an acronym if it is in capitals, and a command if it is first on its line.
        curt = head[_CURT - 2 + min(max(stop - start, 2), 5)] - 128
        if purpose > 1:
            if purpose + (b"'" in text[start:stop]) < stop - start:
                return None
            purpose = curt
        elif purpose:
            # A short name and a full stop are a title or an initial, as in "Dr. Brwon".
            if head[_KINDS + text[start]] & _CAPITAL and (gap == _LINE or (gap == _STOP and end - first > 4 * named)):
                return typed, head[_OPENING] - 128, 0, b""
            return None

        if _LINE <= gap <= _UNKNOWN:
            return typed, purpose + (curt if gap == _LINE and text[stop] == 32 else head[_AFTER] - 128), 0, b""
        if not 0 < end - first <= _LONGEST or kind > _PROSE:
            return None
        left = self.letters(text, first, end)
        entry = self.words.entry(left)
        plain = kind < _PROSE and end == start - 1
        if not (entry and plain):
            purpose += head[_AFTER + (not entry and self.words.mark(hashed(left)) > _NAME)] - 128
        # Nor is a name in mid-sentence a first half.
        if not plain or kind == _UNKNOWN or (named and kind == _SPACE and head[_KINDS + text[at - 1]] != _STOP):
            left = b""
        return typed, purpose, entry[1] if entry and plain else 0, left

    def in_other_language(self) -> bool:
        """Whether the recent words are not of this speller's language."""
        return False

    def starts_with_command(self, text: bytearray, start: int) -> bool:
        """Whether a command word opens the line, before `start`."""
        first = text.rfind(b"\n", 0, start) + 1
        if not first and start >= 64:  # the line's start has left the history
            return False
        first = first or 1
        while text[first] == 32:
            first += 1
        at = first
        while self.head[_KINDS + text[at]] < _CAPITAL:
            at += 1
        entry = first < at < start and self.words.entry(self.letters(text, first, at))
        return bool(entry and entry[1] == _COMMAND)

    def letters(self, text: bytearray, start: int, stop: int) -> bytes:
        head = self.head
        word = text[start:stop]
        for at in range(stop - start):
            word[at] = head[_KINDS + word[at]] & 63
        return bytes(word)
