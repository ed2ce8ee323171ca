import re
from math import inf, nan, pi
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader._errors import GraderError
from grader.drawing._canvas import Canvas
from grader.drawing.sketch import Sketch
from grader.drawing.svg import collisions, sketch_svg

SVG = "{http://www.w3.org/2000/svg}"


def everything(size=1.0):
    s, o = Sketch(), (0, 0)
    s.circle(o, size, fill="light")
    s.sector(o, size, 1.1 * size, 0.3, 1.4, fill="lining")
    s.sector(o, 0.1 * size, 0.2 * size, 0, 2 * pi, fill="hatch")
    s.arc(o, 1.2 * size, 2, 3, style="dashed")
    s.shape((2 * size, 0), (3 * size, 0), (3 * size, size), fill="hatch")
    s.ground((2 * size, -size), (3 * size, -size))
    s.support((-1.5 * size, 1.3 * size), "D")
    s.bar((-1.5 * size, 1.3 * size), (2 * size, 1.3 * size))
    s.pin((0, 1.3 * size), "C")
    s.point(s.polar(o, size, "down"), "B")
    s.force((2 * size, 1.3 * size), "down", "F")
    s.force((3 * size, size), "right", "T_tight", pull=True)
    s.velocity((2.5 * size, -0.5 * size), "left", "v")
    s.couple((-1.5 * size, 1.3 * size), "M_m")
    s.rotation(o, "n0", ccw=False, toward="left", radius=0.7 * size)
    s.dimension(o, (2 * size, 0), "a", side="down", beyond=(0, -size))
    s.radius(o, size, -pi / 4, "r")
    s.angle(o, 0.3, 1.4, "theta1")
    s.label((2.5 * size, 0), {"en": "wedge", "it": "cuneo"}, toward="down")
    return s


def parse(sketch, lang="en"):
    return ElementTree.fromstring(sketch_svg(sketch, "A title", lang))


def words(root):
    return ["".join(text.itertext()) for text in root.iter(f"{SVG}text")]


def test_the_svg_can_stand_inline_under_a_strict_policy():
    root = parse(everything())
    assert root.get("role") == "img"
    assert root.find(f"{SVG}title").text == "A title"
    assert root.get("viewBox").split()[2:] == [root.get("width"), root.get("height")]
    tags = {element.tag.removeprefix(SVG) for element in root.iter()}
    assert tags == {"svg", "title", "rect", "g", "path", "circle", "text", "tspan"}
    assert not {"id", "style", "class"} & {key for e in root.iter() for key in e.attrib}


def test_labels_are_symbols_or_words_in_the_readers_language():
    assert {"θ1", "Ttight", "wedge"} <= set(words(parse(everything())))
    assert "cuneo" in words(parse(everything(), "it"))
    assert collisions(everything()) == []


def test_the_unit_of_length_does_not_matter():
    assert parse(everything(1 / 1024)).attrib == parse(everything(1024)).attrib


@given(st.text())
def test_any_text_stays_text(text):
    s = Sketch()
    s.label((0, 0), f"<script>{text}")
    root = ElementTree.fromstring(sketch_svg(s, f"</title>{text}", "en"))
    assert words(root)[0].startswith("<script>")
    assert root.find(f"{SVG}title").text.startswith("</title>")


def test_nothing_is_cut_off():
    root = parse(everything())
    left, top, width, height = map(float, root.get("viewBox").split())
    data = " ".join(path.get("d") for path in root.iter(f"{SVG}path"))
    points = re.findall(r"M(-?[\d.]+) (-?[\d.]+)", data)
    points += [(text.get("x"), text.get("y")) for text in root.iter(f"{SVG}text")]
    assert len(points) > 40
    assert all(left < float(x) < left + width and top < float(y) < top + height for x, y in points)


def test_a_label_moves_off_a_line():
    s = Sketch()
    s.line((0, -1), (0, 1))
    s.label((0, 0), "x", toward="up")
    assert abs(float(parse(s).find(f".//{SVG}text").get("x"))) > 5


def test_a_label_with_no_room_is_reported():
    s = Sketch()
    s.shape((-1, -1), (1, -1), (1, 1), (-1, 1), fill="hatch")
    s.label((0, 0), "buried")
    assert collisions(s) == ["buried"]


def test_a_box_is_clear_unless_it_touches_ink():
    canvas = Canvas()
    canvas.trace((0j, 100 + 100j))
    canvas.arc(300 + 0j, 50, 0, pi / 2)
    assert [canvas.is_clear(z, 5, 5) for z in (50 + 45j, 70 + 30j)] == [False, True]
    assert [canvas.is_clear(z, 5, 5) for z in (335 + 35j, 265 - 35j, 310)] == [False, True, True]


@pytest.mark.parametrize("ccw", [True, False])
def test_a_curved_arrow_points_the_way_it_turns(ccw):
    s = Sketch()
    s.rotation((0, 0), ccw=ccw, toward="up")
    head = list(parse(s).iter(f"{SVG}path"))[-1].get("d")
    assert (float(head[1:].split()[0]) < 0) == ccw


def test_degenerate_marks_still_draw():
    s, o = Sketch(), (1, 1)
    s.dimension(o, o, "h")
    s.dimension(o, o, "a", side="up")
    s.angle(o, 1, 1, "alpha")
    s.ground(o, o)
    s.circle(o, 0)
    assert words(parse(s)) == ["h", "a", "α"]
    assert words(parse(Sketch())) == []


@pytest.mark.parametrize("bad", [nan, inf])
def test_a_point_must_be_finite(bad):
    s = Sketch()
    s.line((0, 0), (bad, 1))
    with pytest.raises(GraderError, match="finite"):
        sketch_svg(s, "", "en")


def test_a_misspelt_word_gets_a_suggestion():
    with pytest.raises(GraderError, match="Did you mean 'centre'"):
        Sketch().line((0, 0), (1, 1), style="center")
