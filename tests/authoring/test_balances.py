"""What `check_device` finds in free bodies."""

from dataclasses import replace

import pytest

from grader.plugin import Device, FreeBody, Given, Option, Step
from grader.testing import check_device


def crate(s, v):
    s.shape((0, 0), (2, 0), (2, 1), (0, 1))
    s.force((1, 0), "up", "N")


BODY = FreeBody("N", "The crate: vertical forces", crate, equations=["N - W ± P = 0"])
CRATE = Device(
    "crate",
    title="A crate",
    about="A crate on a floor is pulled up or pushed down.",
    givens=[
        Given("W", "force", "Weight"),
        Given("P", "force", "Force"),
        Given("A", "area", "Base"),
        Option("way", {"up": "up", "down": "down"}, "Way", default="up"),
    ],
    signs="way",
    steps=[Step("N", "W ∓ P", "force", "Normal force"), Step("p", "N / A", "pressure", "Pressure")],
    example={"W": "100 N", "P": "30.1 N"},
    bodies=[BODY],
)


def test_an_equation_that_holds_under_each_option_passes():
    check_device(CRATE)


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"equations": ["N = W - P"]}, "with way = down: in the free body 'The crate', the steps'"),
        ({"equations": ["N = 1.0001 * (W ∓ P)"]}, "do not satisfy"),
        ({"equations": ["N = p * A"]}, "no case has every name of N = p \\* A"),
        ({"equations": ["N = A"]}, "free body 'The crate': .*m²"),
        ({"equations": ["N = Q"]}, "'Q' is neither"),
        ({"equations": ["N - W"]}, "not two formulas"),
        ({"equations": ["N = W = P"]}, "not two formulas"),
        ({"equations": "N = W"}, "are lists"),
        ({"step": "W"}, "'W' is not a step"),
        ({"needs": ["Q"]}, "'Q' is neither"),
        ({"when": {"way": "left"}}, "not an option with the word 'left'"),
        ({"title": ""}, "the title of free body 1 is empty"),
        ({"draw": lambda s, v: None}, "draws nothing"),
    ],
)
def test_a_fault_is_named(change, fault):
    with pytest.raises(AssertionError, match=fault):
        check_device(replace(CRATE, bodies=[replace(BODY, **change)]))


def test_a_case_can_supply_or_leave_out_a_given():
    device = replace(CRATE, bodies=[replace(BODY, equations=["N = p * A"])])
    check_device(device, {"A": "1 m^2"})
    with pytest.raises(AssertionError, match="case 1: 'N' needs P"):
        check_device(CRATE, {"P": None})
