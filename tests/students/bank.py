"""Where the students meet the product: their problems, and the sheet of a variant."""

import re
from importlib import import_module
from pathlib import Path

from tests.students.student import Sheet
from tests.students.units import Unit

PROBLEMS = {
    problem.exercise: problem
    for path in sorted(Path(__file__).with_name("subjects").glob("*.py"))
    for problem in getattr(import_module(f"tests.students.subjects.{path.stem}"), "PROBLEMS", ())
}


def sheet_of(variant):
    """The numbers that the sheet prints, and nothing else that the variant knows."""
    givens, units = {}, {}
    for name, datum in {**variant.data, **variant.exercise.constants}.items():
        if isinstance(datum, str):
            givens[name] = datum
        elif isinstance(datum, tuple):
            givens[name] = tuple(tuple(cell.si for cell in row) for row in datum)
        else:
            givens[name] = datum.si
            units[name] = _unit(datum.unit)
    # A statement may print a number that follows from the givens, such as a ring's teeth.
    for name in re.findall(r"= \{(\w+)\}", variant.exercise.spec.statement["en"]):
        if name not in givens:
            givens[name] = variant.case.solution[name]
            units[name] = _unit(variant.exercise.units[name])
    return Sheet(givens, units)


def _unit(unit):
    zero = unit.to_si(0.0)
    return Unit(unit.to_si(1.0) - zero, zero)
