"""A clutch of one or more flat plates: its torque, its wear and its three states."""

from grader.plugin import Device, Given, Mistake, Relation, Require, Step, mistakes, say
from grader_friction import _annulus as annulus
from grader_friction import _common as common
from grader_friction._bodies.discs import PLATE_CLUTCH
from grader_friction._figures.discs import plate_clutch

STATES = {
    "disengaged": say(
        "disengaged|open|released|free|off|declutched|disconnected|uncoupled|decoupled|not engaged",
        "disinnestata|disinnestato|disinnesto|aperta|aperto|staccata|staccato|disinserita|"
        "disinserito|libera|libero|disaccoppiata|non innestata|non è innestata",
    ),
    "stuck": say(
        "stuck|locked|locked up|engaged|fully engaged|closed|sticking|sticks|stick|holds|holding|"
        "gripping|grips|no slip|no slipping|not slipping|does not slip|doesn't slip|"
        "without slipping",
        "in aderenza|aderenza|aderente|aderisce|innestata|innestato|bloccata|bloccato|chiusa|"
        "chiuso|solidale|inserita|tiene|non slitta|non striscia|senza slittamento|"
        "nessuno slittamento",
    ),
    "slipping": say(
        "slipping|slips|slip|sliding|slides|partly engaged|partially engaged|engaged but slipping|"
        "engaged and slipping",
        "in slittamento|slittamento|slitta|slittante|striscia|strisciamento|scivola|pattina|"
        "parzialmente innestata|innestata ma slitta",
    ),
}

DEVICE = Device(
    "plate-clutch",
    title=say("Plate clutch", "Frizione a dischi"),
    about=say(
        "Driving and driven plates are clamped by an axial force, which passes through every face "
        "undivided. A car's single plate has two faces; a multi-plate clutch has more.",
        "Dischi conduttori e condotti sono serrati da una forza assiale, che attraversa per "
        "intero ogni superficie. Un monodisco ha due superfici di attrito, un multidisco di più.",
    ),
    givens=[
        *annulus.RADII,
        common.FRICTION,
        annulus.AXIAL_FORCE,
        annulus.FACES,
        annulus.MODEL,
        annulus.WEAR_COEFFICIENT,
        annulus.SLIP_SPEED,
        Given("lining", "length", symbol="delta").says(
            "Thickness that may wear away", "Spessore usurabile"
        ),
        Given("f_s", "number").says("Static friction coefficient", "Coefficiente di aderenza"),
        Given("M_load", "torque", sign="non-negative", symbol=say("M_L", "M_u")).says(
            "Torque demanded", "Coppia richiesta"
        ),
    ],
    steps=[
        *annulus.EFFECTIVE_RADIUS,
        *annulus.FULL_RING_PRESSURE,
        Step("M", "faces * f * F * r_eff", "torque").says(
            "Torque while slipping: each face takes the whole of $F$, and gives a friction force "
            "$f F$ at the effective radius",
            "Coppia in slittamento: ogni superficie è premuta dall'intera forza $F$ e dà una "
            "forza di attrito $f F$ al raggio efficace",
        ),
        Step(
            "wear_rate",
            "c_w * f * n_slip * F / (2 * pi * (r_e - r_i))",
            "mm/s",
            when=annulus.RUN_IN,
            symbol="dot(delta)",
        ).says(
            "Wear rate: by Reye's hypothesis it goes with the friction power per area, $f p v$, "
            "which is the same at every radius",
            "Velocità di usura: per l'ipotesi di Reye è proporzionale alla potenza di attrito per "
            "unità di area, $f p v$, uguale a ogni raggio",
        ),
        Step("life", "lining / wear_rate", "h", symbol=say("t_w", "t_u")).says(
            "Life in slipping time: the lining thins at a constant rate, and only as it slips",
            "Durata in slittamento: la guarnizione si consuma a velocità costante, e solo mentre "
            "slitta",
        ),
        Step("M_hold", "M * f_s / f", "torque", symbol="M_max").says(
            "Greatest torque when stuck: the static coefficient takes the place of $f$",
            "Coppia massima in aderenza: il coefficiente di aderenza prende il posto di $f$",
        ),
        Step("M_hold", "faces * f_s * F * r_eff"),
        Step(
            "state",
            "'disengaged' if F == 0 else 'stuck' if n_slip == 0 and M_load <= M_hold "
            "else 'slipping'",
            STATES,
            symbol=say("state", "stato"),
        ).says(
            "State of the clutch: clamped plates stick only if they turn together and static "
            "friction can hold the load",
            "Stato della frizione: i dischi serrati aderiscono solo se ruotano insieme e "
            "l'attrito statico regge il carico",
        ),
        Step(
            "state",
            "'disengaged' if F == 0 else 'stuck' if n_slip == 0 and M_load <= M else 'slipping'",
            STATES,
        ).says(
            "State of the clutch: with no static coefficient given, clamped plates that turn "
            "together stick up to the slipping torque",
            "Stato della frizione: senza un coefficiente di aderenza, i dischi serrati che "
            "ruotano insieme aderiscono fino alla coppia di slittamento",
        ),
        Step(
            "M_carried",
            "0 if state == 'disengaged' else M_load if state == 'stuck' else M",
            "torque",
            symbol="M_tr",
        ).says(
            "Torque carried: the load sets it when the clutch sticks, and friction when it slips",
            "Coppia trasmessa: in aderenza la impone il carico, in slittamento l'attrito",
        ),
    ],
    requires=[
        annulus.IS_A_RING,
        annulus.HAS_A_HOLE,
        Require(
            "wear_rate > 0",
            "a clutch that is open or does not slip never wears, so its life has no end",
            before=["life"],
        ),
    ],
    relations=[
        Relation("M = faces * pi * f * p_max * r_i * (r_e**2 - r_i**2)", when=annulus.RUN_IN),
        Relation("M = faces * 2 / 3 * pi * f * p_max * (r_e**3 - r_i**3)", when=annulus.NEW),
        "M_hold = faces * f_s * F * r_eff",
        # Reye's hypothesis at the inner edge, and over all the faces.
        "wear_rate = c_w * f * p_max * n_slip * r_i",
        "wear_rate * faces * pi * (r_e**2 - r_i**2) = c_w * M * n_slip",
    ],
    mistakes=[
        *annulus.RING_MISTAKES,
        annulus.FORGOT_FACES.by(M="f * F * r_eff"),
        annulus.DIVIDED_FORCE.by(F="F / faces"),
        # They scale the wear rate, and leave the state as it is.
        *mistakes.rpm_conversion("wear_rate"),
        Mistake("sliding-for-static", change={"M_hold": "M"}).says(
            "You seem to have used the sliding coefficient: a clutch that is stuck holds up to "
            "the limit of static friction.",
            "Sembra che tu abbia usato il coefficiente di attrito dinamico: in aderenza la "
            "frizione regge fino al limite dell'attrito statico.",
        ),
        Mistake(
            "torque-of-another-state",
            change={"M_carried": "M_hold if state == 'stuck' else M_load"},
        ).says(
            "You seem to have given the torque of another state: a clutch carries the load's "
            "torque when stuck, its friction torque when slipping, and none when open.",
            "Sembra che tu abbia dato la coppia di un altro stato: la frizione trasmette la "
            "coppia del carico in aderenza, quella di attrito se slitta, nessuna se è aperta.",
        ),
    ],
    example={
        "r_i": "70 mm",
        "r_e": "110 mm",
        "f": 0.4,
        "F": "4 kN",
        "faces": 2,
        "c_w": "0.02 mm^3/kJ",
        "n_slip": "1000 rpm",
        "lining": "1.5 mm",
        "f_s": 0.45,
        "M_load": "200 N*m",
    },
    figure=plate_clutch,
    bodies=PLATE_CLUTCH,
    plots=[annulus.pressure_plot],
)
