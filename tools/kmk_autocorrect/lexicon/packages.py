"""Finds the data files of installed packages without running their code."""

from importlib.util import find_spec
from pathlib import Path

from kmk_autocorrect.errors import BadInput, Problem


def folder(package: str) -> Path:
    spec = find_spec(package)
    if spec is None or not spec.submodule_search_locations:
        raise BadInput(Problem(None, f"the package {package} is not installed", "Install kmk-autocorrect again"))
    return Path(spec.submodule_search_locations[0])


def lines(package: str, name: str) -> list[str]:
    return (folder(package) / name).read_text(encoding="utf-8-sig").splitlines()
