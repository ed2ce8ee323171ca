"""The pads on a flat track, which is the line y = 0. It runs left under a leading pad."""

from cmath import rect
from math import cos, pi, radians, sin

from grader.plugin import FreeBody, Sketch, figures, say
from grader_friction._bodies.parts import DOWN, LEFT, RIGHT, UP, arrow, reaction, rounded
from grader_friction._figures.parts import Values, angle, leads


def _drag(v: Values) -> complex:
    return RIGHT if leads(v) is False else LEFT


def _arm_view(v: Values) -> Values:
    b, a, h = figures.lengths(v, b=100, a=50, h=40)
    return {"a": rounded(a / b, 0.44, 1.5), "h": rounded(h / b, 0.44, 1), "drag": _drag(v)}


def arm(s: Sketch, v: Values) -> None:
    near, high = v["a"], v["h"]
    far = near + 1
    x0, t = 2 / 3 * (far**3 - near**3) / (far**2 - near**2), 0.04 * far
    hinge, middle, level = (0, high), near + 0.5, max(high, 4.5 * t)
    s.bar(hinge, (0, level), (middle, level), (middle, 1.5 * t))
    s.box((near, t), (far, 2 * t))
    s.box((near, 0), (far, t), fill="lining")
    s.force((x0, 0), "up", "N")
    arrow(s, (far, 0), v["drag"], "T", RIGHT)
    s.couple((middle / 2, level + 0.02), "C", ccw=False)
    reaction(s, hinge, "O", UP + v["drag"], (LEFT, UP if high >= level else DOWN))
    s.pin(hinge, "O", toward=0.75 * pi)
    s.dimension(hinge, (x0, 0), "x0", side="down", offset=62)
    if high:
        s.dimension(hinge, (near or far, 0), figures.magnitude("h", high), side="left", offset=24)


def _pad(s: Sketch, v: Values, half: float, t: float) -> None:
    """A thin pad whose pin is at the origin, with the track's forces on it."""
    s.box((-half, -t), (half, t))
    s.box((-half, -2 * t), (half, -t), fill="lining")
    s.force((0, -2 * t), "up", "N")
    arrow(s, (half, -2 * t), v["drag"], "T", RIGHT)


def _link_view(v: Values) -> Values:
    alpha = angle(v, "alpha", pi / 6)
    drawn = figures.rounded_angle(alpha)
    if 0 < alpha < pi / 2:
        drawn = min(max(drawn, radians(15)), radians(75))
    return {"alpha": drawn, "drag": _drag(v)}


def link_and_pad(s: Sketch, v: Values) -> None:
    alpha, pin = v["alpha"], (0.0, 0.0)
    hinge = (-cos(alpha), sin(alpha))
    _pad(s, v, 0.17, 0.018)
    s.line(pin, (-0.6, 0), style="thin")
    s.bar(hinge, pin)
    s.pin(pin)
    reaction(s, hinge, "O", UP + v["drag"], (LEFT if alpha <= pi / 2 else RIGHT, UP))
    s.couple(hinge, "C", ccw=False, toward=-alpha, radius=0.3)
    s.pin(hinge, "O", toward=-0.75 * pi)
    if alpha:
        s.angle(pin, pi, pi - alpha, "alpha", size=88 if alpha < 1 else 48)
    s.label(s.polar(hinge, 0.6, -alpha), "L", toward=pi / 2 - alpha)


def pad(s: Sketch, v: Values) -> None:
    """The link is pinned at both ends, so its force S is along it, and holds the pad against T."""
    alpha, pin = v["alpha"], (0.0, 0.0)
    link = rect(1, pi - alpha)
    _pad(s, v, 0.4, 0.035)
    s.line(s.polar(pin, 1, pi - alpha), pin, (-1, 0), style="centre")
    s.line(pin, (0.9, 0), style="centre")
    s.force(pin, "down", "F")
    arrow(s, s.polar(pin, 0.12, pi - alpha), link * v["drag"].real, "S", link)
    s.pin(pin)
    if alpha:
        s.angle(pin, pi, pi - alpha, "alpha", size=112)


PAD = [
    FreeBody(
        ("self_locking", "T", "f_lock"),
        say(
            "The arm and its pad: moments about the hinge O",
            "Il braccio con il pattino: momenti attorno alla cerniera O",
        ),
        arm,
        view=_arm_view,
        equations=["N * x0 ∓ T * h = C"],
    )
]

FLOATING_PAD = [
    FreeBody(
        ("self_locking", "T"),
        say(
            "The link and its thin pad: moments about the hinge O, with $T = N \\tan\\varphi$",
            "L'asta con il pattino sottile: momenti attorno alla cerniera O, con "
            "$T = N \\tan\\varphi$",
        ),
        link_and_pad,
        view=_link_view,
        equations=[
            "N * L * cos(alpha) ∓ T * L * sin(alpha) = C",
            "T * L * cos(alpha ± phi) / sin(phi) = C",
        ],
        needs=["C"],
    ),
    FreeBody(
        ("self_locking", "T"),
        say(
            "The pad alone: forces normal to the track. Along it, the link's force $S$ balances "
            "the friction, so $S \\cos\\alpha = T$",
            "Il solo pattino: forze normali alla pista. Lungo la pista la forza $S$ dell'asta "
            "equilibra l'attrito, quindi $S \\cos\\alpha = T$",
        ),
        pad,
        view=_link_view,
        equations=["N = F ± T * tan(alpha)"],
        needs=["F"],
    ),
]
