"""Where the words of other languages come from, and the misspellings that follow from them."""

import pytest

from kmk_autocorrect.errors import BadInput
from kmk_autocorrect.lexicon import attested, british, habits, shipped


@pytest.fixture
def words_of(tmp_path):
    def read(language, affixes, *entries):
        (tmp_path / "x.aff").write_text(f"SET UTF-8\n{affixes}\n", encoding="utf-8")
        (tmp_path / "x.dic").write_text("\n".join((str(len(entries)), *entries)), encoding="utf-8")
        return attested.lexicon(tmp_path / "x.dic", language)

    return read


def test_a_rare_word_keeps_only_the_endings_in_use_and_a_common_one_all(words_of):
    lexicon = words_of("de", "NOSUGGEST N\nSFX S Y 2\nSFX S 0 s .\nSFX S 0 qq .", "Auto/S", "Gnu/SN", "Xqzv/S")
    assert lexicon.words == {"Auto", "Autos", "Autoqq", "Gnu", "Gnus"}
    assert lexicon.unsuggested == {"Gnu", "Gnus"}


def test_the_compounds_in_use_are_found_with_their_spelling(words_of):
    affixes = "COMPOUNDBEGIN B\nCOMPOUNDEND E\nONLYINCOMPOUND O\nSFX N Y 1\nSFX N 0 n ."
    found = words_of("de", affixes, "Haupt/BO", "Gnu/BO", "straße/ENO").words
    assert found == {"Hauptstraße", "Hauptstraßen"}


def test_an_elision_is_kept_if_people_leave_out_its_apostrophe(words_of):
    affixes = "WORDCHARS '\nPFX C Y 1\nPFX C 0 c' .\nPFX D Y 1\nPFX D 0 d' ."
    assert words_of("fr", affixes, "était/C", "avis/D").words == {"était", "c'était", "avis"}


def test_a_habit_has_one_word_or_none():
    shares = {"déjà": 1e-3, "élève": 4e-5, "élevé": 5e-5, "thé": 3e-5, "où": 1e-3, "c'est": 5e-3}
    seen = {"dèja": 1e-7, "elevé": 1e-7, "the": 2e-4}
    assert dict(habits.misspellings(shares, seen, {*shares, "ou"}, 0.5)) == {
        "deja": "déjà",
        "dèja": "déjà",
        "eleve": None,
        "elevé": "élevé",
        "cest": "c'est",
    }


def test_only_what_the_british_never_write_is_respelt():
    american = {"color", "color's", "colorize", "meter", "filing", "filling", "gray", "blog"}
    ours = {"colour", "colourise", "meter", "metre", "filling", "grey"}
    assert british.respellings(american, ours) == {
        "color": "colour",
        "color's": "colour's",
        "colorize": "colourise",
        "gray": "grey",
    }


def test_a_source_that_is_not_the_pinned_one_is_refused(tmp_path):
    source = shipped.Source("wsome 1.0", (str(tmp_path / "words"),), "0" * 64)
    with pytest.raises(BadInput, match=r"is missing.*wsome 1\.0"):
        source.check()
    (tmp_path / "words").write_text("other\n")
    with pytest.raises(BadInput, match="is not the pinned version"):
        source.check()
