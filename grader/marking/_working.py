"""A student's working so far, and the values that it could lead to next."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from grader.exercise.exercise import Variant
from grader.marking.slips import Cause
from grader.model.inverse import proportion
from grader.model.plan import Impossible, Plan

_MOST_HABITS = 8


class Route(NamedTuple):
    """One way to work an answer: from these earlier answers, with these mistakes."""

    own: dict[str, Any]
    mistakes: tuple[str, ...] = ()
    anchor: str | None = None
    """The earlier answer that was worked back from."""
    held: frozenset[str] = frozenset()
    """In an inverse problem, the earlier answers that stay as they are while it is solved."""


class Working:
    def __init__(self, variant: Variant) -> None:
        self._case = variant.case
        self.typed: dict[str, Any] = {}
        self.exact: dict[str, Any] = {}
        """What each answer was matched to: the digits that stayed in the calculator."""
        self.wrong: set[str] = set()
        self.habits: list[tuple[str, ...]] = []
        """Sets of known mistakes, any of which the student may be working with."""
        self.slips: list[tuple[Cause, str]] = []
        """General slips so far, each with the kind of the answer that it was made in."""

    def carry(self, name: str, typed: Any, exact: Any, *, wrong: bool) -> None:
        self.typed[name], self.exact[name] = typed, exact
        if wrong:
            self.wrong.add(name)

    def adopt(self, found: list[tuple[str, ...]]) -> None:
        self.habits = list(dict.fromkeys([*found, *self.habits]))[:_MOST_HABITS]

    def value(self, name: str, route: Route) -> Any:
        """What the route gives, or None if it has no value."""
        try:
            return self._case.working(name, route.mistakes, route.own, route.anchor, route.held)
        except Impossible:
            return None

    def used(self, name: str, route: Route) -> tuple[str, ...]:
        """The earlier answers that the route takes directly."""
        if route.anchor or route.held:
            return tuple(n for n in self.typed if n == route.anchor or n in route.held)
        case = self._case
        own = frozenset(route.own)
        used = _frontier(case.plan, name, own)
        if case.target and case.find not in own and case.find in case.plan.cone(name):
            fixed = (n for n in case.sources(name) if n in own and not self._moves(n))
            return tuple(dict.fromkeys([*used, *fixed]))
        return used

    def sound_routes(self, name: str) -> Iterator[Route]:
        """From earlier answers that were right, though perhaps rounded."""
        own = {n: v for n, v in self._earlier(name, self.typed).items() if n not in self.wrong}
        yield from self._with_one_dropped(name, own)
        yield from self._anchored(name, [n for n in self.typed if n not in self.wrong])

    def flawed_routes(self, name: str) -> Iterator[Route]:
        """From an earlier answer that was wrong, or with a mistake that was made before."""
        own = self._earlier(name, self.typed)
        if not self.wrong.isdisjoint(own):
            yield from self._with_one_dropped(name, own)
            yield Route(self._earlier(name, self.exact))
        yield from self._anchored(name, [n for n in self.typed if n in self.wrong])
        for habit in self._habits_in(name):
            if habit:
                yield from self._both_tracks(name, habit)
                yield Route({}, habit)

    def side_routes(self, name: str, *, is_word: bool) -> Iterator[Route]:
        """From a wrong answer by another road than the device's own steps take."""
        if self._case.find:
            yield from self._holding(name)
            return
        cone = self._case.plan.cone(name)
        for beside, value in reversed(self.typed.items()):
            if beside in self.wrong and beside not in cone and isinstance(value, float):
                yield from self._through_shared(name, beside, is_word=is_word)

    def new_mistake_routes(self, name: str) -> Iterator[Route]:
        """With one more known mistake, which comes last in the route's mistakes."""
        case = self._case
        for habit in self._habits_in(name):
            for mistake in case.mistakes_in(name) if case.find else self._within_reach(name):
                if mistake not in habit:
                    yield from self._both_tracks(name, (*habit, mistake))

    def _within_reach(self, name: str) -> list[str]:
        """The mistakes that could be made between the earlier answers and this one."""
        case = self._case
        reach = _reach(case.plan, name, frozenset(self.typed))
        return [id_ for id_, touched in case.touches(name).items() if not touched.isdisjoint(reach)]

    def _habits_in(self, name: str) -> list[tuple[str, ...]]:
        bearing = self._case.mistakes_in(name)
        trimmed = (tuple(id_ for id_ in habit if id_ in bearing) for habit in self.habits)
        return list(dict.fromkeys([*trimmed, ()]))

    def _both_tracks(self, name: str, mistakes: tuple[str, ...]) -> Iterator[Route]:
        case = self._case
        typed = self._earlier(name, self.typed, mistakes)
        yield Route(typed, mistakes)
        if typed:
            yield Route({n: self.exact[n] for n in typed}, mistakes)
        # Working back from a target, a student passes through the same steps in another order.
        if case.find and typed:
            yield Route({}, mistakes)

    def _earlier(
        self, name: str, track: dict[str, Any], mistakes: tuple[str, ...] = ()
    ) -> dict[str, Any]:
        sources = self._case.sources(name)
        if mistakes and name in (plan := self._case.plan_with(mistakes)):
            sources = (*sources, *plan.cone(name))
        return {n: value for n, value in track.items() if n in sources}

    def _with_one_dropped(self, name: str, own: dict[str, Any]) -> Iterator[Route]:
        """A student need not have used every answer that they wrote down."""
        if not own:
            return
        yield Route(own)
        for dropped in _frontier(self._case.plan, name, frozenset(own)):
            if rest := {n: value for n, value in own.items() if n != dropped}:
                yield Route(rest)

    def _anchored(self, name: str, names: list[str]) -> Iterator[Route]:
        """In an inverse problem, any answer that moves with the unknown fixes all the others."""
        if not self._moves(name):
            return
        fixed = {n: value for n, value in self.typed.items() if not self._moves(n)}
        for anchor in reversed(names):
            if self._moves(anchor) and isinstance(self.typed[anchor], float):
                own = {**fixed, anchor: self.typed[anchor]}
                yield Route(own, anchor=anchor)

    def _holding(self, name: str) -> Iterator[Route]:
        """A wrong answer on the way to the target can be kept, and the unknown sought past it."""
        case = self._case
        if not self._moves(name):
            return
        moving = [n for n, v in self.typed.items() if self._moves(n) and isinstance(v, float)]
        fixed = {n: value for n, value in self.typed.items() if not self._moves(n)}
        for anchor in (None, *reversed(moving)):
            end = anchor or case.target
            assert end
            held = self.wrong.intersection(moving, case.plan.cone(end)) - {anchor}
            if held and case.find in _reach(case.plan, end, frozenset(held)):
                own = {n: self.typed[n] for n in moving if n == anchor or n in held}
                yield Route(fixed | own, anchor=anchor, held=frozenset(held))

    def _through_shared(self, name: str, beside: str, *, is_word: bool) -> Iterator[Route]:
        """A slip in an unanswered step that two asks share shows in the first, and spoils both.

        A word may hang on a limit that was asked for, and then the two share only givens.
        """
        others = {} if is_word else {n: v for n, v in self.typed.items() if n != beside}
        for shared, power in _shared(self._case.plan, name, beside, frozenset(others), is_word):
            due, start = (self.value(one, Route(others)) for one in (beside, shared))
            if due and isinstance(start, float) and (ratio := self.typed[beside] / due) > 0:
                with suppress(OverflowError):
                    yield Route({**others, shared: start * ratio ** (1 / power)}, anchor=beside)

    def _moves(self, name: str) -> bool:
        return self._case.find in self._case.plan.cone(name)


@lru_cache(maxsize=4096)
def _reach(plan: Plan, name: str, own: frozenset[str]) -> frozenset[str]:
    """The steps and givens that `name` takes, short of the student's own answers."""
    reached = {name}
    for one in reversed(plan.cone(name)):
        if one in reached and one not in own and (rule := plan.steps.get(one)):
            reached.update(rule.needs, rule.when)
    return frozenset(reached - own)


@lru_cache(maxsize=4096)
def _shared(
    plan: Plan, name: str, beside: str, own: frozenset[str], with_givens: bool
) -> tuple[tuple[str, float], ...]:
    """The steps that both asks take, each with the power of it that `beside` is proportional to."""
    both = _reach(plan, name, own) & _reach(plan, beside, own)
    names = (
        n for n in reversed(plan.cone(beside)) if n in both and (with_givens or n in plan.steps)
    )
    return tuple((n, power) for n in names if (power := proportion(plan, n, beside, own | {n})))


@lru_cache(maxsize=4096)
def _frontier(plan: Plan, name: str, own: frozenset[str]) -> tuple[str, ...]:
    steps = (plan.steps[one] for one in _reach(plan, name, own) if one in plan.steps)
    taken = own.intersection(need for rule in steps for need in rule.needs)
    return tuple(one for one in plan.cone(name) if one in taken)
