"""Rebuilds the ready-made dictionaries, byte for byte: `python tools/rebuild_dictionaries.py [LANGUAGE...]`."""

import sys

from kmk_autocorrect import paths
from kmk_autocorrect.compiler import ready
from kmk_autocorrect.compiler.compile import bin_of
from kmk_autocorrect.compiler.speller_job import Job
from kmk_autocorrect.errors import BadInput
from kmk_autocorrect.textio import write_whole

# The small size fits a Pico W, whose drive has about 500 KB, beside KMK's sources and the module.
BYTES = {"full": 400_000, "small": 90_000}


def rebuild(language: str) -> None:
    for size in ready.sizes(language):
        output = ready.path(language, size)
        output.parent.mkdir(exist_ok=True)
        if size in BYTES:
            Job([], language, None, [], None, None, None, "normal", BYTES[size]).write(output)
        else:
            write_whole(output, bin_of([paths.STARTER_RULES]))


if __name__ == "__main__":
    try:
        for name in sys.argv[1:] or ready.LANGUAGES:
            rebuild(ready.code(name))
    except BadInput as error:
        sys.exit(str(error))
