"""A drum winds in a rope, on several falls of which a load hangs."""

from grader.plugin import Device, Given, Mistake, Option, Relation, Require, Step, mistakes, say
from grader_machines._drives import shared
from grader_machines._drives.bodies.hoists import HOIST
from grader_machines._drives.figures.hoists import hoist

FIXED, MOVING = {"exit": "fixed"}, {"exit": "moving"}

DEVICE = Device(
    "hoist",
    title=say("Hoist", "Argano con paranco"),
    about=say(
        "A drum raises a load through a block and tackle. Each sheave passes on only a share of "
        "the rope's tension. The drum's torque and inertia, which are those for raising, are "
        "the load of a gear train.",
        "Un tamburo solleva un carico per mezzo di un paranco. Ogni carrucola trasmette solo una "
        "parte della tensione della fune. Coppia e inerzia al tamburo, che valgono per la "
        "salita, sono il carico di un rotismo.",
    ),
    givens=[
        *shared.LOAD,
        Given("falls", "number", whole=True, symbol="z").says(
            "Falls that carry the load", "Tratti di fune portanti"
        ),
        Given("eta_p", "number", default=1, symbol=say("eta_p", "eta_c")).says(
            "Efficiency of a sheave", "Rendimento di una carrucola"
        ),
        Option(
            "exit",
            {"fixed": say("fixed", "fisso"), "moving": say("moving", "mobile")},
            default="fixed",
        ).says("Block that the hauled rope leaves", "Bozzello da cui esce la fune"),
        Given("r_d", "length", symbol="r").says("Radius of the drum", "Raggio del tamburo"),
        Given(
            "J_d",
            "moment of inertia",
            default="0 kg*m^2",
            sign="non-negative",
            symbol=say("J_d", "J_t"),
        ).says("Inertia of the drum", "Inerzia del tamburo"),
        Given("n_out", "angular speed", symbol=shared.OUTPUT_SPEED).says(
            "Speed of the drum", "Velocità del tamburo"
        ),
    ],
    steps=[
        shared.WEIGHT,
        Step(
            "eta_hoist",
            "1 if eta_p == 1 else eta_p * (1 - eta_p**falls) / (falls * (1 - eta_p))",
            "number",
            when=FIXED,
            symbol=say("eta_h", "eta_par"),
        ).says(
            "Efficiency of the tackle: each sheave on the way from the drum leaves the share "
            "eta_p of the tension, so the falls add up as a geometric series",
            "Rendimento del paranco: a partire dal tamburo ogni carrucola lascia la frazione "
            "eta_p della tensione, quindi i tratti si sommano in progressione geometrica",
        ),
        Step(
            "eta_hoist",
            "1 if eta_p == 1 else (1 - eta_p**falls) / (falls * (1 - eta_p))",
            when=MOVING,
        ).says(
            "Efficiency of the tackle: the hauled rope is itself a fall, and each sheave after it "
            "leaves the share eta_p of the tension, in a geometric series",
            "Rendimento del paranco: la fune tirata è già un tratto portante, e ogni carrucola "
            "successiva lascia la frazione eta_p della tensione, in progressione geometrica",
        ),
        Step("F_rope", "W / (falls * eta_hoist)", "force", symbol=say("F", "F_s")).says(
            "Pull to raise: the falls together carry the weight",
            "Tiro in salita: i tratti portanti reggono insieme il peso",
        ),
        Step(
            "F_lower",
            "F_rope * eta_p**(falls + 1)",
            "force",
            when=FIXED,
            symbol=say("F'", "F_d"),
        ).says(
            "Pull to lower: the same tensions come in the opposite order, so the rope at the drum "
            "is now the slackest",
            "Tiro in discesa: le stesse tensioni si presentano in ordine inverso, e la fune al "
            "tamburo è ora la meno tesa",
        ),
        Step("F_lower", "F_rope * eta_p**(falls - 1)", when=MOVING),
        Step("v_load", "n_out * r_d / falls", "speed", symbol="v").says(
            "Speed of the load: the rope that the drum takes in is shared among the falls",
            "Velocità del carico: la fune avvolta dal tamburo si ripartisce tra i tratti portanti",
        ),
        Step("M_u", "F_rope * r_d", "torque").says(
            "Torque on the drum: the rope pulls at its radius",
            "Coppia al tamburo: il tiro della fune ha per braccio il raggio",
        ),
        Step("P_drum", "M_u * n_out", "power", symbol=say("P_d", "P_t")).says(
            "Power at the drum: torque times angular speed",
            "Potenza al tamburo: la coppia per la velocità angolare",
        ),
        Step("J_u", "J_d + m * (r_d / falls)**2 / eta_hoist", "moment of inertia").says(
            "Inertia at the drum: the load moves by $r / z$ for each radian, and the force that "
            "accelerates it also passes through the tackle",
            "Inerzia ridotta al tamburo: il carico sale di $r / z$ per ogni radiante, e anche la "
            "forza che lo accelera attraversa il paranco",
        ),
        Step("J_u", "J_d + W / g * (r_d / falls)**2 / eta_hoist"),
    ],
    requires=[
        Require(f"{eta} <= 1", "an efficiency cannot be above 1") for eta in ("eta_p", "eta_hoist")
    ],
    relations=[
        "P_drum = W * v_load / eta_hoist",
        "P_drum = F_rope * falls * v_load",
        "M_u = W * r_d / (falls * eta_hoist)",
        Relation("F_lower * falls * eta_hoist = W * eta_p**(falls + 1)", when=FIXED),
        Relation("F_lower * falls * eta_hoist = W * eta_p**(falls - 1)", when=MOVING),
    ],
    mistakes=[
        Mistake("one-fall-too-many", change={"falls": "falls + 1"}).says(
            "You seem to have counted one fall too many: count only the parts of the rope that "
            "pull on the moving block.",
            "Sembra che tu abbia contato un tratto di troppo: contano solo i tratti di fune che "
            "tirano il bozzello mobile.",
        ),
        shared.NO_LOSSES.by(eta_p="1"),
        Mistake("one-sheave", change={"eta_hoist": "eta_p"}).says(
            "You seem to have counted the loss of one sheave only: the rope loses tension at each.",
            "Sembra che tu abbia contato la perdita di una sola carrucola: la fune perde tensione "
            "su ognuna.",
        ),
        Mistake("every-sheave", change={"eta_hoist": "eta_p**falls"}).says(
            "You seem to have multiplied the efficiencies of all the sheaves: the falls share the "
            "load, and each has passed a different number of them.",
            "Sembra che tu abbia moltiplicato i rendimenti di tutte le carrucole: i tratti si "
            "dividono il carico, e ognuno ne ha attraversato un numero diverso.",
        ),
        Mistake("rope-speed", change={"v_load": "n_out * r_d"}).says(
            "You seem to have given the rope's speed at the drum: the load is slower, by the "
            "number of falls.",
            "Sembra che tu abbia dato la velocità della fune al tamburo: per il carico va divisa "
            "per il numero dei tratti.",
        ),
        Mistake("no-load-inertia", change={"J_u": "J_d"}).says(
            "You seem to have left out the load's inertia: its mass accelerates with the drum.",
            "Sembra che tu abbia trascurato l'inerzia del carico: la sua massa accelera con il "
            "tamburo.",
        ),
        mistakes.mass_for_weight("W"),
        mistakes.diameter_for_radius("r_d"),
        *mistakes.rpm_conversion("n_out"),
    ],
    example={"m": "1200 kg", "falls": 4, "eta_p": 0.96, "r_d": "150 mm", "n_out": "40 rpm"},
    figure=hoist,
    bodies=HOIST,
)
