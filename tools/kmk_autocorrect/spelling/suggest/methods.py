"""The suggestions for one word, in the order of the noisy channel, of Norvig's method or of Hunspell's."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from kmk_autocorrect.spelling.finding import candidates
from kmk_autocorrect.spelling.finding.edits import EDITS
from kmk_autocorrect.spelling.language import casing
from kmk_autocorrect.spelling.language.lexicon import Lexicon
from kmk_autocorrect.spelling.ranking.corrector import NGRAM, OWN, Candidate, Corrector
from kmk_autocorrect.spelling.reading import prose

AS_TYPED = "correct as typed"
_MOST_BY_EDITS = 15  # Hunspell's limits
_MOST_BY_NGRAMS = 4


@dataclass(frozen=True)
class Suggestion:
    text: str  # with its capitals
    source: str = ""  # how it was found, if the method says
    candidate: Candidate | None = None  # its figures, if the noisy channel ranked it


def suggest(corrector: Corrector, word: str, method: str = "channel") -> list[Suggestion]:
    """Best first. A correct word is its own first suggestion."""
    typed = prose.normal(word)
    if not 0 < len(typed) <= candidates.LONGEST:
        return []
    whole = [
        Suggestion(casing.follow(typed, meant), OWN)
        for short, meant in corrector.replacements
        if short == typed.lower()
    ]
    if not whole and not any(map(str.isalpha, typed)) and not any(corrector.replaced(typed)):
        return []
    found = [*_by_parts(corrector, typed, method), *METHODS[method](corrector, typed)]
    if not whole and corrector.lexicon.accepts(typed):
        whole.append(Suggestion(typed, AS_TYPED))
    unique: dict[str, Suggestion] = {}
    for suggestion in whole + found:
        unique.setdefault(suggestion.text, suggestion)
    return list(unique.values())


def _by_channel(corrector: Corrector, typed: str) -> Iterator[Suggestion]:
    lexicon = corrector.lexicon
    ranked = corrector.rank(typed.lower(), typed[0].isupper())
    # Someone who has every letter right has only the capitals wrong.
    for candidate in sorted(ranked, key=lambda candidate: candidate.text != typed.lower()):
        yield Suggestion(written(lexicon, typed, candidate.text), candidate.source, candidate)


def _by_parts(corrector: Corrector, typed: str, method: str) -> Iterator[Suggestion]:
    """well-knwon -> well-known, unless the hyphen is all that is wrong."""
    parts = typed.split("-")
    if len(parts) > 1 and all(parts) and typed.lower() not in corrector.lexicon.words:
        if "".join(parts).lower() in corrector.lexicon.words and not all(map(corrector.lexicon.accepts, parts)):
            return
        firsts = [next((each.text for each in suggest(corrector, part, method)), part) for part in parts]
        yield Suggestion("-".join(firsts), AS_TYPED if firsts == parts else "each part of a hyphenated word")


def _by_norvig(corrector: Corrector, typed: str) -> Iterator[Suggestion]:
    """The word itself, else the words one edit away, else those at two; the commonest first."""
    lexicon = corrector.lexicon
    small = typed.lower()
    own = {text: 1 for text, _ in corrector.replaced(small) if text in lexicon.words}
    near = own | lexicon.index.near(small, 1) or lexicon.index.near(small, 2)
    words = [small] if small in near else sorted(near, key=lambda word: (-lexicon.prior(word), word))
    for word in words:
        if word not in lexicon.unsuggested:
            yield Suggestion(written(lexicon, typed, word), OWN if word in own else "")


def _by_hunspell(corrector: Corrector, typed: str) -> Iterator[Suggestion]:
    """Each case of the word through each edit, in the order found; n-grams unless a find was convincing."""
    lexicon = corrector.lexicon
    for text, _ in corrector.replaced(typed.lower()):
        if candidates.is_phrase(lexicon, text):
            yield Suggestion(written(lexicon, typed, text), OWN)
    convinced = False
    found: set[str] = set()
    for variant in casing.variants(typed):
        if variant != typed and variant in lexicon.valid:
            yield Suggestion(casing.follow(typed, variant), "other capitals")
        for edit in EDITS:
            finds = [text for text in edit.propose(variant, lexicon.hints) if _is_find(lexicon, text, edit.splits)]
            finds = [text for text in finds if text != variant]
            for text in finds:
                if len(found) < _MOST_BY_EDITS:
                    found.add(text)
                    yield Suggestion(casing.follow(typed, text), edit.name)
            if finds and edit.final:
                return
            convinced |= bool(finds) and edit.convincing
    if not convinced:
        yield from (Suggestion(text, "compound") for text in candidates.compounds(lexicon, typed))
        for word in lexicon.index.similar(typed.lower(), _MOST_BY_NGRAMS):
            if word not in lexicon.unsuggested:
                yield Suggestion(written(lexicon, typed, word), NGRAM)


def _is_find(lexicon: Lexicon, text: str, splits: bool) -> bool:
    if text in lexicon.valid:
        return text.lower() not in lexicon.unsuggested
    parts = text.replace("-", " ").split(" ")
    return splits and len(parts) > 1 and all(_is_find(lexicon, part, False) for part in parts)


def written(lexicon: Lexicon, typed: str, text: str) -> str:
    """`text`, which is in small letters, with the dictionary's capitals and those of `typed`."""
    listed = lexicon.misspellings.get(typed.lower(), "")
    if listed.lower() != text or text in lexicon.words:
        listed = " ".join(lexicon.spelt(word, typed) for word in text.split(" "))
    return casing.follow(typed, listed)


METHODS: dict[str, Callable[[Corrector, str], Iterator[Suggestion]]] = {
    "channel": _by_channel,
    "norvig": _by_norvig,
    "hunspell": _by_hunspell,
}
