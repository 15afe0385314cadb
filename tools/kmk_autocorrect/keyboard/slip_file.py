"""A slip model as a JSON file."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

from kmk_autocorrect.errors import bad_file
from kmk_autocorrect.keyboard.slip_model import Rates, SlipModel
from kmk_autocorrect.textio import write_whole

FORMAT = "kmk-autocorrect slips"
VERSION = 1
_MEND = "Write it again with `kmk-autocorrect learn`"


def dumps(model: SlipModel) -> str:
    confusion = {meant: dict(sorted(row.items())) for meant, row in sorted(model.confusion.items())}
    content = {"format": FORMAT, "version": VERSION, "rates": asdict(model.rates), "confusion": confusion}
    return json.dumps(content, indent=1, ensure_ascii=False) + "\n"


def save(model: SlipModel, path: Path) -> None:
    write_whole(path, dumps(model).encode())


def load(path: Path) -> SlipModel:
    from kmk_autocorrect.textio import read_text

    try:
        content = json.loads(read_text(path))
    except (ValueError, RecursionError) as error:
        cause = f"is not JSON ({getattr(error, 'msg', 'too long or too deep')})"
        raise bad_file(path, cause, _MEND, getattr(error, "lineno", 0)) from error
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise bad_file(path, "is not a slip model", _MEND)
    if content.get("version") != VERSION:
        cause = f"is a slip model of version {content.get('version')!r}, and this program reads version {VERSION}"
        raise bad_file(path, cause, "Update kmk-autocorrect")
    rates = _chances(path, "rates", content.get("rates", {}))
    for name in rates.keys() - asdict(Rates()).keys():
        raise bad_file(path, f'has an unknown rate, "{name}"', f"The rates are {', '.join(asdict(Rates()))}")
    rows = content.get("confusion", {})
    if not isinstance(rows, dict):
        raise bad_file(path, '"confusion" is not a table', _MEND)
    confusion = {meant: _chances(path, f"confusion: {meant}", row) for meant, row in rows.items()}
    for meant, row in confusion.items():
        for char in (meant, *row):
            if len(char) != 1:
                raise bad_file(path, f'"{char}" in "confusion" is not one character', _MEND)
    return SlipModel(confusion, Rates(**rates))


def _chances(path: Path, name: str, table: Any) -> dict[str, float]:
    if not isinstance(table, dict):
        raise bad_file(path, f'"{name}" is not a table', _MEND)
    for key, value in table.items():
        if type(value) not in (int, float) or not 0 <= value <= 1:
            raise bad_file(path, f'"{name}: {key}" is {json.dumps(value)[:40]}', "Give a chance from 0 to 1")
    return table
