"""The answer key as a table."""

import csv
import io
from collections.abc import Iterable, Sequence

from grader.assignment.roster import Student
from grader.exercise.exercise import Variant
from grader.tables.cells import shielded


def key_csv(issued: Iterable[tuple[Student, Sequence[Variant]]]) -> str:
    rows = [
        (shielded(student.id), shielded(variant.exercise.id), name, *_value_and_unit(variant, name))
        for student, variants in issued
        for variant in variants
        for name in variant.key
    ]
    text = io.StringIO()
    csv.writer(text).writerows([("student", "exercise", "ask", "value", "unit"), *rows])
    return text.getvalue()


def _value_and_unit(variant: Variant, name: str) -> tuple[str, str]:
    value, unit = variant.asks[name].type.key_cells(variant.key[name])
    # A word comes from the exercise file, and could look like a formula. A negative number stays.
    return value if name in variant.exercise.quantities else shielded(value), unit
