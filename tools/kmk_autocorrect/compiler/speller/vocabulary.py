"""Gathers what a speller is built from: a language's words, and the user's own."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from math import prod
from pathlib import Path

from kmk_autocorrect.board.speller import LETTERS, LONGEST
from kmk_autocorrect.compiler.speller import wordlists
from kmk_autocorrect.compiler.speller.classes import Pairs
from kmk_autocorrect.console import warn
from kmk_autocorrect.errors import BadInput, Problem, bad_file
from kmk_autocorrect.keyboard.layouts import Layout
from kmk_autocorrect.lexicon import english, frequency, hunspell
from kmk_autocorrect.lexicon.words import Lexicon, is_built_in, load

_OWN_SHARE = 1e-4  # a user's word counts as at least this common: about the thousandth word of a language
_ONE_LETTER_SHARE = 2e-3  # a rarer single letter is an initial or a label, not a word
_COMPOUNDS_AMONG = 20_000  # the commonest words, which are each put to Hunspell: it takes milliseconds over one


@dataclass
class Vocabulary:
    """All words are in small letters, but for the values of `spellings`."""

    language: str
    spellings: dict[str, str]  # the words that typos may be corrected to
    frequencies: dict[str, float]
    valid: set[str]  # never changed
    names: set[str]  # never changed when typed with a capital
    obscure: set[str] = field(default_factory=set)  # valid, but too many to mark unless they are in real danger
    own: list[str] = field(default_factory=list)
    misspellings: dict[str, str] = field(default_factory=dict)
    wrong: set[str] = field(default_factory=set)  # never typed on purpose, however common
    pairs: Pairs = field(default_factory=dict)
    singles: dict[str, float] = field(default_factory=dict)
    commands: list[str] = field(default_factory=list)
    splits: bool = False  # whether words run together are taken apart

    def share(self, word: str) -> float:
        return self.frequencies.get(word.casefold(), 0)

    def phrase_share(self, phrase: str) -> float:
        """That of one word, or of several with spaces between them."""
        first, *others = phrase.split(" ")
        apart = prod(self.share(word) for word in (first, *others))
        return max(apart, self.pairs.get((first, " ".join(others)), 0), 1e-12)

    def ranked(self) -> dict[str, float]:
        """The words to correct to with their shares of text: the user's, then the commonest."""
        own = {word: max(self.share(word), _OWN_SHARE) for word in self.own}
        shares = ((self.share(word), word) for word in self.spellings if word not in own)
        others = sorted((-share, word) for share, word in shares if share > (len(word) == 1) * _ONE_LETTER_SHARE)
        return own | {word: -share for share, word in others}


def gather(language: str, dictionary: Path | None, own_files: Sequence[Path], layout: Layout) -> Vocabulary:
    """`dictionary` is a Hunspell dictionary or a word list. Without one, the language's own is looked for."""
    code = frequency.language_code(language)
    own = [word for path in own_files for word in wordlists.read_own(path, layout)]
    lexicon = load(language, dictionary)
    built_in = is_built_in(language, dictionary)
    if not built_in and hunspell.is_dictionary(dictionary or language):
        compounds = _compounds(hunspell.locate(dictionary or language), lexicon)
        lexicon = Lexicon(lexicon.words | compounds, code, lexicon.unsuggested)
    vocabulary = Vocabulary(
        code,
        spellings=dict(lexicon.spellings),
        frequencies=frequency.frequencies(code),
        valid=lexicon.valid | (english.contraction_stems() if built_in else set()),
        names=lexicon.names,
        obscure=lexicon.obscure,
        misspellings={typo: word.lower() for typo, word in lexicon.misspellings.items()},
        wrong=lexicon.wrong,
        pairs=english.pairs() if code == "en" else {},
        singles=english.singles() if code == "en" else {},
        commands=english.own_list("commands"),
        splits=code == "en",
    )
    for word in own:
        if word.lower() not in vocabulary.spellings or word.lower() not in lexicon.words:
            vocabulary.spellings[word.lower()] = word
    vocabulary.own = sorted({word.lower() for word in own})
    vocabulary.valid |= {*vocabulary.own, *vocabulary.commands, *(f"{word}'s" for word in vocabulary.own)}
    _check(vocabulary, dictionary, layout)
    return vocabulary


def alphabet(words: dict[str, float], layout: Layout) -> str:
    """The letters of these words that the layout can type, commonest first."""
    shares: dict[str, float] = Counter()  # type: ignore[assignment]
    for word, share in words.items():
        for letter in word:
            shares[letter] += share
    return "".join(sorted(filter(layout.is_letter, shares), key=lambda letter: (-shares[letter], letter))[:LETTERS])


def spelt_with(words: Iterable[str], letters: str) -> list[str]:
    allowed = set(letters)
    return [word for word in words if len(word) <= LONGEST and allowed.issuperset(word) and word.strip("'") == word]


def _compounds(path: Path, lexicon: Lexicon) -> set[str]:
    dictionary = hunspell.load(path)
    if not (dictionary.aff.COMPOUNDFLAG or dictionary.aff.COMPOUNDBEGIN):
        return set()
    known = {word.casefold() for word in lexicon.words}
    unknown = [word for word in islice(lexicon.frequencies, _COMPOUNDS_AMONG) if word not in known and word.isalpha()]
    found = {word for word in unknown if dictionary.lookup(word)}
    return found | {word.title() for word in unknown if word not in found and dictionary.lookup(word.title())}


def _check(vocabulary: Vocabulary, dictionary: Path | None, layout: Layout) -> None:
    shares = vocabulary.ranked()
    total = sum(shares.values())
    if len(shares) <= len(vocabulary.own) + 2:
        cause = f'has no word that is known in the language "{vocabulary.language}"'
        raise bad_file(dictionary or vocabulary.language, cause, "Name its language with --language")
    lacking = {letter for letter in set("".join(shares)) if letter.isalpha() and not layout.is_letter(letter)}
    lost = {word: share for word, share in shares.items() if not lacking.isdisjoint(word)}
    if sum(lost.values()) > total / 50:
        example = next(iter(lost))
        cause = f'the {layout.name} layout cannot type {sum(lost.values()) / total:.0%} of this language ("{example}")'
        raise BadInput(Problem(None, cause, "Name the layout that the computer is set to with --layout"))
    if total < 0.5:
        cause = f'the dictionary holds only {total:.0%} of running text in "{vocabulary.language}"'
        warn(Problem(None, f"{cause}, and the words that it lacks may be changed", "Check --language and --dictionary"))
