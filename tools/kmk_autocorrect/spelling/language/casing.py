"""Carries the capitals of a typed word over to its correction, and lists the cases that Hunspell tries."""

from enum import Enum


class Case(Enum):
    SMALL = "kitten"
    INITIAL = "Kitten"
    CAPITALS = "KITTEN"
    MIXED = "McKitten"


def case_of(word: str) -> Case:
    if word == word.lower():
        return Case.SMALL
    if word[1:] == word[1:].lower():
        return Case.INITIAL
    return Case.CAPITALS if word == word.upper() else Case.MIXED


def with_initial(word: str) -> str:
    return word[:1].upper() + word[1:]


def follow(typed: str, word: str) -> str:
    """`word` with the capitals that `typed` calls for. Its own are kept."""
    if case_of(typed) is Case.CAPITALS:
        return word.upper()
    return with_initial(word) if typed[:1].isupper() and word[1:2] == word[1:2].lower() else word


def variants(word: str) -> list[str]:
    """How the dictionary might spell a word that was typed like this: McDonalds, mcDonalds, mcdonalds, Mcdonalds."""
    case = case_of(word)
    forms = [word]
    if case is Case.MIXED:
        forms.append(word[0].lower() + word[1:])
    forms.append(word.lower())
    if word[:1].isupper():
        forms.append(word.capitalize())
    return list(dict.fromkeys(forms))
