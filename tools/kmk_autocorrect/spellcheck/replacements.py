"""Reads the user's own replacements, such as `4` for `for`."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from kmk_autocorrect.errors import BadInput, Place, Problem
from kmk_autocorrect.spellcheck.candidates import LONGEST
from kmk_autocorrect.spellcheck.prose import normal
from kmk_autocorrect.textio import read_text

_PAIR = re.compile(r"(\S+?)\s*(?:->|→|=>?|\t)\s*(\S.*)")


def read(given: Sequence[str]) -> list[tuple[str, str]]:
    """Each of `given` is a pair, `4=for`, or the name of a file with a pair on each line. The longest come first."""
    lines: list[tuple[Place | None, str]] = []
    for each in given:
        if not os.path.exists(each):  # noqa: PTH110 (Path.exists raises for an overlong name)
            lines.append((None, each))
        else:
            numbered = enumerate(read_text(Path(each)).split("\n"), 1)
            lines += [(Place(each, number), re.sub(r"(^|\s)#.*", "", line)) for number, line in numbered]
    pairs, problems = [], []
    for place, line in lines:
        match = _PAIR.fullmatch(normal(line.strip())) if len(line.strip()) <= 2 * LONGEST else None
        if match:
            pairs.append((match[1].lower(), " ".join(match[2].split())))
        elif line.strip() or not place:
            cause = f'"{line.strip()[:40]}" is ' + (
                "not a replacement" if place else "neither a replacement nor a file"
            )
            problems.append(Problem(place, cause, 'Write it as "4=for"'))
    if problems:
        raise BadInput(*problems[:20])
    return sorted(pairs, key=lambda pair: -len(pair[0]))
