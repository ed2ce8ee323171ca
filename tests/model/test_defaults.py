"""Givens whose default is a formula."""

import pytest

import grader
from grader.plugin import Device, Given, Step

CIRCLE = Device(
    "circle",
    title="A circle",
    about="Its radius or its diameter gives the other.",
    givens=[Given("r", "length", "Radius"), Given("d", "length", "Diameter")],
    steps=[
        Step("r", "d / 2", "length", "Radius"),
        Step("d", "2 * r", "length", "Diameter"),
        Step("A", "pi * r**2", "area", "Area"),
    ],
)


def test_either_of_two_givens_gives_the_other():
    assert grader.solve(CIRCLE, {"r": "2 m"})["d"].m_as("m") == 4
    assert grader.solve(CIRCLE, {"d": "2 m"})["r"].m_as("m") == 1


def test_with_neither_the_result_says_what_to_give():
    with pytest.raises(grader.GraderError, match="'A' needs r, which must be given"):
        grader.solve(CIRCLE, {})["A"]


def test_a_given_with_a_default_formula_can_stand_for_the_result():
    assert grader.solve(CIRCLE, {"d": "6 m"}, find="r")["r"].m_as("m") == pytest.approx(3)
