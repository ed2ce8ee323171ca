"""The one pint registry, built when it is first needed, and the units that plugins add to it."""

import sys
import threading
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import TYPE_CHECKING, Any, TypeVar, cast

from grader._errors import GraderError

if TYPE_CHECKING:
    import pint

_Function = TypeVar("_Function", bound=Callable[..., Any])

_lock = threading.RLock()
_built: "list[pint.UnitRegistry[Any]]" = []
_definitions: set[str] = set()
_forget: list[Callable[[], None]] = []

added_names: set[str] = set()
"""Every name, symbol and alias of the units that plugins have defined."""


def registry() -> "pint.UnitRegistry[Any]":
    with _lock:
        if not _built:
            _built.append(_build())
        return _built[0]


def _build() -> "pint.UnitRegistry[Any]":
    import shutil

    import pint
    from platformdirs import user_cache_path

    folder = None
    try:
        name = f"pint-{pint.__version__}-{sys.implementation.cache_tag}"
        folder = user_cache_path("exercise-grader", appauthor=False) / name
        return pint.UnitRegistry(cache_folder=folder)
    except Exception:
        # A cache that is unwritable, half written or corrupt can raise anything. Drop it, so
        # that the next run writes a good one.
        if folder:
            shutil.rmtree(folder, ignore_errors=True)
        return pint.UnitRegistry()


def remembered(function: _Function) -> _Function:
    """Cache a function whose results hold only until a plugin defines a unit."""
    cached = lru_cache(maxsize=8192)(function)
    _forget.append(cached.cache_clear)
    return cast(_Function, cached)


def define_units(definitions: Iterable[str]) -> None:
    """Add units, each as a line of pint's: `smoot = 1.7018 * m = smt`. A repeat is ignored."""
    for line in [definitions] if isinstance(definitions, str) else definitions:
        if not isinstance(line, str):
            raise GraderError(f"a unit definition must be text, not {line!r}")
        with _lock:
            if line not in _definitions:
                _define(line)
                _definitions.add(line)
                for forget in _forget:
                    forget()


def _define(line: str) -> None:
    name, *rest = (part.strip() for part in line.partition("#")[0].split("="))
    names = [name, *(alias for alias in rest[1:] if alias != "_")]
    if not rest or not rest[0] or not all(name.isidentifier() for name in names):
        raise GraderError(
            f"the unit definition '{line}' is not of the form 'smoot = 1.7018 * m = smt'"
        )
    units = registry()
    if taken := [name for name in names if name in units]:
        raise GraderError(f"the unit definition '{line}' uses '{taken[0]}', already a unit")
    try:
        # pint looks at the right-hand side only on first use, too late to say whose it was.
        if not rest[0].startswith("["):
            units.parse_expression(rest[0].partition(";")[0])
        units.define(line)
        units.get_root_units(name)
    except Exception as error:  # pint's parser raises many unrelated types
        raise GraderError(f"the unit definition '{line}' cannot be read: {error}") from None
    added_names.update(names)
