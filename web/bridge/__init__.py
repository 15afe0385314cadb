"""The Python side of the page. It runs in Pyodide, and hands each call of page/js/types.d.ts to the tools."""

from typing import Any

from bridge import compiling, installing
from bridge.field import Field
from bridge.site import Fetch, Site, Unavailable
from kmk_autocorrect.errors import BadInput


class Bridge:
    def __init__(self, fetch: Fetch) -> None:
        site = Site(fetch)
        self._parts = (Field(), compiling.Compiler(site), installing.Installer(site))

    def call(self, name: str, args: list[Any]) -> dict[str, object]:
        method = next(getattr(part, name) for part in self._parts if hasattr(part, name))
        try:
            return {"result": method(*args)}
        except BadInput as error:
            return {"error": "\n".join(map(compiling.sentence, error.problems))}
        except Unavailable as error:
            return {"error": str(error)}
