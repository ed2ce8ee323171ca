"""The further equations of each device hold, under every option."""

from dataclasses import replace
from itertools import product

import pytest

from grader.formulas.evaluate import evaluator
from grader.model.case import Case
from grader.model.model import Model
from grader.model.parts import Use
from grader.plugin import Option
from tests.friction.bank import DEVICES

# What the examples leave out or at zero. None takes a given away.
FURTHER = {
    "pad-brake": [{"r": "500 mm"}],
    "floating-pad-brake": [{"r": "500 mm"}, {"C": None, "F": "100 N"}],
    "long-shoe-brake": [{"theta1": "-70 deg", "theta2": "-10 deg"}],
    "clutch-engagement": [{"n_2": "300 rpm"}],
    "drive-transient": [{"M_0": "60 N*m", "k_1": "0.05 N*m*s"}],
}


def cases(device, model):
    options = {given.name: given.words for given in device.givens if isinstance(given, Option)}
    for further, words in product(FURTHER.get(device.id, [{}]), product(*options.values())):
        given = {**device.example, **further, **dict(zip(options, words, strict=True))}
        yield Case(model, model.read({k: v for k, v in given.items() if v is not None}))


@pytest.mark.parametrize("device", DEVICES.values(), ids=DEVICES)
def test_every_relation_applies_somewhere_and_holds(device):
    model = Model([Use(device)])
    tried = list(cases(device, model))
    assert model.relations
    for relation, equation in model.relations.items():
        applying = [case for case in tried if case.plan.can_run(relation)]
        assert applying, equation
        for case in applying:
            sides = [evaluator(side)(case.solution) for side in relation.body.args]
            assert sides[0] == pytest.approx(sides[1], rel=1e-9, abs=0), equation


@pytest.mark.parametrize("id_", ["short-shoe-brake", "pad-brake", "long-shoe-brake"])
def test_the_limit_of_friction_tells_whether_it_locks(id_):
    device, verdicts = DEVICES[id_], set()
    model = Model([Use(device)])
    for f in (0.1, 1, 10, 100):
        for case in cases(replace(device, example={**device.example, "f": f}), model):
            verdicts.add(case.solution["self_locking"])
            assert not any(map(case.solution.imbalance, model.relations))
    assert verdicts == {True, False}
