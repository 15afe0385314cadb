"""Tells the code page of text that is not Unicode, or says why it cannot be told."""

import re

from kmk_autocorrect.errors import bad_file

SAVE_AS_UTF8 = "Save the file as UTF-8"
_WINDOWS = "cp1252"
# What Excel and Notepad write in Western Europe and the Americas.
NAMES = {_WINDOWS: "Windows-1252", "mac_roman": "Mac Roman", "cp850": "DOS code page 850"}
_LETTERS = "àáâãäåæçèéêëìíîïñòóôõöøœùúûüýÿßðþš"
_SIGNS = "\xa0\xad‘’“”„«»–—…•·€£¥¢§°©®™±×÷½¼¾²³µ¿¡ªº´"
_WORD = re.compile(rb"[A-Za-z\x80-\xff]{1,80}")
_SAMPLE_BYTES = 1 << 18


def code_page(data: bytes, first: int, name: str) -> str:
    """The codec of `data`, whose first byte outside ASCII is at `first`.

    A dictionary has too few accented words for statistics, so each Western code page is judged by whether they come
    out looking like words. The statistics of charset-normalizer decide among the rest of the world's.
    """
    sample = data[max(0, first - 40) : first + _SAMPLE_BYTES]
    words = [word for word in _WORD.findall(sample) if not word.isascii()]
    fitting = [codec for codec in NAMES if sum(_is_word(word, codec) for word in words) >= 0.9 * len(words)]
    if _WINDOWS in fitting or len(fitting) == 1:
        return fitting[0]
    if not fitting and len(words) >= 50:
        from charset_normalizer import from_bytes

        best = from_bytes(sample).best()
        if best and best.coherence > 0.2:
            return best.encoding
    odd = next((word for word in words if not _is_word(word, _WINDOWS)), words[0])
    readings = ", ".join(f'"{odd.decode(codec, "replace")}" in {title}' for codec, title in NAMES.items())
    cause = f"is not UTF-8, and its code page cannot be told: a word reads {readings}"
    raise bad_file(name, cause, SAVE_AS_UTF8, len(data[: data.index(odd) + 1].splitlines()))


def _is_word(word: bytes, codec: str) -> bool:
    text = word.decode(codec, "replace")
    if re.search("[À-ÿ]{4}|[a-z][À-ÖØ-ÞŒŠŸ]|[a-z][\xa1-\xac\xae-\xb3\xb5\xb6\xb8-\xbf][a-z]", text):
        return False
    return all(char.isascii() or char.lower() in _LETTERS or char in _SIGNS for char in text)
