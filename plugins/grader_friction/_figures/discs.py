"""Figures of the disc brake and the clutches, in section and seen along the axis."""

from collections.abc import Mapping
from math import pi, radians, tan
from typing import Any

from grader.plugin import Sketch

# For a radius that the sheet must not show. It is far from the best ratio, which is an answer.
_STAND_IN_RATIO = 0.7
_MOST_FACES = 12


def _inner_radius(v: Mapping[str, Any]) -> float:
    """In units of the outer radius, as are all lengths here."""
    r_i, r_e = v.get("r_i"), v.get("r_e")
    ratio = r_i / r_e if r_i is not None and r_e else v.get("ratio")
    return ratio if ratio is not None and ratio < 1 else _STAND_IN_RATIO


def _faces(v: Mapping[str, Any]) -> int:
    return max(1, min(round(v.get("faces") or 1), _MOST_FACES))


def disc_brake(s: Sketch, v: Mapping[str, Any]) -> None:
    inner, rim, centre = _inner_radius(v), 1.08, (0.0, 0.0)
    half = min(v.get("theta") or pi / 3, 2 * pi) / 2
    first, last = pi / 2 - half, pi / 2 + half
    s.circle(centre, rim, fill="light")
    s.sector(centre, inner, 1, first, last, fill="lining")
    for radius in (inner, 1):
        s.arc(centre, radius, last, first + 2 * pi, style="centre")
    s.line(s.polar(centre, inner, first), centre, s.polar(centre, inner, last), style="thin")
    s.point(centre)
    s.angle(centre, first, last, "theta", size=30 * min(inner + 0.2, 1))
    s.radius(centre, inner, radians(215), "r_i")
    s.radius(centre, 1, radians(-40), "r_e")
    s.rotation(centre, toward=radians(135), radius=rim + 0.13)

    x, middle = 1.95, (1 + inner) / 2
    s.box((x - 0.4, -0.07), (x + 0.4, 0.07))
    s.box((x - 0.05, -rim), (x + 0.05, rim), fill="light")
    s.line((x - 0.55, 0), (x + 0.55, 0), style="centre")
    for side in (1, -1)[: _faces(v)]:
        s.box((x + 0.05 * side, inner), (x + 0.13 * side, 1), fill="lining")
        s.box((x + 0.13 * side, inner), (x + 0.18 * side, 1))
        s.force((x + 0.18 * side, middle), "left" if side > 0 else "right", "F")


def plate_clutch(s: Sketch, v: Mapping[str, Any]) -> None:
    inner, faces, centre = _inner_radius(v), _faces(v), (0.0, 0.0)
    s.sector(centre, inner, 1, 0, 2 * pi, fill="lining")
    s.point(centre)
    s.radius(centre, inner, radians(140), "r_i")
    s.radius(centre, 1, radians(-35), "r_e")
    s.rotation(centre, toward=radians(135), radius=1.14)

    # Driving plates hang from a drum on the left shaft; driven ones stand on the right shaft.
    plate, lining, shaft, drum = 0.075, 0.05, min(0.08, 0.4 * inner + 0.02), 1.1
    left, pitch = 1.85, plate + lining
    right = left + faces * pitch + plate
    bore = max(inner - 0.08, shaft + 0.04)
    s.box((left - 0.5, -shaft), (left, shaft))
    s.box((left, -drum), (left + plate, drum))
    s.box((left + pitch, -shaft), (right + 0.5, shaft), fill="light")
    for side in (1, -1):
        for number in range(1, faces + 1):
            x = left + number * pitch
            s.box((x - lining, inner * side), (x, side), fill="lining")
            if number % 2:
                s.box((x, shaft * side), (x + plate, side), fill="hatch")
            else:
                s.box((x, bore * side), (x + plate, drum * side))
        if faces > 1:
            s.box((left, drum * side), (right - faces % 2 * pitch, (drum + 0.06) * side))
    s.line((left - 0.6, 0), (right + 0.6, 0), style="centre")
    # The force is spread round the ring; one pair of arrows keeps it from being counted twice.
    s.force((right, (1 + inner) / 2), "left", "F")
    s.force((left, (1 + inner) / 2), "right", "F")


def cone_clutch(s: Sketch, v: Mapping[str, Any]) -> None:
    inner, shaft, wall = _inner_radius(v), 0.08, 0.11
    alpha = min(max(v.get("alpha") or radians(15), radians(2)), pi / 2)
    length = (1 - inner) / tan(alpha)
    back, end = -0.2, length + 0.75
    s.box((back - 0.65, -shaft), (back - wall, shaft))
    cup = [(back, inner), (0, inner), (length, 1), (length, 1 + wall), (0, inner + wall)]
    cup += [(back - wall, inner + wall)]
    s.shape(*cup, *((x, -y) for x, y in reversed(cup)))
    s.box((length, -shaft), (end, shaft), fill="light")
    s.shape((0, inner), (length, 1), (length, -1), (0, -inner), fill="light")
    for side in (1, -1):
        face = [(0, inner), (length, 1), (length, 0.94), (0, max(inner - 0.06, 0))]
        s.shape(*((x, y * side) for x, y in face), fill="lining")
    s.line((back - 0.8, 0), (end, 0), style="centre")

    corner = (length, 1.0)
    s.line(s.polar(corner, 0.75, alpha), corner, (length + 0.75, 1), style="thin")
    s.angle(corner, 0, alpha, "alpha", size=64)
    s.dimension((0, 0), (0, -inner), "r_i", side="left", beyond=(back - 0.65, 0), offset=22)
    s.dimension((length, 0), (length, -1), "r_e", side="right", offset=36)
    s.force((end, 0), "left", "F")
    s.rotation((back - 0.55, 0), toward="right")
