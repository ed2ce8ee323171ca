"""Marking one student's answers to one exercise, so that one slip is charged once."""

from collections.abc import Iterator, Mapping
from functools import lru_cache

from grader.answers.comparison import Status
from grader.exercise.exercise import Exercise, Variant
from grader.marking._entry import Entry, is_accepted
from grader.marking._explain import Slip, are_few, explain
from grader.marking._naming import causes_to_name
from grader.marking._paper import Paper
from grader.marking.choice.mark import mark_with_choices
from grader.marking.formula.entry import FormulaEntry
from grader.marking.marks import Mark, Marked
from grader.model.plan import Plan


def mark_variant(
    variant: Variant,
    answers: Mapping[str, str],
    locale: str = "en",
    units: Mapping[str, str] | None = None,
) -> Marked:
    """Mark `answers`, typed text by ask. `units` gives the unit that bare numbers take, by ask."""
    if variant.exercise.choices:
        return mark_with_choices(variant, answers, locale, units or {}, mark_variant)
    exercise, asks, marks, read = variant.exercise, variant.asks, {}, {}
    for name in _working_order(exercise, variant.case.worked):
        ask, key = asks[name], variant.key[name]
        answer = ask.type.read(answers.get(name, ""), locale, units.get(name) if units else None)
        read[name] = answer, (comparison := answer.against(key))
        if answer.reading.problem:
            marks[name] = Mark(ask, answer, comparison.status, 0.0, comparison, None, key, key)
            del read[name]
    # Other roads and fitted values count only on a paper that they explain with few slips.
    for any_road in (True, False):
        entries = {
            name: (FormulaEntry if name in exercise.formulas else Entry)(variant, name, *pair)
            for name, pair in read.items()
        }
        if all(entry.expected is not None for entry in entries.values()):
            break
        slips = explain(paper := Paper(variant, entries, any_road=any_road))
        if not any_road or are_few(slips, entries.values()):
            marks |= {mark.ask.name: mark for slip in slips for mark in _charge(paper, slip)}
            break
    ordered = (marks.get(name) or _credited(exercise, entries[name]) for name in exercise.asks)
    return Marked(variant, tuple(ordered), locale)


@lru_cache(maxsize=1024)
def _working_order(exercise: Exercise, plan: Plan) -> tuple[str, ...]:
    """Each ask after those that it is computed from. The order under [ask] plays no part."""
    asked = (name for name in exercise.model.variables if name in exercise.asks)
    names = dict.fromkeys(one for name in asked for one in plan.cone(name))
    return tuple(name for name in names if name in exercise.asks)


@lru_cache(maxsize=1024)
def _charging_order(exercise: Exercise, plan: Plan) -> dict[str, int]:
    """The sheet's order, but a step before what follows from it, and words last.

    An inverse problem can be worked in any order, so there the sheet's own is kept.
    """
    words = exercise.asks.keys() - exercise.quantities.keys() - exercise.formulas.keys()
    asks = sorted(exercise.asks, key=lambda name: name in words)
    moving = [name for name in asks if exercise.spec.find in plan.cone(name)]
    fixed = (one for name in asks if name not in moving for one in plan.cone(name))
    return {name: place for place, name in enumerate(dict.fromkeys([*fixed, *moving]))}


def _credited(exercise: Exercise, entry: Entry) -> Mark:
    ask, comparison = entry.ask, entry.comparison
    status, points = comparison.status, ask.points / 2 if comparison.half else ask.points
    if not is_accepted(comparison):
        return Mark(ask, entry.answer, status, 0.0, comparison, entry.value, entry.key, entry.key)
    if entry.is_wrong:
        points *= exercise.spec.follow_through
        status = status if comparison.half else Status.FOLLOW_THROUGH
    return Mark(
        ask, entry.answer, status, points, comparison, entry.value, entry.key, entry.expected,
        follows=entry.follows,
    )  # fmt: skip


def _charge(paper: Paper, slip: Slip) -> Iterator[Mark]:
    """The marks of the answers that a slip explains: one loses its points, and the rest follow."""
    exercise, entries = paper.variant.exercise, paper.entries
    place = _charging_order(exercise, paper.variant.case.plan).__getitem__
    spoilt = {name: own for name, own in paper.roots.items() if not own.isdisjoint(slip.explains)}
    first = min(slip.explains, key=place)
    # An answer that rests on another slip as well could be charged twice.
    charged = entries[
        min((n for n, own in spoilt.items() if own <= slip.explains.keys()), key=place)
    ]
    for name, value in slip.explains.items():
        if (entry := entries[name]) is not charged:
            # It may have dropped a sign, or be further from the value than rounding alone allows.
            if value is None or not entry.take(value):
                entry.take(entry.value)
            entry.follows = (charged.name,)
            yield _credited(exercise, entry)._replace(repeats=(slip.cause,) if slip.cause else ())
    found = causes_to_name(paper, slip, first)
    comparison = charged.answer.against(charged.key)
    is_known = bool(found) and not found[0].cause.general
    yield Mark(
        charged.ask, charged.answer, comparison.status, 0.0, comparison,
        charged.value, charged.key, charged.key,
        causes=tuple(one.cause for one in found),
        step=found[0].step if found else charged.name,
        formula=found[0].formula if found else None,
        made_up=len(spoilt) > 1 and not is_known and charged.looks_made_up,
    )  # fmt: skip
