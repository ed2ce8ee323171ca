"""A slip with no name: one wrong value, fitted to one answer, which must then give others too.

Freeing a value also finds second roads. A student who gets `V = I R` from a wrong `I` has not
used `E`, so their `V` is what the device's own steps give with the `E` that suits their `I`.
"""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from grader._errors import GraderError
from grader.formulas.evaluate import evaluator
from grader.formulas.tree import Node
from grader.marking._entry import Entry
from grader.marking._stretch import Stretch
from grader.marking._working import Working
from grader.model.roots import by_hyperbolas

# What rounding on the way may add to the figures of the two answers, as a share of the tolerance.
_SLACK = 0.3
# Where many answers share a value, the first few that fit no other are enough to try.
_MOST_ANCHORS = 4
_SECANT_STEPS = 8


class Fit(NamedTuple):
    site: Node
    value: float
    explains: dict[str, Any]
    """What it gives for each answer that it explains."""


class _Member(NamedTuple):
    entry: Entry
    stretch: Stretch
    can_anchor: bool
    """Whether the value may be fitted to it. One fitted to an absurd answer would excuse it."""


def fits(working: Working, entries: Sequence[Entry], right: Collection[str]) -> Iterator[Fit]:
    """Each value that explains at least two of these answers. `right` are the right answers."""
    sharing: dict[Node, list[_Member]] = {}
    for entry in entries if len(entries) > 1 else ():
        for site in (near := working.stretch(entry.name)).sites:
            sharing.setdefault(site, []).append(_Member(entry, near, entry.is_carried))
    for entry in entries if sharing else ():
        # A road from another wrong answer may pass by a right one that the device's steps take.
        near = working.stretch(entry.name)
        passed = [name for name in near.inputs if name in right]
        wide = working.stretch(entry.name, passed)
        for site in wide.sites.keys() & sharing.keys() if passed else ():
            sharing[site].append(_Member(entry, wide, False))
    for site, members in sharing.items():
        is_shared = any(member.entry is not members[0].entry for member in members)
        if is_shared and (start := _right_value(working, site)) is not None:
            yield from _fits_at(working, site, start, members)


def _right_value(working: Working, site: Node) -> float | None:
    try:
        value = evaluator(site)(working.run)
    except (GraderError, ArithmeticError, ValueError):
        return None
    return value if type(value) is float else None


def _fits_at(working: Working, site: Node, start: float, members: list[_Member]) -> Iterator[Fit]:
    explained: set[str] = set()
    anchors = [one for one in members if one.can_anchor and one.entry.quantity]
    for anchor, stretch, _ in anchors[:_MOST_ANCHORS]:
        if anchor.name in explained or working.budget.left <= 0:
            continue
        value = _solve(partial(working.rerun, stretch.freeing(site)), start, anchor.value)
        if value is None:
            continue
        doubt = anchor.doubt + anchor.rounding / abs(anchor.value)
        explains = {
            entry.name: result
            for entry, own, _ in members
            if entry is not anchor and not _is_copy(entry, anchor)
            if entry.meets(result := working.rerun(own.freeing(site), value), _SLACK, doubt)
        }
        if explains:
            explained |= explains.keys()
            yield Fit(site, value, {anchor.name: anchor.value, **explains})


def _is_copy(entry: Entry, anchor: Entry) -> bool:
    """One number typed twice proves nothing: any pair of shoes agree if their `h` is 0."""
    is_same = entry.comparison.number == anchor.comparison.number
    return is_same and not math.isclose(entry.key, anchor.key, rel_tol=0.01)


def _solve(function: Callable[[float], Any], start: float, aim: float) -> float | None:
    """Where the function is `aim`. Most are close to a power, and the rest to a hyperbola."""

    def residual(x: float) -> float | None:
        return None if (y := function(x)) is None else y / aim - 1

    x0, x1 = start, start * 1.01
    y0 = function(x0)
    for _ in range(_SECANT_STEPS if start else 0):
        y1 = function(x1)
        if not (y0 and y1) or y0 / aim <= 0 or y1 / aim <= 0:
            break
        if math.isclose(y1, aim, rel_tol=1e-7):
            return x1
        if math.isclose(y0, y1, rel_tol=1e-9):
            return None
        stride = math.log(aim / y1) * math.log(x1 / x0) / math.log(y1 / y0)
        if not 1e-12 < abs(stride) < 20:
            break
        x0, y0, x1 = x1, y1, x1 * math.exp(stride)
    return by_hyperbolas(residual, start or 1.0)
