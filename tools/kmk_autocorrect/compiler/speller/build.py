"""Spends a budget of bytes: on words to correct to, words to leave alone, and known misspellings."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

from kmk_autocorrect.board.speller import (
    ANY,
    CAPITAL,
    COMMAND,
    FIRST_LANGUAGE,
    FOREIGN,
    KNOWN,
    LISTED,
    NAME,
    SECOND,
    SECOND_LANGUAGE,
    SHARED,
    SHORT,
    WORD,
    hashed,
    search,
    symbols,
)
from kmk_autocorrect.compiler.speller import classes, flags, groups, section
from kmk_autocorrect.compiler.speller.groups import Target
from kmk_autocorrect.compiler.speller.head import Notes, has_capital, score
from kmk_autocorrect.compiler.speller.judge import Judge, is_habit
from kmk_autocorrect.compiler.speller.other_languages import Languages
from kmk_autocorrect.compiler.speller.reach import FAR, Reach
from kmk_autocorrect.compiler.speller.section import Body
from kmk_autocorrect.compiler.speller.tuning import tuned
from kmk_autocorrect.compiler.speller.vocabulary import Vocabulary, alphabet, spelt_with
from kmk_autocorrect.console import progress, warn
from kmk_autocorrect.errors import BadInput, Problem
from kmk_autocorrect.keyboard.layouts import Layout
from kmk_autocorrect.keyboard.slips import SlipModel

_MOST_TARGETS = 60_000
_FEWEST_TARGETS = 200
_LEAST_BYTES_A_TARGET = 14
_LONG = 10  # a word is worth more as a target the longer it is, up to so many letters
_UNLISTED_SHARE = 0.04  # of the budget, for words that no dictionary has but people type
_FOREIGN_SHARE = 0.02  # for the commonest words of other languages
_PAIR_SHARE = 0.06  # for pairs of words
_CONTEXT_FROM = 100_000  # with fewer bytes, words are worth more than the class bigrams
_SMALL_NAME = 0.5  # how often a name is typed without its capital, generously
_ONE_HABIT = 1 / 3  # the share of a word's uses that lack its accents or its apostrophe
_ONE_MISSPELLING = 1 / 5000  # the same for one listed misspelling
_SAFEST_LAST = (LISTED, KNOWN, NAME, FOREIGN, SHARED, SECOND, WORD)
_COMMON_PAIR = 5e-4  # a share of text
_FUNCTION_WORD = 1.5e-4  # a foreign word with this share of text may open a sentence, however like a slip it looks
_SWITCHED = 1 / 50  # how often a word that follows the language's own is of another language


def build(vocabulary: Vocabulary, layout: Layout, slips: SlipModel, budget: int) -> Body:
    """A body whose section takes at most `budget` bytes."""
    builder = _Builder(vocabulary, layout, slips, budget)
    reach = builder.choose_targets()
    draft = section.decoder(section.pack(builder.body({}, {}), layout, slips, "normal"))
    judge = Judge(draft.search, builder.encode, tuned(vocabulary.tuning))
    builder.protect_unlisted(judge, reach)
    builder.protect_obscure(judge, reach)
    builder.protect_foreign(judge)
    builder.expose_misplaced_spaces()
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
        self._languages = Languages(vocabulary, self._alphabet, tuned(vocabulary.tuning).home_ratio)
        self._bigrams = b""
        self._pairs: dict[tuple[str, str], int] = {}  # with their flags
        self._targets: dict[str, Target] = {}
        self._protected: dict[str, int] = {}  # WORD or NAME

    def encode(self, word: str) -> bytes:
        return word.translate(self._numbers).encode()

    def choose_targets(self) -> Reach:
        """Take words by rank for as long as they fit, together with all the valid words that they endanger."""
        vocabulary = self._vocabulary
        most = max(0, min(self._budget // _LEAST_BYTES_A_TARGET, _MOST_TARGETS))
        commands = spelt_with(vocabulary.commands, self._alphabet)
        # A long word is mistyped more often than a short one, and is easier to recognise.
        worth = {word: share * min(len(word), _LONG) ** 3 for word, share in islice(self._shares.items(), 2 * most)}
        best = sorted(worth, key=lambda word: -worth[word])[:most]
        words = list(dict.fromkeys([*commands, *spelt_with(vocabulary.own, self._alphabet), *best]))
        with progress("Learning which words follow which"):
            word_classes = self._classify(words) | dict.fromkeys(commands, COMMAND)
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

        # In a small English file, words to correct to fix more of a typist's slips than known misspellings do.
        small_english = vocabulary.language == "en" and self._budget < _CONTEXT_FROM
        misspellings = vocabulary.misspelling_share / (2 if small_english else 1)
        spare = _UNLISTED_SHARE + _FOREIGN_SHARE + misspellings * bool(vocabulary.misspellings)
        room = self._budget * (1 - spare) - self._size(self.body({}, {}))
        for rank, size in enumerate(groups.sizes(targets)):
            room -= size + flags.BYTES_A_WORD * endangered[rank]
            if room < 0:
                break
            self._targets[words[rank]] = targets[rank]
        if room < 0 and len(self._targets) < len(commands) + len(vocabulary.own) + _FEWEST_TARGETS:
            cause = f"the {max(self._budget, 0):,} bytes that are left for the speller are too few"
            raise BadInput(Problem(None, cause, "Give a larger --size, or fewer rules and words"))
        for word, rank in ranks.items():
            if rank < len(self._targets):
                self._protected[word] = WORD if word in vocabulary.valid or word in self._targets else NAME
        return Reach(list(self._targets), vocabulary.splits)

    def protect_unlisted(self, judge: Judge, reach: Reach) -> None:
        """Slang, jargon and names that are too common to be slips, commonest first."""
        vocabulary = self._vocabulary
        protected = self._protected
        for word in [word for word, flag in protected.items() if flag == NAME and word not in vocabulary.wrong]:
            if judge.protection(word, vocabulary.share(word) * _SMALL_NAME) == WORD:
                protected[word] = WORD
        room = int(self._budget * _UNLISTED_SHARE / flags.BYTES_A_WORD)
        # A misspelling with several corrections needs as much evidence as a name does.
        for word in spelt_with(sorted(vocabulary.wrong - vocabulary.misspellings.keys()), self._alphabet):
            if word not in protected and vocabulary.share(word) and judge.may_change(word):
                protected[word] = NAME
        with progress("Weighing the words that no dictionary has", room) as advance:
            for word in spelt_with(vocabulary.frequencies, self._alphabet):
                if room > 0 and word not in protected and word not in vocabulary.wrong and reach.rank(word) < FAR:
                    flag = judge.protection(word, vocabulary.share(word))
                    if flag is not None:
                        protected[word] = flag
                        room -= 1
                        advance(1)

    def protect_obscure(self, judge: Judge, reach: Reach) -> None:
        with progress("Weighing the rarest words"):
            for word in spelt_with(sorted(self._vocabulary.obscure), self._alphabet):
                if self._protected.get(word) != WORD and reach.rank(word) < FAR and judge.may_change(word):
                    self._protected[word] = WORD

    def protect_foreign(self, judge: Judge) -> None:
        """The commonest words of other languages, but for those that are likelier as a slip in this one."""
        languages = self._languages
        room = int(self._budget * _FOREIGN_SHARE / flags.BYTES_A_WORD)
        for word in spelt_with(languages.foreign_words(), self._alphabet):
            if room > 0 and self._protected.get(word) != WORD and (len(word) <= SHORT or judge.may_change(word)):
                share = languages.elsewhere[word]
                slip = word in self._vocabulary.wrong or judge.is_likelier_a_slip(word, share * _SWITCHED)
                if not slip or share > _FUNCTION_WORD:
                    room -= word not in self._protected
                    self._protected[word] = NAME if slip else WORD

    def expose_misplaced_spaces(self) -> None:
        """Take back the protection of what a space one letter late makes of a common pair, such as "ont"."""
        vocabulary = self._vocabulary
        for (first, second), share in vocabulary.pairs.items():
            word = first + second[0]
            unlisted = word not in vocabulary.valid and word not in self._targets
            if share > _COMMON_PAIR and unlisted and word in self._protected:
                self._protected[word] = NAME

    def finish(self, judge: Judge) -> Body:
        """Fill what room is left with the misspellings that the search would miss, commonest first."""
        vocabulary = self._vocabulary
        room = self._budget - self._size(self.body({}, {})) - flags.BYTES_A_WORD * len(self._protected)
        known, listed = {}, {}
        with progress("Weighing known misspellings"):
            for typo in self._likely(spelt_with(vocabulary.misspellings, self._alphabet)):
                word = vocabulary.misspellings[typo]
                if room > 0 and (flag := judge.help_needed(typo, word, vocabulary.phrase_share(word))) is not None:
                    known[typo] = flag
                    room -= flags.BYTES_A_WORD
                    if flag == LISTED:
                        unflagged = [part for part in word.split(" ") if part not in self._protected]
                        self._protected |= dict.fromkeys(unflagged, WORD)  # the board types only flagged words
                        room -= flags.BYTES_A_WORD * len(unflagged)
                        listed[self.encode(typo), LISTED] = self.encode(word)
                        room -= groups.misspelling_size(self.encode(typo), self.encode(word))
        protected = {word: flag or self._languages.flag(word) for word, flag in self._protected.items()}
        empty = self.body({word: flag for word, flag in protected.items() if word not in known}, known)
        # A flag whose edit is dropped here does no harm: the board then searches.
        while (excess := self._size(body := self._filed(empty, listed)) - self._budget) > 0:
            for _ in range(excess // 8 + 1):
                (listed or self._targets).popitem()
        for word in vocabulary.own:
            if not judge.knows(word):
                warn(Problem(None, f'"{word}" is left alone, but found no room as a word to correct to', ""))
        return body

    def body(self, protected: dict[str, int], known: dict[str, int]) -> Body:
        """The targets so far, with flags for these words to leave alone and these misspellings."""
        by_hash = {hashed(self.encode(" ".join(pair))): flag for pair, flag in self._pairs.items()}
        flagged = (known | protected).items()
        for word, flag in sorted(flagged, key=lambda item: _SAFEST_LAST.index(item[1])):  # two words may share a hash
            by_hash[hashed(self.encode(word))] = flag
        vocabulary = self._vocabulary
        notes = Notes(
            vocabulary.language,
            self._alphabet,
            vocabulary.splits,
            protected=len(protected),
            misspellings=len(known),
            pairs=len(self._pairs),
            questions=bool(vocabulary.questions),
            word_flags=(SECOND if vocabulary.second_language else FOREIGN) - SHARED + 1,
            second_language=vocabulary.second_language,
            elisions=vocabulary.elisions,
            tuning=vocabulary.tuning,
        )
        common = groups.common_words(list(self._targets.values()) if vocabulary.splits else [])
        return self._filed(Body(notes, common, self._bigrams, *flags.pack(by_hash), b"", 0), {})

    def _filed(self, body: Body, listed: dict[groups.Key, bytes]) -> Body:
        sets = {symbols.QUESTION: self._vocabulary.questions, symbols.FOLDER: self._vocabulary.folders}
        words = {salt: map(self.encode, spelt_with(each, self._alphabet)) for salt, each in sets.items()}
        edits = {(word, salt): word for salt in words for word in words[salt]} | listed
        data, buckets, filed = groups.pack(list(self._targets.values()), edits)
        notes = replace(body.notes, targets=filed)
        return replace(body, notes=notes, groups=data, buckets=buckets)

    def _size(self, body: Body) -> int:
        return len(section.pack(body, self._layout, self._slips, "cautious"))

    def _likely(self, typos: Iterable[str]) -> list[str]:
        """Those seen in real text come by their own frequency, and the rest by their word's."""
        vocabulary = self._vocabulary
        shares = {}
        for typo in set(typos) - vocabulary.valid:
            word = vocabulary.misspellings[typo]
            share = vocabulary.phrase_share(word)
            habit = is_habit(typo, word, share)
            # A habit outweighs a name that is spelt alike, as "im" does "IM".
            free = typo not in self._protected or (habit and self._protected[typo] == NAME)
            if free and all(map(self._can_type, word.split(" "))):
                shares[typo] = vocabulary.share(typo) + share * (_ONE_HABIT if habit else _ONE_MISSPELLING)
        return sorted(shares, key=lambda typo: (-shares[typo], typo))

    def _can_type(self, word: str) -> bool:
        """Only a target can have capitals."""
        return word in self._targets or (word in self._shares and self._vocabulary.spellings[word] == word)

    def _classify(self, words: list[str]) -> dict[str, int]:
        vocabulary = self._vocabulary
        two_languages = bool(vocabulary.second_language)
        owners = {word: self._languages.owner(word) for word in words} if two_languages else {}
        learned: dict[str, int] = {}
        bigrams: list[list[int]] = []
        if vocabulary.pairs and self._budget >= _CONTEXT_FROM:
            first = (word for word in words if owners.get(word, FIRST_LANGUAGE) == FIRST_LANGUAGE)
            shares = dict(sorted(((word, self._shares.get(word, 0)) for word in first), key=lambda item: -item[1]))
            learned, bigrams = classes.classify(shares, vocabulary.pairs, vocabulary.singles)
            common = {word: learned[word] for word in islice(shares, len(shares) // 2) if word in learned}
            gains = classes.pair_gains(vocabulary.pairs, vocabulary.singles, common, bigrams)
            room = int(self._budget * _PAIR_SHARE / flags.BYTES_A_WORD)
            self._pairs = {pair: min(search.PAIR_FLAGS - 1 + gain, 255) for pair, gain in islice(gains.items(), room)}
        highest = max([SECOND_LANGUAGE if two_languages else COMMAND, *learned.values()])
        self._bigrams = classes.pack(bigrams, highest + 1, two_languages)
        return owners | learned

    def _target(self, word: str, word_class: int) -> Target:
        spelling = self._vocabulary.spellings.get(word, word)
        letters = self.encode(word)
        if len(spelling) == len(word):
            capitals = [char.isupper() and has_capital(char.lower(), self._layout) for char in spelling]
            letters = bytes(small | CAPITAL * capital for small, capital in zip(letters, capitals, strict=True))
        weight = (score(self._shares[word]) + 1) // 2 if word in self._shares else 0
        return Target(letters, max(0, min(weight, CAPITAL - 1)), word_class)
