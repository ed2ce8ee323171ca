"""Marking one student's answers to one exercise, so that one slip is charged once."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from grader.answers.base import Answer
from grader.answers.comparison import Comparison, Status
from grader.exercise.exercise import Ask, Exercise, Variant
from grader.marking._working import Route, Working
from grader.marking.marks import Mark, Marked
from grader.marking.slips import Cause, slips_near
from grader.model.plan import Plan
from grader.quantities.unit import Unit

# A value over 1000 times off is a guess, unless a known mistake explains it. The 5 % lets a
# rounded slip between kN and N through.
_FARTHEST = 1050


def mark_variant(
    variant: Variant,
    answers: Mapping[str, str],
    locale: str = "en",
    units: Mapping[str, str] | None = None,
) -> Marked:
    """Mark `answers`, typed text by ask. `units` gives the unit that bare numbers take, by ask."""
    exercise = variant.exercise
    marker = _Marker(variant)
    marks = {}
    for name in _marking_order(exercise, variant.case.plan):
        unit = units.get(name) if units else None
        ask = exercise.asks[name]
        marks[name] = marker.mark(ask, ask.type.read(answers.get(name, ""), locale, unit))
    return Marked(variant, tuple(marks[name] for name in exercise.asks), locale)


@lru_cache(maxsize=1024)
def _marking_order(exercise: Exercise, plan: Plan) -> tuple[str, ...]:
    """Each ask after those it is computed from.

    Choices come last, since a word says little about which mistake was made. The asks that move
    with an inverse problem's unknown can be worked in any order, so they keep the author's.
    """
    find = exercise.spec.find
    asks = sorted(exercise.asks, key=lambda name: name not in exercise.quantities)
    moving = [name for name in asks if find in plan.cone(name)]
    fixed = (one for name in asks if name not in moving for one in plan.cone(name))
    return tuple(dict.fromkeys([*(name for name in fixed if name in exercise.asks), *moving]))


class _Marker:
    def __init__(self, variant: Variant) -> None:
        self._variant = variant
        self._working = Working(variant)
        self._quantities = variant.exercise.quantities
        self._right: list[Ask] = []

    def mark(self, ask: Ask, answer: Answer) -> Mark:
        name = ask.name
        key = self._variant.key[name]
        first = answer.against(key)
        if _accepted(first):
            return self._accept(ask, answer, first, key)
        if first.status is Status.WRONG_DIMENSION:
            self._carry_number(ask, answer, first, key)
        if first.status not in (Status.INCORRECT, Status.MISSING_UNIT):
            return Mark(ask, answer, first.status, 0.0, first, None, key, key)
        working = self._working
        return (
            self._along(ask, answer, working.sound_routes(name), flawed=False)
            or self._along(ask, answer, working.flawed_routes(name), flawed=True)
            or self._repeated_slip(ask, answer, key)
            or self._by_the_side(ask, answer)
            or self._reject(ask, answer, first, key)
        )

    def _along(
        self, ask: Ask, answer: Answer, routes: Iterable[Route], *, flawed: bool
    ) -> Mark | None:
        name, working = ask.name, self._working
        for route in routes:
            if found := self._meets(ask, answer, route):
                used = working.used(name, route)
                follows = tuple(n for n in used if n in working.wrong) or used
                repeats = tuple(map(Cause, route.mistakes))
                return self._accept(
                    ask, answer, *found, flawed=flawed, follows=follows, repeats=repeats
                )
        return None

    def _by_the_side(self, ask: Ask, answer: Answer) -> Mark | None:
        if not self._working.wrong:
            return None
        routes = self._working.side_routes(ask.name, is_word=ask.name not in self._quantities)
        return self._along(ask, answer, routes, flawed=True)

    def _carry_number(self, ask: Ask, answer: Answer, comparison: Comparison, key: float) -> None:
        """A wrong unit costs this answer. Its number may still have been used in the next."""
        value = answer.value(comparison, key)
        if self._is_plausible(ask, value, key, ()):
            wrong = not ask.type.agrees(value, key)
            self._working.carry(ask.name, value, value if wrong else key, wrong=wrong)

    def _meets(self, ask: Ask, answer: Answer, route: Route) -> tuple[Comparison, Any] | None:
        value = self._working.value(ask.name, route)
        if value is None or answer.is_far_from(value):
            return None
        variable = self._variant.exercise.model.variables[ask.name]
        for written in variable.mistaken_forms(value) if route.mistakes else (value,):
            if _accepted(comparison := answer.against(written)):
                return comparison, written
        return None

    def _repeated_slip(self, ask: Ask, answer: Answer, key: Any) -> Mark | None:
        quantity = self._quantities.get(ask.name)
        for slip, kind in self._working.slips:
            if quantity and kind == quantity.kind.name and key:
                expected = _scaled(quantity.unit, key, slip)
                if _accepted(comparison := answer.against(expected)):
                    return self._accept(
                        ask, answer, comparison, expected, flawed=True, repeats=(slip,)
                    )
        return None

    def _accept(
        self,
        ask: Ask,
        answer: Answer,
        comparison: Comparison,
        expected: Any,
        *,
        flawed: bool = False,
        follows: tuple[str, ...] = (),
        repeats: tuple[Cause, ...] = (),
    ) -> Mark:
        status, points = comparison.status, ask.points
        if flawed:
            points *= self._variant.exercise.spec.follow_through
            status = status if comparison.half else Status.FOLLOW_THROUGH
        else:
            self._right.append(ask)
        if comparison.half:
            points /= 2
        value = answer.value(comparison, expected)
        if value != 0 or value is False or not flawed:
            self._working.carry(ask.name, value, expected, wrong=flawed)
        key = self._variant.key[ask.name]
        return Mark(
            ask, answer, status, points, comparison, value, key, expected,
            follows=follows, repeats=repeats,
        )  # fmt: skip

    def _reject(self, ask: Ask, answer: Answer, comparison: Comparison, key: Any) -> Mark:
        working = self._working
        value = answer.value(comparison, key)
        causes: tuple[Cause, ...] = ()
        known = self._known_mistakes(ask, answer, value) if value != 0 or value is False else []
        if known:
            causes = tuple(dict.fromkeys(Cause(route.mistakes[-1]) for route, _ in known))
            working.adopt([route.mistakes for route, _ in known])
            working.carry(ask.name, value, known[0][1], wrong=True)
        elif not isinstance(value, float):
            working.carry(ask.name, value, value, wrong=True)
        else:
            causes = self._general_slips(ask, answer, value, key)
            if self._is_plausible(ask, value, key, causes):
                working.carry(ask.name, value, value, wrong=True)
                working.slips += [(slip, self._quantities[ask.name].kind.name) for slip in causes]
        return Mark(ask, answer, comparison.status, 0.0, comparison, value, key, key, causes)

    def _known_mistakes(self, ask: Ask, answer: Answer, value: Any) -> list[tuple[Route, Any]]:
        """The routes with a new mistake that lead to this answer, likeliest first."""
        routes = self._working.new_mistake_routes(ask.name)
        found = [(route, met[1]) for route in routes if (met := self._meets(ask, answer, route))]
        if isinstance(value, float):
            found.sort(key=lambda pair: abs(abs(pair[1]) - abs(value)))
            if len({route.mistakes[-1] for route, _ in found}) > 1:
                return self._consistent(found) or found
            return found
        return self._consistent(found)

    def _consistent(self, found: list[tuple[Route, Any]]) -> list[tuple[Route, Any]]:
        return [pair for pair in found if not self._is_ruled_out(pair[0].mistakes[-1])]

    def _is_ruled_out(self, mistake: str) -> bool:
        """Whether the mistake would have spoilt an answer that was right."""
        key = self._variant.key
        values = (
            (ask, self._working.value(ask.name, Route({}, (mistake,)))) for ask in self._right
        )
        return any(
            value is None or not ask.type.agrees(value, key[ask.name]) for ask, value in values
        )

    def _general_slips(
        self, ask: Ask, answer: Answer, value: float, key: float
    ) -> tuple[Cause, ...]:
        unit, working = self._quantities[ask.name].unit, self._working
        route = next(working.flawed_routes(ask.name), None)
        for base in (route and working.value(ask.name, route), key):
            if base and (shown := unit.from_si(base)):
                near = slips_near(unit.from_si(value) / shown)
                if slips := [s for s in near if _accepted(answer.against(_scaled(unit, base, s)))]:
                    return tuple(slips)
        return ()

    def _is_plausible(self, ask: Ask, value: float, key: float, slips: tuple[Cause, ...]) -> bool:
        if not value or (self._quantities[ask.name].unit.offset and value < 0):
            return False
        if key and not 1 / _FARTHEST <= abs(value / key) <= _FARTHEST:
            return False
        lost_sign = any(slip.id == "sign" for slip in slips)
        return lost_sign or self._variant.case.solution.admits(ask.name, value)


def _accepted(comparison: Comparison) -> bool:
    return comparison.status is Status.CORRECT or comparison.half


def _scaled(unit: Unit, value: float, slip: Cause) -> float:
    return unit.to_si(unit.from_si(value) * (slip.factor or 1))
