"""The answer key as a table."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

from grader.assignment.roster import Student
from grader.exercise.exercise import Ask, Variant
from grader.tables.cells import shielded


def key_csv(issued: Iterable[tuple[Student, Sequence[Variant]]]) -> str:
    rows = [
        (
            shielded(student.id),
            shielded(variant.exercise.id),
            name,
            *_value_and_unit(variant.exercise.asks[name], key),
        )
        for student, variants in issued
        for variant in variants
        for name, key in variant.key.items()
    ]
    text = io.StringIO()
    csv.writer(text).writerows([("student", "exercise", "ask", "value", "unit"), *rows])
    return text.getvalue()


def _value_and_unit(ask: Ask, key: Any) -> tuple[str, str]:
    if ask.unit is None:
        return shielded({True: "yes", False: "no"}.get(key, key)), ""
    # With ten figures the point cannot be taken for an Italian thousands mark.
    return f"{ask.unit.from_si(key):#.10g}", ask.unit.text
