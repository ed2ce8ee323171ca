"""A slip with no name: one wrong value, fitted to one answer, which must then give others too.

Freeing a value also finds second roads. A student who gets `V = I R` from a wrong `I` has not
used `E`, so their `V` is what the device's own steps give with the `E` that suits their `I`.
"""

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

from grader._errors import GraderError
from grader.exercise.exercise import Variant
from grader.formulas.evaluate import Evaluator, evaluator
from grader.formulas.tree import Node
from grader.marking._batch import Batch
from grader.marking._edits import general
from grader.marking._entry import Entry
from grader.marking._stretch import Stretch
from grader.marking._working import Working
from grader.marking.marks import Cause
from grader.model.roots import by_hyperbolas
from grader.quantities.unit import Amount

# What rounding on the way may add to the figures of the two answers, as a share of the tolerance.
_SLACK = 0.3
# Where many answers share a value, the first few that fit no other are enough to try.
_MOST_ANCHORS = 4
_SECANT_STEPS = 8
_FREE = "?"
# Of the unrelated answers that lie within `_CROWD` of a fit's value, the share that may be joined.
_CHANCE = 0.05
_CROWD = 0.1

_Tried: TypeAlias = dict[tuple[str, str], list[Any]]
"""For an answer that values were fitted to, and another answer: what they gave for that one."""


class Fit(NamedTuple):
    site: Node
    value: float
    explains: dict[str, Any]
    """What it gives for each answer that it explains."""


def fits(working: Working, entries: Sequence[Entry], right: Collection[str]) -> Iterator[Fit]:
    """Each value that explains at least two of these answers. `right` are the right answers."""
    if len(entries) < 2 or working.budget.left <= 0:
        return
    # A road from another wrong answer may pass by a right one that the device's steps take.
    own = [working.stretch(entry.name) for entry in entries]
    wide = (
        working.stretch(e.name, s.names.intersection(right))
        for e, s in zip(entries, own, strict=True)
    )
    found: list[Fit] = []
    tried: _Tried = {}
    for site, start, sharing in _shared_sites(tuple(own), tuple(wide)):
        try:
            value = start(working.run)
        except (GraderError, ArithmeticError, ValueError):
            continue
        if type(value) is float and working.budget.left > 0:
            members = [(entries[i], _freed(one, site), one is own[i]) for i, one in sharing]
            found += _fits_at(working, site, value, members, tried)
    by_name = {entry.name: entry for entry in entries}
    yield from (fit for fit in found if _is_beyond_chance(fit, by_name, tried))


def misread(fit: Fit, variant: Variant) -> Cause | None:
    """A fitted given is named only if it is plainly the sheet's with two digits exchanged."""
    if not isinstance(given := variant.data.get(fit.site.value), Amount):
        return None
    text = f"{given.number:.12g}"
    for a, b in pairwise(at for at, sign in enumerate(text.partition("e")[0]) if sign.isdigit()):
        exchanged = text[:a] + text[b] + text[a + 1 : b] + text[a] + text[b + 1 :]
        copied = given.unit.to_si(float(exchanged))
        if exchanged != text and math.isclose(fit.value, copied, rel_tol=0.003):
            return general("misread-given", fit.site.value, value=copied)
    return None


def _is_beyond_chance(fit: Fit, entries: Mapping[str, Entry], tried: _Tried) -> bool:
    """A fit that joins only two answers must be the closer, the more other fits came near."""
    anchor, name, *more = fit.explains
    if more or not (entry := entries[name]).quantity:
        return True
    near = (x for x in tried[anchor, name] if entry.miss(x) < _CROWD * entry.size)
    crowd = len({round(x / entry.size, 3) for x in near}) or 1
    # Two answers of three figures cannot agree more closely than they were rounded.
    rounding = entry.rounding / entry.size + entries[anchor].rounding / abs(fit.explains[anchor])
    return entry.miss(fit.explains[name]) <= max(_CHANCE * _CROWD / crowd, rounding) * entry.size


@lru_cache(maxsize=4096)
def _shared_sites(
    own: tuple[Stretch, ...], wide: tuple[Stretch, ...]
) -> list[tuple[Node, Evaluator, list[tuple[int, Stretch]]]]:
    """The sites that lie in the stretches of several answers, each with those stretches."""
    sharing: dict[Node, list[tuple[int, Stretch]]] = {}
    for index, stretch in enumerate(own):
        for site in stretch.sites:
            sharing.setdefault(site, []).append((index, stretch))
    for index, stretch in enumerate(wide):
        for site in stretch.sites if stretch is not own[index] else ():
            if site in sharing:
                sharing[site].append((index, stretch))
    return [(site, evaluator(site), all_) for site, all_ in sharing.items() if len(dict(all_)) > 1]


@lru_cache(maxsize=8192)
def _freed(stretch: Stretch, site: Node) -> Batch:
    """The answer, with the value that is being fitted in place of the site."""
    batch, free = Batch(stretch.plan), Node("name", value=_FREE)
    if site.args:
        holding = ((name, body) for name, body in stretch.bodies if site in body.walk())
        batch.add(stretch, steps={name: _replaced(body, site, free) for name, body in holding})
    elif site.value in stretch.steps:
        batch.add(stretch, steps={site.value: free})
    else:
        batch.add(stretch, inputs={site.value: free})
    return batch


def _replaced(node: Node, old: Node, new: Node) -> Node:
    if node == old:
        return new
    return Node(node.op, tuple(_replaced(arg, old, new) for arg in node.args), node.value)


def _fits_at(
    working: Working,
    site: Node,
    start: float,
    members: list[tuple[Entry, Batch, bool]],
    tried: _Tried,
) -> Iterator[Fit]:
    def result(batch: Batch, value: float) -> Any:
        working.run[_FREE] = value
        return working.results(batch)[0]

    explained: set[str] = set()
    # A value that was fitted to an absurd answer would excuse it.
    anchors = [(e, batch) for e, batch, is_own in members if is_own and e.is_carried and e.quantity]
    for anchor, batch in anchors[:_MOST_ANCHORS]:
        if (
            anchor.name in explained
            or (value := _solve(partial(result, batch), start, anchor.value)) is None
        ):
            continue
        doubt = anchor.doubt + anchor.rounding / abs(anchor.value)
        explains = {}
        for entry, other, _ in members:
            if entry is not anchor and not _is_copy(entry, anchor):
                tried.setdefault((anchor.name, entry.name), []).append(
                    given := result(other, value)
                )
                if entry.meets(given, _SLACK, doubt):
                    explains[entry.name] = given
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
        return y / aim - 1 if math.isfinite(y := function(x)) else None

    x0, x1 = start, start * 1.01
    y0 = function(x0)
    for _ in range(_SECANT_STEPS if start else 0):
        y1 = function(x1)
        if not (math.isfinite(y0) and math.isfinite(y1)):
            break
        if math.isclose(y1, aim, rel_tol=1e-5):
            return x1
        if math.isclose(y0, y1, rel_tol=1e-9):
            return None
        has_logarithms = y0 / aim > 0 and y1 / aim > 0
        left = math.log(aim / y1) / math.log(y1 / y0) if has_logarithms else (aim - y1) / (y1 - y0)
        stride = left * math.log(x1 / x0)
        if not 1e-12 < abs(stride) < 20:
            break
        x0, y0, x1 = x1, y1, x1 * math.exp(stride)
    return by_hyperbolas(residual, start or 1.0)
