"""The work of `compile`: a dictionary as the bytes of each `--to` format."""

from kmk_autocorrect.compiler.checks.matching import Matcher, keys_of
from kmk_autocorrect.compiler.checks.report import short_check
from kmk_autocorrect.compiler.dictionary import Dictionary, SpellerChoice, build
from kmk_autocorrect.console import warn, warn_some
from kmk_autocorrect.errors import Place, Problem
from kmk_autocorrect.formats import qmk, text
from kmk_autocorrect.formats.entries import quote
from kmk_autocorrect.formats.names import Target
from kmk_autocorrect.keyboard import layouts

# A 2 MB board's drive has 1,004 KB, of which KMK's sources, this module and code.py take the rest.
ROOM_ON_A_SMALL_BOARD = 560 * 1024


def convert(dictionary: Dictionary, target: Target, speller: SpellerChoice | None, skip_bad: bool) -> bytes:
    """Validate, check and encode `dictionary`. Afterwards its `rules` are those that were written."""
    if target in (Target.QMK_TABLE, Target.QMK_HEADER):
        _fit_to_qmk(dictionary)
    elif dictionary.layout or target is Target.BIN:
        dictionary.require_typeable(dictionary.layout or layouts.load("us"))
    dictionary.settle(skip_bad)
    if dictionary.rules:
        short_check(dictionary)
    if target is Target.BIN:
        return _bin(dictionary, speller)
    dictionary.require_rules()
    if source := dictionary.speller_source():
        warn(Problem(Place(source.name), f"its speller is dropped, as {target.value} holds only rules", ""))
    rules = list(dictionary.rules.values())
    if target is Target.TEXT:
        if dictionary.layout and dictionary.layout.name not in layouts.NAMES:
            cause = f"text cannot hold the layout {quote(dictionary.layout.name)}, which is not built in"
            warn(Problem(None, cause, "Pass its file as --layout when you compile the text"))
        return text.rules_text(rules, dictionary.layout.name if dictionary.layout else None).encode()
    warn_some(list(qmk.overflowing(rules)), "corrections are too long for QMK")
    return qmk.table(rules) if target is Target.QMK_TABLE else qmk.header(rules).encode()


def _bin(dictionary: Dictionary, speller: SpellerChoice | None) -> bytes:
    data = build(dictionary, speller)
    if len(data) > ROOM_ON_A_SMALL_BOARD:
        cause = (
            f"the result takes {len(data) // 1024:,} KB, so it will not fit a 2 MB board's drive, "
            f"which has about {ROOM_ON_A_SMALL_BOARD // 1024} KB free beside KMK"
        )
        warn(Problem(None, cause, "Use fewer rules, or a board with more flash"))
    return data


def _fit_to_qmk(dictionary: Dictionary) -> None:
    if dictionary.layout and dictionary.layout.name != "us":
        cause = f"the {dictionary.layout.name} layout is dropped: QMK's table names the keys of a US keyboard"
        dictionary.warnings.append(Problem(None, cause, ""))
    dictionary.refuse(qmk.unfit(list(dictionary.rules.values())))
    repeats = []
    for rule, shorter in list(qmk.hidden(list(dictionary.rules.values()))):
        cause = f"QMK cannot hold both {quote(rule.typo)} and its ending {quote(shorter.typo)} at {shorter.place}"
        if Matcher([shorter]).type(keys_of(rule))[0].strip() == rule.correction:
            del dictionary.rules[rule.typo]
            repeats.append(Problem(rule.place, f"{cause}, so this rule is left out; the result is the same", ""))
        else:
            dictionary.refuse(
                [(rule, Problem(rule.place, cause, "Remove one, or start the shorter with a word break"))]
            )
    warn_some(repeats, "rules are left out in the same way")
