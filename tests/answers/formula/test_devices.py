"""Every closed-form step of every device, in forms that SymPy rearranges."""

from dataclasses import replace
from pathlib import Path

import pytest
import sympy

from grader._host import host
from grader.answers.formula.derive import NoFormula
from grader.exercise.asks.formula import derivation
from grader.exercise.exercise import Ask
from grader.exercise.from_devices import device_exercise, example_givens
from grader.formulas.tree import MAX_LENGTH, Node
from grader.marking.mark import mark_variant
from grader.model.plan import Impossible

OPERATIONS = {
    "+": lambda a, b: a + b, "-": lambda a, b: a - b, "*": lambda a, b: a * b,
    "/": lambda a, b: a / b, "**": lambda a, b: a**b, "neg": lambda a: -a, "abs": sympy.Abs,
    "ln": sympy.log, "log10": lambda a: sympy.log(a) / sympy.log(10), "ceil": sympy.ceiling,
}  # fmt: skip
REARRANGEMENTS = (lambda x: x, sympy.expand, sympy.together, sympy.factor_terms, sympy.expand_trig)


def in_sympy(tree):
    if tree.op == "name":
        return sympy.Symbol(tree.value)
    if not tree.args:
        return sympy.pi if tree.op == "pi" else sympy.Rational(repr(tree.value))
    return (OPERATIONS.get(tree.op) or getattr(sympy, tree.op))(*map(in_sympy, tree.args))


def forms(tree, ways=REARRANGEMENTS):
    texts = {str(way(in_sympy(tree))).replace("ceiling", "ceil") for way in ways}
    return [text for text in texts if len(text) < MAX_LENGTH]


def asked_as_formulas(device):
    """Each step on the device's example, in the givens and in the step's own inputs."""
    whole, _ = device_exercise([device], example_givens([device]), None)
    for name in whole.quantities:
        body = whole.stated.case.plan.steps[name].body
        if not isinstance(body, Node):
            continue
        for listed in (None, [one for one in body.names if one in whole.units]):
            found = derivation(name, listed, whole.model, whole.givens, whole.constants)
            ask = Ask(name, name, 1, found.type, varying=found)
            variant = replace(whole, asks={name: ask}, path=Path(device)).stated
            try:
                found.tree(variant, name)
            except NoFormula:
                assert listed is None, name  # a solver lies between it and the givens
                continue
            except Impossible:
                continue
            yield name, variant


@pytest.mark.slow
@pytest.mark.parametrize("device", list(host().devices.items))
def test_rearranged_forms_pass_and_mistakes_are_named(device):
    tried = 0
    for name, variant in asked_as_formulas(device):
        for text in forms(variant.key[name].tree):
            tried += 1
            assert mark_variant(variant, {name: text}).score == 1, (name, text)
        for mistake in filter(variant.catches, variant.mistakes):
            value = variant.acted_out(mistake)[name]
            for text in forms(value.tree, [sympy.together]):
                (mark,) = mark_variant(variant, {name: text}).marks
                assert mark.points == 0, (name, mistake, text)
                assert not value or mistake in [one.id for one in mark.causes], (name, text)
            # The numbers of the device's own steps, which share no code with its formula.
            if variant.exercise.formulas[name].dimensions.keys() <= variant.case.data.keys():
                assert value == pytest.approx(variant.case.working(name, (mistake,)), rel=1e-7)
    assert tried
