"""A model with its givens: the right solution, and what a student's working would give."""

from collections.abc import Collection, Mapping
from functools import cached_property, lru_cache
from typing import Any

from grader._errors import GraderError
from grader.model.backward import guide, reversals, worked_back
from grader.model.inverse import solve_for, solve_near
from grader.model.model import Model
from grader.model.plan import Impossible, Plan, Run
from grader.model.solution import Solution
from grader.model.variables import Datum, Words, si_value
from grader.quantities.unit import Kind

_NOTHING: Mapping[str, Any] = {}


class Case:
    """`data` holds the givens and defaults. With `find`, one of them is a result: `target`."""

    def __init__(self, model: Model, data: Mapping[str, Datum], find: str | None = None) -> None:
        self.model = model
        self.find = find
        self.data = with_defaults(model, data, find)
        self._values = {name: si_value(datum) for name, datum in self.data.items()}
        options = tuple((name, v) for name, v in self._values.items() if type(v) is str)
        known = (*self._values, find) if find else tuple(self._values)
        self.plan = _plan(model, known, options)
        self.target = _target(self.plan, known, find)
        self._aim = self._values.pop(self.target) if self.target else 0.0

    @cached_property
    def solution(self) -> Solution:
        values = self._values
        if self.find and self.target:
            root = solve_for(self.plan, values, self.find, self.target, self._aim)
            values = {**values, self.find: root}
        return Solution(self.plan, values)

    @cached_property
    def worked(self) -> Plan:
        """The steps in the order and form that a student works them, from `inputs`."""
        return self._worked(())[0]

    @cached_property
    def inputs(self) -> Mapping[str, Any]:
        return self._worked(())[1]

    def _worked(self, mistakes: tuple[str, ...]) -> tuple[Plan, dict[str, Any]]:
        plan = self.plan_with(mistakes)
        values = {**self._values, **plan.options}
        for changed, right in plan.changed.items():
            if changed in values:
                values[right] = values.pop(changed)
        if not (self.find and self.target):
            return plan, values
        unknown = plan.changed.get(self.find, self.find)
        if unknown not in plan.cone(self.target):
            raise Impossible(f"{self.target} does not vary with {self.find}.")
        values[self.target] = self._aim
        for reversal in reversals(plan, unknown, self.target):
            values[guide(reversal.name)] = self.solution.run[reversal.name.rstrip("'")]
        return worked_back(plan, values, unknown, self.target, exact=not mistakes), values

    def plan_with(self, mistakes: tuple[str, ...]) -> Plan:
        return _mistaken(self.plan, mistakes) if mistakes else self.plan

    def mistakes_in(self, name: str) -> Collection[str]:
        """The known mistakes that bear on a result."""
        return self.touches(name).keys()

    def touches(self, name: str) -> Mapping[str, frozenset[str]]:
        """The givens and steps that each of those mistakes changes."""
        return _touches(self.plan, name, self.target, self.find)

    def sources(self, name: str) -> tuple[str, ...]:
        """All that `name` rests on; in an inverse problem that includes the way to the target."""
        return _sources(self.plan, name, self.target, self.find)

    def working(
        self,
        name: str,
        mistakes: tuple[str, ...] = (),
        own: Mapping[str, Any] = _NOTHING,
        anchor: str | None = None,
        held: Collection[str] = (),
    ) -> Any:
        """What a student gets for `name` with these mistakes and these earlier answers of theirs.

        In an inverse problem, `anchor` is the one of those answers that they worked back from, in
        place of the target, and `held` are those that they kept while they did. Raises Impossible
        when the working has no value.
        """
        plan = self.plan_with(mistakes)
        values = {**self._values, **plan.options} if mistakes else dict(self._values)
        for changed, right in plan.changed.items():
            if changed in values:
                values[right] = values.pop(changed)
        if not (self.find and self.target):
            return Run(plan, {**values, **own})[name]
        unknown = plan.changed.get(self.find, self.find)
        name = unknown if name == self.find else name
        values |= {unknown if key == self.find else key: value for key, value in own.items()}
        if unknown not in values and unknown in plan.cone(name):
            # Other answers that follow from the unknown cannot stay fixed while it is sought.
            free = {k: v for k, v in values.items() if k in held or unknown not in plan.cone(k)}
            target, aim = (anchor, own[anchor]) if anchor else (self.target, self._aim)
            start = self.solution[self.find]
            values[unknown] = _root(plan, tuple(free.items()), unknown, target, aim, start)
            if values[unknown] is None:
                raise Impossible(f"no value of {self.find} gives that {target}.")
        return Run(plan, values)[name]


@lru_cache(maxsize=256)
def _root(
    plan: Plan,
    values: tuple[tuple[str, Any], ...],
    unknown: str,
    target: str,
    aim: float,
    start: float,
) -> float | None:
    """Cached, since every ask of a variant needs the same root under the same mistake."""
    return solve_near(plan, dict(values), unknown, target, aim, start)


def with_defaults(model: Model, data: Mapping[str, Datum], find: str | None) -> dict[str, Datum]:
    filled = dict(data)
    for name, variable in model.variables.items():
        if variable.default is not None and name != find and name not in model.rules:
            filled.setdefault(name, variable.default)
    return filled


@lru_cache(maxsize=1024)
def _plan(model: Model, known: tuple[str, ...], options: tuple[tuple[str, str], ...]) -> Plan:
    return Plan(model, known, dict(options))


@lru_cache(maxsize=4096)
def _mistaken(plan: Plan, mistakes: tuple[str, ...]) -> Plan:
    model, chosen = plan.model, dict(plan.options)
    changes = [change for id_ in mistakes for change in model.mistakes[id_].changes]
    swaps = {
        change.name
        for change in changes
        if change.rule is None and change.name in chosen and change.when.items() <= chosen.items()
    }
    for option in swaps:
        kind = model.variables[option].kind
        assert isinstance(kind, Words)
        chosen[option] = next(word for word in kind.words if word != chosen[option])
    return Plan(model, plan.known, chosen, changes)


@lru_cache(maxsize=4096)
def _touches(
    plan: Plan, name: str, target: str | None, find: str | None
) -> dict[str, frozenset[str]]:
    found = {}
    for id_ in plan.model.mistakes:
        wrong = _mistaken(plan, (id_,))
        swapped = (option for option, word in plan.options.items() if wrong.options[option] != word)
        touched = frozenset((*wrong.changed, *swapped))
        if name in wrong and not touched.isdisjoint(_sources(plan, name, target, find)):
            found[id_] = touched
    return found


@lru_cache(maxsize=4096)
def _sources(plan: Plan, name: str, target: str | None, find: str | None) -> tuple[str, ...]:
    cone = plan.cone(name)
    return tuple(dict.fromkeys((*plan.cone(target), *cone))) if target and find in cone else cone


@lru_cache(maxsize=1024)
def _target(plan: Plan, known: tuple[str, ...], find: str | None) -> str | None:
    stated = [name for name in known if name in plan.steps]
    if find is None:
        if stated:
            raise GraderError(
                f"'{stated[0]}' is given, but it also follows from the other givens. Leave it "
                "out, or leave out another given and name that one with `find`."
            )
        return None
    if not isinstance(plan.model.variable(find).kind, Kind):
        raise GraderError(f"find: '{find}' is not a number, so it cannot be found.")
    if find in stated:
        raise GraderError(f"find: '{find}' follows directly from the givens. Remove `find`.")
    if known.count(find) > 1:
        raise GraderError(f"find: '{find}' is given too. Give one result in its place.")
    if len(stated) > 1:
        raise GraderError(
            f"find: give one result in place of '{find}', not {' and '.join(stated)}."
        )
    if not stated:
        raise GraderError(f"find: give one result in place of '{find}'.{_lacking(plan, known)}")
    if find not in plan.cone(stated[0]) or not isinstance(
        plan.model.variables[stated[0]].kind, Kind
    ):
        raise GraderError(f"find: '{stated[0]}' does not vary with '{find}'. Give another result.")
    return stated[0]


def _lacking(plan: Plan, known: tuple[str, ...]) -> str:
    """Say why a result that was given cannot serve as the target."""
    model = plan.model
    results = [name for name in known if name in model.rules and name not in model.fallbacks]
    without = Plan(model, set(known).difference(results), plan.options)
    return "".join(f" {without.why_missing(name)}" for name in results if name not in without)
