"""A band round a drum, whose ends pull on a lever: F c = T_a a + T_b b.

An arm of 0 makes a simple band brake. A negative arm helps F, and makes a differential one.
"""

from collections.abc import Mapping
from math import exp
from typing import Any

from grader.plugin import Device, Given, Mistake, Option, Plot, Step
from grader_friction._brakes.shared import LEVER_FORCE, arc_plot, has_pressure
from grader_friction._common import (
    DRUM_RADIUS,
    FRICTION,
    LOCKS,
    degrees_as_radians,
    diameter,
    does_not_lock,
    say,
)
from grader_friction._figures.band import band_brake


def pressure(v: Mapping[str, Any]) -> Plot | None:
    if not has_pressure(v) or "ratio" not in v or "theta" not in v:
        return None
    axis = say("Angle from the slack end (°)", "Angolo dal ramo lento (°)")
    peak, f, theta = v["p_max"], v["f"], v["theta"]
    return arc_plot(axis, 0, theta, lambda angle: peak * exp(f * (angle - theta)), theta)


_A_TIGHT, _B_TIGHT = {"tight": "a"}, {"tight": "b"}
_LOCKING = say(
    "Self-locking: it happens if the band's own pulls hold the lever on, with no force F",
    "Autobloccaggio: si ha se i tiri del nastro bastano da soli a serrare la leva, senza "
    "la forza F",
)
_SLACK = say(
    "Tension in the slack end: about the hinge, the moments of the two tensions balance that of F",
    "Tensione nel ramo lento: attorno alla cerniera i momenti delle due tensioni equilibrano "
    "quello di F",
)


def _end(end: str) -> list[Step]:
    """The tension in the end that has this arm."""
    caption = say(
        f"Tension in the end with arm {end}: the tight end is where the drum runs into the band",
        f"Tensione nel ramo con braccio {end}: è teso il ramo dove il tamburo entra nel nastro",
    )
    return [
        Step(
            f"T_{end}",
            "T_tight" if tight == end else "T_slack",
            "force",
            caption,
            when={"tight": tight},
        )
        for tight in "ab"
    ]


DEVICE = Device(
    "band-brake",
    title=say("Band brake", "Freno a nastro"),
    about=say(
        "A band wraps a drum, and its ends pull on a lever. An arm of zero makes a simple band "
        "brake; a negative arm helps the force, and makes a differential one that may self-lock.",
        "Un nastro avvolge un tamburo e i suoi capi tirano una leva. Con un braccio nullo il freno "
        "è ordinario; un braccio negativo aiuta la forza e dà un freno differenziale, che può "
        "essere autobloccante.",
    ),
    givens=[
        DRUM_RADIUS,
        Given("theta", "angle", say("Angle of wrap", "Angolo di avvolgimento")),
        FRICTION,
        LEVER_FORCE,
        Given("a", "length", say("Arm of one end", "Braccio di un ramo"), sign="any"),
        Given("b", "length", say("Arm of the other end", "Braccio dell'altro ramo"), sign="any"),
        Given("c", "length", say("Arm of the force", "Braccio della forza")),
        Given("w", "length", say("Width of the band", "Larghezza del nastro")),
        Option("tight", {"a": "a", "b": "b"}, say("Arm of the tight end", "Braccio del ramo teso")),
    ],
    steps=[
        Step(
            "ratio",
            "exp(f * theta)",
            "number",
            say(
                "Ratio of the tensions: on each element of the band, friction adds dT = f T dθ",
                "Rapporto tra le tensioni: su ogni elemento del nastro l'attrito aggiunge dT = "
                "f T dθ",
            ),
        ),
        Step("self_locking", "ratio * a + b <= 0", LOCKS, _LOCKING, when=_A_TIGHT),
        Step("self_locking", "a + ratio * b <= 0", LOCKS, _LOCKING, when=_B_TIGHT),
        Step("T_slack", "F * c / (ratio * a + b)", "force", _SLACK, when=_A_TIGHT),
        Step("T_slack", "F * c / (a + ratio * b)", "force", _SLACK, when=_B_TIGHT),
        Step(
            "T_tight",
            "ratio * T_slack",
            "force",
            say(
                "Tension in the tight end: the band slips over the whole wrap",
                "Tensione nel ramo teso: il nastro striscia su tutto l'arco di avvolgimento",
            ),
        ),
        *_end("a"),
        *_end("b"),
        Step(
            "M_f",
            "(T_tight - T_slack) * r",
            "torque",
            say(
                "Braking torque: the two tensions pull opposite ways about the drum's centre",
                "Coppia frenante: le due tensioni hanno momenti opposti attorno al "
                "centro del tamburo",
            ),
        ),
        Step(
            "p_max",
            "T_tight / (w * r)",
            "pressure",
            say(
                "Greatest pressure: each element of the band presses with T/(w r), most at "
                "the tight end",
                "Pressione massima: ogni elemento del nastro preme con T/(w r), di più "
                "nel ramo teso",
            ),
        ),
    ],
    requires=[does_not_lock("T_slack")],
    mistakes=[
        Mistake(
            "swapped-ends",
            say(
                "You seem to have swapped the ends: the drum drags the band along, so the tight "
                "end is the one where its surface runs into the band.",
                "Sembra che tu abbia scambiato i due rami: il tamburo trascina il nastro, quindi "
                "è teso il ramo dove la sua superficie entra nel nastro.",
            ),
            swap="tight",
        ),
        Mistake(
            "base-10",
            say(
                "You seem to have raised 10 to the power f θ: the base is e.",
                "Sembra che tu abbia elevato 10 a f θ: la base è e.",
            ),
            {"ratio": "10**(f * theta)"},
        ),
        Mistake(
            "tight-end-only",
            say(
                "You seem to have left the slack end out of the torque: it is the difference of "
                "the tensions that brakes.",
                "Sembra che tu abbia trascurato il ramo lento nella coppia: a frenare è la "
                "differenza tra le tensioni.",
            ),
            {"M_f": "T_tight * r"},
        ),
        degrees_as_radians("theta"),
        diameter("r"),
    ],
    example={
        "r": "200 mm",
        "a": "30 mm",
        "b": "100 mm",
        "c": "600 mm",
        "w": "50 mm",
        "theta": "240 deg",
        "f": 0.3,
        "F": "200 N",
        "tight": "a",
    },
    figure=band_brake,
    plots=[pressure],
)
