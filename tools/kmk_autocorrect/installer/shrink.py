"""Rewrites the board's sources so that they take less heap, and do just what they did.

Docstrings and annotations go, and integer constants are put in where they are used. CircuitPython also keeps every
distinct name in the heap for good, unless its firmware has that name already. So our private names are exchanged for
names of the firmware, which leaves the sources free to use long and plain ones.
"""

import ast
import builtins
import io
import re
from collections import Counter
from collections.abc import Iterator
from copy import deepcopy
from pathlib import Path

Trees = dict[str, ast.Module]  # by the module's name within the package
Function = ast.FunctionDef | ast.Lambda

# The modules that define what users call, and those that handle objects of KMK or of a USB library.
_PUBLIC = ("kmk", "hid", "usb", "_control", "_standalone", "_kmk_start")
_ADAPTERS = ("kmk", "hid", "usb", "_kmk")
_OUR_OBJECTS = re.compile(r"(\w+\._?)?(self|control|port|filter|module|bitmap)")  # any other there may be foreign
# Each group, with all that it imports and no earlier group has, takes the name of its last module.
_LOADED_TOGETHER = (("_kmk",), ("_rules", "_corrector"), ("_port",), ("_speller",))
_NEVER_MERGED = ("__init__", "_context")
_MERGED_AS_A_COPY = ("_control",)  # the adapters for other firmware need it by itself
_BUILT_IN = (builtins, str, bytes, bytearray, memoryview, int, list, dict, set, io.BytesIO, BaseException)


def shrink(sources: dict[str, str], merge: bool) -> dict[str, str]:
    """The whole package, by module name. Its modules then work only with each other.

    `merge` joins modules that are always loaded together. That saves 300 bytes each, but a large source is more than
    the board can compile.
    """
    trees = {name: _Stripper().visit(ast.parse(source)) for name, source in sources.items()}
    _fold_constants(trees)
    for group in _LOADED_TOGETHER * merge:
        _merge(trees, group)
    _rename(trees)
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
    for name, tree in trees.items():
        values = dict(own[name])
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom) and _is_ours(node):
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


def _is_ours(node: ast.ImportFrom) -> bool:
    return (node.module or "").partition(".")[0] == "autocorrect"


def _imported(node: ast.ImportFrom) -> str:
    return (node.module or "").partition(".")[2] or "__init__"


def _merge(trees: Trees, group: tuple[str, ...]) -> None:
    members: list[str] = []  # each after those that it imports
    apart = {*_NEVER_MERGED, *(other[-1] for other in _LOADED_TOGETHER)}

    def add(name: str) -> None:
        for node in trees[name].body:
            if isinstance(node, ast.ImportFrom) and _is_ours(node) and _imported(node) not in (*apart, *members):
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
        if isinstance(node, ast.ImportFrom) and _is_ours(node) and _imported(node) in members:
            node.module = f"autocorrect.{group[-1]}"
        elif isinstance(node, ast.Constant) and node.value in members:
            node.value = group[-1]


def _rename(trees: Trees) -> None:
    lines = Path(__file__).with_name("firmware_names.txt").read_text(encoding="ascii").splitlines()
    firmware = {name for line in lines if not line.startswith("#") for name in line.split()}
    fixed = firmware | {name for kind in _BUILT_IN for name in dir(kind)}
    for name, tree in trees.items():
        fixed |= set(_seen_from_outside(name, tree))

    functions = [function for tree in trees.values() for function in _outermost_functions(tree)]
    local_names = [_locals(function) - fixed for function in functions]
    local_places = {
        (id(node), field)
        for function, names in zip(functions, local_names, strict=True)
        for node, field in _variables(function)
        if getattr(node, field) in names
    }
    places = [place for tree in trees.values() for place in _identifiers(tree)]
    shared = [(node, field) for node, field in places if (id(node), field) not in local_places]
    taken = {getattr(node, field) for node, field in places} | set(_strings(trees)) | set(dir(builtins))
    # Names such as `SAFE_MODE` come first. They go to our private attributes, as no subclass will have them.
    spare = sorted(firmware - taken, key=lambda name: (name.islower(), name))
    for_locals = [spare.pop() for _ in range(max(map(len, local_names), default=0))]

    defined = {getattr(node, field) for node, field in shared if not _only_reads(node)}
    uses = Counter(getattr(node, field) for node, field in shared)
    private = sorted(defined - fixed, key=lambda name: (name[0] != "_", -uses[name], name))
    _replace(shared, dict(zip(private, spare, strict=False)))
    for function, names in zip(functions, local_names, strict=True):
        inside = [(node, field) for node, field in _variables(function) if (id(node), field) in local_places]
        _replace(inside, dict(zip(sorted(names), for_locals, strict=False)))


def _only_reads(node: ast.AST) -> bool:
    return isinstance(node, ast.Constant) or isinstance(getattr(node, "ctx", None), ast.Load)


def _seen_from_outside(module: str, tree: ast.Module) -> Iterator[str]:
    """The names that users, KMK or the firmware rely on, and those that our code holds in strings or keywords."""
    yield from _strings({module: tree})
    for node in ast.walk(tree):
        if isinstance(node, ast.keyword) and node.arg:
            yield node.arg
        elif isinstance(node, ast.Import) or (isinstance(node, ast.ImportFrom) and not _is_ours(node)):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.FunctionDef | ast.Name):
            name = node.name if isinstance(node, ast.FunctionDef) else node.id
            yield from [name] * name.startswith("__")
        elif isinstance(node, ast.Attribute):
            owner = ast.unparse(node.value)
            is_foreign = module.startswith(_ADAPTERS) and not _OUR_OBJECTS.fullmatch(owner)
            is_public = module in _PUBLIC and owner == "self" and node.attr[0] != "_"
            yield from [node.attr] * (is_foreign or is_public or node.attr.startswith("__"))
        elif isinstance(node, ast.ClassDef) and module in _PUBLIC:
            yield from [node.name] * (node.name == "Autocorrect")
            yield from _public_members(node)


def _public_members(kind: ast.ClassDef) -> Iterator[str]:
    for member in kind.body:
        if isinstance(member, ast.Assign):
            yield from (name for name in map(ast.unparse, member.targets) if name[0] != "_")
        elif isinstance(member, ast.FunctionDef) and (member.name[0] != "_" or member.name == "__init__"):
            yield member.name
            if member.name == "__init__":
                yield from (argument.arg for argument in (*member.args.args, *member.args.kwonlyargs))


def _strings(trees: Trees) -> Iterator[str]:
    for tree in trees.values():
        nodes = list(ast.walk(tree))
        names = {id(_named_function(node)) for node in nodes}
        for node in nodes:
            if isinstance(node, ast.Constant) and isinstance(node.value, str) and id(node) not in names:
                yield node.value


def _named_function(node: ast.AST) -> ast.Constant | None:
    """The second string of a pair such as `"_loader", "start"`, which names a function for `call_and_unload`."""
    match node.args if isinstance(node, ast.Call) else node.elts if isinstance(node, ast.Tuple) else []:
        case [ast.Constant(str(module)), ast.Constant(str(function)) as name, *_]:
            return name if module.startswith("_") and function.isidentifier() and function[0] != "_" else None
    return None


def _outermost_functions(node: ast.AST) -> Iterator[Function]:
    for child in ast.iter_child_nodes(node):
        if isinstance(child, Function):
            yield child
        else:
            yield from _outermost_functions(child)


def _locals(function: Function) -> set[str]:
    """The arguments and variables of a function and of those within it. What it imports or defines is not counted."""
    nodes = list(ast.walk(function))
    names = {node.arg for node in nodes if isinstance(node, ast.arg)}
    names |= {node.id for node in nodes if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load)}
    names |= {node.name for node in nodes if isinstance(node, ast.ExceptHandler) and node.name}
    # In `def read(size=size)`, the default may be a global.
    defaults = [*function.args.defaults, *filter(None, function.args.kw_defaults)]
    names -= {node.id for default in defaults for node in ast.walk(default) if isinstance(node, ast.Name)}
    return names - {node.name for node in nodes if isinstance(node, ast.FunctionDef | ast.ClassDef | ast.alias)}


def _variables(function: Function) -> Iterator[tuple[ast.AST, str]]:
    return (place for place in _identifiers(function) if isinstance(place[0], ast.Name | ast.arg | ast.ExceptHandler))


def _identifiers(tree: ast.AST) -> Iterator[tuple[ast.AST, str]]:
    """Each place where a name stands, as a node and its field."""
    for node in ast.walk(tree):
        if function_name := _named_function(node):
            yield function_name, "value"
        if isinstance(node, ast.Global | ast.Nonlocal):
            raise ValueError(f"line {node.lineno}: `global` and `nonlocal` are not supported")
        if not isinstance(node, ast.keyword):
            fields = ("id", "attr", "arg", "name", "asname")
            yield from ((node, field) for field in fields if isinstance(getattr(node, field, None), str))


def _replace(places: list[tuple[ast.AST, str]], new_names: dict[str, str]) -> None:
    for node, field in places:
        setattr(node, field, new_names.get(getattr(node, field), getattr(node, field)))
