"""From an entry under [ask] to its type of answer. This is the one place that picks the type."""

import re
from dataclasses import replace

from grader._errors import GraderError, at
from grader.answers.quantity import Quantity
from grader.answers.word import Word
from grader.exercise.exercise import Ask
from grader.exercise.spec import AskSpec
from grader.model.variables import Columns, Variable, Words
from grader.quantities.given import read_given
from grader.quantities.kinds import difference_kind
from grader.quantities.tolerance import Tolerance
from grader.quantities.unit import Kind, Unit


def build_ask(spec: AskSpec, variable: Variable, unit: Unit | None) -> Ask:
    name, kind, label = variable.name, variable.kind, spec.label or variable.label
    if isinstance(kind, Columns):
        raise GraderError("a table cannot be asked for.")
    if isinstance(kind, Words):
        if unfit := sorted(spec.model_fields_set - {"points", "label"}):
            raise GraderError(f"the answer is a word, so it has no `{unfit[0]}`. Remove that key.")
        return Ask(name, label, spec.points, Word(kind, name))
    with at("tolerance"):
        tolerance = _tolerance(spec, kind)
    labels = [name, label] if isinstance(label, str) else [name, *label.values()]
    shown = replace(kind, unit=unit or kind.unit)  # so that even a rare unit can be typed back
    return Ask(name, label, spec.points, Quantity(shown, tolerance, labels))


def _tolerance(spec: AskSpec, kind: Kind) -> Tolerance:
    stated = spec.tolerance
    if isinstance(stated, str):
        stated = re.sub(r"^\s*(±|\+/?-)\s*", "", stated)
    amount = read_given(stated)
    either = spec.sign == "either"
    if amount.number < 0:
        raise GraderError("it must not be negative.")
    if amount.unit.text and amount.unit.symbol != "%":
        absolute = read_given(stated, difference_kind(kind)).si
        return Tolerance(absolute=absolute, figures=spec.figures, either_sign=either)
    if amount.si >= 1:
        raise GraderError(
            f'{spec.tolerance!r} would accept almost anything. Write "2 %", or give a unit: "2 N".'
        )
    return Tolerance(rel=amount.si, figures=spec.figures, either_sign=either)
