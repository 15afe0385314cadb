"""Reads the user's code.py and the files that it imports, to say which lines to add and where. Nothing is run."""

import ast
import re
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from kmk_autocorrect.installer.files import files_at_top

IMPORT_LINE = "from autocorrect.kmk import Autocorrect"
APPEND_LINE = "keyboard.modules.append(Autocorrect())"
# Of each list, CircuitPython runs the first that it finds.
PROGRAMS = ("code.txt", "code.py", "main.py", "main.txt")
BOOT_PROGRAMS = ("boot.py", "boot.txt")

_BLOCKS = (ast.If, ast.While, ast.For, ast.Try, ast.With)
_IMPORT = re.compile(r"^[ \t]*(?:from|import)[ \t]+([\w.]+)", re.MULTILINE)
_QUOTED_CHARACTERS = 60


@dataclass(frozen=True)
class _Insertion:
    """A line to add, indented, and its place in words."""

    line: str
    place: str


class _Source:
    """One Python file. If it does not parse, its imports are still found, but no place in it."""

    def __init__(self, name: str, data: bytes) -> None:
        self.name = name
        text = data.decode("utf-8-sig", "replace")
        self.lines = re.split(r"\r\n|\r|\n", text)
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # CPython frowns on "\d", which the board accepts
                self.tree = ast.parse(text)
            self.imports = set(_imports(self.tree))
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            self.tree = ast.Module([], [])
            self.imports = set(_IMPORT.findall("\n".join(self.lines)))
        self._parents = {child: node for node in ast.walk(self.tree) for child in ast.iter_child_nodes(node)}

    def uses_autocorrect(self) -> bool:
        """Whether the file does more with our class than import it."""
        names = {"Autocorrect"} | {
            node.asname for node in ast.walk(self.tree) if isinstance(node, ast.alias) and node.name == "Autocorrect"
        }
        mentioned = (getattr(node, "id", None) or getattr(node, "attr", "") for node in ast.walk(self.tree))
        return any(name in names for name in mentioned) or not self.tree.body

    def import_at_top(self) -> _Insertion:
        first = next(statement for statement in self.tree.body if not _must_come_first(statement))
        return self._above(first, IMPORT_LINE)

    def append_before_go(self) -> _Insertion | None:
        """Just before the keyboard starts, so that no `keyboard.modules = [...]` comes later and undoes it."""
        calls = [node.func for node in ast.walk(self.tree) if isinstance(node, ast.Call)]
        go = self._last_attribute(calls, "go")
        if not go:
            return None
        keyboard, statement = ast.unparse(go.value), self._statement(go)
        block = self._parents[statement]
        while isinstance(block, _BLOCKS) and not _sets_up(block, keyboard):  # out of `if __name__`, and of any loop
            if not self.lines[block.lineno - 1].lstrip().startswith("elif"):
                statement = block
            block = self._parents[block]
        return self._above(statement, APPEND_LINE.replace("keyboard", keyboard))

    def append_after_setup(self) -> _Insertion | None:
        """For a keyboard with a main loop of its own, which never calls `go`."""
        found = self._last_attribute(ast.walk(self.tree), "keymap", "modules")
        if not found or ast.unparse(found.value) in ("self", "sys"):
            return None
        statement = self._statement(found)
        line = self._indentation(statement) + APPEND_LINE.replace("keyboard", ast.unparse(found.value))
        return _Insertion(line, f"Below {self._quote(statement.end_lineno or statement.lineno)}")

    def _last_attribute(self, nodes: Iterable[ast.AST], *names: str) -> ast.Attribute | None:
        found = [node for node in nodes if isinstance(node, ast.Attribute) and node.attr in names]
        named = [node for node in found if isinstance(node.value, ast.Name | ast.Attribute)]
        return max(named, key=lambda node: node.lineno, default=None)

    def _statement(self, node: ast.AST) -> ast.stmt:
        while not isinstance(node, ast.stmt):
            node = self._parents[node]
        return node

    def _above(self, statement: ast.stmt, line: str) -> _Insertion:
        number = min(node.lineno for node in (statement, *getattr(statement, "decorator_list", ())))
        return _Insertion(self._indentation(statement) + line, f"Above {self._quote(number)}")

    def _indentation(self, statement: ast.stmt) -> str:
        line = self.lines[statement.lineno - 1]
        return line.removesuffix(line.lstrip())

    def _quote(self, number: int) -> str:
        text = self.lines[number - 1].strip()
        return f"line {number}, `{text[:_QUOTED_CHARACTERS]}{'...' if text[_QUOTED_CHARACTERS:] else ''}`"


class Program:
    """The file `start` on `drive`, with the user's own files that it imports, directly or not."""

    def __init__(self, drive: Path, start: Path) -> None:
        self.name = start.name
        self._sources: list[_Source] = []
        self._compiled: list[bytes] = []
        queue = [start]
        for path in queue:
            if path.suffix == ".mpy":
                self._compiled.append(path.read_bytes())
                continue
            source = _Source(path.relative_to(drive).as_posix(), path.read_bytes())
            self._sources.append(source)
            for module in sorted(source.imports):
                queue += [found for found in _files_of(drive, module) if found not in queue]
        self.is_pogs = "pog.json" in files_at_top(drive) and self.imports("pog")

    def imports(self, package: str) -> bool:
        names = (name for source in self._sources for name in source.imports)
        return any(f"{name}.".startswith(f"{package}.") for name in names) or self._compiled_mentions(f"{package}.")

    def has_autocorrect(self) -> bool:
        used = self.imports("autocorrect") and any(source.uses_autocorrect() for source in self._sources)
        return used or self._compiled_mentions("autocorrect.")

    def lines_to_add(self) -> list[str]:
        """The instructions. Each line of code is printed with just the indentation that it needs."""
        for find in (_Source.append_before_go, _Source.append_after_setup):
            for source in self._sources:
                if append := find(source):
                    imported = "autocorrect.kmk.Autocorrect" in source.imports
                    return _instructions(source.name, [append] if imported else [source.import_at_top(), append])
        anywhere = _Insertion(APPEND_LINE, "Before `keyboard.go()`, with the name that your keyboard has there")
        return _instructions(self.name, [_Insertion(IMPORT_LINE, "At the top"), anywhere])

    def _compiled_mentions(self, text: str) -> bool:
        return any(text.encode() in data for data in self._compiled)


def _instructions(file: str, insertions: list[_Insertion]) -> list[str]:
    lines = [
        f"To use autocorrect, add {'these lines' if insertions[1:] else 'this line'} to {file}, indented as shown."
    ]
    for insertion in insertions:
        lines += ["", f"{insertion.place}:", "", insertion.line]
    return lines


def _imports(tree: ast.Module) -> Iterator[str]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield from (f"{node.module}.{alias.name}" for alias in node.names)  # the name may itself be a module


def _files_of(drive: Path, module: str) -> Iterator[Path]:
    """The files that importing `module` runs, but for KMK's, ours and Adafruit's."""
    parts = module.split(".")
    if parts[0] in ("kmk", "autocorrect") or parts[0].startswith("adafruit_"):
        return
    for count in range(1, len(parts) + 1):
        stem = "/".join(parts[:count])
        endings = ("/__init__.py", "/__init__.mpy", ".py", ".mpy")
        paths = (drive / f"{folder}{stem}{ending}" for folder in ("", "lib/") for ending in endings)
        if len(stem) < 200 and (found := next(filter(Path.is_file, paths), None)):
            yield found


def _must_come_first(statement: ast.stmt) -> bool:
    is_docstring = isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)
    return is_docstring or (isinstance(statement, ast.ImportFrom) and statement.module == "__future__")


def _sets_up(block: ast.AST, keyboard: str) -> bool:
    """Whether `block` makes or imports the keyboard, or replaces its list of modules."""
    for node in ast.walk(block):
        if isinstance(node, ast.alias) and (node.asname or node.name) == keyboard.partition(".")[0]:
            return True
        assigned = isinstance(node, ast.Name | ast.Attribute) and isinstance(node.ctx, ast.Store)
        if assigned and f"{keyboard}.modules.".startswith(f"{ast.unparse(node)}."):
            return True
    return False
