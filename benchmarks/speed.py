"""Times autocorrect and its peers under real CircuitPython and KMK, on the emulated RP2040.

It prints its tables. Run in full on its own text and rules, it also refreshes docs/speed.md and the plot there.
"""

import argparse
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from importlib.metadata import version
from pathlib import Path

from emulator.needs import firmware_and_libraries
from kmk_autocorrect.board import pins
from kmk_autocorrect.problems import BadInput
from kmk_autocorrect.readers.text import read_text
from timing import measure, page, workload
from timing.contenders import CONTENDERS, whole_dictionary
from timing.figures import figures

_DOCS = Path(__file__).parent.parent / "docs"
_KEYSTROKES = 2000


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add(
        "--only",
        nargs="+",
        choices=CONTENDERS,
        metavar="NAME",
        help=f"of {', '.join(CONTENDERS)}; the first two always run",
    )
    add("--keystrokes", type=int, default=_KEYSTROKES, help="how much of the text to type (at least 100)")
    add("--text", type=Path, help="correct English to type, in place of the GPL's preamble")
    add("--rules", type=Path, help="a dictionary to take the rules from, in place of codespell's")
    add("--dictionary", type=Path, help="a .bin for the US layout, in place of the shipped one")
    add("--plot", type=Path, help="where to write the plot of a run that does not refresh the page")
    add("--jobs", type=int, default=1, help="boards to run at once; the figures do not depend on it")
    add("--no-shortcut", action="store_true", help="let rp2040py run every instruction: slow, with the same figures")
    options = parser.parse_args()
    if options.keystrokes < 100 or options.jobs < 1:
        parser.error("--keystrokes is at least 100, and --jobs at least 1")
    return options


def main() -> None:
    options = _options()
    firmware, libraries = firmware_and_libraries()
    rules = workload.rules_in(options.rules) if options.rules else workload.codespell_rules()
    work = workload.build(read_text(options.text) if options.text else workload.preamble(), options.keystrokes, rules)
    makers = CONTENDERS | ({"shipped": lambda _: whole_dictionary(options.dictionary)} if options.dictionary else {})
    chosen = {name: make(rules) for name, make in makers.items() if name in ("kmk", "empty", *(options.only or makers))}

    run = partial(measure.run, workload=work, firmware=firmware, libraries=libraries, shortcut=not options.no_shortcut)
    runs, results = {}, {}
    with ProcessPoolExecutor(options.jobs) as pool:
        for name, outcome in zip(chosen, pool.map(run, chosen.values()), strict=True):
            if isinstance(outcome, str) and not name.startswith("substitution"):
                sys.exit(f"{name} stopped:\n{outcome}")
            print(f"{name}: done", file=sys.stderr)
            runs[name] = outcome
    for name, outcome in runs.items():
        found = (
            outcome if isinstance(outcome, str) else figures(chosen[name], outcome, runs["kmk"], runs["empty"], work)
        )
        results[name] = (chosen[name], found)
        if not getattr(found, "text_intact", True):
            print(f"{name}: changed the text, so its mean includes corrections", file=sys.stderr)

    text = (
        f"CircuitPython {pins.load('firmware').version}, KMK {pins.load('kmk').version}, "
        f"rp2040py {version('rp2040py')} at 125 MHz; {len(work.texts['text']):,} keystrokes.\n\n{page.tables(results)}"
    )
    print(text)
    if not (options.only or options.text or options.rules or options.dictionary or options.keystrokes != _KEYSTROKES):
        page.refresh(_DOCS / "speed.md", text)
        page.plot(results, _DOCS / "speed.png")
    if options.plot:
        page.plot(results, options.plot)


if __name__ == "__main__":
    try:
        main()
    except BadInput as error:
        sys.exit(str(error))
