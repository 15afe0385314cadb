"""Reads the constants of a Python class from its source, without running it."""

import ast
import operator
from collections.abc import Callable
from pathlib import Path
from typing import Any

from kmk_autocorrect.errors import bad_file

_OPERATORS: dict[type[ast.operator], Callable[[Any, Any], Any]] = {ast.BitOr: operator.or_, ast.Add: operator.add}
_FUNCTIONS: dict[str, Callable[[Any], Any]] = {"ord": ord, "const": int, "tuple": tuple, "bytes": lambda x: bytes([*x])}


class Constants:
    """The assignments in a file's top level and in one class's body; a computed one is an error only if asked for."""

    def __init__(self, path: Path, statements: list[ast.stmt], inherited: dict[str, Any]) -> None:
        self._path = path
        self._known = dict(inherited)
        self._unreadable: dict[str, int] = {}
        self.lines: dict[str, int] = {}
        for statement in statements:
            self._follow(statement)

    def __getitem__(self, name: str) -> Any:
        if name in self._unreadable:
            cause = f"{name} is computed, and layout files are read, not run"
            raise bad_file(self._path, cause, "Write its values out as plain numbers", self._unreadable[name])
        return self._known[name]

    def _follow(self, statement: ast.stmt) -> None:
        match statement:
            case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(ast.Name(name), _, ast.expr() as value):
                self.lines[name] = statement.lineno
                try:
                    self._known[name] = self._evaluate(value)
                    self._unreadable.pop(name, None)
                except (ValueError, TypeError, KeyError, RecursionError):
                    self._unreadable[name] = statement.lineno
            case ast.ClassDef() | ast.FunctionDef():
                pass
            case _:  # a loop, `+=` or `.update()` may change any table that it names
                for node in ast.walk(statement):
                    if isinstance(node, ast.Name | ast.Attribute):
                        self._unreadable[last_name(node)] = statement.lineno

    def _evaluate(self, node: ast.expr | None) -> Any:
        match node:
            case ast.Constant(value):
                return value
            case ast.Tuple(items) | ast.List(items):
                return tuple(map(self._evaluate, items))
            case ast.Dict(keys, values):
                return dict(zip(map(self._evaluate, keys), map(self._evaluate, values), strict=True))
            case ast.BinOp(left, op, right):
                return _OPERATORS[type(op)](self._evaluate(left), self._evaluate(right))
            case ast.Call(ast.Name(function), [argument], []):
                return _FUNCTIONS[function](self._evaluate(argument))
            case ast.Name() | ast.Attribute() if last_name(node) not in self._unreadable:
                return self._known[last_name(node)]
        raise ValueError


def last_name(node: ast.expr) -> str:
    """`b` for both `b` and `a.b`."""
    return node.attr if isinstance(node, ast.Attribute) else getattr(node, "id", "")
