"""Exchanges the private names of the board's code for names that CircuitPython's firmware has already.

CircuitPython keeps every other name in the heap for good. This leaves the sources free to use long and plain ones.
"""

import ast
import builtins
import io
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

Trees = dict[str, ast.Module]  # by the module's name within the package
Function = ast.FunctionDef | ast.Lambda

# The modules that define what users call, and those that handle objects of KMK or of a USB library.
_PUBLIC = ("kmk", "hid", "usb", "_control", "_standalone")
_ADAPTERS = ("kmk", "hid", "usb", "_kmk")
# In an adapter, any expression but these may stand for a foreign object.
_OUR_OBJECTS = re.compile(
    r"(.*\._?)?(self|control|corrector|rules|port|filter|module|bitmap)|load_module\(.*\)|self\._load\(\)"
)
_BUILT_IN = (builtins, str, bytes, bytearray, memoryview, int, list, dict, set, io.BytesIO, BaseException)


def is_ours(node: ast.ImportFrom) -> bool:
    return (node.module or "").partition(".")[0] == "autocorrect"


def firmware_names() -> set[str]:
    lines = Path(__file__).with_name("firmware_names.txt").read_text(encoding="ascii").splitlines()
    return {name for line in lines if not line.startswith("#") for name in line.split()}


def rename(trees: Trees) -> None:
    firmware = firmware_names()
    fixed = {name for kind in _BUILT_IN for name in dir(kind)}
    fixed |= {seen for name, tree in trees.items() for seen in _seen_from_outside(name, tree)}

    functions = [function for tree in trees.values() for function in _outermost_functions(tree)]
    local_names = [_locals(function) - fixed - firmware for function in functions]
    local_places = {
        (id(node), field)
        for function, names in zip(functions, local_names, strict=True)
        for node, field in _variables(function)
        if getattr(node, field) in names
    }
    places = [place for tree in trees.values() for place in _identifiers(tree)]
    shared = [(node, field) for node, field in places if (id(node), field) not in local_places]
    taken = {getattr(node, field) for node, field in places} | set(dir(builtins))
    # Names such as `SAFE_MODE` come first. They go to our private attributes, as no subclass will have them.
    spare = sorted(firmware - taken - fixed, key=lambda name: (name.islower(), name))
    for_locals = [spare.pop() for _ in range(max(map(len, local_names), default=0))]

    defined = {getattr(node, field) for node, field in shared if not _only_reads(node)}
    uses = Counter(getattr(node, field) for node, field in shared)
    private = sorted(defined - fixed - firmware, key=lambda name: (name[0] != "_", -uses[name], name))
    _replace(shared, dict(zip(private, spare, strict=False)))
    for function, names in zip(functions, local_names, strict=True):
        inside = [(node, field) for node, field in _variables(function) if (id(node), field) in local_places]
        _replace(inside, dict(zip(sorted(names), for_locals, strict=False)))


def _only_reads(node: ast.AST) -> bool:
    return isinstance(node, ast.Constant) or isinstance(getattr(node, "ctx", None), ast.Load)


def _seen_from_outside(module: str, tree: ast.Module) -> Iterator[str]:
    """The names that users, KMK or the firmware rely on, and those that our code gives as keywords or to `getattr`."""
    for node in ast.walk(tree):
        if isinstance(node, ast.keyword) and node.arg:
            yield node.arg
        elif isinstance(node, ast.arguments):  # a user's option may reach one of these through `**options`
            yield from (argument.arg for argument in node.kwonlyargs)
        elif isinstance(node, ast.Call) and ast.unparse(node.func) in ("getattr", "hasattr", "setattr"):
            yield from (str(name.value) for name in node.args[1:2] if isinstance(name, ast.Constant))
        elif isinstance(node, ast.Import) or (isinstance(node, ast.ImportFrom) and not is_ours(node)):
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
            if member.name == "__init__" and kind.name == "Autocorrect":
                yield from (argument.arg for argument in member.args.args)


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
