import unicodedata

import pytest

from kmk_autocorrect import textio as text
from kmk_autocorrect.errors import BadInput

SAMPLE = "naive -> naïve\nresume -> résumé\n"


@pytest.fixture
def file(tmp_path):
    def file(data):
        (tmp_path / "a.txt").write_bytes(data)
        return tmp_path / "a.txt"

    return file


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman"]
)
def test_every_encoding_and_line_end_gives_the_same_text(file, codec, end):
    path = file(SAMPLE.replace("\n", end).encode(codec))
    assert text.read_text(path) == SAMPLE
    assert list(text.stream_lines(path)) == SAMPLE.splitlines()


def test_accents_are_composed(file):
    assert text.read_text(file(unicodedata.normalize("NFD", SAMPLE).encode())) == SAMPLE


def test_a_code_page_is_announced(file, capsys):
    text.read_text(file(SAMPLE.encode("cp1252")))
    assert ':1: is not UTF-8, so it is read as Windows-1252: "naive -> naïve"' in capsys.readouterr().err


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("a\nслово\n".encode("cp1251"), ":2: is not UTF-8, and its code page cannot be told"),
        (SAMPLE.encode() + b"caf\xe9\n", ":3: has bytes that are not UTF-8"),
        (SAMPLE.encode("utf-16")[:-1], "has bytes that are not UTF-16"),
        (b"first line\nsecond\0line", ":2: holds a NUL"),
        (("a" + "\u0301\u0316" * 100).encode(), "64 or more accents"),
    ],
)
def test_what_cannot_be_decoded_with_confidence_is_refused(file, data, message):
    with pytest.raises(BadInput, match=message):
        text.read_text(file(data))


def test_a_missing_file_and_a_folder_are_named(tmp_path):
    with pytest.raises(BadInput, match="absent: cannot be read"):
        text.read_text(tmp_path / "absent")
    with pytest.raises(BadInput, match="is a folder"):
        list(text.stream_lines(tmp_path))


@pytest.mark.parametrize("chunk", range(16, 24))
def test_streaming_does_not_depend_on_where_the_chunks_end(file, monkeypatch, chunk):
    monkeypatch.setattr(text, "_CHUNK", chunk)
    lines = ["é" * (size % 5) + "ab" * (size % 3) for size in range(40)] + ["last"]
    assert list(text.stream_lines(file("\r\n".join(lines).encode()))) == lines
