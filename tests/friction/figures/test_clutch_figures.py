"""The figures and plots of the disc brake, the clutches and the transients."""

import re
from math import radians, tau

import numpy as np
import pytest

from grader.drawing.sketch import Sketch
from grader.drawing.svg import collisions
from grader.exercise.load import load_exercise
from grader.render.figures import PartValues, sketches
from tests.friction.bank import DEVICES, SOURCES, variants

USES_ONE = re.compile(r'^devices = .*"(disc-brake|[\w-]*clutch[\w-]*|drive-transient)"', re.M)
EXERCISES = [name for name, source in SOURCES.items() if USES_ONE.search(source)]


def plotted(name, part=0, plot=0):
    stated = load_exercise(name).stated
    placed = stated.exercise.model.parts[part]
    v = PartValues(placed, stated.case.solution)
    return v, placed.device.plots[plot](v)


def area_under(x, y):
    y = np.array(y)
    return np.sum((y[1:] + y[:-1]) / 2 * np.diff(x))


@pytest.mark.parametrize("name", EXERCISES)
def test_no_label_collides_in_the_bank(name):
    figures = [sketch for variant in variants(name) for _, sketch, _ in sketches(variant)]
    assert len(figures) >= 20
    assert [label for sketch in figures for label in collisions(sketch)] == []


@pytest.mark.parametrize(
    ("device", "values"),
    [
        *((device, {}) for device in ("disc-brake", "cone-clutch", "clutch-sizing")),
        ("disc-brake", {"r_i": 0.05, "r_e": 0.1, "theta": tau, "faces": 1}),
        ("disc-brake", {"r_i": 0.02, "r_e": 0.1, "theta": radians(20), "faces": 4}),
        ("plate-clutch", {"r_i": 0, "r_e": 0.1, "faces": 3}),
        ("plate-clutch", {"r_i": 0.095, "r_e": 0.1, "faces": 40}),
        ("cone-clutch", {"r_i": 0.05, "r_e": 0.1, "alpha": radians(5)}),
        ("cone-clutch", {"r_i": 0.05, "r_e": 0.1, "alpha": radians(90)}),
    ],
)
def test_unusual_and_missing_givens_draw_clearly(device, values):
    DEVICES[device].figure(sketch := Sketch(), values)
    assert collisions(sketch) == []


@pytest.mark.parametrize(
    ("name", "plot"), [("disc-brake-stop", 0), ("cone-clutch-torque", 0), ("lining-running-in", 1)]
)
def test_each_plotted_pressure_adds_up_to_the_force(name, plot):
    v, drawn = plotted(name, plot=plot)
    for curve in drawn.curves:
        r, p = np.array(curve.x), np.array(curve.y)
        assert v.get("theta", tau) * area_under(r, p * r) == pytest.approx(v["F"], rel=1e-3)


def test_the_area_between_the_plotted_speeds_makes_the_heat():
    v, drawn = plotted("hill-start")
    motor, load = drawn.curves
    slipped = area_under(motor.x, np.subtract(motor.y, load.y))
    assert v["M"] * slipped == pytest.approx(v["heat"])


@pytest.mark.parametrize(
    ("name", "plot"), [("fan-start", 0), ("conveyor-start", 1), ("lining-running-in", 0)]
)
def test_a_marked_result_lies_on_its_curve(name, plot):
    drawn = plotted(name, plot=plot)[1]
    curve, (_, x, y) = drawn.curves[0], drawn.marks[-1]
    assert np.interp(x, curve.x, curve.y) == pytest.approx(y, rel=0.01)
