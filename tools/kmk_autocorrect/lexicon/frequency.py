"""How common each word is, from wordfreq."""

import gzip
import re
from functools import lru_cache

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
    import msgpack  # wordfreq's own reader costs half a second of imports

    data = packages.folder("wordfreq") / "data"
    code = language_code(language)
    path = min(data.glob(f"*_{code}.msgpack.gz"))  # "large" sorts before "small"
    _header, *bands = msgpack.unpackb(gzip.decompress(path.read_bytes()))
    shares = [10 ** (-centibels / 100) for centibels in range(len(bands))]
    return {word: share for share, band in zip(shares, bands, strict=True) for word in band}
