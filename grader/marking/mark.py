"""Marking one student's answers to one exercise, so that one slip is charged once."""

import math
from collections.abc import Iterator, Mapping
from functools import lru_cache

from grader.answers.comparison import Status
from grader.exercise.exercise import Exercise, Variant
from grader.marking._causes import Finding
from grader.marking._entry import Entry, is_accepted
from grader.marking._explain import Slip, are_few, explain, spoils
from grader.marking._paper import Paper
from grader.marking.marks import Mark, Marked
from grader.model.plan import Plan

_MOST_CAUSES = 3


def mark_variant(
    variant: Variant,
    answers: Mapping[str, str],
    locale: str = "en",
    units: Mapping[str, str] | None = None,
) -> Marked:
    """Mark `answers`, typed text by ask. `units` gives the unit that bare numbers take, by ask."""
    exercise, marks, read = variant.exercise, {}, {}
    for name in _working_order(exercise, variant.case.worked):
        ask, key = exercise.asks[name], variant.key[name]
        answer = ask.type.read(answers.get(name, ""), locale, units.get(name) if units else None)
        read[name] = answer, (comparison := answer.against(key))
        if answer.reading.problem:
            marks[name] = Mark(ask, answer, comparison.status, 0.0, comparison, None, key, key)
            del read[name]
    for any_road in (True, False):
        entries = {name: Entry(variant, name, *pair) for name, pair in read.items()}
        if all(entry.expected is not None for entry in entries.values()):
            break
        slips = explain(paper := Paper(variant, entries, any_road=any_road))
        if not any_road or are_few(slips, len(entries)):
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
    asks = sorted(exercise.asks, key=lambda name: name not in exercise.quantities)
    moving = [name for name in asks if exercise.spec.find in plan.cone(name)]
    fixed = (one for name in asks if name not in moving for one in plan.cone(name))
    return {name: place for place, name in enumerate(dict.fromkeys([*fixed, *moving]))}


def _credited(exercise: Exercise, entry: Entry) -> Mark:
    ask, comparison = exercise.asks[entry.name], entry.comparison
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
            if not entry.is_zero and (value is None or not entry.take(value)):
                entry.take(entry.value)
            entry.follows = (charged.name,)
            yield _credited(exercise, entry)._replace(repeats=(slip.cause,) if slip.cause else ())
    found = _causes(paper, slip, first)
    comparison = charged.answer.against(charged.key)
    is_known = bool(found) and not found[0].cause.general
    yield Mark(
        exercise.asks[charged.name], charged.answer, comparison.status, 0.0, comparison,
        charged.value, charged.key, charged.key,
        causes=tuple(one.cause for one in found),
        step=found[0].step if found else charged.name,
        formula=found[0].formula if found else None,
        made_up=len(spoilt) > 1 and not is_known and charged.looks_made_up,
    )  # fmt: skip


def _causes(paper: Paper, slip: Slip, name: str) -> list[Finding]:
    """The causes to name, one for each id: those that account for all that the slip explains."""
    found = [
        one
        for one in slip.named.get(name, ())
        if (one.is_close or len(slip.explains) > 1)
        and all(one.cause in (f.cause for f in slip.named.get(n, ())) for n in slip.explains)
    ]
    if not found and (slip.cause or slip.fit):
        own = [one for one in slip.named.get(name, ()) if one.cause == slip.cause or one.is_close]
        if slip.fit and slip.cause and not own:
            return [Finding(slip.cause, None, name)]
        found = own
    known = [one for one in found if not one.cause.general]
    entry = paper.entries[name]
    # A mistake that left the right answers right is likelier than one that did not.
    consistent = [one for one in known if not spoils(paper, (one.cause.id,), {})]
    known = consistent or (known if entry.quantity else [])
    others = [one for one in found if one.cause.general and _adds_to(entry, one, known)]
    by_id = {one.cause.id: one for one in reversed(others)}
    return (
        known + [by_id[id_] for id_ in dict.fromkeys(one.cause.id for one in others)][:_MOST_CAUSES]
    )


def _adds_to(entry: Entry, slip: Finding, known: list[Finding]) -> bool:
    """Beside a known mistake, a general slip is named only if it is another, and fits as well."""
    if slip.in_writing and slip.cause.id == "wrong-unit" and entry.quantity:
        return not known or entry.answer.reading.unit != entry.quantity.unit
    return all(
        not math.isclose(slip.value, one.value) and entry.miss(slip.value) < entry.miss(one.value)
        for one in known
    )
