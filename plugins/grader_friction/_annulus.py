"""The ring of contact that disc brakes and clutches share: its givens, steps and mistakes."""

from collections.abc import Mapping
from math import tau
from typing import Any

from grader.plugin import Curve, Given, Mistake, Option, Plot, Require, Step, mistakes, say

RUN_IN = {"model": "uniform-wear"}
NEW = {"model": "uniform-pressure"}

RADII = [
    Given("r_i", "length", sign="non-negative").says("Inner radius", "Raggio interno"),
    Given("r_e", "length").says("Outer radius", "Raggio esterno"),
]
AXIAL_FORCE = Given("F", "force", sign="non-negative").says("Axial force", "Forza assiale")
FACES = Given("faces", "number", default=1, whole=True, symbol="z").says(
    "Number of sliding faces", "Numero di superfici di attrito"
)
MODEL = Option(
    "model",
    {
        "uniform-wear": say("uniform wear", "usura uniforme"),
        "uniform-pressure": say("uniform pressure", "pressione uniforme"),
    },
    default="uniform-wear",
    symbol=say("model", "ipotesi"),
).says("Model of the contact", "Ipotesi sul contatto")
SLIP_SPEED = Given("n_slip", "angular speed", sign="non-negative", symbol="omega_s").says(
    "Slip speed", "Velocità di slittamento"
)
WEAR_COEFFICIENT = Given("c_w", "mm^3/kJ").says(
    "Volume worn per unit of friction work", "Volume asportato per unità di lavoro di attrito"
)

EFFECTIVE_RADIUS = [
    Step("r_eff", "(r_i + r_e) / 2", "length", when=RUN_IN, symbol="r_m").says(
        "Effective radius: even wear keeps $p r$ constant, so every ring of equal width takes the "
        "same force and the friction acts at the mean radius",
        "Raggio efficace: con usura uniforme $p r$ è costante, quindi anelli di pari larghezza "
        "portano la stessa forza e l'attrito agisce al raggio medio",
    ),
    Step("r_eff", "2 * (r_e**3 - r_i**3) / (3 * (r_e**2 - r_i**2))", "length", when=NEW).says(
        "Effective radius: with a uniform pressure it is the mean of $r$ over the area",
        "Raggio efficace: con pressione uniforme è la media di $r$ sull'area di contatto",
    ),
]


def peak_pressure(*, run_in: str, new: str) -> list[Step]:
    return [
        Step("p_max", run_in, "pressure", when=RUN_IN).says(
            "Greatest pressure: by Reye's hypothesis even wear keeps $p r$ constant, so $p$ peaks "
            "at the inner edge, and over one face it adds up to $F$",
            "Pressione massima: per l'ipotesi di Reye, con usura uniforme $p r$ è costante, "
            "quindi $p$ è massima al bordo interno, e la sua risultante su una superficie vale $F$",
        ),
        Step("p_max", new, "pressure", when=NEW).says(
            "Pressure: $F$ spreads evenly over the area of one face, as seen along the axis",
            "Pressione: $F$ si ripartisce uniformemente sull'area di una superficie, proiettata "
            "lungo l'asse",
        ),
    ]


FULL_RING_PRESSURE = peak_pressure(
    run_in="F / (2 * pi * r_i * (r_e - r_i))", new="F / (pi * (r_e**2 - r_i**2))"
)

IS_A_RING = Require("r_i < r_e", "the inner radius r_i must be smaller than the outer radius r_e")
HAS_A_HOLE = Require(
    "r_i > 0",
    "under uniform wear the pressure has no bound at the centre, so r_i must be above zero",
    before=["p_max"],
    when=RUN_IN,
)


OTHER_MODEL = Mistake("other-model", swap="model").says(
    "You seem to have taken the other model: a new lining has a uniform pressure, and one that is "
    "run in has $p r$ constant.",
    "Sembra che tu abbia usato l'altra ipotesi: a guarnizione nuova la pressione è uniforme, dopo "
    "il rodaggio è costante $p r$.",
)


OUTER_RADIUS = Mistake("outer-radius").says(
    "You seem to have put all the friction at the outer radius: it is spread over the ring, so "
    "its arm is the effective radius.",
    "Sembra che tu abbia applicato tutto l'attrito al raggio esterno: è distribuito sulla corona, "
    "quindi il suo braccio è il raggio efficace.",
)


FORGOT_FACES = Mistake("forgot-faces").says(
    "You seem to have counted one face only: every sliding face adds the same torque.",
    "Sembra che tu abbia contato una sola superficie di attrito: ognuna dà la stessa coppia.",
)


DIVIDED_FORCE = Mistake("divided-force").says(
    "You seem to have shared the axial force among the faces: they are in series, so each one "
    "takes all of it.",
    "Sembra che tu abbia ripartito la forza assiale tra le superfici: sono in serie, quindi "
    "ognuna la porta per intero.",
)


RING_MISTAKES = [
    OTHER_MODEL,
    OUTER_RADIUS.by(r_eff="r_e"),
    mistakes.diameter_for_radius("r_i", "r_e"),
]


def radii_across(r_i: float, r_e: float) -> list[float]:
    return [r_i + (r_e - r_i) * k / 40 for k in range(41)]


def pressure_plot(v: Mapping[str, Any], angle: float = tau) -> Plot | None:
    """The pressure across a lining that spans `angle`, with the other model for comparison."""
    if not all(v.get(name) for name in ("r_i", "r_e", "F")):
        return None
    r_i, r_e, per_radian = v["r_i"], v["r_e"], v["F"] / angle
    radii = radii_across(r_i, r_e)
    worn = [per_radian / (r * (r_e - r_i)) for r in radii]
    even = [2 * per_radian / (r_e**2 - r_i**2)] * len(radii)
    is_new = v.get("model") == NEW["model"]
    run_in = Curve(say("Run in", "Dopo il rodaggio"), radii, worn, dashed=is_new)
    new = Curve(say("New", "A nuovo"), radii, even, dashed=not is_new)
    return Plot(
        say("The pressure across the lining", "La pressione lungo il raggio della guarnizione"),
        say("Radius", "Raggio"),
        say("Pressure", "Pressione"),
        [new, run_in] if is_new else [run_in, new],
        [("p_max", r_i, (even if is_new else worn)[0])],
        kinds=("length", "pressure"),
    )
