"""A model with its givens: the right solution, and what a student's working would give."""

from collections.abc import Collection, Mapping
from functools import cached_property, lru_cache
from typing import Any

from grader._errors import GraderError
from grader.model.backward import guide, reduced, unsolvable, worked_back, zeros_among
from grader.model.inverse import solve_for
from grader.model.model import Model
from grader.model.parts import Rule
from grader.model.plan import Plan, Run
from grader.model.solution import Solution
from grader.model.variables import Datum, Words, si_value
from grader.quantities.unit import Kind

_NOTHING: Mapping[str, Any] = {}


class Case:
    """`data` holds the givens and defaults. With `find`, one of them is a result: `target`."""

    def __init__(
        self,
        model: Model,
        data: Mapping[str, Datum],
        find: str | None = None,
        conditions: Collection[Rule] = (),
    ) -> None:
        self.model = model
        self._conditions = conditions
        self.find = find
        self.data = with_defaults(model, data, find)
        self._values = {name: si_value(datum) for name, datum in self.data.items()}
        options = tuple((name, v) for name, v in self._values.items() if type(v) is str)
        known = (*self._values, find) if find else tuple(self._values)
        self.plan = _plan(model, known, options, find)
        self.target = _target(self.plan, known, find)
        self._aim = self._values.pop(self.target) if self.target else 0.0
        self._worked_back: dict[tuple[str, ...], tuple[Plan, dict[str, Any]]] = {}

    @cached_property
    def solution(self) -> Solution:
        values = self._values
        if self.find and self.target:
            root = solve_for(self.plan, values, self.find, self.target, self._aim, self._conditions)
            values = {**values, self.find: root}
        return Solution(self.plan, values)

    @property
    def worked(self) -> Plan:
        """The steps in the order and form that a student works them, from `inputs`."""
        return self.worked_with(())[0]

    @property
    def inputs(self) -> Mapping[str, Any]:
        return self.worked_with(())[1]

    def worked_with(self, mistakes: tuple[str, ...]) -> tuple[Plan, Mapping[str, Any]]:
        """`worked` and `inputs` for a student who makes these mistakes. It may raise Impossible."""
        if not self.find:
            return self._rework(mistakes) if mistakes else (self.plan, self._values)
        if mistakes not in self._worked_back:
            self._worked_back[mistakes] = self._rework(mistakes)
        return self._worked_back[mistakes]

    def _rework(self, mistakes: tuple[str, ...]) -> tuple[Plan, dict[str, Any]]:
        plan = self.plan_with(mistakes)
        values = {**self._values, **plan.options}
        for changed, right in plan.changed.items():
            if changed in values:
                values[right] = values.pop(changed)
        if not (self.find and self.target):
            return plan, values
        unknown = plan.changed.get(self.find, self.find)
        plan = reduced(plan, zeros_among(values, plan))
        if unknown not in plan.cone(self.target):
            return unsolvable(plan, unknown), values
        values[self.target] = self._aim
        for name in plan.cone(self.target):
            if unknown in plan.cone(name):
                values[guide(name)] = self.solution.run[name.rstrip("'")]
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

    def written_as(self, name: str, mistakes: tuple[str, ...]) -> str:
        """The name in a mistaken plan of what a student writes down as `name`.

        One who takes the radius that they seek for a diameter still reports their own `r'`.
        """
        is_changed = mistakes and name == self.find
        return self.plan_with(mistakes).changed.get(name, name) if is_changed else name

    def working(
        self, name: str, mistakes: tuple[str, ...] = (), own: Mapping[str, Any] = _NOTHING
    ) -> Any:
        """What a student gets for `name` with these mistakes and these earlier answers of theirs.

        Raises Impossible when the working has no value.
        """
        plan, values = self.worked_with(mistakes)
        carried = {self.written_as(one, mistakes): value for one, value in own.items()}
        return Run(plan, {**values, **carried})[self.written_as(name, mistakes)]


def with_defaults(model: Model, data: Mapping[str, Datum], find: str | None) -> dict[str, Datum]:
    filled = dict(data)
    for name, variable in model.variables.items():
        if variable.default is not None and name != find and name not in model.rules:
            filled.setdefault(name, variable.default)
    return filled


@lru_cache(maxsize=1024)
def _plan(
    model: Model, known: tuple[str, ...], options: tuple[tuple[str, str], ...], find: str | None
) -> Plan:
    plan = Plan(model, known, dict(options))
    if find is None or any(name in plan.steps for name in known):
        return plan
    # With no result given, a given whose default is a formula may serve as one: the number of
    # teeth for a ratio, say.
    for name in reversed(model.variables):
        if name in model.fallbacks and name in known and name != find:
            other = Plan(model, set(known) - {name}, dict(options))
            if name in other.steps and find in other.cone(name):
                return other
    return plan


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
