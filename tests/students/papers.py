"""The kinds of paper that a class hands in for one sheet."""

from contextlib import suppress
from dataclasses import dataclass, field
from math import exp, log

from tests.students.student import STUDENTS, Script, Slip, Stuck
from tests.students.units import UNITS

ONE_SLIP = ("asked value", "unasked line", "given", "given, part-way")
STOCK_NUMBERS = (1, 10, 100, 0, 42)
# How many of each kind are written on each road.
HONEST, SLIPPED, SLIPPED_TWICE, RANDOM = 2, 2, 4, 2


@dataclass
class Paper:
    kind: str
    script: Script
    road: str = ""
    story: str = ""
    causes: set = field(default_factory=set)
    """The true descriptions of a typical slip."""
    alone: tuple = ()
    """For two slips, the script that each would have given without the other."""


def papers(problem, sheet, neighbours_sheet, rng):
    for road in problem.roads:
        yield from honest(problem, road, sheet, rng)
        yield from one_slip(problem, road, sheet, rng)
        yield from two_slips(problem, road, sheet, rng)
        yield from random_number(problem, road, sheet, rng)
        student = rng.choice(STUDENTS)
        copied = student.work(problem, problem.roads[road], neighbours_sheet)
        yield Paper("neighbour", copied, road, str(student))
    yield from typical(problem, sheet, rng)
    yield from guesses(problem, sheet, rng)


def honest(problem, road, sheet, rng):
    for student in rng.sample(STUDENTS, HONEST):
        yield Paper("honest", student.work(problem, problem.roads[road], sheet), road, str(student))


def one_slip(problem, road, sheet, rng):
    lines = problem.roads[road]
    for kind, places in _places(problem, lines, sheet).items():
        for place in rng.sample(places, min(SLIPPED, len(places))):
            student, slip = rng.choice(STUDENTS), _slip(place, rng)
            with suppress(Stuck):
                script = student.work(problem, lines, sheet, [slip])
                yield Paper(kind, script, road, f"{slip}; {student}")


def two_slips(problem, road, sheet, rng):
    lines = problem.roads[road]
    kinds = [places for places in _places(problem, lines, sheet).values() if places]
    for _ in range(SLIPPED_TWICE):
        student = rng.choice(STUDENTS)
        first = _slip(rng.choice(rng.choice(kinds)), rng)
        others = [[place for place in places if place[0] != first.name] for places in kinds]
        second = _slip(rng.choice(rng.choice([places for places in others if places])), rng)
        with suppress(Stuck):
            script = student.work(problem, lines, sheet, [first, second])
            alone = tuple(student.work(problem, lines, sheet, [slip]) for slip in (first, second))
            yield Paper("two slips", script, road, f"{first} and {second}; {student}", alone=alone)


def typical(problem, sheet, rng):
    for slip in problem.slips:
        fits = {name: slip.rewrite(lines, sheet.givens) for name, lines in problem.roads.items()}
        road = rng.choice([name for name, lines in fits.items() if lines])
        student = rng.choice(STUDENTS)
        with suppress(Stuck):
            script = student.work(problem, fits[road], sheet, labels=slip.labels)
            yield Paper("typical", script, road, f"{slip.text}; {student}", slip.causes)


def random_number(problem, road, sheet, rng):
    """Right throughout, but for one answer that is 5 % to 3 times off and is not carried."""
    for _ in range(RANDOM):
        student = rng.choice(STUDENTS)
        script = student.work(problem, problem.roads[road], sheet)
        name = rng.choice(_numbers(script))
        unit, factor = problem.asks[name].unit, _factor(rng, 3)
        script.write(name, UNITS[unit].from_si(script.values[name]) * factor, unit, student.figures)
        yield Paper("random number", script, road, f"{name} ×{factor:.3f}; {student}")


def guesses(problem, sheet, rng):
    """One stock number in every box, or a given's number in each. Words are left blank."""
    names = _numbers(STUDENTS[0].work(problem, next(iter(problem.roads.values())), sheet))
    printed = [unit.from_si(sheet.givens[name]) for name, unit in sheet.units.items()]
    choices = {str(number): [number] for number in STOCK_NUMBERS} | {"a copied given": printed}
    for story, numbers in choices.items():
        script = Script()
        for name in names:
            number, unit = rng.choice(numbers), problem.asks[name].unit
            script.typed[name] = f"{number:g} {unit}".strip()
            script.values[name] = UNITS[unit].to_si(number)
        yield Paper("guess", script, story=story)


def _places(problem, lines, sheet):
    """For each kind in `ONE_SLIP`, the names where it can be made, each with a first line."""
    asked = _numbers(STUDENTS[0].work(problem, lines, sheet))
    unasked = [line.name for line in lines if line.name not in problem.asks and line.is_number]
    uses = {name: [i for i, line in enumerate(lines) if name in line.uses] for name in sheet.units}
    places = (
        [(name, 0) for name in asked],
        [(name, 0) for name in unasked],
        [(name, 0) for name, found in uses.items() if found],
        [(name, start) for name, found in uses.items() for start in found[1:]],
    )
    return dict(zip(ONE_SLIP, places, strict=True))


def _numbers(script):
    return [name for name, value in script.values.items() if isinstance(value, float)]


def _slip(place, rng):
    name, start = place
    return Slip(name, _factor(rng, 2), transposed=rng.random() < 0.25, start=start)


def _factor(rng, most):
    return exp(rng.choice((-1, 1)) * rng.uniform(log(1.05), log(most)))
