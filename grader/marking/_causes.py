"""Naming a slip: the known mistakes and general slips that would give one wrong answer."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

from grader.exercise.exercise import Exercise
from grader.formulas.rearrange import substituted
from grader.formulas.tree import Node
from grader.marking._batch import Batch
from grader.marking._entry import Entry
from grader.marking._general import slips_in, slips_in_writing
from grader.marking._stretch import Stretch, stretch
from grader.marking._working import Working
from grader.marking.marks import Cause
from grader.model.plan import Impossible, Plan

# What a student's rounding on the way may add to the last figure that they typed, as a share of the
# tolerance. There are many more general slips than known ones, so they must fit more closely.
KNOWN_SLACK = 0.4
_GENERAL_SLACK = 0.15
# The share of random wrong numbers that the general slips may give a cause, and how far from an
# answer the candidates are counted to hold to that.
_CHANCE = 0.04
_CROWD = 0.4
# Within this share of the answer, a candidate is tried on the student's unrounded values too.
_NEAR = 0.06


class Finding(NamedTuple):
    """A named slip, and the value that it gives for one answer."""

    cause: Cause
    value: Any
    step: str
    formula: Node | None = None
    is_close: bool = True
    """If not, it could be chance, and counts only where it explains other answers too."""
    in_writing: bool = False
    """It was made with the result itself, such as a wrong prefix, and not in a formula."""

    @property
    def excuses_size(self) -> bool:
        """Whether the answer is carried however far off it is. Any number is near some 10ⁿ."""
        return self.is_close and (not self.in_writing or self.cause.id == "sign")


class _Candidates(NamedTuple):
    batch: Batch
    slips: list[tuple[Cause, str, Node | None]]
    """For each result of the batch: the cause, the first step that it changes, and to what."""


def findings(
    exercise: Exercise, working: Working, entry: Entry, unrounded: Callable[[], Working]
) -> list[Finding]:
    """Likeliest first. `unrounded` gives the working with the figures left in the calculator."""
    if working.budget.left <= 0 or entry.is_guess:
        return []
    right, known = working.value(entry.name), _known(working, entry.name)
    if entry.quantity is None or entry.is_zero:
        results = zip(known.slips, working.results(known.batch), strict=True)
        return [
            Finding(cause, value, step, formula, is_close=not entry.is_zero)
            for (cause, step, formula), value in results
            # Degrees in an exponent can leave 10⁻¹⁴ N, which a student writes as 0.
            if (
                abs(value) < abs(entry.key) / 1000
                if entry.is_zero
                else value == entry.value != right
            )
        ]
    found = [
        one._replace(is_close=entry.meets(one.value, KNOWN_SLACK))
        for one in _near(known, working, entry, right, unrounded)[0]
        if entry.meets(one.value, 1)
    ]
    unit = entry.answer.reading.unit or entry.quantity.unit
    for base in {right, entry.key} - {None}:
        for cause, value in slips_in_writing(entry.quantity, base, entry.value, unit):
            if entry.meets(value, _GENERAL_SLACK):
                found.append(Finding(cause, value, entry.name, in_writing=True))
    near, crowd = _near(
        _general(exercise, working.stretch(entry.name)), working, entry, right, unrounded
    )
    # Among many candidates one is near any number, so the window narrows as they crowd. An answer
    # of one or two figures that happens to lie very near one shows nothing.
    window = _CHANCE * _CROWD / (crowd or 1) * entry.size
    return found + [
        one._replace(is_close=max(entry.miss(one.value), entry.rounding / 3) <= window)
        for one in near
        if entry.meets(one.value, _GENERAL_SLACK)
    ]


def _near(
    candidates: _Candidates,
    working: Working,
    entry: Entry,
    right: Any,
    unrounded: Callable[[], Working],
) -> tuple[list[Finding], int]:
    """The candidates near the answer, nearest first, and how many values crowd round it."""
    values, size = working.results(candidates.batch), entry.size
    low, high = abs(entry.value) - _CROWD * size, abs(entry.value) + _CROWD * size
    misses = {x: entry.miss(x) for x in set(values) if low < abs(x) < high and x != right}
    reach = max(_NEAR * size, entry.reach(1))
    if not any(miss < reach for miss in misses.values()):
        return [], 0
    others = unrounded().results(candidates.batch) if entry.doubt else values
    near = [
        Finding(cause, other if entry.miss(other) < misses[value] else value, step, formula)
        for (cause, step, formula), value, other in zip(
            candidates.slips, values, others, strict=True
        )
        if misses.get(value, reach) < reach
    ]
    near.sort(key=lambda one: round(entry.miss(one.value) / size, 6))
    return near, len({round(x / size, 4) for x, miss in misses.items() if miss < _CROWD * size})


def _known(working: Working, name: str) -> _Candidates:
    case, own = working.case, working.stretch(name)
    stretches = []
    for mistake, touched in case.touches(name).items():
        # Worked back, a mistake shows in other steps than those that it changes.
        if mistake in working.mistakes or not (case.find or not touched.isdisjoint(own.names)):
            continue
        mistakes = (*working.mistakes, mistake)
        try:
            plan = case.worked_with(mistakes)[0] if case.find else case.plan_with(mistakes)
        except Impossible:
            continue
        stretches.append((mistake, plan))
    return _mistaken(own, tuple(stretches), frozenset(working.own), case.find)


@lru_cache(maxsize=4096)
def _mistaken(
    right: Stretch, plans: tuple[tuple[str, Plan], ...], own: frozenset[str], find: str | None
) -> _Candidates:
    def written(name: str, plan: Plan) -> str:
        return plan.changed.get(name, name) if name == find else name

    stretches = (
        (id_, stretch(p, written(right.name, p), {written(n, p) for n in own})) for id_, p in plans
    )
    return _batched(right, tuple(stretches))


@lru_cache(maxsize=2048)
def _batched(right: Stretch, stretches: tuple[tuple[str, Stretch], ...]) -> _Candidates:
    batch = Batch(right.plan)
    for _, mistaken in stretches:
        batch.add(mistaken)
    return _Candidates(
        batch, [(Cause(id_), *_first_change(right, one.plan)) for id_, one in stretches]
    )


@lru_cache(maxsize=2048)
def _general(exercise: Exercise, right: Stretch) -> _Candidates:
    batch, slips = Batch(right.plan), []
    for cause, step, formula, inputs in slips_in(exercise, right):
        batch.add(right, inputs, {step: formula} if formula and not inputs else {})
        slips.append((cause, step, formula))
    return _Candidates(batch, slips)


def _first_change(right: Stretch, mistaken: Plan) -> tuple[str, Node | None]:
    """The first step that a known mistake changes, and its formula with the mistake."""
    # In a mistaken plan `x'` is the right value of `x`.
    unprimed = {f"{name}'": Node("name", value=name) for name in mistaken.changed}
    rules = ((name, mistaken.steps.get(name)) for name in right.inputs if name in right.plan.givens)
    inputs = {n: substituted(r.body, unprimed) for n, r in rules if r and isinstance(r.body, Node)}
    for step, body in reversed(right.bodies):
        if (rule := mistaken.steps.get(step)) and isinstance(rule.body, Node):
            formula = substituted(rule.body, unprimed | inputs | {f"{step}'": body})
            if formula != body:
                return step, formula
    return right.name, None
