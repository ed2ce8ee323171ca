"""One section of a solid or hollow shaft, under static bending, torsion and axial force."""

from grader.plugin import Device, Given, Mistake, Option, Relation, Require, Step, mistakes, say
from grader_machines._elements.drawings.shaft import BODIES, figure

MISES, TRESCA, RANKINE = ({"criterion": word} for word in ("von-mises", "tresca", "rankine"))

_AXIAL = "4 * N / (pi * (d**2 - d_i**2))"
# The bending moment that alone would give the normal stress at the worst fibre.
_BENDING = "(M_b + abs(N) * (d**2 + d_i**2) / (8 * d))"
_OTHER_CRITERION = say(
    "You seem to have used another criterion than the one that is asked for.",
    "Sembra che tu abbia usato un criterio di resistenza diverso da quello richiesto.",
)

DEVICE = Device(
    "round-shaft",
    title=say("Shaft in bending and torsion", "Albero a flesso-torsione"),
    about=say(
        "A solid or hollow round section carries a static bending moment, torque and axial force. "
        "The stresses are those at its worst fibre, positive in tension.",
        "Una sezione circolare piena o cava è soggetta a momento flettente, momento torcente e "
        "sforzo normale statici. Le tensioni sono quelle della fibra più sollecitata, positive se "
        "di trazione.",
    ),
    givens=[
        Given("d", "length").says("Outer diameter", "Diametro esterno"),
        Given("d_i", "length", default="0 mm", sign="non-negative").says(
            "Bore", "Diametro interno"
        ),
        Given("L", "length").says("Length", "Lunghezza"),
        Given("M_b", "torque", default="0 N*m", sign="non-negative", symbol=say("M_b", "M_f")).says(
            "Bending moment", "Momento flettente"
        ),
        Given("M_t", "torque", sign="non-negative").says("Torque", "Momento torcente"),
        Given("P", "power").says("Power", "Potenza"),
        Given("n", "angular speed", symbol="omega").says("Speed", "Velocità angolare"),
        Given("N", "force", default="0 N", sign="any").says("Axial force", "Sforzo normale"),
        Given("G", "GPa").says("Shear modulus", "Modulo di elasticità tangenziale"),
        Given("sigma_y", "stress", symbol=say("sigma_y", "sigma_s")).says(
            "Yield stress", "Tensione di snervamento"
        ),
        Option(
            "criterion",
            {"von-mises": "von Mises", "tresca": "Tresca", "rankine": "Rankine"},
            default="von-mises",
        ).says("Criterion", "Criterio di resistenza"),
    ],
    steps=[
        Step("M_t", "P / n", "torque").says(
            "Torque: power is torque times angular speed",
            "Momento torcente: la potenza è il prodotto del momento per la velocità angolare",
        ),
        Step("M_t", "0").says("Torque: there is none", "Momento torcente: è assente"),
        Step("I_p", "pi * (d**4 - d_i**4) / 32", "second moment of area").says(
            "Polar second moment of area: twice that about a diameter",
            "Momento d'inerzia polare della sezione: il doppio di quello diametrale",
        ),
        Step("sigma_b", "M_b * d / I_p", "stress", symbol=say("sigma_b", "sigma_f")).says(
            "Bending stress: at $d / 2$ from the neutral axis, whose second moment is $I_p / 2$",
            "Tensione di flessione: a distanza $d / 2$ dall'asse neutro, rispetto al quale il "
            "momento d'inerzia è $I_p / 2$",
        ),
        Step("tau_t", "M_t * d / (2 * I_p)", "stress", symbol="tau").says(
            "Shear stress of torsion: it grows with the radius, up to the surface",
            "Tensione tangenziale di torsione: cresce con il raggio fino alla superficie",
        ),
        Step(
            "sigma", f"{_AXIAL} + sigma_b if N >= 0 else {_AXIAL} - sigma_b", "stress", sign="any"
        ).says(
            "Normal stress at the worst fibre: there bending has the sign of any axial stress",
            "Tensione normale nella fibra più sollecitata: lì la flessione è concorde con "
            "l'eventuale sforzo normale",
        ),
        Step("tau_max", "sqrt((sigma / 2)**2 + tau_t**2)", "stress").says(
            "Greatest shear stress: the radius of Mohr's circle",
            "Tensione tangenziale massima: il raggio del cerchio di Mohr",
        ),
        Step("sigma_1", "sigma / 2 + tau_max", "stress", sign="any").says(
            "Greater principal stress: the centre of Mohr's circle plus its radius",
            "Tensione principale massima: il centro del cerchio di Mohr più il raggio",
        ),
        Step("sigma_2", "sigma / 2 - tau_max", "stress", sign="any").says(
            "Lesser principal stress: the centre of Mohr's circle less its radius",
            "Tensione principale minima: il centro del cerchio di Mohr meno il raggio",
        ),
        Step(
            "sigma_eq",
            "sqrt(sigma**2 + 3 * tau_t**2)",
            "stress",
            when=MISES,
            symbol=say("sigma_eq", "sigma_id"),
        ).says(
            "Equivalent stress: by von Mises, the tension with the same energy of distortion",
            "Tensione ideale: secondo von Mises, la trazione con la stessa energia di distorsione",
        ),
        Step("sigma_eq", "2 * tau_max", when=TRESCA).says(
            "Equivalent stress: by Tresca, the tension with the same greatest shear stress",
            "Tensione ideale: secondo Tresca, la trazione con la stessa tensione tangenziale "
            "massima",
        ),
        Step("sigma_eq", "abs(sigma) / 2 + tau_max", when=RANKINE).says(
            "Equivalent stress: by Rankine, the principal stress of greatest magnitude",
            "Tensione ideale: secondo Rankine, la tensione principale di modulo massimo",
        ),
        Step("safety", "sigma_y / sigma_eq", "number", symbol=say("n_s", "C_s")).says(
            "Factor of safety: how many times the loads can grow before the shaft yields",
            "Coefficiente di sicurezza: di quante volte possono crescere i carichi prima dello "
            "snervamento",
        ),
        Step("k_t", "G * I_p / L", "torsional stiffness").says(
            "Torsional stiffness: the torque that twists the shaft by one radian",
            "Rigidezza torsionale: il momento che torce l'albero di un radiante",
        ),
        Step("twist", "M_t / k_t", "angle", symbol=say("phi", "theta")).says(
            "Angle of twist: it is proportional to the torque",
            "Angolo di torsione: è proporzionale al momento torcente",
        ),
    ],
    requires=[
        Require("d_i < d", "the bore must be smaller than the shaft"),
        Require("P == 0 or M_t > 0", "the power P needs the speed n to give a torque"),
        Require("sigma_eq > 0", "a shaft with no load has no factor of safety", before=["safety"]),
    ],
    relations=[
        "tau_max = (sigma_1 - sigma_2) / 2",
        "sigma = sigma_1 + sigma_2",
        "tau_t**2 = -sigma_1 * sigma_2",
        "sigma_b * M_t = 2 * tau_t * M_b",
        "twist = 2 * tau_t * L / (G * d)",
        "twist = M_t * L / (G * I_p)",
        f"tau_max = sqrt({_BENDING}**2 + M_t**2) * d / (2 * I_p)",
        Relation(f"sigma_eq = sqrt({_BENDING}**2 + 0.75 * M_t**2) * d / I_p", when=MISES),
        Relation("sigma_eq = sqrt(sigma_1**2 - sigma_1 * sigma_2 + sigma_2**2)", when=MISES),
        Relation(f"sigma_eq = sqrt({_BENDING}**2 + M_t**2) * d / I_p", when=TRESCA),
        Relation("sigma_eq = sqrt(sigma**2 + 4 * tau_t**2)", when=TRESCA),
        Relation("sigma_eq = sigma_1 - sigma_2", when=TRESCA),
    ],
    mistakes=[
        Mistake("torsion-modulus", change={"sigma_b": "sigma_b / 2"}).says(
            r"You seem to have used the section modulus of torsion for bending: for a solid shaft "
            r"it is $\pi d^3 / 32$ in bending.",
            "Sembra che tu abbia usato per la flessione il modulo di resistenza a torsione: per "
            r"un albero pieno quello a flessione è $\pi d^3 / 32$.",
        ),
        Mistake("bending-modulus", change={"tau_t": "2 * tau_t"}).says(
            r"You seem to have used the section modulus of bending for torsion: for a solid shaft "
            r"it is $\pi d^3 / 16$ in torsion.",
            "Sembra che tu abbia usato per la torsione il modulo di resistenza a flessione: per "
            r"un albero pieno quello a torsione è $\pi d^3 / 16$.",
        ),
        Mistake("other-criterion", _OTHER_CRITERION, {"sigma_eq": "2 * tau_max"}, when=MISES),
        Mistake("other-criterion", _OTHER_CRITERION, {"sigma_eq": "sqrt(sigma**2 + 3 * tau_t**2)"}),
        Mistake("stresses-added", change={"sigma_eq": "abs(sigma) + tau_t"}).says(
            "You seem to have added a normal stress to a shear stress: a criterion combines them.",
            "Sembra che tu abbia sommato una tensione normale e una tangenziale: si combinano con "
            "un criterio di resistenza.",
        ),
        Mistake("solid-shaft", change={"d_i": "0"}).says(
            "You seem to have taken the shaft as solid: subtract the bore.",
            "Sembra che tu abbia considerato l'albero pieno: va sottratto il foro.",
        ),
        Mistake("no-axial-force", change={"sigma": "sigma_b if N >= 0 else -sigma_b"}).says(
            "You seem to have left out the axial force: its stress adds to that of bending.",
            "Sembra che tu abbia trascurato lo sforzo normale: la sua tensione si somma a quella "
            "di flessione.",
        ),
        Mistake("safety-inverted", change={"safety": "sigma_eq / sigma_y"}).says(
            "You seem to have inverted the factor of safety: the yield stress goes on top.",
            "Sembra che tu abbia invertito il coefficiente di sicurezza: al numeratore va la "
            "tensione di snervamento.",
        ),
        mistakes.radius_for_diameter("d", "d_i"),
        *mistakes.rpm_conversion("n"),
    ],
    example={
        "d": "50 mm",
        "d_i": "30 mm",
        "L": "800 mm",
        "M_b": "600 N*m",
        "M_t": "900 N*m",
        "N": "-20 kN",
        "G": "80 GPa",
        "sigma_y": "350 MPa",
    },
    figure=figure,
    bodies=BODIES,
)
