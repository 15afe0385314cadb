"""Sorts the words that no dictionary has into repeated typos, which get rules, and the user's own words."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from math import exp, log

from rapidfuzz.distance import DamerauLevenshtein

from kmk_autocorrect.compiler.checks.findings import fewest_breaks
from kmk_autocorrect.compiler.checks.vocabulary import Vocabulary
from kmk_autocorrect.console import warn
from kmk_autocorrect.errors import Problem
from kmk_autocorrect.formats.text import rule_line, rules_text
from kmk_autocorrect.keyboard.layouts import Layout
from kmk_autocorrect.rules import BREAK, Rule
from kmk_autocorrect.simulator import Typist
from kmk_autocorrect.spellcheck.corrector import Candidate, Corrector
from kmk_autocorrect.spellcheck.language_model import LanguageModel
from kmk_autocorrect.spellcheck.prose import Counts

MOST_JUDGED = 20_000  # the commonest unknown words are judged, at a few milliseconds each
_FUNCTION_WORD = 2e-3  # the share of running text that "the", "of", "with" and some fifty more words have
_MOSTLY = 0.7
_SURE = 0.8  # a rule's correction has at least this share of the odds among all corrections
# The rest are natural logarithms of odds.
_TYPO = 3.0  # by which a typo beats "meant as typed"
_FURTHER_EDIT = 2.5
_SPLIT = 2.0
_NAME = 9.0  # it mostly has a capital
_COMMAND = 9.0  # it mostly stands outside sentences
# A slip is rarer than the word done right, and a word of one's own is not. For each factor of e between the counts:
_COMMONER = 2.5
_RARER = 1.0
_MOST_RARER = 3.0
_FEW = 2  # uses that say nothing yet

_LEAD_IN = "it was well "  # the speller acts only after a real word


@dataclass
class UnknownWord:
    """A word that is in no dictionary."""

    word: str  # in small letters
    forms: Counter[str] = field(default_factory=Counter)  # as it was typed
    is_typo: bool = False
    correction: str | None = None  # of a typo, if one stands out

    @property
    def count(self) -> int:
        return self.forms.total()


def function_words(language: LanguageModel) -> set[str]:
    """The words that nearly every sentence has one of."""
    return {word for word, share in language.frequencies.items() if share > _FUNCTION_WORD and word.isalpha()}


def unknown_words(language: LanguageModel, counts: Counts, least: int) -> list[UnknownWord]:
    """The unknown words that were typed at least `least` times, commonest first."""
    found: dict[str, UnknownWord] = {}
    for form, count in counts.words.items():
        word = form.lower()
        if word not in language.words:
            found.setdefault(word, UnknownWord(word)).forms[form] = count
    repeated = (each for each in found.values() if each.count >= least)
    return sorted(repeated, key=lambda each: (-each.count, each.word))


class Judge:
    def __init__(self, corrector: Corrector, counts: Counts) -> None:
        self._corrector = corrector
        self._language = language = corrector.language
        self._right: Counter[str] = Counter()
        for form, count in counts.words.items():
            if form.lower() in language.words:
                self._right[form.lower()] += count
        self._total = counts.words.total()
        self._outside = counts.outside_sentences

    def judge(self, found: list[UnknownWord], advance: Callable[[float], None] = lambda _: None) -> None:
        """Fill in `is_typo` and `correction`."""
        for unknown in found:
            if not self._language.accepts(unknown.word):
                self._judge(unknown)
            advance(1)

    def _judge(self, unknown: UnknownWord) -> None:
        word = unknown.word
        ranked = [(each.score + self._favour(each.text), each) for each in self._corrector.rank(word, reach=2)]
        if not ranked:
            return
        score, best = max(ranked, key=lambda pair: pair[0])
        unknown.is_typo = self._odds(unknown, best) > _TYPO
        if unknown.is_typo and 1 / sum(exp(other - score) for other, _ in ranked) >= _SURE:
            unknown.correction = self._language.written(word, best.text)

    def _favour(self, text: str) -> float:
        """The logarithm of how much more this user writes a word than people do. A few uses prove little."""
        if " " in text:
            return 0
        return log((self._right[text] + 0.5) / (self._total * self._language.prior(text) + 0.5))

    def _odds(self, unknown: UnknownWord, best: Candidate) -> float:
        """The logarithm of the odds that it is a slip for `best`, and not meant."""
        word = unknown.word
        odds = best.prior - best.cost - self._language.log_prior_as_typed(word)
        if unknown.forms[word] < (1 - _MOSTLY) * unknown.count:
            odds -= 0 if word in self._language.wrong and self._language.needs_capital(best.text) else _NAME
        if word in self._language.wrong:
            return odds + _TYPO
        if sum(self._outside[form] for form in unknown.forms) > _MOSTLY * unknown.count:
            odds -= _COMMAND
        odds -= _FURTHER_EDIT * (DamerauLevenshtein.distance(word, best.text) - 1)
        if " " in best.text:
            # The user's pairs are not counted, so the text's length must say how often this one was typed right.
            excess = log(unknown.count / (self._total * exp(best.prior) + _FEW))
            return odds - _COMMONER * max(0, excess) - _SPLIT * (not self._language.is_run_together(word))
        excess = log((unknown.count + 1) / (self._right[best.text] + 1))
        return odds - (_COMMONER * excess if excess > 0 else max(-_MOST_RARER, _RARER * excess))


def rules(typos: Iterable[UnknownWord], layout: Layout, vocabulary: Vocabulary | None) -> list[tuple[Rule, int]]:
    """Each rule with its count. Only whole words were seen, so each typo stands between two breaks."""
    found, untypeable = [], []
    for typo in typos:
        whole = BREAK + typo.word + BREAK
        if not typo.correction:
            continue
        if not all(map(layout.is_letter, typo.word)) or not all(map(layout.can_type, typo.correction)):
            untypeable.append(f"{typo.word} -> {typo.correction}")
        elif fewest_breaks(whole, typo.correction, vocabulary):
            found.append((Rule(whole, typo.correction), typo.count))
    if untypeable:
        cause = f'"{untypeable[0]}" is left out ({len(untypeable)} in all), as the {layout.name} layout cannot type it'
        warn(Problem(None, cause, "Name your layout with --layout"))
    return found


def changed_by_keyboard(
    words: Iterable[UnknownWord], dictionary: bytes, advance: Callable[[float], None]
) -> Iterator[tuple[UnknownWord, str, str]]:
    """The words that the keyboard changes with this .bin file, each with a form that it changes and the result."""
    typist = Typist([dictionary])
    for word in words:
        advance(1)
        for form, _ in word.forms.most_common(3):
            typist.screen.before.clear()
            typist.write(f"\n{_LEAD_IN}{form} ")
            result = typist.screen.text.removeprefix(f"\n{_LEAD_IN}").removesuffix(" ")
            if result != form:
                yield word, form, result
                break


def dictionary_text(
    found: Sequence[tuple[Rule, int]], own: Sequence[tuple[UnknownWord, str, str]], layout: str | None
) -> str:
    width = max((len(rule.typo) for rule, _ in found), default=0)
    lines = [rule_line(rule, width) for rule, _ in found]
    width = max(map(len, lines), default=0)
    text = rules_text([], layout) + "# Your repeated typos, commonest first.\n"
    text += "".join(f"{line:<{width}}  # {count}\n" for line, (_, count) in zip(lines, found, strict=True))
    if own:
        text += "\n# Your own words that the speller would change. --protect saves them for `speller --words`.\n"
        text += "".join(f'#   {form} ({word.count} times, becomes "{result}")\n' for word, form, result in own)
    return text
