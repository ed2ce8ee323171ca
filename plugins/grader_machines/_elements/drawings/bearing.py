"""A rolling bearing in section, and its duty. No size is given, so it has usual proportions."""

from grader.plugin import Sketch, say
from grader_machines._elements.drawings.parts import Values
from grader_machines._elements.duty_cycle import Rows

_LEFT, _WIDTH, _HEIGHT = 4.4, 6.5, 3.6


def figure(s: Sketch, v: Values) -> None:
    s.box((-2.6, -1), (2.2, 1), fill="light")
    s.line((-2.9, 0), (2.5, 0), style="centre")
    for side in (1, -1):
        s.box((-0.7, side), (0.7, 2.6 * side), fill="none")
        s.box((-0.7, side), (0.7, 1.5 * side), fill="hatch")
        s.box((-0.7, 2.1 * side), (0.7, 2.6 * side), fill="hatch")
        if v.get("element") == "roller":
            s.box((-0.45, 1.4 * side), (0.45, 2.2 * side))
        else:
            s.circle((0, 1.8 * side), 0.44, fill="body")
        s.ground((1.3 * side, 2.6 * side), (-1.3 * side, 2.6 * side))
    duty = v.get("duty")
    radial = "duty" if duty else "R_r" if "R_r" in v else "P_eq"
    if v.get("R_r") != 0:
        s.force((-1.9, 1), "down", radial)
    if v.get("R_a"):
        s.force((-2.9, 0), "right", "R_a")
    if duty:
        _bars(s, duty)
    else:
        s.rotation((2.5, 0), "n", toward="right")


def _bars(s: Sketch, duty: Rows) -> None:
    x, floor, tallest = _LEFT, -_HEIGHT / 2, max(load for load, _, _ in duty) or 1
    s.line((x, _HEIGHT / 2 + 0.6), (x, floor), (x + _WIDTH + 0.4, floor), style="thin")
    for i, (load, _, share) in enumerate(duty, 1):
        end, top = x + share * _WIDTH, floor + _HEIGHT * load / tallest
        s.box((x, floor), (end, top), fill="light")
        if share >= 0.1:  # A narrower bar has no room for its name.
            s.label(((x + end) / 2, top), f"P_{i}")
            s.label(((x + end) / 2, floor), f"q_{i}", toward="down")
        x = end
    s.label((x + 0.4, floor), say("time", "tempo"), toward="right")
