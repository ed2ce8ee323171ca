"""A plot is shown in its exercise's units."""

import re
from pathlib import Path

import pytest

from grader.drawing.plot import Curve, Plot, plot_svg
from grader.exercise.load import load_exercise, parse_exercise
from grader.render.figures import plots

DISC = """
devices = ["disc-brake"]
[given]
r_i = "{}"
r_e = "{}"
theta = "90 deg"
f = 0.3
F = "{}"
[ask]
p_max = {{ unit = "{}" }}
"""


def texts(svg):
    return [re.sub("<.*?>", "", text) for text in re.findall("<text.*?</text>", svg)]


@pytest.mark.parametrize(
    ("givens", "labels", "last_radius", "top_pressure"),
    [
        # p = F / (θ r_i (r_e − r_i)) is 79.6 psi in the first, and 0.637 MPa in the others.
        (("4 in", "6 in", "1000 lbf", "psi"), ["Radius (in)", "Pressure (psi)"], "6.0", "100"),
        (("0.1 m", "0.2 m", "10 kN", "MPa"), ["Radius (m)", "Pressure (MPa)"], "0.20", "0.7"),
        (("10 cm", "20 cm", "10 kN", "bar"), ["Radius (cm)", "Pressure (bar)"], "20", "7"),
    ],
)
def test_the_axes_are_in_the_exercises_units(givens, labels, last_radius, top_pressure):
    [plot] = plots(parse_exercise(DISC.format(*givens), Path("disc.toml")).stated, "en")
    shown = texts(plot.svg)
    at = shown.index(labels[0])
    assert shown[at - 1 : at + 2] == [last_radius, *labels]
    assert top_pressure in shown[: at - 1]


def test_a_unit_is_written_in_the_readers_language():
    shown = texts(plots(load_exercise("fan-start").stated, "it")[0].svg)
    assert "Velocità (giri/min)" in shown


def test_a_plot_without_kinds_is_shown_as_it_is():
    shown = texts(plot_svg(Plot("Level", "$t$ (min)", "h", [Curve("h", [0, 5], [2, 0])]), "en"))
    assert shown[-3:] == ["5", "t (min)", "h"]


def test_a_temperature_keeps_its_offset():
    curve = Curve("T", [0, 600], [273.15, 373.15])
    shown = texts(plot_svg(Plot("Bath", "t", "T", [curve], kinds=("min", "degF")), "en"))
    assert shown[:6] == ["0", "50", "100", "150", "200", "250"]
    assert shown[-3:] == ["10", "t (min)", "T (°F)"]
