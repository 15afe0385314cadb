"""How common each word is, from wordfreq."""

import gzip
import re
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from kmk_autocorrect.errors import BadInput, Problem
from kmk_autocorrect.lexicon import packages

_ALIASES = {"no": "nb", "nn": "nb", "hr": "sh", "bs": "sh", "sr": "sh", "tl": "fil"}


def language_code(language: str) -> str:
    """wordfreq's name for a language: `sv` for `sv_SE`."""
    code = re.split("[_-]", language.lower())[0]
    code = _ALIASES.get(code, code)
    covered = sorted(path.name[6:].split(".")[0] for path in (packages.folder("wordfreq") / "data").glob("small_*"))
    if code not in covered:
        cause = f'wordfreq has no word frequencies for "{language}"'
        raise BadInput(Problem(None, cause, f"Name one of these languages: {', '.join(covered)}"))
    return code


@lru_cache(maxsize=2)
def frequencies(language: str) -> dict[str, float]:
    """Each word's share of running text, commonest first. The list is no judge of spelling: it holds `teh`.

    Words are casefolded, so look up `word.casefold()`. Do not change the result, which is shared.
    """
    return _read(min(_files(language)), 0)  # "large" sorts before "small"


def commonest(language: str, least: float) -> dict[str, float]:
    """The start of `frequencies`, down to the share `least`, which is 1e-6 or more. It is much quicker to read."""
    return _read(max(_files(language)), least)


def _files(language: str) -> Iterator[Path]:
    return (packages.folder("wordfreq") / "data").glob(f"*_{language_code(language)}.msgpack.gz")


def _read(path: Path, least: float) -> dict[str, float]:
    import msgpack  # wordfreq's own reader costs half a second of imports

    _header, *bands = msgpack.unpackb(gzip.decompress(path.read_bytes()))
    shares = ((10 ** (-centibels / 100), band) for centibels, band in enumerate(bands))
    return {word: share for share, band in shares if share >= least for word in band}
