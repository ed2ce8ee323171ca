"""The figure of the drum brake with a crank."""

from math import pi

from grader.plugin import Sketch, figures
from grader_friction._figures.parts import CENTRE, Values, angle, drum


def crank_drum_brake(s: Sketch, v: Values) -> None:
    r, a, l = figures.lengths(v, r=100, a=50, l=150)
    theta = angle(v, "theta", 2 * pi / 3)
    C = (r + a, r)
    D = s.polar(C, -l, theta)
    t, end = 0.13 * r, -0.3 * r  # the shoe's thickness, and where its legs end
    drum(s, r, ccw=v.get("rotation") != "cw")
    lug = [(r + t, r - 2 * t), (r + max(a, t), r - t / 2), (r + max(a, t), r + t / 2)]
    s.shape((end, r), (r, r), (r, end), (r + t, end), *lug, (r + t, r + t), (end, r + t))
    s.line((0, r), CENTRE, (r, 0), style="centre")
    s.line((r, r), C, style="centre")
    s.line(D, s.polar(D, 0.55 * r, "right"), style="thin")
    s.support(D)
    gap = 0.13 * max(r, 0.7 * l)
    s.label(s.polar(D, 0.8 * gap, "left"), "D", toward="left")
    s.bar(D, C)
    s.point((r, 0), "A", toward=0.75 * pi)
    s.point((0, r), "B", toward=-0.25 * pi)
    s.pin(C)
    between = theta / 2  # midway between the two dimensions' lines that start at C
    s.label(s.polar(C, 1.3 * gap, between), "C", toward=between)
    s.angle(D, 0, theta, "theta", size=22)
    s.couple(D, "M_m", toward=theta, radius=0.5 * l)
    s.dimension((r, r), C, "a", side="up", beyond=(r, r + t), offset=20)
    s.dimension(D, C, "l", side=theta - pi / 2, offset=58)
