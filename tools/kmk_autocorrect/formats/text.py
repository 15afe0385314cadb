"""`typo -> correction` lines: our own format, which is QMK's, and the whole-word lists of codespell and Wikipedia."""

import json
import re
from collections.abc import Iterable

from kmk_autocorrect.console import plain
from kmk_autocorrect.formats.entries import Entries, Skip, quote, tidy, unquoted
from kmk_autocorrect.rules import Rule
from kmk_autocorrect.tables import RULER

# Word processors turn "->" and "-->" into dashes and arrows; U+F0E0 and U+F0E8 are Word's, from Wingdings.
ARROW = re.compile("-{1,3}>|[‐‑–—−]>|==?>|[→⇒⟶⟹➔➜➝➞➡⇨⭢🡪🡢\uf0e0\uf0e8]\ufe0f?")
COMMENT = re.compile(r"[ \t]#(?:[ \t]|$)")
LAYOUT_LINE = "# kmk-autocorrect layout: "
_QUOTED = re.compile(r'[ \t]*("(?:[^"\\]|\\.)*")[ \t]*(?:#.*)?')
_CURLY = re.compile(r'[ \t]*["“„](.*?)["”“][ \t]*(?:#[ \t].*)?')
_BULLET = re.compile(r"^(?:[•◦▪‣·\uf0b7\uf0a7]|(?:[-*–]|\d{1,6}[.)])[ \t])[ \t]*")
_HEADING = re.compile(r"(?=[A-Z])(?:.{0,80}\W)?(?i:typos?\W+corrections?)\)?")
_TITLE_LINES = 10


def read_rules(text: str, entries: Entries) -> None:
    titles = 0
    # A first line that is set apart is a title, however much it looks like a rule without its arrow.
    set_apart = bool(re.match(r"[^\W\d][\w ']{0,80}\n(?:[ \t]*\n|[-=]{3})", text))
    for number, line in entries.lines(text):
        if line.startswith("#"):
            if line.startswith(LAYOUT_LINE):
                entries.layout = line.removeprefix(LAYOUT_LINE).strip()
            continue
        arrow = ARROW.search(line)
        if RULER.fullmatch(line) or (arrow and not entries.rules and _HEADING.fullmatch(line)):
            entries.note(number, f"skipped {quote(line)}, which looks like a title", 'Start the line with "#"')
        elif arrow and not COMMENT.search(line, 0, arrow.start()):
            titles = _TITLE_LINES
            _read_rule(number, _BULLET.sub("", line[: arrow.start()]).rstrip(" \t"), line[arrow.end() :], entries)
        elif titles < _TITLE_LINES and (_is_title(line) or (number == 1 and set_apart)):
            titles += 1
            entries.note(number, f"skipped {quote(line)}, which looks like a title", 'Start the line with "#"')
        else:
            entries.error(number, f"{quote(line)} has no arrow", 'Write "typo -> correction", or "#" before a comment')


def read_word_list(text: str, entries: Entries) -> None:
    """In these lists a typo is a whole word, and a comma marks several answers, or one that needs a human's eye."""
    for number, line in entries.lines(text):
        if line.startswith("#"):
            continue
        parts = ARROW.split(COMMENT.split(line)[0], maxsplit=1)
        if len(parts) == 1:
            entries.skip(number, Skip.OTHER)  # the page around Wikipedia's list
        elif "," in parts[1]:
            entries.skip(number, Skip.ANSWERS)
        else:
            entries.add_word(number, parts[0].strip(" \t"), parts[1].strip(" \t"))


def _is_title(line: str) -> bool:
    """A line that begins like a typo, or holds part of an arrow, is a rule gone wrong."""
    return not re.search(r"^:|^\S+\s*(?:[>=\t]|-\s*>|<-)\s*\w|^[a-z':]+(?:\s+-)?(?:\s+\S+)?$", line)


def _read_rule(number: int, typo: str, rest: str, entries: Entries) -> None:
    if len(typo) > 1 and typo[0] in '"“„' and typo[-1] in '"”“':
        _read_quoted_rule(number, typo[1:-1], rest, entries)
    elif rest.strip(" \t") == "#":
        entries.add(number, typo, "#")
    else:
        entries.add(number, *unquoted(typo, COMMENT.split(rest, maxsplit=1)[0].strip(" \t")))


def _read_quoted_rule(number: int, typo: str, rest: str, entries: Entries) -> None:
    """No QMK typo holds a quote, so quotes on both sides are free to mean a JSON string, taken to the letter."""
    if quoted := _QUOTED.fullmatch(rest):
        try:
            entries.add(number, typo, json.loads(quoted[1], strict=False), exact=True)
        except ValueError:
            entries.error(number, f"{quoted[1][:64]} has an unknown escape", 'Write "\\\\" for a backslash')
    elif curly := _CURLY.fullmatch(rest):
        entries.add(number, typo, curly[1])
    else:
        entries.error(number, "the typo is in quotes, but the correction is not", "Quote both or neither")


def rule_line(rule: Rule, width: int = 0) -> str:
    """One rule without a line end, its typo padded to `width`. It is quoted only if it would be misread bare."""
    text = rule.correction
    as_read = unquoted(rule.typo, tidy(text).strip())[1]
    if text == as_read and not COMMENT.search(" " + text) and "::" not in rule.typo:  # not a hotstring
        return f"{rule.typo:<{width}} -> {text}"
    return quoted_line(rule, width)


def quoted_line(rule: Rule, width: int = 0) -> str:
    text = json.dumps(rule.correction, ensure_ascii=not rule.correction.isprintable())
    return f"{json.dumps(rule.typo, ensure_ascii=False):<{width}} -> {text}"


def rules_text(rules: Iterable[Rule], layout: str | None = None) -> str:
    """A whole source, in the order given. `layout` is the name of the layout that it is to be compiled for."""
    head = [LAYOUT_LINE + plain(layout)] if layout and layout != "us" else []
    return "".join(f"{line}\n" for line in [*head, *map(rule_line, rules)])
