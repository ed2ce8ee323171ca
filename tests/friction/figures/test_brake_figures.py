"""The brakes' figures and plots, and their exercises in the bank."""

from functools import cache
from math import radians

import numpy as np
import pytest

from grader.drawing.sketch import Sketch
from grader.drawing.svg import collisions
from grader.exercise.draw import draw_variants
from grader.exercise.load import load_exercise
from grader.render.figures import PartValues, sketches
from tests.friction.bank import DEVICES, SOURCES

BRAKES = ["crank-drum", "pad", "floating-pad", "short-shoe", "twin-shoe", "floating-shoe"]
BRAKES = [f"{name}-brake" for name in (*BRAKES, "long-shoe", "pivoted-shoe", "band")]
EXERCISES = [
    name for name, source in SOURCES.items() if any(f'"{brake}"' in source for brake in BRAKES)
]


@cache
def variants(name):
    exercise = load_exercise(name)
    ends = [exercise.numbered(number) for number in (0, exercise.size - 1)]
    valid = [variant for variant in ends if variant.refusal() is None]
    return [exercise.stated, *valid, *draw_variants(exercise, 40)]


class Watched(Sketch):
    """A sketch that notes which way things move."""

    def __init__(self):
        super().__init__()
        self.motion = []

    def rotation(self, centre, label="", *, ccw=True, **place):
        self.motion.append("ccw" if ccw else "cw")
        super().rotation(centre, label, ccw=ccw, **place)

    def velocity(self, at, direction, label=""):
        self.motion.append(direction)
        super().velocity(at, direction, label)


def drawn(device, values):
    DEVICES[device].figure(sketch := Watched(), values)
    return sketch


@pytest.mark.parametrize("name", EXERCISES)
def test_no_label_collides_in_the_bank(name):
    figures = [sketch for variant in variants(name) for _, sketch, _ in sketches(variant)]
    assert len(figures) > 40
    assert [label for sketch in figures for label in collisions(sketch)] == []


@pytest.mark.parametrize("name", EXERCISES)
def test_every_given_length_and_angle_is_labelled(name):
    stated = variants(name)[0]
    for part, sketch, _ in sketches(stated):
        labels = " ".join(str(label).replace("$", " ") for _, label, _ in sketch._items).split()
        for given in part.device.givens:
            measured = getattr(given, "kind", "") in ("length", "angle")
            if measured and getattr(stated.data.get(part.names[given.name]), "si", 0):
                assert given.name in labels


@pytest.mark.parametrize(
    ("device", "values"),
    [
        *((device, {}) for device in [*BRAKES, "rotor-stop"]),
        ("pad-brake", {"a": 0, "b": 0.1, "h": 0, "sense": "leading"}),
        ("pad-brake", {"a": 0.05, "b": 0.1, "h": -0.03, "sense": "leading"}),
        ("floating-pad-brake", {"L": 0.2, "alpha": radians(80), "C": 1}),
        ("short-shoe-brake", {"r": 0.15, "a": -0.05, "b": 0.25, "h": -0.04}),
        ("twin-shoe-brake", {"r": 0.15, "a": 0, "b": 0.2, "h": 0}),
        ("long-shoe-brake", {"r": 0.15, "a": 0.12, "b": 0.3, "theta1": 0, "theta2": 1}),
        *(("band-brake", {"theta": radians(wrap)}) for wrap in (90, 180, 330, 380, 900)),
        ("band-brake", {"r": 0.2, "a": 0.1, "b": 0.1, "c": 0.6}),
    ],
)
def test_unusual_and_missing_givens_draw_clearly(device, values):
    assert collisions(drawn(device, values)) == []


# Each is the motion for which the second method, with the same layout, finds that sense.
@pytest.mark.parametrize(
    ("device", "values", "motion"),
    [
        ("crank-drum-brake", {"rotation": "cw"}, "cw"),
        ("pad-brake", {"sense": "leading"}, "left"),
        ("floating-pad-brake", {"sense": "trailing"}, "right"),
        ("short-shoe-brake", {"sense": "leading"}, "ccw"),
        ("short-shoe-brake", {"sense": "trailing"}, "cw"),
        ("long-shoe-brake", {"sense": "leading", "r": 0.15, "a": 0.2}, "cw"),
        ("long-shoe-brake", {"sense": "leading", "r": 0.15, "a": 0.12}, "ccw"),
        ("band-brake", {"tight": "a", "a": 0.03, "b": 0.1}, "cw"),
        ("band-brake", {"tight": "a", "a": 0.1, "b": 0.03}, "ccw"),
    ],
)
def test_the_figure_shows_the_sense_of_motion(device, values, motion):
    assert drawn(device, values).motion == [motion]


@pytest.mark.parametrize("name", ["long-shoe-asymmetric", "pivoted-shoe-stop", "band-stop"])
def test_the_plotted_pressure_makes_the_torque(name):
    variant = variants(name)[0]
    part = variant.exercise.model.parts[0]
    v = PartValues(part, variant.case.solution)
    plot = part.device.plots[0](v)
    angles, p = plot.curves[0].x, np.array(plot.curves[0].y)
    area = np.sum((p[1:] + p[:-1]) / 2 * np.diff(angles))
    assert v["f"] * v["w"] * v["r"] ** 2 * area == pytest.approx(v["M_f"], rel=1e-3)
    assert plot.marks[0][2] == pytest.approx(p.max(), rel=1e-3)


def test_the_plotted_pressure_on_a_pad_makes_the_normal_force():
    variant = variants("pad-stop")[0]
    v = variant.case.solution
    curve = variant.exercise.model.parts[0].device.plots[0](v).curves[0]
    assert np.mean(curve.y) * np.ptp(curve.x) * v["w"] == pytest.approx(v["N"])


@pytest.mark.parametrize("name", ["short-shoe-locking", "band-backstop"])
def test_a_class_gets_both_answers_on_self_locking(name):
    answers = [variant.key["self_locking"] for variant in variants(name)]
    assert 0.25 < sum(answers) / len(answers) < 0.75
