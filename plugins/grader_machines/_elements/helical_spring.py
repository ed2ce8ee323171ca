"""A close-coiled helical spring of round wire, under an axial force."""

from grader.plugin import Device, Given, Mistake, Option, Require, Step, mistakes, say
from grader_machines._elements.drawings.spring import BODIES, figure, load_plot

WAHL, BERGSTRASSER, DIRECT, NONE = (
    {"correction": word} for word in ("wahl", "bergstrasser", "direct-shear", "none")
)

DEVICE = Device(
    "helical-spring",
    title=say("Helical spring", "Molla a elica cilindrica"),
    about=say(
        "An axial force twists the round wire of a close-coiled spring. Give the mean diameter of "
        "the coils or the spring index.",
        "Una forza assiale sollecita a torsione il filo tondo di una molla a elica poco "
        "inclinata. Si assegna il diametro medio delle spire oppure l'indice della molla.",
    ),
    givens=[
        Given("d", "length").says("Diameter of the wire", "Diametro del filo"),
        Given("D", "length").says("Mean diameter of the coils", "Diametro medio delle spire"),
        Given("C", "number", symbol=say("C", "c")).says("Spring index", "Indice della molla"),
        Given("coils", "number", symbol=say("N_a", "i")).says("Active coils", "Spire attive"),
        Given("dead", "number", default=2, sign="non-negative", symbol=say("N_e", "i_0")).says(
            "Inactive coils", "Spire inattive"
        ),
        Given("G", "GPa").says("Shear modulus", "Modulo di elasticità tangenziale"),
        Given("F", "force").says("Axial force", "Forza assiale"),
        Option(
            "correction",
            {
                "wahl": say("Wahl's", "di Wahl"),
                "bergstrasser": say("Bergsträsser's", "di Bergsträsser"),
                "direct-shear": say("for direct shear", "per il taglio"),
                "none": say("none", "nessuna"),
            },
            default="wahl",
        ).says("Correction of the stress", "Correzione della tensione"),
    ],
    steps=[
        Step("C", "D / d", "number").says(
            "Spring index: it tells how tightly the wire is wound",
            "Indice della molla: dice quanto è stretto l'avvolgimento del filo",
        ),
        Step("D", "C * d", "length").says(
            "Mean diameter of the coils: from the spring index",
            "Diametro medio delle spire: dall'indice della molla",
        ),
        Step("k", "G * d**4 / (8 * D**3 * coils)", "stiffness").says(
            "Stiffness: the wire of the active coils twists under the torque $F D / 2$",
            "Rigidezza: il filo delle spire attive si torce sotto il momento $F D / 2$",
        ),
        Step("x", "F / k", "length", symbol=say("x", "f")).says(
            "Deflection: it is proportional to the force", "Freccia: è proporzionale alla forza"
        ),
        Step("energy", "F * x / 2", "energy", symbol="U").says(
            "Stored energy: the force grows from zero, so its mean is half of $F$",
            "Energia elastica: la forza cresce da zero, quindi in media vale la metà di $F$",
        ),
        Step("K", "(4 * C - 1) / (4 * C - 4) + 0.615 / C", "number", when=WAHL).says(
            "Stress factor: Wahl's, for the curvature of the wire and the direct shear",
            "Fattore di correzione: quello di Wahl, per la curvatura del filo e per il taglio",
        ),
        Step("K", "(4 * C + 2) / (4 * C - 3)", when=BERGSTRASSER).says(
            "Stress factor: Bergsträsser's, for the curvature of the wire and the direct shear",
            "Fattore di correzione: quello di Bergsträsser, per la curvatura del filo e per il "
            "taglio",
        ),
        Step("K", "1 + 0.5 / C", when=DIRECT).says(
            "Stress factor: the direct shear adds to the torsion",
            "Fattore di correzione: il taglio si somma alla torsione",
        ),
        Step("K", "1", when=NONE).says(
            "Stress factor: torsion alone is counted",
            "Fattore di correzione: si considera la sola torsione",
        ),
        Step("tau_max", "8 * K * F * D / (pi * d**3)", "stress").says(
            "Greatest shear stress: that of torsion, raised by $K$ on the inside of the coil",
            "Tensione tangenziale massima: quella di torsione, maggiorata di $K$ all'interno "
            "della spira",
        ),
        Step("L_solid", "(coils + dead) * d", "length", symbol=say("L_s", "L_p")).says(
            "Solid length: all the coils touch, the inactive ones too",
            "Lunghezza a pacco: tutte le spire si toccano, anche quelle inattive",
        ),
    ],
    requires=[
        Require("C > 1", "the coils must be wider than their wire"),
        # Loose enough for an index that a book has rounded.
        Require("abs(C * d - D) <= 0.01 * D", "C is not D / d. Give only two of the three"),
        # Near C = 1 these factors soar, which would give a second, absurd wire for every stress.
        *(
            Require(
                "C >= 2", "this stress factor needs an index of 2 or more", before=["K"], when=w
            )
            for w in (WAHL, BERGSTRASSER)
        ),
    ],
    relations=[
        "k = G * d / (8 * C**3 * coils)",
        "x = 8 * F * D**3 * coils / (G * d**4)",
        "x = 8 * F * C**3 * coils / (G * d)",
        "tau_max = 8 * K * F * C / (pi * d**2)",
        "tau_max = K * G * d * x / (pi * D**2 * coils)",
        "energy = k * x**2 / 2",
        "energy = F**2 / (2 * k)",
    ],
    mistakes=[
        Mistake("outer-diameter", change={"D": "D + d"}).says(
            "You seem to have used the outer diameter: the mean one is less by one wire.",
            "Sembra che tu abbia usato il diametro esterno: quello medio è minore di un diametro "
            "del filo.",
        ),
        Mistake("all-coils", change={"k": "G * d**4 / (8 * D**3 * (coils + dead))"}).says(
            "You seem to have counted the end coils in the stiffness: only the active ones twist.",
            "Sembra che tu abbia contato le spire terminali nella rigidezza: si torcono solo "
            "quelle attive.",
        ),
        Mistake("no-end-coils", change={"L_solid": "coils * d"}).says(
            "You seem to have left the end coils out of the solid length.",
            "Sembra che tu abbia escluso le spire terminali dalla lunghezza a pacco.",
        ),
        Mistake("no-stress-factor", change={"tau_max": "8 * F * D / (pi * d**3)"}).says(
            "You seem to have left the factor $K$ out of the stress.",
            "Sembra che tu abbia dimenticato il fattore $K$ nella tensione.",
        ),
        Mistake("factor-in-deflection", change={"k": "k / K"}).says(
            "You seem to have applied $K$ to the deflection: it corrects only the stress.",
            "Sembra che tu abbia applicato $K$ alla freccia: corregge solo la tensione.",
        ),
        mistakes.lost_half("energy"),
        mistakes.radius_for_diameter("D"),
    ],
    example={"d": "4 mm", "D": "28 mm", "coils": 9, "G": "79 GPa", "F": "350 N"},
    figure=figure,
    bodies=BODIES,
    plots=[load_plot],
)
