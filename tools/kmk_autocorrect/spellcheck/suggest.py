"""The suggestions for one word, by the noisy channel, Norvig's method or Hunspell's, and the reasons for each."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import exp
from pathlib import Path

from rapidfuzz.distance import DamerauLevenshtein

from kmk_autocorrect.errors import BadInput, Place, Problem
from kmk_autocorrect.lexicon.tokens import normal
from kmk_autocorrect.spellcheck import alignment, candidates, prose
from kmk_autocorrect.spellcheck.corrector import KNOWN, NGRAM, OWN, Candidate, Corrector
from kmk_autocorrect.spellcheck.edits import EDITS
from kmk_autocorrect.spellcheck.language_model import LanguageModel
from kmk_autocorrect.textio import read_text

_PAIR = re.compile(r"(\S+?)\s*(?:->|→|=>?|\t)\s*(\S.*)")

AS_TYPED = "correct as typed"
_PUNCTUATION = ".,;:!?…\"'“”‘’„«»‹›()[]{}<>¿¡*_-–—"
_MOST_BY_EDITS = 15  # Hunspell's limits
_MOST_BY_NGRAMS = 4


def read_replacements(given: Sequence[str]) -> list[tuple[str, str]]:
    """Each of `given` is a pair, `4=for`, or the name of a file with a pair on each line. The longest come first."""
    lines: list[tuple[Place | None, str]] = []
    for each in given:
        if not os.path.exists(each):  # noqa: PTH110 (Path.exists raises for an overlong name)
            lines.append((None, each))
        else:
            numbered = enumerate(read_text(Path(each)).split("\n"), 1)
            lines += [(Place(each, number), re.sub(r"(^|\s)#.*", "", line)) for number, line in numbered]
    pairs, problems = [], []
    for place, line in lines:
        match = _PAIR.fullmatch(normal(line.strip())) if len(line.strip()) <= 2 * candidates.LONGEST else None
        if match:
            pairs.append((match[1].lower(), " ".join(match[2].split())))
        elif line.strip() or not place:
            cause = f'"{line.strip()[:40]}" is ' + (
                "not a replacement" if place else "neither a replacement nor a file"
            )
            problems.append(Problem(place, cause, 'Write it as "4=for"'))
    if problems:
        raise BadInput(*problems[:20])
    return sorted(pairs, key=lambda pair: -len(pair[0]))


@dataclass(frozen=True)
class Suggestion:
    text: str  # with its capitals
    source: str = ""  # how it was found, if the method says
    candidate: Candidate | None = None  # its figures, if the noisy channel ranked it


def suggest(corrector: Corrector, word: str, method: str = "channel") -> list[Suggestion]:
    """Best first. A correct word is its own first suggestion, and punctuation around a word stays."""
    before, typed, after = _split_punctuation(corrector, word)
    apostrophe = "’" if "’" in word else "'"
    return [
        replace(each, text=before + each.text.replace("'", apostrophe) + after)
        for each in _suggestions(corrector, typed, method)
    ]


def _split_punctuation(corrector: Corrector, word: str) -> tuple[str, str, str]:
    """The punctuation before a word, the word in its normal form, and the punctuation after it."""
    word = " ".join(word.split())
    whole = normal(word)
    if whole.lower() in corrector.language.words or any(short == whole.lower() for short, _ in corrector.replacements):
        return "", whole, ""
    start, end = len(word) - len(word.lstrip(_PUNCTUATION)), len(word.rstrip(_PUNCTUATION))
    return word[:start], normal(word[start:end]), word[end:]


def _suggestions(corrector: Corrector, typed: str, method: str) -> list[Suggestion]:
    if not 0 < len(typed) <= candidates.LONGEST:
        return []
    own = [meant for short, meant in corrector.replacements if short == typed.lower()]
    found = [Suggestion(prose.follow_case(typed, meant), OWN) for meant in own]
    if any(map(str.isalpha, typed)):
        if corrector.language.accepts(typed):
            found.append(Suggestion(typed, AS_TYPED))
        found += [*_by_parts(corrector, typed, method), *METHODS[method](corrector, typed)]
    unique: dict[str, Suggestion] = {}
    for suggestion in found:
        unique.setdefault(suggestion.text, suggestion)
    return list(unique.values())


def _by_parts(corrector: Corrector, typed: str, method: str) -> Iterator[Suggestion]:
    """well-knwon -> well-known, and likewise a phrase, unless the hyphen or the space is all that is wrong."""
    language = corrector.language
    pieces = re.split("([-./ ]+)", typed)
    parts = pieces[::2]
    if len(parts) == 1 or typed.lower() in language.words:
        return
    if "".join(parts).lower() in language.words and not all(map(language.accepts, parts)):
        return
    pieces[::2] = [next((each.text for each in suggest(corrector, part, method)), part) for part in parts]
    text = "".join(pieces)
    yield Suggestion(text, AS_TYPED if text == typed else "each part by itself")


def _by_channel(corrector: Corrector, typed: str) -> Iterator[Suggestion]:
    for candidate in corrector.rank(typed.lower(), typed[0].isupper()):
        yield Suggestion(corrector.language.written(typed, candidate.text), candidate.source, candidate)


def _by_norvig(corrector: Corrector, typed: str) -> Iterator[Suggestion]:
    """The word itself, else the words one edit away, else those at two; the commonest first."""
    language = corrector.language
    small = typed.lower()
    own = {text: 1 for text, _ in corrector.replaced(small) if text in language.words}
    near = own | language.index.near(small, 1) or language.index.near(small, 2)
    words = [small] if small in near else sorted(near, key=lambda word: (-language.prior(word), word))
    for word in words:
        if word not in language.unsuggested:
            yield Suggestion(language.written(typed, word), OWN if word in own else "")


def _by_hunspell(corrector: Corrector, typed: str) -> Iterator[Suggestion]:
    """Each case of the word through each edit, in the order found; n-grams unless a find was convincing."""
    language = corrector.language
    for text, _ in corrector.replaced(typed.lower()):
        if candidates.is_phrase(language, text):
            yield Suggestion(language.written(typed, text), OWN)
    convinced = False
    found: set[str] = set()
    for variant in prose.case_variants(typed):
        if variant != typed and variant in language.valid:
            yield Suggestion(prose.follow_case(typed, variant), "other capitals")
        for edit in EDITS:
            finds = [text for text in edit.propose(variant, language.hints) if _is_find(language, text, edit.splits)]
            finds = [text for text in finds if text != variant]
            for text in finds:
                if len(found) < _MOST_BY_EDITS:
                    found.add(text)
                    yield Suggestion(prose.follow_case(typed, text), edit.name)
            if finds and edit.final:
                return
            convinced |= bool(finds) and edit.convincing
    if not convinced:
        yield from (Suggestion(text, "compound") for text in candidates.compounds(language, typed))
        for word in language.index.similar(typed.lower(), _MOST_BY_NGRAMS):
            if word not in language.unsuggested:
                yield Suggestion(language.written(typed, word), NGRAM)


def _is_find(language: LanguageModel, text: str, splits: bool) -> bool:
    if text in language.valid:
        return text.lower() not in language.unsuggested
    parts = text.replace("-", " ").split(" ")
    return splits and len(parts) > 1 and all(_is_find(language, part, False) for part in parts)


METHODS: dict[str, Callable[[Corrector, str], Iterator[Suggestion]]] = {
    "channel": _by_channel,
    "norvig": _by_norvig,
    "hunspell": _by_hunspell,
}


def explain(corrector: Corrector, word: str, suggestions: Sequence[Suggestion]) -> Iterator[list[str]]:
    """For each suggestion: its text, the edit, how common it is, how likely that slip is, and its odds."""
    before, typed, after = _split_punctuation(corrector, word)
    texts = [normal(each.text.removeprefix(before).removesuffix(after)) for each in suggestions]
    rated = [
        each.candidate or corrector.rate(text.lower(), typed.lower(), typed[0].isupper(), source=each.source)
        for each, text in zip(suggestions, texts, strict=True)
    ]
    # Odds are among the corrections. A word that is right as typed is first whatever they are.
    rivals = [each.score for each, text in zip(rated, texts, strict=True) if text != typed]
    best = max(rivals, default=0)
    total = sum(exp(score - best) for score in rivals)
    for suggestion, text, candidate in zip(suggestions, texts, rated, strict=True):
        row = [suggestion.text, _edit(corrector, typed, text, suggestion.source), f"word {_one_in(-candidate.prior)}"]
        if text != typed:
            share = exp(candidate.score - best) / total
            row += [f"slip {_one_in(candidate.cost)}", f"odds {_odds(share)} ({share:.1%})"]
        yield row


def _edit(corrector: Corrector, typed: str, text: str, source: str) -> str:
    meant, small = text.lower(), typed.lower()
    if meant == small:
        return AS_TYPED if text == typed else source or "capitals"
    name = next(_names(corrector, typed, meant), "") if source in ("", KNOWN) else source
    distance = DamerauLevenshtein.distance(small, meant)
    name = name or ("one edit" if distance == 1 else f"{distance} edits")
    if source == KNOWN:
        name = f"{KNOWN}, {name}"
    slips = [str(slip) for stretch in alignment.stretches(meant, small, corrector.slips) for slip in stretch]
    return f"{name}: {', '.join(slips)}" if slips and source != OWN else name


def _names(corrector: Corrector, typed: str, meant: str) -> Iterator[str]:
    for edit in EDITS:
        if " " not in meant or edit.splits or meant in corrector.language.words:
            for variant in prose.case_variants(typed):
                if meant in map(str.lower, edit.propose(variant, corrector.language.hints)):
                    yield edit.name


def _one_in(cost: float) -> str:
    return f"1 in {_round(exp(min(cost, 99)))}"


def _odds(share: float) -> str:
    if share > 0.999:
        return "over 1,000 to 1"
    return f"{_round(share / (1 - share))} to 1" if share >= 0.5 else f"1 to {_round((1 - share) / max(share, 1e-12))}"


def _round(number: float) -> str:
    """To two significant figures."""
    rounded = float(f"{number:.2g}")
    return f"{rounded:,.0f}" if 10 <= rounded < 1e12 else f"{rounded:g}"
