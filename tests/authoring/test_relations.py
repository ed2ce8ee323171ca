from dataclasses import replace
from pathlib import Path

import pytest

from grader._host import host
from grader.authoring.lint import lint_source
from grader.plugin import Relation
from grader.testing import check_device

SOURCE = """
statement = "{m}, {v}"
relations = ["%s"]
given = { m = { from = "1 kg", to = "9 kg", step = "1 kg" }, v = "3 m/s" }
steps = { p = "m * v", E = "m * v**2 / 2", hard = "m > '4.5 kg'" }
ask = { p = {}, E = {} }
"""


@pytest.mark.parametrize(
    ("equation", "said"),
    [
        ("E = p * v / 2", None),
        ("2 * m * E == p**2", None),
        ("E = p * v", "is false with m = "),
        ("E = p", "the dimensions disagree"),
        ("E > p * v", "write one equation"),
        ("hard = p >= '13.5 N*s'", None),
        ("hard = p >= '7 N*s'", "False is not True"),
        ("hard = p", "needs numbers"),
        ("E = (p * v / 2 if hard else E)", "must stand alone on the left"),
        ("E = q * v", "'q' is neither a given nor a step"),
    ],
)
def test_lint_checks_a_relation(equation, said):
    faults = lint_source(SOURCE % equation, Path("made-up.toml")).faults
    assert [(one.place, said in one.message) for one in faults] == [("relations", True)] * bool(
        said
    )


def test_check_device_checks_a_relation():
    rotor = host().devices["rotor-stop"]
    check_device(replace(rotor, relations=["heat = M_f * angle"]))
    with pytest.raises(AssertionError, match="'heat = M_f \\* angle / 2' is false"):
        check_device(replace(rotor, relations=[Relation("heat = M_f * angle / 2")]))


def test_lint_notes_what_a_made_up_first_answer_earns():
    steps = 'steps = { p = "m * v", E = "p * v / 2", h = "E / (m * \'9.81 m/s^2\')" }\n'
    source = SOURCE.partition("steps")[0] % "E = m * v**2 / 2" + steps

    def notes(asks):
        findings = lint_source(source + f"ask = {{ {asks} }}", Path("made-up.toml")).findings
        return [one.message for one in findings if "made-up" in one.message]

    assert "earns 2 of 3" in notes("p = {}, E = {}, h = {}")[0]
    assert notes("p = { points = 3 }, E = {}, h = {}") == []
