"""Where the students meet the product: their problems, and the sheet of a variant."""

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
    """The givens, and nothing else that the variant knows."""
    givens, units = {}, {}
    for name, datum in {**variant.data, **variant.exercise.constants}.items():
        if isinstance(datum, str):
            givens[name] = datum
        elif isinstance(datum, tuple):
            givens[name] = tuple(tuple(cell.si for cell in row) for row in datum)
        else:
            givens[name] = datum.si
            zero = datum.unit.to_si(0.0)
            units[name] = Unit(datum.unit.to_si(1.0) - zero, zero)
    return Sheet(givens, units)
