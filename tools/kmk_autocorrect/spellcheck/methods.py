"""The suggestions for one word, in the order of the noisy channel, of Norvig's method or of Hunspell's."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from kmk_autocorrect.spellcheck import candidates, casing, prose
from kmk_autocorrect.spellcheck.corrector import NGRAM, OWN, Candidate, Corrector
from kmk_autocorrect.spellcheck.edits import EDITS
from kmk_autocorrect.spellcheck.lexicon import Lexicon

AS_TYPED = "correct as typed"
_PUNCTUATION = ".,;:!?…\"'“”‘’„«»‹›()[]{}<>¿¡*_-–—"
_MOST_BY_EDITS = 15  # Hunspell's limits
_MOST_BY_NGRAMS = 4


@dataclass(frozen=True)
class Suggestion:
    text: str  # with its capitals
    source: str = ""  # how it was found, if the method says
    candidate: Candidate | None = None  # its figures, if the noisy channel ranked it


def suggest(corrector: Corrector, word: str, method: str = "channel") -> list[Suggestion]:
    """Best first. A correct word is its own first suggestion, and punctuation around a word stays."""
    before, typed, after = parted(corrector, word)
    apostrophe = "’" if "’" in word else "'"
    return [
        replace(each, text=before + each.text.replace("'", apostrophe) + after)
        for each in _suggestions(corrector, typed, method)
    ]


def parted(corrector: Corrector, word: str) -> tuple[str, str, str]:
    """The punctuation before a word, the word in its normal form, and the punctuation after it."""
    word = " ".join(word.split())
    whole = prose.normal(word)
    if whole.lower() in corrector.lexicon.words or any(short == whole.lower() for short, _ in corrector.replacements):
        return "", whole, ""
    start, end = len(word) - len(word.lstrip(_PUNCTUATION)), len(word.rstrip(_PUNCTUATION))
    return word[:start], prose.normal(word[start:end]), word[end:]


def _suggestions(corrector: Corrector, typed: str, method: str) -> list[Suggestion]:
    if not 0 < len(typed) <= candidates.LONGEST:
        return []
    own = [meant for short, meant in corrector.replacements if short == typed.lower()]
    found = [Suggestion(casing.follow(typed, meant), OWN) for meant in own]
    if any(map(str.isalpha, typed)):
        if corrector.lexicon.accepts(typed):
            found.append(Suggestion(typed, AS_TYPED))
        found += [*_by_parts(corrector, typed, method), *METHODS[method](corrector, typed)]
    unique: dict[str, Suggestion] = {}
    for suggestion in found:
        unique.setdefault(suggestion.text, suggestion)
    return list(unique.values())


def _by_parts(corrector: Corrector, typed: str, method: str) -> Iterator[Suggestion]:
    """well-knwon -> well-known, and likewise a phrase, unless the hyphen or the space is all that is wrong."""
    lexicon = corrector.lexicon
    pieces = re.split("([-./ ]+)", typed)
    parts = pieces[::2]
    if len(parts) == 1 or typed.lower() in lexicon.words:
        return
    if "".join(parts).lower() in lexicon.words and not all(map(lexicon.accepts, parts)):
        return
    pieces[::2] = [next((each.text for each in suggest(corrector, part, method)), part) for part in parts]
    text = "".join(pieces)
    yield Suggestion(text, AS_TYPED if text == typed else "each part by itself")


def _by_channel(corrector: Corrector, typed: str) -> Iterator[Suggestion]:
    for candidate in corrector.rank(typed.lower(), typed[0].isupper()):
        yield Suggestion(corrector.lexicon.written(typed, candidate.text), candidate.source, candidate)


def _by_norvig(corrector: Corrector, typed: str) -> Iterator[Suggestion]:
    """The word itself, else the words one edit away, else those at two; the commonest first."""
    lexicon = corrector.lexicon
    small = typed.lower()
    own = {text: 1 for text, _ in corrector.replaced(small) if text in lexicon.words}
    near = own | lexicon.index.near(small, 1) or lexicon.index.near(small, 2)
    words = [small] if small in near else sorted(near, key=lambda word: (-lexicon.prior(word), word))
    for word in words:
        if word not in lexicon.unsuggested:
            yield Suggestion(lexicon.written(typed, word), OWN if word in own else "")


def _by_hunspell(corrector: Corrector, typed: str) -> Iterator[Suggestion]:
    """Each case of the word through each edit, in the order found; n-grams unless a find was convincing."""
    lexicon = corrector.lexicon
    for text, _ in corrector.replaced(typed.lower()):
        if candidates.is_phrase(lexicon, text):
            yield Suggestion(lexicon.written(typed, text), OWN)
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
                yield Suggestion(lexicon.written(typed, word), NGRAM)


def _is_find(lexicon: Lexicon, text: str, splits: bool) -> bool:
    if text in lexicon.valid:
        return text.lower() not in lexicon.unsuggested
    parts = text.replace("-", " ").split(" ")
    return splits and len(parts) > 1 and all(_is_find(lexicon, part, False) for part in parts)


METHODS: dict[str, Callable[[Corrector, str], Iterator[Suggestion]]] = {
    "channel": _by_channel,
    "norvig": _by_norvig,
    "hunspell": _by_hunspell,
}
