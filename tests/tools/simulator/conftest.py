import pytest

from support.cases import compiled


@pytest.fixture
def rules(tmp_path):
    (tmp_path / "rules.bin").write_bytes(compiled())
    return tmp_path / "rules.bin"
