from hypothesis import given
from hypothesis import strategies as st

from kmk_autocorrect.lexicon.index import Index

LETTERS = "abcé"


def one_edit(word):
    cuts = [(word[:i], word[i:]) for i in range(len(word) + 1)]
    changed = {head + char + tail[skip:] for head, tail in cuts for char in ["", *LETTERS] for skip in (0, 1)}
    return changed | {head + tail[1::-1] + tail[2:] for head, tail in cuts}


@given(st.sets(st.text(LETTERS, min_size=1, max_size=6), max_size=60), st.text(LETTERS, min_size=1, max_size=6))
def test_the_index_finds_just_the_words_that_generating_every_edit_finds(words, typed):
    once = one_edit(typed)
    twice = {text for each in once for text in one_edit(each)}
    assert set(Index(words).near(typed, 1)) == words & once
    assert set(Index(words).near(typed, 2)) == words & twice
