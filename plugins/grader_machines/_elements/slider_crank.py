"""A centred slider-crank at constant speed. Positive is towards the crankshaft, or driving."""

from grader.plugin import (
    Device,
    Given,
    GraderError,
    Mistake,
    Option,
    Relation,
    Require,
    Step,
    mistakes,
    say,
)
from grader_machines._elements.drawings.slider_crank import BODIES, acceleration_plot, figure

EXACT, SECOND, FIRST = ({"kinematics": word} for word in ("exact", "second-order", "first-order"))

# The piston's motion if the rod were endless.
HARMONIC = {
    "x_p": "r * (1 - cos(theta))",
    "v_p": "n * r * sin(theta)",
    "a_p": "n**2 * r * cos(theta)",
}

ENDLESS_ROD = Mistake("endless-rod", change=HARMONIC).says(
    r"You seem to have dropped the terms in $\lambda$: the rod tilts, so the piston's motion is "
    "not harmonic.",
    r"Sembra che tu abbia trascurato i termini in $\lambda$: la biella si inclina, quindi il moto "
    "del pistone non è armonico.",
)
# From the other dead centre, the rod's share of the motion changes sign.
OTHER_CENTRE = Mistake(
    "other-dead-centre", change={name: f"2 * {part} - {name}" for name, part in HARMONIC.items()}
).says(
    "You seem to have used the formulas for an angle from bottom dead centre: from the top one, "
    r"the terms in $\lambda$ are added.",
    "Sembra che tu abbia usato le formule con l'angolo misurato dal punto morto inferiore: da "
    r"quello superiore i termini in $\lambda$ si sommano.",
)


def without_speed(F_gas: float, m_a: float) -> float:
    if m_a:
        raise GraderError("the inertia of m_a needs r, l, theta and the speed n. Give them all.")
    return F_gas


DEVICE = Device(
    "slider-crank",
    title=say("Slider-crank", "Manovellismo di spinta"),
    about=say(
        "A crank turns at a constant speed, and a rod joins it to a piston in line with its axis. "
        "Results are positive towards the crankshaft, in compression, or driving.",
        "Una manovella ruota a velocità costante e una biella la collega a un pistone, in un "
        "manovellismo centrato. I risultati sono positivi verso l'albero, in compressione o se "
        "motori.",
    ),
    givens=[
        Given("r", "length").says("Radius of the crank", "Raggio di manovella"),
        Given("l", "length").says("Length of the rod", "Lunghezza della biella"),
        Given("theta", "angle", sign="any").says(
            "Angle from top dead centre", "Angolo dal punto morto superiore"
        ),
        Given("n", "angular speed", symbol="omega").says(
            "Speed of the crank", "Velocità della manovella"
        ),
        Given("bore", "length", symbol="D").says("Bore", "Alesaggio"),
        Given("p", "pressure", sign="any").says("Net pressure of the gas", "Pressione relativa"),
        Given("F_gas", "force", sign="any", symbol="F_g").says("Gas force", "Forza del gas"),
        Given("m_a", "mass", default="0 kg", sign="non-negative").says(
            "Reciprocating mass", "Massa alterna"
        ),
        Option(
            "kinematics",
            {
                "exact": say("exact", "esatta"),
                "second-order": say("second-order", "del secondo ordine"),
                "first-order": say("first-order", "del primo ordine"),
            },
            default="exact",
        ).says("Kinematics of the piston", "Cinematica del pistone"),
    ],
    steps=[
        Step("lam", "r / l", "number", symbol="lambda").says(
            "Ratio of crank to rod", "Rapporto tra manovella e biella"
        ),
        Step("beta", "asin(lam * sin(theta))", "angle", sign="any").says(
            "Angle of the rod: crank and rod rise to the same height above the line of stroke",
            "Inclinazione della biella: manovella e biella hanno la stessa proiezione normale "
            "all'asse del cilindro",
        ),
        Step(
            "n_rod",
            "n * lam * cos(theta) / cos(beta)",
            "rad/s",
            sign="any",
            symbol=say("omega_r", "omega_b"),
        ).says(
            r"Angular speed of the rod: differentiate $\sin\beta = \lambda \sin\theta$",
            r"Velocità angolare della biella: si deriva $\sin\beta = \lambda \sin\theta$",
        ),
        Step("x_p", "r * (1 - cos(theta)) + l * (1 - cos(beta))", "length", when=EXACT).says(
            "Travel of the piston: crank and rod both lose length along the line of stroke",
            "Spostamento del pistone: si accorciano le proiezioni di manovella e biella sull'asse "
            "del cilindro",
        ),
        Step("x_p", "r * (1 - cos(theta) + lam * sin(theta)**2 / 2)", when=SECOND),
        Step("x_p", HARMONIC["x_p"], when=FIRST).says(
            "Travel of the piston: with a very long rod it follows the crank pin",
            "Spostamento del pistone: con biella molto lunga segue il bottone di manovella",
        ),
        Step("v_p", "n * r * sin(theta + beta) / cos(beta)", "speed", sign="any", when=EXACT).says(
            "Velocity of the piston: both ends of the rod have the same velocity along it",
            "Velocità del pistone: testa e piede di biella hanno la stessa velocità lungo il suo "
            "asse",
        ),
        Step("v_p", "n * r * (sin(theta) + lam * sin(2 * theta) / 2)", when=SECOND).says(
            r"Velocity of the piston: differentiate its travel, with $\dot\theta = \omega$",
            r"Velocità del pistone: si deriva lo spostamento, con $\dot\theta = \omega$",
        ),
        Step("v_p", HARMONIC["v_p"], when=FIRST),
        Step(
            "a_p",
            "n**2 * r * (cos(theta + beta) / cos(beta) + lam * cos(theta)**2 / cos(beta)**3)",
            "acceleration",
            sign="any",
            when=EXACT,
        ).says(
            r"Acceleration of the piston: differentiate its velocity, with $\omega$ constant",
            r"Accelerazione del pistone: si deriva la velocità, con $\omega$ costante",
        ),
        Step("a_p", "n**2 * r * (cos(theta) + lam * cos(2 * theta))", when=SECOND),
        Step("a_p", HARMONIC["a_p"], when=FIRST),
        Step("F_gas", "p * pi * bore**2 / 4", "force").says(
            "Gas force: the pressure acts on the area of the piston",
            "Forza del gas: la pressione agisce sull'area del pistone",
        ),
        Step("F_gas", "0").says("Gas force: there is none", "Forza del gas: è assente"),
        Step("F_net", "F_gas - m_a * a_p", "force", sign="any", symbol="F").says(
            "Net force on the piston: part of the gas force goes to accelerate the reciprocating "
            "mass",
            "Forza risultante sul pistone: parte della forza del gas serve ad accelerare la massa "
            "alterna",
        ),
        Step("F_net", without_speed, equation="F = F_g").says(
            "Net force on the piston: its inertia is neglected",
            "Forza risultante sul pistone: se ne trascura l'inerzia",
        ),
        Step("F_rod", "F_net / cos(beta)", "force", sign="any", symbol=say("F_r", "F_b")).says(
            "Force in the rod: its component along the line of stroke balances the net force",
            "Forza nella biella: la sua componente lungo l'asse del cilindro equilibra la "
            "risultante",
        ),
        Step("F_side", "F_net * tan(beta)", "force", sign="any", symbol="F_n").says(
            "Side thrust: the cylinder takes the rod's component across the line of stroke",
            "Spinta laterale: il cilindro regge la componente trasversale della forza nella biella",
        ),
        Step("F_crank", "F_rod * sin(theta + beta)", "force", sign="any", symbol="F_t").says(
            "Tangential force on the crank pin: the rod's component square to the crank",
            "Forza tangenziale sul bottone di manovella: la componente della forza nella biella "
            "normale alla manovella",
        ),
        Step("M_crank", "F_crank * r", "torque", sign="any", symbol="M").says(
            "Turning moment: the tangential force acts at the radius of the crank",
            "Momento motore: la forza tangenziale ha per braccio il raggio di manovella",
        ),
    ],
    requires=[
        Require("l > r", "the crank cannot turn: the rod must be longer than it"),
        Require("p == 0 or F_gas != 0", "the pressure p needs the bore to give a force"),
    ],
    relations=[
        "l * sin(beta) = r * sin(theta)",
        "F_side = F_rod * sin(beta)",
        "F_rod**2 = F_net**2 + F_side**2",
        "F_crank = F_net * sin(theta + beta) / cos(beta)",
        "M_crank = F_side * (r * cos(theta) + l * cos(beta))",
        "M_crank = r * (F_net * sin(theta) + F_side * cos(theta))",
        Relation("M_crank * n = F_net * v_p", when=EXACT),
        Relation("v_p = n * r * sin(theta) + n_rod * l * sin(beta)", when=EXACT),
        Relation("a_p * cos(beta) = n**2 * r * cos(theta + beta) + n_rod**2 * l", when=EXACT),
    ],
    mistakes=[
        ENDLESS_ROD,
        OTHER_CENTRE,
        Mistake("stroke-for-radius", change={"r": "2 * r"}).says(
            "You seem to have used the stroke for the radius of the crank, which is half of it.",
            "Sembra che tu abbia usato la corsa come raggio di manovella, che ne è la metà.",
        ),
        Mistake("inertia-added", change={"F_net": "F_gas + m_a * a_p"}).says(
            "You seem to have added the inertia force: it acts against the acceleration.",
            "Sembra che tu abbia sommato la forza d'inerzia: è opposta all'accelerazione.",
        ),
        Mistake("no-inertia", change={"m_a": "0"}).says(
            "You seem to have left out the inertia of the reciprocating mass.",
            "Sembra che tu abbia trascurato l'inerzia della massa alterna.",
        ),
        Mistake("level-rod", change={"F_rod": "F_net", "F_crank": "F_rod * sin(theta)"}).says(
            r"You seem to have taken the rod as parallel to the stroke: it is tilted by $\beta$.",
            "Sembra che tu abbia considerato la biella parallela all'asse del cilindro: è "
            r"inclinata di $\beta$.",
        ),
        mistakes.radius_for_diameter("bore"),
        mistakes.degrees_as_radians("theta"),
        *mistakes.rpm_conversion("n"),
    ],
    example={
        "r": "45 mm",
        "l": "150 mm",
        "theta": "35 deg",
        "n": "3000 rpm",
        "bore": "80 mm",
        "p": "2.5 MPa",
        "m_a": "0.6 kg",
    },
    figure=figure,
    bodies=BODIES,
    plots=[acceleration_plot],
)
