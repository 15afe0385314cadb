import pytest

from kmk_autocorrect.errors import BadInput
from kmk_autocorrect.lexicon import wordlist


@pytest.fixture
def entries(tmp_path):
    def read(content, name="words.txt"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return [(entry.word, entry.times) for entry in wordlist.read(tmp_path / name)]

    return read


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.txt", "café\nO'Neil\n"),
        ("a.txt", "cafe\u0301 O’Neil".encode("utf-16")),
        ("a.txt", '# mine\n"café", O\'Neil/M  # both\n\n'),
        ("a.txt", "My own words\n\ncafé\nO'Neil\n"),
        ("a.pws", "personal_ws-1.1 en 2\ncafé\nO'Neil\n"),
        ("a.csv", "My own words,,\ncafé,,\nO'Neil,,\n"),
        ("a.csv", "word,count\ncafé,n/a\nO'Neil,\n"),
        ("a.csv", "word,\ncafé,\nO'Neil,\n"),
        ("a.csv", "Word\ncafé\nO'Neil\n"),
        ("a.csv", 'sep=;\nMy own words\n;\nNote;Word\n"a place; small";café\na friend;O\'Neil\n'),
    ],
)
def test_words_as_people_save_them(entries, name, content):
    assert entries(content, name) == [("café", 0), ("O'Neil", 0)]


@pytest.mark.parametrize(
    "content",
    [
        "café 1200\r\nO'Neil 7\r\n",
        "café 1.2e+03\nO'Neil 7\n",
        "word count\ncafé 1200\nO'Neil 7\n",
        'Words of 2024\nword,count\ncafé,"1,200"\nO\'Neil,7\n',
        "Begriff;Zahl\ncafé;1.200\nO'Neil;7,0\n",
        "count\tword\tnote\n1200\tcafé\ta place\n7\tO'Neil\n",
    ],
)
def test_counts_as_people_save_them(entries, content):
    assert entries(content) == [("café", 1200), ("O'Neil", 7)]


def test_a_skipped_title_is_named(entries, capsys):
    entries("My own words\nkeeb\n", "a.csv")
    assert 'a.csv:1: skipped "My own words", which looks like a title' in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "content"),
    [("a.txt", "word term\nkeeb\n"), ("a.txt", "word\nterm\nkeeb\n"), ("a.csv", "keeb\nword\nterm")],
)
def test_words_are_not_taken_for_a_title_or_a_header(entries, name, content):
    assert {word for word, _ in entries(content, name)} == {"word", "term", "keeb"}


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.txt", "# nothing\n12\n", "a.txt: holds no words"),
        ("a.txt", "keeb\nteh -> the\n", "a.txt:2: is a rule, not a word"),
        ("a.dic", "1\nkeeb/S\n", "a.aff: is missing"),
    ],
)
def test_bad_lists_are_named(entries, name, content, message):
    with pytest.raises(BadInput, match=message):
        entries(content, name)
