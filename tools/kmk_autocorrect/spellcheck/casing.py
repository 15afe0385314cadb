"""Carries the capitals of a typed word over to its correction, and lists the cases that Hunspell tries."""

from enum import Enum
from itertools import islice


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


def follow(typed: str, text: str) -> str:
    """`text` with the capitals that `typed` calls for. Its own are kept."""
    if case_of(typed) is Case.CAPITALS:
        return text.upper()
    if " " in text and text.replace(" ", "").lower() == typed.replace(" ", "").lower():
        # Only spaces have moved, so each word has its own typed letters to follow: MicrosoftApple.
        letters = iter(typed.replace(" ", ""))
        return " ".join(follow("".join(islice(letters, len(word))), word) for word in text.split(" "))
    return with_initial(text) if typed[:1].isupper() and text[1:2] == text[1:2].lower() else text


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
