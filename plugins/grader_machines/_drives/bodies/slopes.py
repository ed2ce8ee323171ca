"""A block on a slope, and a piece of a nut on the unrolled thread."""

from collections.abc import Callable, Mapping
from math import pi, radians
from typing import Any

from grader.plugin import FreeBody, Sketch, figures, say
from grader_machines._drives.figures.slopes import block

Values = Mapping[str, Any]
_FOOT = (0.0, 0.0)


def _on_slope(s: Sketch, alpha: float, load: str) -> tuple[float, float]:
    low = s.polar(_FOOT, -4.6, alpha)
    s.line(low, s.polar(_FOOT, 2.2, alpha), style="dashed")
    if alpha:
        s.line(low, s.polar(low, 1.6, 0), style="thin")
        s.angle(low, 0, alpha, "alpha", size=36)
    centre = block(s, _FOOT, alpha, 2)
    s.force(s.polar(centre, 0.6, alpha + pi / 2), "down", load)
    return centre


def _angles(force: str) -> Callable[[Values], Values]:
    def view(v: Values) -> Values:
        alpha, beta = (figures.rounded_angle(v[name], 10) for name in ("alpha", "beta"))
        # A small angle must not be drawn as none.
        alpha = alpha or radians(10) * (v["alpha"] > 0)
        beta = beta or radians(10) * ((v["beta"] > 0) - (v["beta"] < 0))
        return {"alpha": alpha, "beta": beta, "force": force, "pulls": v.get(force, 1) >= 0}

    return view


def pulled_block(s: Sketch, v: Values) -> None:
    alpha, beta, force = v["alpha"], v["beta"], v["force"]
    face = s.polar(_on_slope(s, alpha, "W"), 1, alpha)
    label = force if v["pulls"] else f"−${force}$"
    s.force(face, alpha + beta + pi * (not v["pulls"]), label, pull=v["pulls"])
    if beta:
        s.line(face, s.polar(face, 2.4, alpha), style="centre")
        s.line(face, s.polar(face, 2.4, alpha + beta), style="thin")
        s.angle(face, alpha, alpha + beta, figures.magnitude("beta", beta), size=66)
    rises = force == "F_up"
    normal = "N" if rises else "N_0"
    s.force(_FOOT, alpha + pi / 2, normal)
    s.force(s.polar(_FOOT, -1, alpha), alpha + pi * rises, f"$f$ ${normal}$", pull=rises)


def raised_nut(s: Sketch, v: Values) -> None:
    """The angles are drawn larger than they are."""
    alpha = radians(15)
    s.force(s.polar(_on_slope(s, alpha, "F"), -1, alpha), "right", "H")
    normal, lean = alpha - pi / 2, radians(22)
    s.line(_FOOT, s.polar(_FOOT, 2.3, normal), style="centre")
    s.line(_FOOT, s.polar(_FOOT, 2.3, normal + lean), style="thin")
    s.force(_FOOT, normal + lean + pi, "R")
    s.angle(_FOOT, normal, normal + lean, "phi", size=62)


BLOCK = [
    FreeBody(
        "F_up",
        say(
            "The block, sliding up: forces along the slope, and square to it",
            "Il blocco, in salita: forze lungo il piano e in direzione normale",
        ),
        pulled_block,
        view=_angles("F_up"),
        equations=[
            "F_up * cos(beta) = W * sin(alpha) + f * N",
            "N + F_up * sin(beta) = W * cos(alpha)",
        ],
    ),
    FreeBody(
        "F_hold",
        say(
            "The block, about to slide down: forces along the slope",
            "Il blocco, sul punto di scendere: forze lungo il piano",
        ),
        pulled_block,
        view=_angles("F_hold"),
        equations=[
            "F_hold * cos(beta) + f * (W * cos(alpha) - F_hold * sin(beta)) = W * sin(alpha)"
        ],
    ),
]

THREAD = [
    FreeBody(
        "M_up",
        say(
            "The load on the unrolled thread, raised by the push $H$ of the torque at the mean "
            "radius: forces square to the reaction $R$",
            "Il carico sul filetto sviluppato, sollevato dalla spinta $H$ della coppia al raggio "
            "medio: forze in direzione normale alla reazione $R$",
        ),
        raised_nut,
        view=lambda _: {},
        equations=["(2 * M_up - f_c * F * d_c) / d_m * cos(alpha + phi) = F * sin(alpha + phi)"],
    )
]
