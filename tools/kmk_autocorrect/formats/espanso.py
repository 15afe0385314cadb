"""espanso's match files."""

import re

from kmk_autocorrect.formats import yaml_tree
from kmk_autocorrect.formats.entries import Entries, Skip
from kmk_autocorrect.formats.yaml_tree import Mapping

_CODE_KEYS = {"regex", "vars", "form", "form_fields", "image_path", "html", "markdown"}
_CODE_TEXT = re.compile(r"\{\{\s*[\w.]+\s*\}\}|\$\|\$")  # a variable, or the cursor's place
_BOOLEANS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def read(text: str, entries: Entries) -> None:
    for document in yaml_tree.documents(text, entries):
        if not isinstance(document, Mapping) or not document.values.keys() & {"matches", "imports", "global_vars"}:
            if document:
                entries.error(1, 'has no "matches:" list', "Name a file from espanso's match folder")
            continue
        if "imports" in document.values:
            entries.note(0, 'the files under "imports" are not read', "Name them as sources too")
        matches = document.values.get("matches") or []
        if not isinstance(matches, list) or not all(isinstance(match, Mapping) for match in matches):
            entries.error(document.line, '"matches" is not a list of entries', 'Start each with "- trigger:"')
        for match in matches if isinstance(matches, list) else []:
            if isinstance(match, Mapping):
                _add(match, entries)


def _add(match: Mapping, entries: Entries) -> None:
    values = match.values
    triggers = [values["trigger"]] if "trigger" in values else values.get("triggers")
    correction = values.get("replace")
    if any(values.get(key) for key in _CODE_KEYS & values.keys()):
        entries.skip(match.line, Skip.CODE)
    elif not isinstance(triggers, list) or not triggers or not all(isinstance(typo, str) for typo in triggers):
        entries.error(match.line, "the entry has no trigger", 'Give "trigger:" a text, or "triggers:" a list of texts')
    elif not isinstance(correction, str):
        entries.error(match.line, "the entry has no replacement", 'Give "replace:" a text')
    elif _CODE_TEXT.search(correction):
        entries.skip(match.line, Skip.CODE)
    else:
        word = _flag(match, "word", False, entries)
        left, right = _flag(match, "left_word", word, entries), _flag(match, "right_word", word, entries)
        correction = correction.replace("\\{", "{").replace("\\}", "}")
        for typo in triggers:
            entries.add_cased_word(match.line, str(typo), correction, left, right)


def _flag(match: Mapping, key: str, default: bool, entries: Entries) -> bool:
    value = match.values.get(key)
    if value is None:
        return default
    if isinstance(value, str) and value.lower() in _BOOLEANS:
        return _BOOLEANS[value.lower()]
    entries.error(match.line, f'"{key}" is neither true nor false', "Write one of the two")
    return default
