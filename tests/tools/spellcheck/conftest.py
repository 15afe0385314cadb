import pytest

from kmk_autocorrect.cli import spellcheck_options as options
from kmk_autocorrect.spellcheck.suggest import suggest


@pytest.fixture(scope="session")
def qwerty():
    return options.slip_model(None, None)


@pytest.fixture(scope="session")
def english(qwerty):
    return options.corrector(qwerty, None, None)


@pytest.fixture(scope="session")
def unaided(qwerty):
    """English without the list of known misspellings."""
    return options.corrector(qwerty, None, None, misspellings=False)


@pytest.fixture
def suggestions(english):
    return lambda word, method="channel", by=english: [each.text for each in suggest(by, word, method)]


@pytest.fixture
def file(tmp_path):
    def write(content, name="file.txt"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return write
