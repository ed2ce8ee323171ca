"""A belt on the point of slipping: (T_tight − q v²) / (T_slack − q v²) = exp(f θ)."""

from grader.plugin import Device, Given, GraderError, Option, Relation, Require, Step, say
from grader_machines._drives import shared
from grader_machines._drives.belt_mistakes import MISTAKES
from grader_machines._drives.bodies.belts import PULLEY
from grader_machines._drives.figures.belts import belt_drive, power_plot

OPEN, CROSSED = {"layout": "open"}, {"layout": "crossed"}
FLAT, VEE = {"belt": "flat"}, {"belt": "vee"}


def without_speed(q: float) -> float:
    """A light belt needs no speed for its tensions."""
    if q:
        raise GraderError("the centrifugal tension needs the belt's speed. Give n_1 and d_1.")
    return 0.0


GIVENS: list[Given | Option] = [
    Given("d_1", "length").says("Diameter of the driver", "Diametro della puleggia motrice"),
    Given("d_2", "length").says("Diameter of the driven pulley", "Diametro della condotta"),
    Given("a", "length").says("Centre distance", "Interasse"),
    Given("theta", "angle").says("Smaller angle of wrap", "Angolo di avvolgimento minore"),
    Given("n_1", "angular speed", symbol="omega_1").says(
        "Speed of the driver", "Velocità della puleggia motrice"
    ),
    Given("creep", "number", default=0, sign="non-negative", symbol="s").says(
        "Creep", "Scorrimento elastico"
    ),
    shared.FRICTION,
    Given("groove", "angle", symbol="beta").says("Full angle of the groove", "Angolo della gola"),
    Given("belts", "number", default=1, whole=True, symbol="z").says(
        "Number of belts", "Numero di cinghie"
    ),
    Given("w", "length").says("Width of the belt", "Larghezza della cinghia"),
    Given("h", "length").says("Thickness of the belt", "Spessore della cinghia"),
    Given("A", "area").says("Section of the belt", "Sezione della cinghia"),
    Given("rho", "density").says("Density of the belt", "Densità della cinghia"),
    Given("q", "kg/m", sign="non-negative").says("Mass per length", "Massa per unità di lunghezza"),
    Given("sigma_allow", "stress", symbol=say("sigma_a", "sigma_amm")).says(
        "Allowed stress", "Tensione ammissibile"
    ),
    Given("T_tight", "force", symbol="T_t").says("Tight-side tension", "Tensione nel ramo teso"),
    Option(
        "layout",
        {"open": say("open", "aperta"), "crossed": say("crossed", "incrociata")},
        default="open",
    ).says("Layout", "Disposizione"),
    Option(
        "belt", {"flat": say("flat", "piana"), "vee": say("vee", "trapezoidale")}, default="flat"
    ).says("Kind of belt", "Tipo di cinghia"),
    Option(
        "length",
        {"exact": say("exact", "esatta"), "approximate": say("approximate", "approssimata")},
        default="exact",
    ).says("Formula for the length", "Formula della lunghezza"),
    Option(
        "preload", {"total": say("total", "totale"), "net": say("net", "netto")}, default="total"
    ).says("Initial tension, with or without T_c", "Forzamento, con o senza T_c"),
]

GEOMETRY = [
    Step("gamma", "asin((d_2 ∓ d_1) / (2 * a))", "angle", sign="any").says(
        "Slope of the strands: each is tangent to both pulleys",
        "Inclinazione dei rami: ciascuno è tangente a entrambe le pulegge",
    ),
    Step("theta", "pi - 2 * abs(gamma)", "angle", when=OPEN).says(
        "Angle of wrap: the belt slips first on the smaller pulley, which it wraps less",
        "Angolo di avvolgimento: la cinghia slitta prima sulla puleggia minore, meno avvolta",
    ),
    Step("theta", "pi + 2 * gamma", when=CROSSED).says(
        "Angle of wrap: a crossed belt wraps both pulleys alike",
        "Angolo di avvolgimento: una cinghia incrociata avvolge ugualmente le due pulegge",
    ),
    Step(
        "L",
        "pi * (d_1 + d_2) / 2 + 2 * a * cos(gamma) + gamma * (d_2 ∓ d_1)",
        "length",
        when={"length": "exact"},
    ).says(
        "Length of the belt: two arcs and two straight strands",
        "Lunghezza della cinghia: due archi e due rami rettilinei",
    ),
    Step(
        "L",
        "pi * (d_1 + d_2) / 2 + 2 * a + (d_2 ∓ d_1)**2 / (4 * a)",
        when={"length": "approximate"},
    ).says(
        "Length of the belt: two arcs and two strands, for a small slope of the strands",
        "Lunghezza della cinghia: due archi e due rami, per rami poco inclinati",
    ),
    Step("v", "n_1 * d_1 / 2", "speed").says(
        "Speed of the belt: that of the driver's rim",
        "Velocità della cinghia: è la velocità periferica della puleggia motrice",
    ),
    Step("n_2", "(1 - creep) * n_1 * d_1 / d_2", "angular speed", symbol="omega_2").says(
        "Speed of the driven pulley: its rim moves as the driver's does, less any creep",
        "Velocità della puleggia condotta: le velocità periferiche sono uguali, a meno "
        "dell'eventuale scorrimento",
    ),
    Step("A", "w * h", "area").says("Section: a rectangle", "Sezione: è rettangolare"),
    Step("q", "rho * A", "kg/m").says(
        "Mass per length: density times section",
        "Massa per unità di lunghezza: la densità per la sezione",
    ),
    Step("q", "0").says(
        "Mass per length: it is neglected", "Massa per unità di lunghezza: è trascurata"
    ),
]

TENSIONS = [
    Step("f_eff", "f", "number", when=FLAT, symbol="f'").says(
        "Effective friction: a flat belt has no wedge action",
        "Coefficiente di attrito equivalente: una cinghia piana non ha effetto cuneo",
    ),
    Step("f_eff", "f / sin(groove / 2)", when=VEE).says(
        "Effective friction: the belt wedges in the groove, which raises the force on its flanks",
        "Coefficiente di attrito equivalente: la cinghia si incunea nella gola, e la forza sui "
        "fianchi aumenta",
    ),
    Step("ratio", "exp(f_eff * theta)", "number", symbol="k").says(
        "Ratio of the tensions: about to slip, $k = T_1 / T_2$ grows exponentially with the wrap",
        "Rapporto tra le tensioni: al limite di slittamento $k = T_1 / T_2$ cresce "
        "esponenzialmente con l'avvolgimento",
    ),
    Step("T_tight", "sigma_allow * A", "force").says(
        "Tension in the tight side: the belt works at its allowed stress",
        "Tensione nel ramo teso: la cinghia lavora alla tensione ammissibile",
    ),
    Step("T_c", "q * v**2", "force").says(
        "Centrifugal tension: it bends the belt's path round the pulley, and adds no grip",
        "Tensione centrifuga: incurva la traiettoria della cinghia, senza dare aderenza",
    ),
    Step("T_c", without_speed, equation="T_c = 0"),
    Step("T_1", "T_tight - T_c", "force").says(
        "Effective tension in the tight side: the part that presses the belt on the pulley",
        "Tensione efficace nel ramo teso: la parte che preme la cinghia sulla puleggia",
    ),
    Step("T_2", "T_1 / ratio", "force").says(
        "Effective tension in the slack side: the belt is about to slip over its whole wrap",
        "Tensione efficace nel ramo lento: la cinghia sta per slittare su tutto l'arco",
    ),
    Step("T_slack", "T_2 + T_c", "force", symbol=say("T_s", "T_l")).says(
        "Tension in the slack side: the centrifugal part is the same all round the belt",
        "Tensione nel ramo lento: la parte centrifuga è uguale lungo tutta la cinghia",
    ),
    Step("T_0", "(T_tight + T_slack) / 2", "force", when={"preload": "total"}).says(
        "Initial tension: the belt keeps its length, so one side gains what the other loses",
        "Forzamento: la lunghezza non cambia, quindi un ramo acquista ciò che l'altro perde",
    ),
    Step("T_0", "(T_tight + T_slack) / 2 - T_c", when={"preload": "net"}).says(
        "Initial tension: the mean of the two tensions, without their centrifugal part",
        "Forzamento: la media delle due tensioni, senza la parte centrifuga",
    ),
]

POWER = [
    Step("F_u", "belts * (T_1 - T_2)", "force").says(
        "Useful pull: it is the difference of the tensions that drives",
        "Forza utile: a trascinare la puleggia è la differenza tra le tensioni",
    ),
    Step("P", "F_u * v", "power").says(
        "Power: the useful pull times the belt's speed",
        "Potenza: la forza utile per la velocità della cinghia",
    ),
    Step("M_1", "F_u * d_1 / 2", "torque").says(
        "Torque on the driver: the useful pull acts at its radius",
        "Coppia sulla puleggia motrice: la forza utile ha per braccio il suo raggio",
    ),
    Step("M_2", "F_u * d_2 / 2", "torque").says(
        "Torque on the driven pulley: the useful pull acts at its radius",
        "Coppia sulla puleggia condotta: la forza utile ha per braccio il suo raggio",
    ),
    Step("v_best", "sqrt(T_tight / (3 * q))", "speed", symbol="v*").says(
        "Best speed of the belt: the power goes as $(T_t - q v^2) v$, which peaks where the "
        "centrifugal tension is a third of the whole",
        "Velocità ottima della cinghia: la potenza varia come $(T_t - q v^2) v$, massima quando "
        "la tensione centrifuga è un terzo del totale",
    ),
    Step("n_best", "2 * v_best / d_1", "angular speed", symbol="omega*").says(
        "Best speed of the driver: its rim moves with the belt",
        "Velocità ottima della puleggia motrice: la sua periferia si muove con la cinghia",
    ),
    Step("P_max", "2 / 3 * belts * T_tight * (1 - 1 / ratio) * v_best", "power").says(
        "Greatest power: at the best speed, two thirds of the tension are effective",
        "Potenza massima: alla velocità ottima sono efficaci due terzi della tensione",
    ),
]

DEVICE = Device(
    "belt-drive",
    title=say("Belt drive", "Trasmissione a cinghia"),
    about=say(
        "Pulley 1 drives pulley 2 by flat or vee belts, open or crossed, which are about to slip. "
        "Tensions are for one belt.",
        "La puleggia 1 trascina la puleggia 2 con cinghie piane o trapezoidali, aperte o "
        "incrociate, al limite di slittamento. Le tensioni si riferiscono a una cinghia.",
    ),
    givens=GIVENS,
    signs="layout",
    steps=[*GEOMETRY, *TENSIONS, *POWER],
    requires=[
        Require("2 * a > d_1 + d_2", "the pulleys overlap: a must exceed the sum of their radii"),
        Require("groove <= pi", "the groove's full angle cannot exceed 180°"),
        Require("creep < 1", "the creep is the fraction of the speed that is lost, below 1"),
        Require(
            "T_c < T_tight",
            "the belt is too fast: the centrifugal tension takes all of T_tight, so none grips",
            before=["T_1"],
        ),
        # It applies only where rho is given, so that a density is never ignored.
        Require("q > 0 or rho == 0", "the belt's mass needs its section: give A", before=["T_c"]),
        Require("q > 0", "a belt with no mass has no best speed. Give q or rho", before=["v_best"]),
    ],
    relations=[
        "P = M_1 * n_1",
        "P * (1 - creep) = M_2 * n_2",
        "F_u = belts * (T_tight - T_slack)",
        "F_u = belts * (T_tight - T_c) * (1 - 1 / ratio)",
        "P = belts * (T_tight - T_slack) * v",
        "M_1 = belts * (T_tight - T_slack) * d_1 / 2",
        "M_2 = belts * (T_tight - T_slack) * d_2 / 2",
        "M_2 = M_1 * d_2 / d_1",
        "n_2 * d_2 / 2 = (1 - creep) * v",
        "n_best * v = n_1 * v_best",
        Relation("T_0 = (T_1 + T_2) / 2", when={"preload": "net"}),
    ],
    mistakes=MISTAKES,
    example={
        "belt": "vee",
        "groove": "38 deg",
        "belts": 3,
        "d_1": "140 mm",
        "d_2": "355 mm",
        "a": "600 mm",
        "n_1": "1450 rpm",
        "f": 0.2,
        "T_tight": "500 N",
        "q": "0.18 kg/m",
    },
    figure=belt_drive,
    bodies=PULLEY,
    plots=[power_plot],
)
