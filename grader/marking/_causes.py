"""Naming a slip: the known mistakes and general slips that would give one wrong answer."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from grader.exercise.exercise import Variant
from grader.formulas.rearrange import substituted
from grader.formulas.tree import Node
from grader.marking._entry import Entry
from grader.marking._general import slips_in, slips_in_writing
from grader.marking._stretch import Stretch
from grader.marking._working import Working
from grader.marking.marks import Cause
from grader.model.plan import Impossible, Plan

# What a student's rounding on the way may add to the last figure that they typed, as a share of the
# tolerance. The
# more candidates there are, the more often one fits by chance, and the closer it must fit.
KNOWN_SLACK = 0.4
GENERAL_SLACK = 0.15
# The share of random wrong numbers that the general slips may give a cause.
_CHANCE = 0.035
_NEARBY = 0.4


class Finding(NamedTuple):
    """A named slip, and the value that it gives for one answer."""

    cause: Cause
    value: Any
    step: str
    formula: Node | None = None
    is_close: bool = True
    """If not, it is only within the tolerance, and counts only where it explains more answers."""
    in_writing: bool = False
    """It was made with the result itself, such as a wrong prefix, and not in a formula."""

    @property
    def excuses_size(self) -> bool:
        """Whether the answer is carried however far off it is. Any number is near some 10ⁿ."""
        return self.is_close and (not self.in_writing or self.cause.id == "sign")


def findings(variant: Variant, working: Working, entry: Entry) -> list[Finding]:
    """Likeliest first."""
    if working.budget.left <= 0:
        return []
    found = list(_known(working, entry))
    if entry.quantity:
        found.sort(key=lambda one: entry.miss(one.value))
        if not entry.is_zero:
            found += _general(variant, working, entry)
    return found


def _known(working: Working, entry: Entry) -> Iterator[Finding]:
    case, stretch = working.case, working.stretch(entry.name)
    right, quantity = working.value(entry.name), entry.quantity
    for mistake, touched in case.touches(entry.name).items():
        # Worked back, a mistake shows in other steps than those that it changes.
        is_near = case.find or any(n in stretch.steps or n in stretch.inputs for n in touched)
        if not is_near or mistake in working.mistakes:
            continue
        try:
            mistaken = working.holding({}, mistake)
        except Impossible:
            continue
        if (value := mistaken.value(entry.name)) is None or value == right:
            continue
        if quantity and type(value) is float and entry.miss(value) < _NEARBY * abs(value):
            value = _nearer(
                entry, value, working.unrounded().holding({}, mistake).value(entry.name)
            )
        is_close = entry.meets(value, KNOWN_SLACK)
        if quantity and entry.is_zero:
            # Degrees in an exponent can leave 10⁻¹⁴ N, which a student writes as 0.
            fits, is_close = 0 < abs(value) < abs(entry.key) / 1000, False
        else:
            fits = is_close or bool(quantity and entry.meets(value, 1))
        if fits:
            yield Finding(Cause(mistake), value, *_first_change(stretch, mistaken.plan), is_close)


def _general(variant: Variant, working: Working, entry: Entry) -> list[Finding]:
    assert entry.quantity
    name, typed, right = entry.name, entry.value, working.value(entry.name)
    unit = entry.answer.reading.unit or entry.quantity.unit
    found = [
        Finding(cause, value, name, in_writing=True)
        for base in {right, entry.key} - {None}
        for cause, value in slips_in_writing(entry.quantity, base, typed, unit)
        if entry.meets(value, GENERAL_SLACK)
    ]
    size, nearby, unrounded = abs(typed - unit.offset), [], working.unrounded()
    for cause, rerun, step, formula in slips_in(variant.exercise, working.stretch(name)):
        value = working.rerun(rerun)
        if type(value) is float and value != right and entry.miss(value) < _NEARBY * size:
            nearby.append(
                Finding(cause, _nearer(entry, value, unrounded.rerun(rerun)), step, formula)
            )
    # Among many candidates one is near any number, so the window narrows as they crowd.
    crowd = len({round(one.value / size, 4) for one in nearby})
    window = _CHANCE * _NEARBY / (crowd or 1) * size
    fitting = (one for one in nearby if entry.meets(one.value, GENERAL_SLACK))
    close = sorted(fitting, key=lambda one: round(entry.miss(one.value) / size, 6))
    # An answer of one or two figures that happens to lie very near shows nothing.
    least = entry.rounding / 3
    return found + [
        one._replace(is_close=max(entry.miss(one.value), least) <= window) for one in close
    ]


def _nearer(entry: Entry, value: float, other: float | None) -> float:
    return other if other is not None and entry.miss(other) < entry.miss(value) else value


@lru_cache(maxsize=2048)
def _first_change(stretch: Stretch, mistaken: Plan) -> tuple[str, Node | None]:
    """The first step that a known mistake changes, and its formula with the mistake."""
    # In a mistaken plan `x'` is the right value of `x`.
    right = {f"{name}'": Node("name", value=name) for name in mistaken.changed}
    inputs = {
        name: substituted(rule.body, right)
        for name in stretch.inputs
        if name in stretch.plan.givens
        and (rule := mistaken.steps.get(name))
        and isinstance(rule.body, Node)
    }
    for step, body in reversed(stretch.bodies):
        if (rule := mistaken.steps.get(step)) and isinstance(rule.body, Node):
            formula = substituted(rule.body, right | inputs | {f"{step}'": body})
            if formula != body:
                return step, formula
    return stretch.name, None
