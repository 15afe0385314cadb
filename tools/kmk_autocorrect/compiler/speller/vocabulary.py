"""Gathers what a speller is built from: a language's words, and the user's own."""

import heapq
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from math import prod
from pathlib import Path

from kmk_autocorrect.board.speller import LETTERS, LONGEST
from kmk_autocorrect.compiler.speller import wordlists
from kmk_autocorrect.compiler.speller.classes import Pairs
from kmk_autocorrect.console import progress, warn
from kmk_autocorrect.errors import BadInput, Problem, bad_file
from kmk_autocorrect.keyboard.layouts import Layout
from kmk_autocorrect.lexicon import attested, english, frequency, habits, hunspell, languages, shipped, words
from kmk_autocorrect.lexicon.languages import Language
from kmk_autocorrect.lexicon.words import Lexicon

_OWN_SHARE = 1e-4  # a user's word counts as at least this common: about the thousandth word of a language
_ONE_LETTER_SHARE = 2e-3  # a rarer single letter is an initial or a label, not a word
_LETTER_SHARE = 5e-5  # a letter in fewer words is foreign, and a word that has one is left alone
_LEAST_SHARE = 2e-8  # the strings below it are a third of a list, and never get room
_VARIANT_SHARE = 2e-7  # a rarer word's variants and misspellings are not worth their room
_UNELIDED = 1 / 300  # how often an elision is written without its apostrophe
_MOST_ELIDED = 0.3  # the most of a word's uses that come after one elision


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
    questions: list[str] = field(default_factory=list)  # words that open one
    folders: list[str] = field(default_factory=list)
    splits: bool = False  # whether words run together are taken apart
    elisions: bool = False  # whether an apostrophe ends a word
    second_language: str = ""
    misspelling_share: float = 0.12  # of the speller's bytes
    tuning: dict[str, float | tuple[float, ...]] = field(default_factory=dict)  # overrides of Tuning's fields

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
    """The words of one language, or of two with a comma between them.

    `dictionary` is a Hunspell dictionary or a word list for the last one. Without it, the language's own is looked for.
    """
    *others, last = language_names(language)
    own = [word for path in own_files for word in wordlists.read_own(path, layout)]
    vocabulary = _of_language(last, dictionary)
    _check(vocabulary, dictionary, layout)
    for name in others:
        other = _of_language(name, None)
        _check(other, None, layout)
        vocabulary = _merged(vocabulary, other) if vocabulary.language == "en" else _merged(other, vocabulary)
    for word in own:
        if vocabulary.spellings.get(word.lower()) != word.lower():
            vocabulary.spellings[word.lower()] = word
    vocabulary.own = sorted({word.lower() for word in own})
    vocabulary.commands = english.own_list("commands")
    vocabulary.valid |= {*vocabulary.own, *vocabulary.commands, *(f"{word}'s" for word in vocabulary.own)}
    return vocabulary


def language_names(language: str) -> list[str]:
    """The one or two languages of `--language`. Raises BadInput for one that wordfreq does not cover."""
    names = [name.strip() for name in re.split("[,+]", language) if name.strip()] or [language]
    codes = [code(name) for name in names]
    if len(names) > 2:
        cause = f'"{language}" names {len(names)} languages, and a dictionary holds two at most'
        raise BadInput(Problem(None, cause, "Build several, and step through them with AC_NEXT"))
    if len(set(codes)) < len(codes):
        raise BadInput(Problem(None, f'"{language}" names one language twice', "Name it once"))
    return names


def code(name: str) -> str:
    """wordfreq's code for a language as people write it."""
    return frequency.language_code(languages.ready_code(name) or languages.locale(name))


def alphabet(words: dict[str, float], layout: Layout) -> str:
    """The letters of these words that the layout can type, commonest first."""
    shares: dict[str, float] = Counter()  # type: ignore[assignment]
    for word, share in words.items():
        for letter in word:
            shares[letter] += share
    used = (letter for letter, share in shares.items() if letter.isascii() or share >= _LETTER_SHARE)
    return "".join(sorted(filter(layout.is_letter, used), key=lambda letter: (-shares[letter], letter))[:LETTERS])


def spelt_with(words: Iterable[str], letters: str) -> list[str]:
    allowed = set(letters)
    return [word for word in words if len(word) <= LONGEST and allowed.issuperset(word) and word.strip("'") == word]


def _of_language(name: str, dictionary: Path | None) -> Vocabulary:
    base = code(name)
    lexicon = _lexicon(name, dictionary)
    language = languages.find(name)
    with progress(f"Sorting the words of {language.name}"):
        vocabulary = _from_lexicon(lexicon, base, language)
        if base == "en" and not dictionary:
            vocabulary.valid |= english.contraction_stems()
            if languages.ready_code(name) == "en_GB":
                _respell(vocabulary, shipped.british_spellings())
    return vocabulary


def _from_lexicon(lexicon: Lexicon, base: str, language: Language) -> Vocabulary:
    least = 0 if base == "en" else _LEAST_SHARE
    vocabulary = Vocabulary(
        base,
        spellings=dict(lexicon.spellings),
        frequencies={word: share for word, share in lexicon.frequencies.items() if share >= least},
        valid=set(lexicon.valid),
        names=set(lexicon.names),
        obscure=lexicon.obscure,
        misspellings={typo: word.lower() for typo, word in lexicon.misspellings.items()},
        wrong=lexicon.wrong,
        elisions=language.elisions,
        tuning=language.tuning,
    )
    if base == "en":
        vocabulary.pairs, vocabulary.singles, vocabulary.splits = english.pairs(), english.singles(), True
        vocabulary.questions, vocabulary.folders = english.own_list("questions"), english.own_list("folders")
    else:
        _add_variants(vocabulary, language)
        _add_elisions(vocabulary)
        _add_habits(vocabulary, language)
    return vocabulary


def _lexicon(name: str, dictionary: Path | None) -> Lexicon:
    base = code(name)
    if (dictionary and not hunspell.is_dictionary(dictionary)) or (base == "en" and not dictionary):
        return words.load(base, dictionary)
    if not dictionary and base in shipped.SOURCES:
        # Another country's dictionary, such as de_CH, is used where it is installed.
        locale, own = languages.locale(name), languages.locale(languages.READY[base].aliases[0])
        if "_" not in locale or locale == own or not hunspell.is_installed(locale):
            return shipped.lexicon(base)
    return attested.lexicon(hunspell.locate(dictionary or languages.locale(name)), base)


def _respell(vocabulary: Vocabulary, respellings: dict[str, str]) -> None:
    """Correct to each word's new spelling in place of its old one, which is still left alone."""
    for old, new in respellings.items():
        spelling = vocabulary.spellings.pop(old.lower(), None)
        if spelling:
            vocabulary.spellings[new.lower()] = new
            vocabulary.frequencies[new.lower()] = vocabulary.share(new) + vocabulary.share(old)
        vocabulary.valid.add(new.lower())
    vocabulary.misspellings = {
        typo: " ".join(respellings.get(word, word) for word in meant.split(" "))
        for typo, meant in vocabulary.misspellings.items()
        if typo not in vocabulary.valid
    }


def _add_variants(vocabulary: Vocabulary, language: Language) -> None:
    if language.ligatures:
        spelt_out = {word: languages.respell(word, language.ligatures) for word in vocabulary.spellings.values()}
        _respell(vocabulary, {old: new for old, new in spelt_out.items() if old != new})
    vocabulary.valid |= {word.lower() for word in english.own_list("technical")}  # the same in every language
    common = [word for word in vocabulary.spellings if vocabulary.share(word) >= _VARIANT_SHARE]
    vocabulary.valid |= {languages.respell(word, variant) for variant in language.variants for word in common}


def _add_elisions(vocabulary: Vocabulary) -> None:
    """wordfreq counts "c'est" as two words, so its share is told from how often the apostrophe is left out."""
    elided = [word for word in vocabulary.spellings if "'" in word] if vocabulary.elisions else []
    vocabulary.valid |= {piece for word in elided for piece in word.split("'")}
    for group in habits.by_bare_form(elided).values():
        rests = {word: vocabulary.share(word.partition("'")[2]) for word in group if not vocabulary.share(word)}
        for word, rest in rests.items():
            head, _, tail = word.partition("'")
            seen = max(vocabulary.share(head + tail), vocabulary.share(head + habits.bare(tail))) / _UNELIDED
            vocabulary.frequencies[word] = rest * min(_MOST_ELIDED, seen / (max(rests.values()) or 1))


def _drop_unaccented_names(vocabulary: Vocabulary, language: Language) -> None:
    """Spanish has a village called Dificil, which is not worth leaving each "dificil" without its accent."""
    spellings = vocabulary.spellings
    for word in [word for word, spelling in spellings.items() if word == spelling and not word.isascii()]:
        name = habits.bare(word)
        rare = vocabulary.share(name) < vocabulary.share(word) * language.unaccented / 4
        if rare and spellings.get(name, name) != name:
            del spellings[name]
            vocabulary.valid.discard(name)
            vocabulary.names.discard(name)


def _add_habits(vocabulary: Vocabulary, language: Language) -> None:
    _drop_unaccented_names(vocabulary, language)
    shares = {word: share for word, share in vocabulary.ranked().items() if share >= _VARIANT_SHARE}
    found = dict(habits.misspellings(shares, vocabulary.frequencies, vocabulary.valid, language.unaccented))
    for typo in [typo for typo in found if re.fullmatch(language.deliberate, typo)]:
        if vocabulary.share(typo) >= _VARIANT_SHARE:
            vocabulary.valid.add(typo)
        del found[typo]
    vocabulary.misspellings = {typo: word for typo, word in found.items() if word}
    vocabulary.wrong = set(vocabulary.misspellings)
    # The search would find only the word with one accent, and make "déclare" of each "declare".
    vocabulary.valid |= found.keys() - vocabulary.wrong


def _merged(first: Vocabulary, second: Vocabulary) -> Vocabulary:
    """What either language has is left alone. A misspelling of one stays listed unless the other uses it more.

    A parameter on which the two differ keeps its default.
    """
    wrong: set[str] = set()
    for own, other in ((first, second), (second, first)):
        kept = other.valid | other.obscure
        wrong |= {typo for typo in own.wrong - kept if typo in other.wrong or other.share(typo) <= own.share(typo)}
    shares: dict[str, float] = {}
    for word, share in heapq.merge(first.frequencies.items(), second.frequencies.items(), key=lambda item: -item[1]):
        shares.setdefault(word, share)
    # "Hand" is German and "hand" is English. A capital that is left out does less harm than one that is added.
    small = {word: word for word, spelling in second.spellings.items() if word == spelling}
    return replace(
        first,
        second_language=second.language,
        spellings=second.spellings | first.spellings | small,
        frequencies=shares,
        valid=first.valid | second.valid,
        names=first.names | second.names,
        misspellings={typo: word for typo, word in (second.misspellings | first.misspellings).items() if typo in wrong},
        wrong=wrong,
        elisions=first.elisions or second.elisions,
        tuning={name: value for name, value in first.tuning.items() if second.tuning.get(name) == value},
    )


def _check(vocabulary: Vocabulary, dictionary: Path | None, layout: Layout) -> None:
    shares = vocabulary.ranked()
    total = sum(shares.values())
    if len(shares) <= 2:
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
