"""Turns judged words into what `mine` prints: rules that pass `check`, and the words that need protecting."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from kmk_autocorrect.compiler.checks.findings import fewest_breaks
from kmk_autocorrect.compiler.checks.vocabulary import Vocabulary
from kmk_autocorrect.console import warn
from kmk_autocorrect.errors import Problem
from kmk_autocorrect.formats.text import rule_line, rules_text
from kmk_autocorrect.keyboard.layouts import Layout
from kmk_autocorrect.rules import BREAK, Rule
from kmk_autocorrect.simulator import Typist
from kmk_autocorrect.spellcheck.judging import Stranger

_LEAD_IN = "it was well "  # the speller acts only after a real word


def rules(typos: Iterable[Stranger], layout: Layout, vocabulary: Vocabulary | None) -> list[tuple[Rule, int]]:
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


def endangered(
    words: Iterable[Stranger], dictionary: bytes, advance: Callable[[float], None]
) -> Iterator[tuple[Stranger, str, str]]:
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
    found: Sequence[tuple[Rule, int]], own: Sequence[tuple[Stranger, str, str]], layout: str | None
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
