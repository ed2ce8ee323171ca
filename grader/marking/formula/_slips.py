"""The general slips that show in a wrong formula."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import islice

from grader.answers.formula.value import FormulaValue, compiled
from grader.exercise.asks.formula import Derivation
from grader.formulas.evaluate import Evaluator, evaluator
from grader.formulas.tree import Node
from grader.marking._edits import Editor, general
from grader.marking._general import FACTORS, MAX_SLIPS
from grader.marking.marks import Cause


def slips(own: FormulaValue, rights: Sequence[Node], derivation: Derivation) -> list[Cause]:
    """What turns one of the `rights` into the student's formula. The first is the key."""
    for right in rights:
        factor = own.factor_on(compiled(right))
        # Any number is some multiple of a key that is a number.
        if factor and (right.names or math.isclose(factor, -1)):
            return [_of_a_factor(factor)]
    used, needed = set(own.tree.names), rights[0].names
    missing = [name for name in needed if name not in used | derivation.numbers]
    for right in rights:
        for cause, edited in _edited(right, derivation):
            if own.is_same_as(edited) and not (missing and cause.id == "factor-left-out"):
                return [cause]
    # One who uses other symbols than the key does may have taken another road.
    return [general("missing-symbol", *missing)] if missing and used <= set(needed) else []


def _of_a_factor(factor: float) -> Cause:
    if math.isclose(factor, -1, rel_tol=1e-3):
        return general("sign", value=-1.0)
    for id_, size in FACTORS.items():
        if math.isclose(max(factor, 1 / factor), size, rel_tol=1e-3):
            return general(id_, value=factor)
    return general("constant-factor", value=factor)


@lru_cache(maxsize=256)
def _edited(right: Node, derivation: Derivation) -> list[tuple[Cause, Evaluator]]:
    dimensions = derivation.type.dimensions
    alike = {
        name: [other for other in dimensions if other != name and dimensions[other] == dimension]
        for name, dimension in dimensions.items()
    }
    edits = islice(Editor(alike, lambda _: 1.0).edits(right), MAX_SLIPS)
    return [(cause, evaluator(tree)) for cause, tree in edits]
