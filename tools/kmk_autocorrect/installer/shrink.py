"""Rewrites the board's sources so that they take less heap, and do just what they did.

Docstrings and annotations go, integer constants are put in where they are used, modules that are loaded together are
joined, and as little as possible is left for CircuitPython's table of names, which doubles whenever it is full.
"""

import ast
from collections import Counter
from collections.abc import Collection, Iterator
from copy import deepcopy

from kmk_autocorrect.installer.rename import Trees, firmware_names, is_ours, rename

# Each group, with all that it imports and no earlier group has, takes the name of its last module.
_LOADED_TOGETHER = (
    ("_kmk",),
    ("_options", "_settings", "_actions"),
    ("_kmk_device_map", "_kmk_setup"),
    ("_rules", "_corrector"),
    ("_port",),
    ("_speller",),
)
_NEVER_MERGED = ("__init__", "_context")
_MERGED_AS_A_COPY = ("_control",)  # the adapters for other firmware need it by itself
_LONGEST_INTERNED = 10


def shrink(sources: dict[str, str], precompiled: Collection[str] = ()) -> dict[str, str]:
    """The whole package, by module name. Its modules then work only with each other.

    Among the modules that will be `precompiled`, those that are loaded together are joined. That saves 300 bytes and
    three names each, but a large source is more than the board can compile.
    """
    trees = {name: _Stripper().visit(ast.parse(source)) for name, source in sources.items()}
    _fold_constants(trees)
    for group in _LOADED_TOGETHER if precompiled else ():
        _merge(trees, group)
    for tree in trees.values():
        _ImportRewriter().rewrite(tree)
    rename(trees)
    for name in trees.keys() & precompiled:
        _StringWrapper(firmware_names() | {group[-1] for group in _LOADED_TOGETHER}).visit(trees[name])
    return {name: ast.unparse(ast.fix_missing_locations(tree)) + "\n" for name, tree in trees.items()}


class _Stripper(ast.NodeTransformer):
    """Drops what only readers and type checkers need."""

    def generic_visit(self, node: ast.AST) -> ast.AST:
        super().generic_visit(node)
        if getattr(node, "body", None) == [] and not isinstance(node, ast.Module):
            node.body = [ast.Pass()]  # type: ignore[attr-defined]
        return node

    def visit_Expr(self, node: ast.Expr) -> ast.AST | None:
        return None if isinstance(node.value, ast.Constant) else self.generic_visit(node)

    def visit_If(self, node: ast.If) -> ast.AST | None:
        return None if ast.unparse(node.test) == "TYPE_CHECKING" else self.generic_visit(node)

    def visit_Assign(self, node: ast.Assign) -> ast.AST | None:
        return None if ast.unparse(node.targets[0]) in ("TYPE_CHECKING", "const") else self.generic_visit(node)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST | None:
        return node.value and self.visit(ast.Assign([node.target], node.value, lineno=node.lineno))

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        node.returns = None
        return self.generic_visit(node)

    def visit_arg(self, node: ast.arg) -> ast.AST:
        node.annotation = None
        return node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        return node.args[0] if ast.unparse(node.func) == "const" else node


class _Inliner(ast.NodeTransformer):
    def __init__(self, values: dict[str, int]) -> None:
        self._values = values

    def visit_Name(self, node: ast.Name) -> ast.AST:
        if node.id not in self._values:
            return node
        value = self._values[node.id]
        return ast.Constant(value) if value >= 0 else ast.UnaryOp(ast.USub(), ast.Constant(-value))

    def visit_Assign(self, node: ast.Assign) -> ast.AST | None:
        return None if ast.unparse(node.targets[0]) in self._values else self.generic_visit(node)

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.AST | None:
        node.names = [alias for alias in node.names if (alias.asname or alias.name) not in self._values]
        return node if node.names else None


def _fold_constants(trees: Trees) -> None:
    own = {name: dict(_constants(tree)) for name, tree in trees.items()}
    own["__init__"]["INSTALLED"] = 1
    for name, tree in trees.items():
        values = dict(own[name])
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom) and is_ours(node):
                theirs = own[_imported(node)]
                values |= {item.asname or item.name: theirs[item.name] for item in node.names if item.name in theirs}
        _Stripper().visit(_Inliner(values).visit(tree))


def _constants(tree: ast.Module) -> Iterator[tuple[str, int]]:
    """The lines such as `BLOCK = 512`. A number past 30 bits is an object, which is best made once."""
    for node in tree.body:
        if isinstance(node, ast.Assign) and isinstance(target := node.targets[0], ast.Name) and target.id.isupper():
            try:
                value = ast.literal_eval(node.value)
            except ValueError:
                continue
            if type(value) is int and abs(value) < 1 << 30:
                yield target.id, value


def _imported(node: ast.ImportFrom) -> str:
    return (node.module or "").partition(".")[2] or "__init__"


def _merge(trees: Trees, group: tuple[str, ...]) -> None:
    members: list[str] = []  # each after those that it imports
    apart = {*_NEVER_MERGED, *(other[-1] for other in _LOADED_TOGETHER)}

    def add(name: str) -> None:
        for node in trees[name].body:
            if isinstance(node, ast.ImportFrom) and is_ours(node) and _imported(node) not in (*apart, *members):
                add(_imported(node))
        members.append(name)

    for name in group:
        add(name)
    body = [node for name in members for node in deepcopy(trees[name]).body]
    body = [node for node in body if not (isinstance(node, ast.ImportFrom) and _imported(node) in members)]
    defined = Counter(node.name for node in body if isinstance(node, ast.FunctionDef | ast.ClassDef))
    defined.update(ast.unparse(node.targets[0]) for node in body if isinstance(node, ast.Assign))
    if twice := [name for name, count in defined.items() if count > 1]:
        raise ValueError(f"{', '.join(members)} are merged, so only one of them may define {twice[0]}")
    members = [name for name in members if name not in _MERGED_AS_A_COPY]
    for name in members:
        del trees[name]
    trees[group[-1]] = ast.Module(body, [])
    for node in (node for tree in trees.values() for node in ast.walk(tree)):
        if isinstance(node, ast.ImportFrom) and is_ours(node) and _imported(node) in members:
            node.module = f"autocorrect.{group[-1]}"
        elif isinstance(node, ast.Constant) and node.value in members:
            node.value = group[-1]


class _ImportRewriter(ast.NodeTransformer):
    """Writes `from autocorrect._port import Port` as `Port = load_module("_port").Port`."""

    _used = False

    def rewrite(self, tree: ast.Module) -> None:
        self.visit(tree)
        if self._used:
            tree.body.insert(0, ast.ImportFrom("autocorrect", [ast.alias("load_module")], 0))

    def visit_ImportFrom(self, node: ast.ImportFrom) -> list[ast.stmt]:
        if not is_ours(node) or _imported(node) == "__init__":
            return [node]
        self._used = True
        lines = (f"{item.asname or item.name} = load_module({_imported(node)!r}).{item.name}" for item in node.names)
        return ast.parse("\n".join(lines)).body


class _StringWrapper(ast.NodeTransformer):
    """Writes "abc" as ("abc",)[0]. A short string takes a place in the table of names, unless it is in a tuple."""

    def __init__(self, known: set[str]) -> None:
        self._known = known

    def visit_Constant(self, node: ast.Constant) -> ast.AST:
        if not isinstance(node.value, str) or not 1 < len(node.value) <= _LONGEST_INTERNED or node.value in self._known:
            return node
        return ast.Subscript(ast.Tuple([node], ast.Load()), ast.Constant(0), ast.Load())

    def visit_Tuple(self, node: ast.Tuple) -> ast.AST:
        return node if all(isinstance(item, ast.Constant) for item in node.elts) else self.generic_visit(node)

    def visit_JoinedStr(self, node: ast.JoinedStr) -> ast.AST:
        return node
