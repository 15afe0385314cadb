from functools import partial

import pytest

from support.sources import Reading


@pytest.fixture
def read(tmp_path):
    return partial(Reading, tmp_path)


@pytest.fixture
def write(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return name

    return write
