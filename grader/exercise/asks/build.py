"""From an entry under [ask] to its type of answer. This is the one place that picks the type."""

import re
from dataclasses import replace

from grader._errors import GraderError, at
from grader.answers.quantity import Quantity
from grader.answers.word import Word
from grader.exercise.exercise import Ask
from grader.exercise.spec import AskSpec
from grader.formulas.tree import Node
from grader.model.model import Model
from grader.model.variables import Columns, Words
from grader.quantities.given import read_given
from grader.quantities.kinds import difference_kind
from grader.quantities.tolerance import Tolerance
from grader.quantities.unit import Kind, Unit

_OF_A_CHOICE = {"of", "options", "none_of_these", "penalty"}
_OF_A_CONCEPT = {"several", "solution"}


def is_choice(spec: AskSpec) -> bool:
    """It raises if the ask has a key that its type of answer has no use for."""
    stated, is_own = spec.model_fields_set, isinstance(spec.options, list)
    if not is_own and (unfit := sorted(stated & _OF_A_CONCEPT)):
        raise GraderError(f"`{unfit[0]}` goes with a list of your own `options`. Remove that key.")
    if spec.answer == "choice" or (is_own and "answer" not in stated):
        return True
    if unfit := sorted(stated & _OF_A_CHOICE):
        raise GraderError(f'only a choice has `{unfit[0]}`. Set answer = "choice", or remove it.')
    return False


def build_ask(spec: AskSpec, model: Model, name: str, unit: Unit | None) -> Ask:
    variable = model.variable(name)
    kind, label = variable.kind, spec.label or variable.label
    if isinstance(kind, Columns):
        raise GraderError("a table cannot be asked for.")
    if isinstance(kind, Words):
        fit = {"answer", "points", "label", *_OF_A_CHOICE, *_OF_A_CONCEPT}
        if unfit := sorted(spec.model_fields_set - fit):
            raise GraderError(f"the answer is a word, so it has no `{unfit[0]}`. Remove that key.")
        return Ask(name, label, spec.points, Word(kind, name))
    if spec.direction and kind.name != "angle":
        raise GraderError("only an angle can be a `direction`. Remove that key.")
    with at("tolerance"):
        tolerance = replace(_tolerance(spec, kind), direction=spec.direction)
    if "tolerance" not in spec.model_fields_set and _is_count(name, model):
        tolerance = replace(tolerance, rel=0.0)
    labels = [name, label] if isinstance(label, str) else [name, *label.values()]
    shown = replace(kind, unit=unit or kind.unit)  # so that even a rare unit can be typed back
    quantity = Quantity(shown, tolerance, labels, arithmetic=spec.arithmetic)
    return Ask(name, label, spec.points, quantity)


def _is_count(name: str, model: Model) -> bool:
    """Whether it comes from `floor` or `ceil` by steps that keep it whole: `2*ceil(n/2) + 1`."""
    rounded, seen = False, {name}
    waiting: list[object] = [rule.body for rule in model.rules.get(name, ())]
    while waiting:
        node = waiting.pop()
        if not isinstance(node, Node):
            return False
        if node.op in ("floor", "ceil"):
            rounded = True
        elif node.op in ("+", "-", "*", "neg", "abs", "min", "max", "if"):
            waiting += node.args[node.op == "if" :]
        elif node.op == "name" and node.value in model.rules:
            if node.value not in seen:
                seen.add(node.value)
                waiting += (rule.body for rule in model.rules[node.value])
        elif node.op != "number" or node.value % 1:
            return False
    return rounded and model.variables[name].quantity.name == "number"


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
