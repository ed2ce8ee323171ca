"""The smallest run-in plate that carries an engine's torque at an allowed pressure."""

from collections.abc import Mapping
from dataclasses import replace
from math import sqrt
from typing import Any

from grader.plugin import Curve, Device, Given, Mistake, Plot, Require, Step, mistakes, say
from grader_friction import _annulus as annulus
from grader_friction import _common as common
from grader_friction._bodies.discs import CLUTCH_SIZING
from grader_friction._figures.discs import plate_clutch


def ratio_plot(v: Mapping[str, Any]) -> Plot | None:
    if "ratio" not in v:
        return None

    def percent(ratio: float) -> float:
        return 100 * ratio * (1 - ratio**2) * 3 * sqrt(3) / 2

    ratios = [k / 50 for k in range(51)]
    return Plot(
        say(
            "The torque against the radius ratio, for one outer radius and pressure",
            "La coppia in funzione del rapporto dei raggi, a pari raggio esterno e pressione",
        ),
        "$r_i$ / $r_e$",
        say("Torque (% of the greatest)", "Coppia (% della massima)"),
        [Curve(say("Torque", "Coppia"), ratios, [percent(ratio) for ratio in ratios])],
        [(say("This clutch", "Questa frizione"), v["ratio"], percent(v["ratio"]))],
    )


DEVICE = Device(
    "clutch-sizing",
    title=say("Sizing a plate clutch", "Dimensionamento di una frizione a dischi"),
    about=say(
        "The smallest run-in plate that carries an engine's torque, with a safety factor, at the "
        "pressure that its lining allows.",
        "Il più piccolo disco rodato che trasmette la coppia di un motore, con un coefficiente di "
        "sicurezza, alla pressione ammessa dalla guarnizione.",
    ),
    givens=[
        Given("M_engine", "torque", symbol=say("M_e", "M_mot")).says(
            "Torque of the engine", "Coppia del motore"
        ),
        Given("safety", "number", symbol="k_s").says("Safety factor", "Coefficiente di sicurezza"),
        common.FRICTION,
        Given("p_allow", "pressure", symbol=say("p_allow", "p_amm")).says(
            "Allowed pressure", "Pressione ammissibile"
        ),
        # No default: a car's plate has two faces, and assuming one makes it a quarter too wide.
        replace(annulus.FACES, default=None),
        Given("ratio", "number", symbol="x").says(
            "Inner over outer radius", "Rapporto tra i raggi"
        ),
    ],
    steps=[
        Step("ratio", "1 / sqrt(3)", "number").says(
            "Best radius ratio: for one outer radius and pressure the torque goes as "
            "$x (1 - x^2)$, with $x = r_i / r_e$, whose slope is zero where $3 x^2 = 1$",
            "Rapporto ottimo tra i raggi: a pari raggio esterno e pressione la coppia è "
            "proporzionale a $x (1 - x^2)$, con $x = r_i / r_e$, la cui derivata si annulla per "
            "$3 x^2 = 1$",
        ),
        Step("M", "safety * M_engine", "torque").says(
            "Design torque: the clutch must slip only well above the engine's torque",
            "Coppia di progetto: la frizione deve slittare solo ben oltre la coppia del motore",
        ),
        Step(
            "r_e", "(M / (faces * pi * f * p_allow * ratio * (1 - ratio**2)))**(1 / 3)", "length"
        ).says(
            "Outer radius: the run-in faces give the design torque $M = z f F (r_i + r_e) / 2$ "
            "just as their inner edge reaches the allowed pressure, where "
            r"$F = 2 \pi p_\mathrm{allow} r_i (r_e - r_i)$ and $r_i = x r_e$",
            "Raggio esterno: le superfici rodate danno la coppia di progetto "
            "$M = z f F (r_i + r_e) / 2$ quando il bordo interno raggiunge la pressione "
            r"ammissibile, cioè con $F = 2 \pi p_\mathrm{amm} r_i (r_e - r_i)$ e $r_i = x r_e$",
        ),
        Step("r_i", "ratio * r_e", "length").says(
            "Inner radius: the ratio fixes the shape of the ring",
            "Raggio interno: il rapporto tra i raggi fissa la forma della corona",
        ),
        Step("F", "2 * pi * p_allow * r_i * (r_e - r_i)", "force").says(
            "Axial force: the pressure summed over one face, with $p r$ as at the inner edge",
            "Forza assiale: la risultante della pressione su una superficie, con $p r$ pari al "
            "valore sul bordo interno",
        ),
    ],
    requires=[Require("ratio < 1", "the ratio r_i / r_e must be below 1")],
    relations=[
        "M = faces * f * F * (r_i + r_e) / 2",
        "M = faces * pi * f * p_allow * r_i * (r_e**2 - r_i**2)",
        "F = 2 * pi * p_allow * r_e**2 * ratio * (1 - ratio)",
    ],
    mistakes=[
        annulus.OTHER_MODEL.by(
            r_e="(3 * M / (2 * faces * pi * f * p_allow * (1 - ratio**3)))**(1 / 3)",
            F="pi * p_allow * (r_e**2 - r_i**2)",
        ),
        annulus.OUTER_RADIUS.by(
            r_e="(M / (2 * faces * pi * f * p_allow * ratio * (1 - ratio)))**(1 / 3)"
        ),
        # r_i doubles with r_e; restating it stops a device that follows from doubling it again.
        mistakes.diameter_for_radius("r_e", r_i="ratio * r_e"),
        annulus.FORGOT_FACES.by(r_e="r_e * faces**(1 / 3)"),
        annulus.DIVIDED_FORCE.by(F="F * faces"),
        Mistake("no-safety-factor", change={"M": "M_engine"}).says(
            "You seem to have left out the safety factor: the clutch is sized for more than the "
            "engine's torque.",
            "Sembra che tu abbia dimenticato il coefficiente di sicurezza: la frizione si "
            "dimensiona per una coppia maggiore di quella del motore.",
        ),
    ],
    example={"M_engine": "200 N*m", "safety": 1.5, "f": 0.4, "p_allow": "0.5 MPa", "faces": 2},
    figure=plate_clutch,
    bodies=CLUTCH_SIZING,
    plots=[ratio_plot],
)
