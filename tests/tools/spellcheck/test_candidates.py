"""The search for candidates: Hunspell's edits, and what an .aff file says."""

import pytest

from kmk_autocorrect.cli import spellcheck_options as options
from kmk_autocorrect.errors import BadInput
from kmk_autocorrect.spellcheck.edits import EDITS
from kmk_autocorrect.spellcheck.fix import Fixer
from kmk_autocorrect.spellcheck.suggest import suggest

AFF = "SET UTF-8\nTRY aeinrstlö\nKEY qwö|lkz\nREP 1\nREP xx sch\nMAP 1\nMAP aä\n"
WORDS = ["schule", "bäräkä", "zork", "mork", "relevant", "kitten", "chicken", "have", "NASA", "ad hoc", "ad", "hoc"]


@pytest.fixture
def tiny(file, qwerty):
    def load(aff=AFF, words=WORDS):
        file(aff, "tiny.aff")
        return options.corrector(qwerty, None, str(file("\n".join([str(len(words)), *words, ""]), "tiny.dic")))

    return load


EXAMPLES = {
    "all capitals": ("nasa", "NASA"),
    "common replacement (REP)": ("xxule", "schule"),
    "listed phrase": ("adhoc", "ad hoc"),
    "related letters (MAP)": ("baraka", "bäräkä"),
    "swapped neighbours": ("ahev", "have"),
    "distant swap": ("revelant", "relevant"),
    "neighbouring key (KEY)": ("kork", "zork"),
    "extra letter": ("havey", "have"),
    "missing letter (TRY)": ("kittn", "kitten"),
    "moved letter": ("hickenc", "chicken"),
    "wrong letter (TRY)": ("kittun", "kitten"),
    "doubled pair": ("chicicken", "chicken"),
    "missing space": ("havechicken", "have chicken"),
}


def test_there_is_an_example_of_each_of_the_thirteen_edits():
    assert [edit.name for edit in EDITS] == list(EXAMPLES)


@pytest.mark.parametrize("edit", EXAMPLES)
def test_each_edit_finds_its_example_and_the_channel_ranks_it_first(tiny, edit):
    typed, meant = EXAMPLES[edit]
    corrector = tiny()
    first = suggest(corrector, typed, "hunspell")[0]
    assert (first.text, first.source) == (meant, edit)
    assert suggest(corrector, typed)[0].text == meant


def test_without_try_no_letter_is_inserted_and_ngrams_take_over(tiny):
    first = suggest(tiny("SET UTF-8\n"), "kittn", "hunspell")[0]
    assert (first.text, first.source) == ("kitten", "n-gram search")


@pytest.mark.parametrize("method", ["channel", "hunspell"])
def test_nosplitsugs_forbids_splitting(tiny, suggestions, method):
    assert "have chicken" not in suggestions("havechicken", method, tiny(AFF + "NOSPLITSUGS\n"))


@pytest.mark.parametrize("method", ["channel", "norvig", "hunspell"])
def test_a_nosuggest_word_is_never_offered(tiny, suggestions, method):
    assert suggestions("kork", method, tiny(AFF + "NOSUGGEST !\n", ["zork/!", "mork"])) == ["mork"]


def test_compounds_are_accepted_and_offered(tiny, suggestions):
    corrector = tiny(AFF + "COMPOUNDFLAG C\n", ["kitten/C", "schule/C"])
    assert suggestions("kittenschule", by=corrector)[0] == "kittenschule"
    assert suggestions("kittenschuel", by=corrector)[0] == "kittenschule"


def test_fix_works_in_a_language_without_frequencies(tiny):
    assert Fixer(tiny()).fix("have chiken, relevant schuel") == "have chicken, relevant schule"


def test_a_plain_list_of_words_serves_as_a_dictionary(file, qwerty, suggestions):
    corrector = options.corrector(qwerty, None, str(file("kaixo\nmundua\n")))
    assert suggestions("kaxio", by=corrector) == ["kaixo"]


def test_an_aff_file_alone_lends_its_hints_to_english(file, qwerty, suggestions, capsys):
    corrector = options.corrector(qwerty, None, str(file("REP 1\nREP zzz ough\n", "own.aff")))
    assert suggestions("thrzzz", by=corrector)[0] == "through"
    assert "only its REP, MAP, KEY and TRY are used" in capsys.readouterr().err


def test_a_broken_aff_file_is_named(file, qwerty):
    with pytest.raises(BadInput, match=r"own\.aff: cannot be read as an \.aff file"):
        options.corrector(qwerty, None, str(file("REP many\n", "own.aff")))
