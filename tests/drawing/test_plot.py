from math import nan
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader._errors import GraderError
from grader.drawing.bars import bars_svg, histogram_svg
from grader.drawing.plot import Curve, Plot, plot_svg

SVG = "{http://www.w3.org/2000/svg}"
PLOT = Plot(
    {"en": "Speeds", "it": "Velocità"},
    "$t$ (s)",
    "$n$ (rpm)",
    [
        Curve({"en": "motor", "it": "motore"}, [0, 0.33, 0.57], [2000, 450, 600]),
        Curve({"en": "load", "it": "carico"}, [0, 0.33, 0.57], [0, 450, 600]),
    ],
    marks=[("t_slip", 0.33, 450)],
)


def words(svg):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def test_ticks_are_round_and_follow_the_language():
    assert {"0.1", "0.6", "500", "2000", "motor", "t (s)", "tslip"} <= set(
        words(plot_svg(PLOT, "en"))
    )
    assert {"0,1", "0,6", "carico"} <= set(words(plot_svg(PLOT, "it")))


def test_curves_differ_in_dash_as_well_as_colour():
    paths = ElementTree.fromstring(plot_svg(PLOT, "en")).iter(f"{SVG}path")
    pens = {
        (p.get("stroke"), p.get("stroke-dasharray")) for p in paths if p.get("stroke-width") == "2"
    }
    assert len({colour for colour, _ in pens}) == len({dash for _, dash in pens}) == 2


numbers = st.floats(-1e30, 1e30).map(lambda x: round(x, 30)) | st.just(nan)


@given(st.lists(st.tuples(numbers, numbers), max_size=4))
def test_any_points_plot(points):
    curve = Curve("c", [x for x, _ in points], [y for _, y in points])
    svg = plot_svg(Plot("t", "x", "y", [curve]), "en")
    assert "nan" not in svg
    assert int(ElementTree.fromstring(svg).get("width")) < 600


def test_a_curve_needs_as_many_x_as_y():
    with pytest.raises(GraderError, match="2 values of x and 1 of y"):
        Curve("c", [0, 1], [0])


def test_a_histogram_of_counts_has_whole_ticks():
    svg = histogram_svg("Scores", "score", "students", [0, 10, 20, 30], [1, 0, 2], "en")
    assert words(svg)[:3] == ["0", "1", "2"]
    assert svg.count('fill="#7fa8d4"') == 2


def test_bars_show_their_names_and_values():
    svg = bars_svg("Right", [("<b>", 62.5), ("N_A", 100), ("none", nan)], "it", full=100, unit="%")
    assert words(svg) == ["<b>", "62,5 %", "NA", "100 %", "none"]
