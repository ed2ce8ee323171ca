"""The figures, plots and bank exercises of the disc brake, the clutches and the transients."""

import re
from functools import cache
from math import radians, tau

import numpy as np
import pytest

from grader._host import host
from grader.drawing.sketch import Sketch
from grader.drawing.svg import collisions
from grader.exercise.draw import draw_variants
from grader.exercise.load import load_exercise
from grader.marking.mark import mark_variant
from grader.render.figures import PartValues, sketches

USES_ONE = re.compile(r'^devices = .*"(disc-brake|[\w-]*clutch[\w-]*|drive-transient)"', re.M)
EXERCISES = [
    name
    for name, path in host().exercises.items.items()
    if USES_ONE.search(path.read_text(encoding="utf-8"))
]


@cache
def variants(name):
    return draw_variants(load_exercise(name), 20)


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
    host().devices[device].figure(sketch := Sketch(), values)
    assert collisions(sketch) == []


@pytest.mark.parametrize(
    ("name", "plot"), [("disc-brake-stop", 0), ("cone-clutch-torque", 0), ("lining-running-in", 1)]
)
def test_each_plotted_pressure_adds_up_to_the_force(name, plot):
    v, drawn = plotted(name, plot=plot)
    for curve in drawn.curves:
        r, p = np.array(curve.x) / 1000, np.array(curve.y) * 1000
        assert v.get("theta", tau) * area_under(r, p * r) == pytest.approx(v["F"], rel=1e-3)


def test_the_area_between_the_plotted_speeds_makes_the_heat():
    v, drawn = plotted("hill-start")
    motor, load = drawn.curves
    slipped = area_under(motor.x, np.subtract(motor.y, load.y)) * tau / 60
    assert v["M"] * slipped == pytest.approx(v["heat"])


@pytest.mark.parametrize(
    ("name", "plot"), [("fan-start", 0), ("conveyor-start", 1), ("lining-running-in", 0)]
)
def test_a_marked_result_lies_on_its_curve(name, plot):
    drawn = plotted(name, plot=plot)[1]
    curve, (_, x, y) = drawn.curves[0], drawn.marks[-1]
    assert np.interp(x, curve.x, curve.y) == pytest.approx(y, rel=0.01)


def test_a_class_meets_all_three_states():
    states = [variant.key["state"] for variant in variants("multi-plate-states")]
    assert min(map(states.count, ("disengaged", "stuck", "slipping"))) >= 3


@pytest.mark.parametrize(
    ("typed", "state"),
    [
        ("It is locked up", "stuck"),
        ("not slipping", "stuck"),
        ("non slitta", "stuck"),
        ("la frizione è in aderenza", "stuck"),
        ("Slips.", "slipping"),
        ("la frizione slitta", "slipping"),
        ("engaged but slipping", "slipping"),
        ("not engaged", "disengaged"),
        ("Disinnestata", "disengaged"),
        ("stuck or slipping", None),
        ("it is not stuck", None),
    ],
)
def test_the_words_for_a_state(typed, state):
    assert load_exercise("multi-plate-states").asks["state"].kind.find(typed) == state


def test_worked_by_hand_with_one_face_forgotten():
    answers = {"p_max": "1.19 MPa", "M_f": "210 N m", "t_stop": "8.98 s", "heat": "148 kJ"}
    marks = mark_variant(load_exercise("disc-brake-stop").stated, answers).marks
    assert [mark.status for mark in marks] == ["correct", "incorrect", "follow-through", "correct"]
    assert marks[1].mistake == "forgot-faces"


def test_twenty_rings_in_a_spreadsheet_earn_full_marks_for_running_in():
    for variant in variants("lining-running-in"):
        v = variant.case.solution
        r = v["r_i"] + (v["r_e"] - v["r_i"]) * (np.arange(20) + 0.5) / 20
        step, history = 2, [np.full(20, v["p_init"])]
        for _ in range(2500):
            p = history[-1]
            history.append(p + step * v["lam"] * (p @ r**2 / r.sum() - p * r))
        torques = np.array(history) @ r**2
        done = np.argmax(torques[0] - torques >= 0.95 * (torques[0] - torques[-1]))
        now = history[round(v["t"] / step)]
        found = {"p_inner": now[0], "p_outer": now[-1], "t_run_in": done * step}
        assert all(variant.exercise.asks[n].agrees(x, variant.key[n]) for n, x in found.items())
