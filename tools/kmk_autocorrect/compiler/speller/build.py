"""Spends a budget of bytes: on words to correct to, words to leave alone, and known misspellings."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

from kmk_autocorrect.board.speller import ANY, CAPITAL, CLASSES, COMMAND, LISTED, NAME, WORD, hashed
from kmk_autocorrect.compiler.speller import classes, groups, marks, section, settle
from kmk_autocorrect.compiler.speller.groups import Target
from kmk_autocorrect.compiler.speller.head import has_capital, score
from kmk_autocorrect.compiler.speller.reach import FAR, Reach
from kmk_autocorrect.compiler.speller.section import Body, Notes
from kmk_autocorrect.compiler.speller.vocabulary import Vocabulary, alphabet, spelt_with
from kmk_autocorrect.console import progress, warn
from kmk_autocorrect.errors import BadInput, Problem
from kmk_autocorrect.keyboard.layouts import Layout
from kmk_autocorrect.keyboard.slips import SlipModel

_MOST_TARGETS = 60_000
_FEWEST_TARGETS = 200
_LEAST_BYTES_A_TARGET = 14
_UNLISTED_SHARE = 0.04  # of the budget, for words that no dictionary has but people type
_MISSPELLING_SHARE = 0.12
_CONTEXT_FROM = 100_000  # with fewer bytes, words are worth more than the table of classes


def build(vocabulary: Vocabulary, layout: Layout, slips: SlipModel, budget: int) -> Body:
    """A body whose section takes at most `budget` bytes."""
    builder = _Builder(vocabulary, layout, slips, budget)
    reach = builder.choose_targets()
    draft = builder.body({}, {})
    judge = settle.Judge(section.decoder(section.pack(draft, layout, slips, "normal"), layout), builder.encode)
    builder.protect_unlisted(judge, reach)
    builder.protect_obscure(judge, reach)
    return builder.finish(judge)


class _Builder:
    def __init__(self, vocabulary: Vocabulary, layout: Layout, slips: SlipModel, budget: int) -> None:
        self._vocabulary = vocabulary
        self._layout = layout
        self._slips = slips
        self._budget = budget
        ranked = vocabulary.ranked()
        self._alphabet = alphabet(ranked, layout)
        self._numbers = {ord(letter): number for number, letter in enumerate(self._alphabet, 1)} | {ord(" "): 0}
        self._shares = {word: ranked[word] for word in spelt_with(ranked, self._alphabet)}
        self._lifts = bytes([128]) * CLASSES * (COMMAND + 1)  # the rows of the classes that every speller has
        self._targets: dict[str, Target] = {}
        self._marks: dict[str, int] = {}

    def encode(self, word: str) -> bytes:
        return word.translate(self._numbers).encode()

    def choose_targets(self) -> Reach:
        """Take words by rank for as long as they fit, together with all the valid words that they endanger."""
        vocabulary = self._vocabulary
        most = max(0, min(self._budget // _LEAST_BYTES_A_TARGET, _MOST_TARGETS))
        commands = spelt_with(vocabulary.commands, self._alphabet)
        words = list(dict.fromkeys([*commands, *islice(self._shares, most)]))
        with progress("Learning which words follow which"):
            word_classes = self._classify(words)
        word_classes |= dict.fromkeys(commands, COMMAND)
        targets = [self._target(word, word_classes.get(word, ANY)) for word in words]

        reach = Reach(words, vocabulary.splits)
        valid = spelt_with(vocabulary.valid | vocabulary.names, self._alphabet)
        ranks: dict[str, int] = {}
        with progress("Finding the valid words that look like typos", len(valid)) as advance:
            for at in range(0, len(valid), 5000):
                ranks |= {word: reach.rank(word) for word in valid[at : at + 5000]}
                advance(5000)
        for rank, word in enumerate(self._shares):  # a common word that is not listed would cost a decision each time
            ranks[word] = min(ranks.get(word, FAR), rank // 2)
        endangered = Counter(ranks.values())

        spare = _UNLISTED_SHARE + _MISSPELLING_SHARE * bool(vocabulary.misspellings)
        room = self._budget * (1 - spare) - self._size(self.body({}, {}))
        for rank, size in enumerate(groups.sizes(targets)):
            room -= size + marks.BYTES_A_WORD * endangered[rank]
            if room < 0:
                break
            self._targets[words[rank]] = targets[rank]
        if room < 0 and len(self._targets) < len(commands) + len(vocabulary.own) + _FEWEST_TARGETS:
            cause = f"the {max(self._budget, 0):,} bytes that are left for the speller are too few"
            raise BadInput(Problem(None, cause, "Give a larger --size, or fewer rules and words"))
        for word, rank in ranks.items():
            if rank < len(self._targets):
                self._marks[word] = WORD if word in vocabulary.valid or word in self._targets else NAME
        return Reach(list(self._targets), vocabulary.splits)

    def protect_unlisted(self, judge: settle.Judge, reach: Reach) -> None:
        """Slang, jargon and names that are too common to be slips, commonest first."""
        vocabulary = self._vocabulary
        for word in [word for word, mark in self._marks.items() if mark == NAME]:
            share = vocabulary.share(word) * settle.SMALL_NAME
            if word not in vocabulary.wrong and judge.protection(word, share) == WORD:
                self._marks[word] = WORD
        room = int(self._budget * _UNLISTED_SHARE / marks.BYTES_A_WORD)
        with progress("Weighing the words that no dictionary has", room) as advance:
            for word in spelt_with(vocabulary.frequencies, self._alphabet):
                if room > 0 and word not in self._marks and word not in vocabulary.wrong and reach.rank(word) < FAR:
                    mark = judge.protection(word, vocabulary.share(word))
                    if mark is not None:
                        self._marks[word] = mark
                        room -= 1
                        advance(1)

    def protect_obscure(self, judge: settle.Judge, reach: Reach) -> None:
        with progress("Weighing the rarest words"):
            for word in spelt_with(sorted(self._vocabulary.obscure), self._alphabet):
                if self._marks.get(word) != WORD and reach.rank(word) < FAR and judge.may_change(word):
                    self._marks[word] = WORD

    def finish(self, judge: settle.Judge) -> Body:
        """Fill what room is left with the misspellings that the search would miss, commonest first."""
        vocabulary = self._vocabulary
        room = self._budget - self._size(self.body({}, {})) - marks.BYTES_A_WORD * len(self._marks)
        known, listed = {}, {}
        with progress("Settling known misspellings"):
            for typo in self._likely(spelt_with(vocabulary.misspellings, self._alphabet)):
                word = vocabulary.misspellings[typo]
                if room > 0 and (mark := judge.help_needed(typo, word, vocabulary.phrase_share(word))) is not None:
                    known[typo] = mark
                    room -= marks.BYTES_A_WORD
                    if mark == LISTED:
                        unmarked = [part for part in word.split(" ") if part not in self._marks]
                        self._marks |= dict.fromkeys(unmarked, WORD)  # the board types only marked words
                        room -= marks.BYTES_A_WORD * len(unmarked)
                        listed[self.encode(typo)] = self.encode(word)
                        room -= groups.misspelling_size(self.encode(typo), self.encode(word))
        empty = self.body(self._marks, known)
        # A mark whose edit is dropped here does no harm: the board then searches.
        while (excess := self._size(body := self._filed(empty, listed)) - self._budget) > 0:
            for _ in range(excess // 8 + 1):
                (listed or self._targets).popitem()
        for word in vocabulary.own:
            if not judge.knows(word):
                warn(Problem(None, f'"{word}" is left alone, but found no room as a word to correct to', ""))
        return body

    def body(self, protected: dict[str, int], known: dict[str, int]) -> Body:
        """The targets so far, with marks for these words to leave alone and these misspellings."""
        by_hash: dict[int, int] = {}
        for word, mark in (known | protected).items():  # of two words with one hash, the safer mark counts
            key = hashed(self.encode(word))
            by_hash[key] = min(mark, by_hash.get(key, mark))
        vocabulary = self._vocabulary
        notes = Notes(vocabulary.language, self._alphabet, vocabulary.splits, 0, len(protected), len(known))
        common = groups.common_words(list(self._targets.values()) if vocabulary.splits else [])
        return self._filed(Body(notes, common, self._lifts, *marks.pack(by_hash), b"", 0), {})

    def _filed(self, body: Body, listed: dict[bytes, bytes]) -> Body:
        data, buckets, filed = groups.pack(list(self._targets.values()), listed)
        return replace(
            body, notes=replace(body.notes, targets=len(filed - listed.keys())), groups=data, buckets=buckets
        )

    def _size(self, body: Body) -> int:
        return len(section.pack(body, self._layout, self._slips, "cautious"))

    def _likely(self, typos: Iterable[str]) -> list[str]:
        """Those seen in real text come by their own frequency, and the rest by their word's."""
        vocabulary = self._vocabulary
        meant = vocabulary.misspellings
        typos = set(typos) - vocabulary.valid - self._marks.keys()
        usable = [typo for typo in typos if all(map(self._can_type, meant[typo].split(" ")))]
        return sorted(
            usable, key=lambda typo: (-vocabulary.share(typo) - vocabulary.phrase_share(meant[typo]) / 5000, typo)
        )

    def _can_type(self, word: str) -> bool:
        """Only a target can have capitals."""
        return word in self._targets or (word in self._shares and self._vocabulary.spellings[word] == word)

    def _classify(self, words: list[str]) -> dict[str, int]:
        vocabulary = self._vocabulary
        if not vocabulary.pairs or self._budget < _CONTEXT_FROM:
            return {}
        shares = dict(sorted(((word, self._shares.get(word, 0)) for word in words), key=lambda item: -item[1]))
        word_classes, lifts = classes.classify(shares, vocabulary.pairs, vocabulary.singles)
        used = lifts[: max(word_classes.values(), default=COMMAND) + 1]
        self._lifts = bytes(128 + lift for row in used for lift in row)
        return word_classes

    def _target(self, word: str, group: int) -> Target:
        spelling = self._vocabulary.spellings.get(word, word)
        letters = self.encode(word)
        if len(spelling) == len(word):
            capitals = [char.isupper() and has_capital(char.lower(), self._layout) for char in spelling]
            letters = bytes(small | CAPITAL * capital for small, capital in zip(letters, capitals, strict=True))
        weight = (score(self._shares[word]) + 1) // 2 if word in self._shares else 0
        return Target(letters, max(0, min(weight, CAPITAL - 1)), group)
