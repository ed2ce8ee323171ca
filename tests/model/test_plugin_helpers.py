"""The short ways to write a device."""

from math import pi, sin

import pytest

import grader
from grader.model.case import Case
from grader.model.model import Model
from grader.model.parts import Use
from grader.plugin import Device, Given, Mistake, Option, Step, mistakes, say


def device(*steps, mistakes=()):
    givens = [Given("x", "number"), Option("way", {"up": "up", "down": "down"}, default="up")]
    return Device("d", title="", about="", givens=givens, steps=steps, mistakes=mistakes)


def test_says_is_the_same_as_a_text_in_place():
    text = say("Speed", "Velocità")
    assert Given("v", "speed").says("Speed", "Velocità") == Given("v", "speed", text)
    assert Step("v", "x", "speed").says("Speed", "Velocità") == Step("v", "x", "speed", text)
    assert Mistake("v").says("Speed", "Velocità") == Mistake("v", text)


def test_a_further_way_takes_the_kind_sign_and_caption_of_the_one_before():
    first = Step("y", "x", "number", "Height", when={"way": "up"}, sign="any")
    both = device(first, Step("y", "-x", when={"way": "down"}))
    assert grader.solve(both, {"x": 2, "way": "down"})["y"] == -2
    assert both.steps[1].caption == "Height"


@pytest.mark.parametrize(
    ("mistake", "taken"),
    [
        (mistakes.diameter_for_radius("x"), 6),
        (mistakes.radius_for_diameter("x"), 1.5),
        (mistakes.degrees_as_radians("x"), 540 / pi),
        (mistakes.radians_as_degrees("x"), pi / 60),
        (mistakes.mass_for_weight("x"), 3 / 9.81),
        (mistakes.lost_half("x"), 6),
        (mistakes.lost_half(x="x + 1"), 4),
        (Mistake("own", swap="way").by(x="x + 2"), 5),
        *zip(mistakes.rpm_conversion("x"), (90 / pi, 1.5 / pi, 180), strict=True),
    ],
)
def test_a_common_mistake_changes_the_name_that_it_is_given(mistake, taken):
    model = Model([Use(device(Step("y", "sin(x)", "number"), mistakes=[mistake]))])
    case = Case(model, model.read({"x": 3}))
    assert case.working("y", (mistake.id,)) == pytest.approx(sin(taken))
