"""The two rules of the layout, as functions that list what breaks them in a checkout."""

import ast
from importlib.util import resolve_name

MOST_MODULES = 15
# Each command is a module of its own, and they are best seen in one list.
MAY_BE_CROWDED = {"grader/cli"}
FOLDERS = ("grader", "plugins", "docs", "benchmarks", "tests")


def crowded_packages(root):
    """Each package with too many modules side by side, and how many it has."""
    folders = {path.parent for path in _python_files(root, "grader", "plugins")}
    counts = {
        folder.relative_to(root).as_posix(): sum(p.stem != "__init__" for p in folder.glob("*.py"))
        for folder in folders
    }
    return {
        name: n for name, n in counts.items() if n > MOST_MODULES and name not in MAY_BE_CROWDED
    }


def private_imports(root):
    """Each use of a module or name with an underscore from outside its package."""
    paths = _python_files(root, *FOLDERS)
    packages = {_package(root, path.parent) for path in paths}
    modules = packages | {(*_package(root, path.parent), path.stem) for path in paths}
    found = set()
    for path in paths:
        own = _package(root, path.parent)
        homes = (own, _mirrored(own, packages))
        for line, name in _imported(ast.parse(path.read_bytes()), own, modules):
            for holder in _holders(name, packages):
                if all(home[: len(holder)] != holder for home in homes):
                    found.add(f"{path.relative_to(root).as_posix()}:{line}: {'.'.join(name)}")
    return sorted(found)


def _python_files(root, *folders):
    return [path for folder in folders for path in (root / folder).rglob("*.py")]


def _package(root, folder):
    """The dotted name of a folder, as a tuple. The folders above a plugin are not part of it."""
    parts = folder.relative_to(root).parts
    if parts[0] in ("grader", "tests"):
        return parts
    starts = (
        i for i in range(len(parts)) if root.joinpath(*parts[: i + 1], "__init__.py").exists()
    )
    return parts[next(starts, 0) :]


def _mirrored(package, packages):
    """`tests.web` mirrors `grader.web`; `tests.friction.brakes`, `grader_friction._brakes`."""
    if package[0] != "tests":
        return package
    mirror, rest = ("grader",), package[1:]
    if rest and (f"grader_{rest[0]}",) in packages:
        mirror, rest = (f"grader_{rest[0]}",), rest[1:]
    for part in rest:
        mirror += (f"_{part}" if (*mirror, f"_{part}") in packages else part,)
    return mirror


def _imported(tree, package, modules):
    """The line and the full name of each import, and of each attribute of an imported module."""
    bound = {}
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            for alias in node.names:
                name = tuple(alias.name.split("."))
                bound[alias.asname or name[0]] = name if alias.asname else name[:1]
                yield node.lineno, name
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), ".".join(package))
            for alias in node.names:
                name = bound[alias.asname or alias.name] = (*module.split("."), alias.name)
                yield node.lineno, name
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute) and _is_private(node.attr):
            first, *rest = ast.unparse(node.value).split(".")
            if first in bound and (module := (*bound[first], *rest)) in modules:
                yield node.lineno, (*module, node.attr)


def _holders(name, packages):
    """The package that holds each private part of a dotted name."""
    for index, part in enumerate(name):
        if _is_private(part):
            before = name[:index]
            # A private name in a module is for the package of that module.
            yield before[:-1] if before[:-1] in packages and before not in packages else before


def _is_private(name):
    return name.startswith("_") and not name.endswith("__")
