"""A band round a drum, whose ends pull on a lever: F c = T_a a + T_b b.

An arm of 0 makes a simple band brake. A negative arm helps F, and makes a differential one.
"""

from collections.abc import Mapping
from math import exp
from typing import Any

from grader.plugin import Device, Given, Mistake, Option, Plot, Relation, Step, mistakes, say
from grader_friction import _common as common
from grader_friction._bodies.band import BAND
from grader_friction._brakes import shared as brakes
from grader_friction._figures.band import band_brake


def pressure(v: Mapping[str, Any]) -> Plot | None:
    if not brakes.has_pressure(v) or "ratio" not in v or "theta" not in v:
        return None
    axis = say("Angle from the slack end", "Angolo dal ramo lento")
    peak, f, theta = v["p_max"], v["f"], v["theta"]
    return brakes.arc_plot(axis, 0, theta, lambda angle: peak * exp(f * (angle - theta)), theta)


_A_TIGHT, _B_TIGHT = {"tight": "a"}, {"tight": "b"}


DEVICE = Device(
    "band-brake",
    title=say("Band brake", "Freno a nastro"),
    about=say(
        "A band wraps a drum, and its ends pull on a lever. An arm of zero makes a simple band "
        "brake; a negative arm helps the force, and makes a differential one that may self-lock.",
        "Un nastro avvolge un tamburo e i suoi capi tirano una leva. Con un braccio nullo il "
        "freno è ordinario; un braccio negativo aiuta la forza e dà un freno differenziale, che "
        "può essere autobloccante.",
    ),
    givens=[
        common.DRUM_RADIUS,
        Given("theta", "angle").says("Angle of wrap", "Angolo di avvolgimento"),
        common.FRICTION,
        brakes.LEVER_FORCE,
        Given("a", "length", sign="any").says("Arm of one end", "Braccio di un ramo"),
        Given("b", "length", sign="any").says("Arm of the other end", "Braccio dell'altro ramo"),
        Given("c", "length").says("Arm of the force", "Braccio della forza"),
        Given("w", "length").says("Width of the band", "Larghezza del nastro"),
        Option("tight", {"a": "a", "b": "b"}).says("Arm of the tight end", "Braccio del ramo teso"),
    ],
    steps=[
        Step("ratio", "exp(f * theta)", "number", symbol="k").says(
            r"Ratio of the tensions: friction adds $dT = f T \, d\theta$ on each element, so "
            "$k = T_1 / T_2$ grows exponentially with the wrap",
            "Rapporto tra le tensioni: su ogni elemento l'attrito aggiunge "
            r"$dT = f T \, d\theta$, quindi $k = T_1 / T_2$ cresce esponenzialmente con "
            "l'avvolgimento",
        ),
        common.self_locking("ratio * a + b <= 0", when=_A_TIGHT).says(
            "Self-locking: it happens if the band's own pulls hold the lever on, with no force $F$",
            "Autobloccaggio: si ha se i tiri del nastro bastano da soli a serrare la leva, senza "
            "la forza $F$",
        ),
        Step("self_locking", "a + ratio * b <= 0", when=_B_TIGHT),
        Step("T_slack", "F * c / (ratio * a + b)", "force", when=_A_TIGHT, symbol="T_2").says(
            "Tension in the slack end: the drum drags the band away from the end with arm $a$, "
            "which holds it back and so is the tight one: $T_a = T_1$. The moments on the lever "
            "then balance, with $T_1 = k T_2$",
            "Tensione nel ramo lento: il tamburo trascina il nastro allontanandolo dal capo di "
            "braccio $a$, che lo trattiene ed è quindi il ramo teso: $T_a = T_1$. Si impone poi "
            "l'equilibrio alla rotazione della leva, con $T_1 = k T_2$",
        ),
        Step("T_slack", "F * c / (a + ratio * b)", when=_B_TIGHT).says(
            "Tension in the slack end: the drum drags the band away from the end with arm $b$, "
            "which holds it back and so is the tight one: $T_b = T_1$. The moments on the lever "
            "then balance, with $T_1 = k T_2$",
            "Tensione nel ramo lento: il tamburo trascina il nastro allontanandolo dal capo di "
            "braccio $b$, che lo trattiene ed è quindi il ramo teso: $T_b = T_1$. Si impone poi "
            "l'equilibrio alla rotazione della leva, con $T_1 = k T_2$",
        ),
        Step("T_tight", "ratio * T_slack", "force", symbol="T_1").says(
            "Tension in the tight end: the band slips over the whole wrap",
            "Tensione nel ramo teso: il nastro striscia su tutto l'arco di avvolgimento",
        ),
        Step("T_a", "T_tight", "force", when=_A_TIGHT).says(
            "Tension in the end with arm $a$: the tight end is where the drum runs into the band",
            "Tensione nel ramo di braccio $a$: è teso il ramo dove il tamburo entra nel nastro",
        ),
        Step("T_a", "T_slack", when=_B_TIGHT),
        Step("T_b", "T_tight", "force", when=_B_TIGHT).says(
            "Tension in the end with arm $b$: the tight end is where the drum runs into the band",
            "Tensione nel ramo di braccio $b$: è teso il ramo dove il tamburo entra nel nastro",
        ),
        Step("T_b", "T_slack", when=_A_TIGHT),
        Step("M_f", "(T_tight - T_slack) * r", "torque").says(
            "Braking torque: the two tensions pull opposite ways about the drum's centre",
            "Coppia frenante: le due tensioni hanno momenti opposti attorno al centro del tamburo",
        ),
        Step("p_max", "T_tight / (w * r)", "pressure").says(
            "Greatest pressure: on each element of the band $p = T/(w r)$, which peaks at the "
            "tight end",
            "Pressione massima: su ogni elemento del nastro $p = T/(w r)$, massima all'estremo "
            "del ramo teso",
        ),
    ],
    requires=[common.does_not_lock("T_slack")],
    relations=[
        Relation("F * c = T_tight * a + T_slack * b", when=_A_TIGHT),
        Relation("F * c = T_slack * a + T_tight * b", when=_B_TIGHT),
        "M_f = T_slack * (ratio - 1) * r",
        "M_f = T_tight * (1 - 1 / ratio) * r",
    ],
    mistakes=[
        Mistake("swapped-ends", swap="tight").says(
            "You seem to have swapped the ends: the drum drags the band along, so the tight end "
            "is the one where its surface runs into the band.",
            "Sembra che tu abbia scambiato i due rami: il tamburo trascina il nastro, quindi è "
            "teso il ramo dove la sua superficie entra nel nastro.",
        ),
        Mistake("base-10", change={"ratio": "10**(f * theta)"}).says(
            r"You seem to have raised 10 to the power $f \theta$: the base is e.",
            r"Sembra che tu abbia elevato 10 a $f \theta$: la base è e.",
        ),
        Mistake("tight-end-only", change={"M_f": "T_tight * r"}).says(
            "You seem to have left the slack end out of the torque: it is the difference of the "
            "tensions that brakes.",
            "Sembra che tu abbia trascurato il ramo lento nella coppia: a frenare è la differenza "
            "tra le tensioni.",
        ),
        mistakes.degrees_as_radians("theta"),
        mistakes.diameter_for_radius("r"),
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
    bodies=BAND,
    plots=[pressure],
)
