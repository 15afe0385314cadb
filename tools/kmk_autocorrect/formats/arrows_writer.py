"""Rules as our own text format, such that reading it gives the same rules."""

import json
from collections.abc import Iterable

from kmk_autocorrect.console import plain
from kmk_autocorrect.formats.arrows import COMMENT, LAYOUT_LINE
from kmk_autocorrect.formats.entries import tidy, unquoted
from kmk_autocorrect.rules import Rule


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
