"""Gears on fixed axes, and a load as the motor's shaft feels it."""

from grader.plugin import Device, Given, Mistake, Option, Relation, Require, Step, mistakes, say
from grader_machines._drives import shared
from grader_machines._drives.figures.trains import gear_train

DIRECT, REVERSE = {"flow": "direct"}, {"flow": "reverse"}
LOSSES, IDEAL = {"reflect": "with-losses"}, {"reflect": "ideal"}
TEETH = ["z_1", "z_2", "z_3", "z_4", "z_5", "z_6"]


def stages(count: int) -> Step:
    """It applies when the teeth of so many pairs are given."""
    return Step(
        "stages",
        lambda **_: count,
        "number",
        needs=TEETH[: 2 * count],
        equation=f"s = {count}",
        symbol="s",
    ).says("Stages: one for each pair of wheels", "Stadi: uno per ogni coppia di ruote")


RATIO_INVERTED = Mistake("ratio-inverted", change={"i": "1 / i"}).says(
    "You seem to have inverted the ratio: the wheel with more teeth turns more slowly, under the "
    "greater torque.",
    "Sembra che tu abbia invertito il rapporto: la ruota con più denti gira più piano, con la "
    "coppia maggiore.",
)
RATIOS_ADDED = Mistake("ratios-added").says(
    "You seem to have added the ratios of the stages: they multiply.",
    "Sembra che tu abbia sommato i rapporti degli stadi: vanno moltiplicati.",
)

DEVICE = Device(
    "gear-train",
    title=say("Gear train", "Rotismo ordinario"),
    about=say(
        "Up to three pairs of wheels on fixed axes join a motor to its load. The odd wheels drive "
        "the even ones. The load's torque and inertia are also brought to the motor's shaft.",
        "Fino a tre coppie di ruote ad assi fissi collegano un motore al carico. Le ruote dispari "
        "conducono le pari. Coppia e inerzia del carico sono anche ridotte all'albero motore.",
    ),
    givens=[
        *(
            Given(z, "number", whole=True).says(
                f"Teeth of wheel {z[-1]}", f"Denti della ruota {z[-1]}"
            )
            for z in TEETH
        ),
        Given("i", "number").says("Reduction ratio", "Rapporto di riduzione"),
        Given("meshes", "number", sign="non-negative", whole=True, symbol="k").says(
            "External meshes", "Ingranamenti esterni"
        ),
        Given("eta", "number", default=1).says("Overall efficiency", "Rendimento complessivo"),
        *shared.INPUT,
        Given("J_m", "moment of inertia", sign="non-negative").says(
            "Inertia of the motor", "Inerzia del motore"
        ),
        Given("J_u", "moment of inertia", sign="non-negative").says(
            "Inertia on the output shaft", "Inerzia sull'albero di uscita"
        ),
        Given("M_u", "torque", default="0 N*m", sign="non-negative").says(
            "Torque of the load", "Coppia del carico"
        ),
        Option(
            "flow",
            {"direct": say("direct", "diretto"), "reverse": say("reverse", "retrogrado")},
            default="direct",
        ).says("Flow of the power", "Flusso di potenza"),
        Option(
            "reflect",
            {"with-losses": say("with losses", "con le perdite"), "ideal": say("ideal", "ideale")},
            default="with-losses",
        ).says("Reflection of the inertia", "Riduzione dell'inerzia"),
    ],
    steps=[
        *map(stages, (3, 2, 1)),
        Step("i", "z_2 * z_4 * z_6 / (z_1 * z_3 * z_5)", "number").says(
            "Reduction ratio: in each pair the speeds are inversely as the teeth, and the stages "
            "multiply",
            "Rapporto di riduzione: in ogni coppia le velocità sono inversamente proporzionali ai "
            "denti, e i rapporti degli stadi si moltiplicano",
        ),
        Step("i", "z_2 * z_4 / (z_1 * z_3)"),
        Step("i", "z_2 / z_1").says(
            "Reduction ratio: the speeds are inversely as the teeth",
            "Rapporto di riduzione: le velocità sono inversamente proporzionali ai denti",
        ),
        Step("tau", "1 / i", "number").says(
            "Speed ratio: the output's speed over the input's",
            "Rapporto di trasmissione: la velocità in uscita divisa per quella in ingresso",
        ),
        Step("meshes", "stages", "number").says(
            "External meshes: one for each stage", "Ingranamenti esterni: uno per stadio"
        ),
        Step("reverses", "(-1)**meshes < 0", "yes-no").says(
            "The output turns the other way: each external mesh reverses the rotation",
            "L'uscita gira in verso opposto: ogni ingranamento esterno inverte la rotazione",
        ),
        Step("n_out", "n_in / i", "angular speed", symbol=shared.OUTPUT_SPEED).says(
            "Output speed: the teeth fix it, whatever the losses",
            "Velocità in uscita: dipende solo dai denti, non dalle perdite",
        ),
        shared.INPUT_TORQUE,
        Step("M_out", "eta * i * M_in", "torque", when=DIRECT, symbol=say("M_out", "M_usc")).says(
            r"Output torque: the share $\eta$ of the input's power reaches the output",
            r"Coppia in uscita: all'uscita arriva la frazione $\eta$ della potenza in ingresso",
        ),
        Step("M_out", "i * M_in / eta", when=REVERSE).says(
            r"Output torque: the load drives, and the share $\eta$ of its power reaches the input",
            r"Coppia in uscita: nel moto retrogrado all'ingresso arriva la frazione $\eta$ della "
            "potenza del carico",
        ),
        Step("P_out", "M_out * n_out", "power", symbol=say("P_out", "P_u")).says(
            "Output power: torque times angular speed",
            "Potenza in uscita: la coppia per la velocità angolare",
        ),
        Step("M_r", "M_u / (eta * i)", "torque", when=DIRECT).says(
            "Load torque at the motor: the motor supplies the load's power and the losses",
            "Coppia resistente ridotta al motore: il motore fornisce la potenza del carico e "
            "quella perduta",
        ),
        Step("M_r", "eta * M_u / i", when=REVERSE).says(
            "Load torque at the motor: the load drives, so the losses come out of its power",
            "Coppia del carico ridotta al motore: nel moto retrogrado le perdite sono a spese del "
            "carico",
        ),
        Step("J_l", "J_u / i**2", "moment of inertia", when=IDEAL, symbol="J_r").says(
            "Load inertia at the motor: it holds the same kinetic energy at the motor's speed",
            "Inerzia del carico ridotta al motore: ha la stessa energia cinetica alla velocità "
            "del motore",
        ),
        Step("J_l", "J_u / (eta * i**2)", when=LOSSES | DIRECT).says(
            "Load inertia at the motor: the gears divide both the load's acceleration and its "
            "inertia torque by $i$, and the motor also supplies the losses",
            "Inerzia del carico ridotta al motore: il rotismo divide per $i$ sia l'accelerazione "
            "del carico sia la sua coppia d'inerzia, e il motore fornisce anche le perdite",
        ),
        Step("J_l", "eta * J_u / i**2", when=LOSSES | REVERSE).says(
            r"Load inertia at the motor: only the share $\eta$ of the load's kinetic energy comes "
            "back through the gears",
            r"Inerzia del carico ridotta al motore: solo la frazione $\eta$ dell'energia cinetica "
            "del carico risale il rotismo",
        ),
        Step("J", "J_m + J_l", "moment of inertia").says(
            "Inertia at the motor's shaft: the motor's own, and the load's as the motor feels it",
            "Inerzia totale all'albero motore: quella del motore più quella ridotta del carico",
        ),
    ],
    requires=[
        Require("eta <= 1", "an efficiency cannot be above 1"),
        # No wheel has zero teeth. Naming it makes the condition apply only when it is given.
        *(
            Require(
                f"stages > {index // 2} or {z} == 0",
                f"{z} is in no stage: give the teeth in whole pairs, from z_1 and z_2 on",
                before=["i", "meshes"],
            )
            for index, z in enumerate(TEETH[2:], 2)
        ),
    ],
    relations=[
        "n_out = tau * n_in",
        "M_out = P_out / n_out",
        Relation("P_out = eta * P", when=DIRECT),
        Relation("P_out = eta * M_in * n_in", when=DIRECT),
        Relation("M_out * n_out = eta * P", when=DIRECT),
        Relation("M_out * tau = eta * M_in", when=DIRECT),
        Relation("M_r * eta * n_in = M_u * n_out", when=DIRECT),
        Relation("eta * P_out = P", when=REVERSE),
    ],
    mistakes=[
        RATIO_INVERTED,
        RATIOS_ADDED.by(i="z_2 / z_1 + z_4 / z_3 + z_6 / z_5"),
        RATIOS_ADDED.by(i="z_2 / z_1 + z_4 / z_3"),
        shared.NO_LOSSES.by(eta="1"),
        Mistake("efficiency-wrong-side", change={"eta": "1 / eta"}).says(
            "You seem to have put the efficiency on the wrong side: the shaft that drives gives "
            "more power than the other takes.",
            "Sembra che tu abbia messo il rendimento dalla parte sbagliata: l'albero che conduce "
            "dà più potenza di quanta ne riceve l'altro.",
        ),
        Mistake("ratio-not-squared", change={"J_l": "J_l * i"}).says(
            "You seem to have divided the inertia by the ratio: it goes with the ratio's square.",
            "Sembra che tu abbia diviso l'inerzia per il rapporto: va divisa per il suo quadrato.",
        ),
        Mistake("inertia-not-reflected", change={"J_l": "J_u"}).says(
            "You seem to have added the load's inertia as it is: it turns at another speed, so "
            "bring it to the motor's shaft first.",
            "Sembra che tu abbia sommato l'inerzia del carico così com'è: gira a un'altra "
            "velocità, quindi va prima ridotta all'albero motore.",
        ),
        *mistakes.rpm_conversion("n_in"),
    ],
    example={
        "z_1": 18,
        "z_2": 54,
        "z_3": 20,
        "z_4": 70,
        "eta": 0.94,
        "n_in": "1450 rpm",
        "P": "4 kW",
        "J_m": "0.02 kg*m^2",
        "J_u": "6 kg*m^2",
        "M_u": "200 N*m",
    },
    figure=gear_train,
)
