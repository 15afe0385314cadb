"""The general parameters of the spelling model.

They are round figures, tuned on the public typo sets that docs/reference/spelling-tools.md names. A cost is the negative natural
logarithm of a chance, so each 2.3 makes a thing ten times rarer.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Weights:
    # Errors of spelling, which add to the slips of the fingers.
    single_for_double: float = 3.5
    double_for_single: float = 4.5
    vowel_for_vowel: float = 6.5
    vowel_left_out: float = 5.5
    vowel_of_pair_left_out: float = 5.5
    vowel_added: float = 8.0
    vowel_added_to_vowel: float = 7.0
    e_left_out: float = 5.0
    e_added: float = 6.0
    consonant_of_cluster_left_out: float = 6.5
    vowels_swapped: float = 4.5
    consonant_sound: float = 6.5
    vowel_sound: float = 7.0
    syllable_sound: float = 7.0
    silent_letter: float = 5.5
    first_letter: float = 2.5
    last_letter: float = 0.7
    # Whole edits that a letter-by-letter alignment prices too high.
    replacement: float = 6.5
    rearranged: float = 9.0
    repeated_pair: float = 8.0
    # Errors come together: each one after a word's first costs this much less.
    further_error: float = 1.8
    sounds_different: float = 0.3
    capital_left_out: float = 2.0
    capital_added: float = 2.0
    # Rare words are misspelt more often than common ones, which takes back part of the prior.
    prior_power: float = 0.85


WEIGHTS = Weights()
