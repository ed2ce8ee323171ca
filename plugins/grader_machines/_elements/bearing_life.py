"""The rating life of a rolling bearing, under a steady load or a duty cycle."""

from grader.plugin import Device, Given, Mistake, Option, Require, Step, Table, say
from grader_machines._elements import duty_cycle as duty
from grader_machines._elements.drawings.bearing import figure

BALL, ROLLER = {"element": "ball"}, {"element": "roller"}

DEVICE = Device(
    "bearing-life",
    title=say("Life of a rolling bearing", "Durata di un cuscinetto volvente"),
    about=say(
        "Nine bearings in ten outlast the rating life. Give the radial and axial loads with the "
        "catalogue's factors, the equivalent load, or a duty cycle in place of load and speed.",
        "Nove cuscinetti su dieci superano la durata di base. Si assegnano i carichi radiale e "
        "assiale con i fattori del catalogo, il carico equivalente, oppure un ciclo di lavoro al "
        "posto di carico e velocità.",
    ),
    givens=[
        Option(
            "element",
            {"ball": say("ball", "a sfere"), "roller": say("roller", "a rulli")},
            default="ball",
        ).says("Rolling elements", "Corpi volventi"),
        Given("C_r", "force", symbol="C").says(
            "Dynamic load rating", "Coefficiente di carico dinamico"
        ),
        Given("n", "angular speed").says("Speed", "Velocità di rotazione"),
        Given("R_r", "force", sign="non-negative", symbol="F_r").says(
            "Radial load", "Carico radiale"
        ),
        Given("R_a", "force", default="0 N", sign="non-negative", symbol="F_a").says(
            "Axial load", "Carico assiale"
        ),
        Given("X", "number", default=1, sign="non-negative").says(
            "Radial factor", "Fattore radiale"
        ),
        Given("Y", "number", default=0, sign="non-negative").says(
            "Axial factor", "Fattore assiale"
        ),
        Given("e", "number", default=0, sign="non-negative").says(
            "Limit of axial over radial load", "Limite del rapporto tra carico assiale e radiale"
        ),
        Given("P_eq", "force", symbol="P").says("Equivalent load", "Carico dinamico equivalente"),
        Given("a_1", "number", default=1).says("Reliability factor", "Fattore di affidabilità"),
        Table("duty", ("force", "angular speed", "number"), symbol="P_i").says(
            "Load, speed and share of the time", "Carico, velocità e frazione del tempo"
        ),
    ],
    steps=[
        Step(
            "n",
            duty.mean_speed,
            "angular speed",
            equation=r"n = \sum q_i n_i",
            working=duty.speed_working,
        ).says(
            "Mean speed: each speed counts for its share $q$ of the time",
            "Velocità media: ogni velocità pesa per la sua frazione $q$ del tempo",
        ),
        Step(
            "P_eq",
            duty.mean_load,
            "force",
            equation=r"P^p = \sum q_i n_i P_i^p / n",
            working=duty.load_working,
        ).says(
            "Equivalent load: every turn uses up life, so each load counts for its share $u$ of "
            "the turns",
            "Carico dinamico equivalente: ogni giro consuma durata, quindi ogni carico pesa per "
            "la sua frazione $u$ dei giri",
        ),
        Step("P_eq", "X * R_r + Y * R_a if R_a > e * R_r else R_r").says(
            "Equivalent load: the radial load that gives the same life. The axial load counts "
            "only above the catalogue's limit",
            "Carico dinamico equivalente: il carico radiale che dà la stessa durata. Quello "
            "assiale conta solo oltre il limite del catalogo",
        ),
        Step(
            "P_time",
            duty.mean_load_by_time,
            "force",
            equation=r"P_t^p = \sum q_i P_i^p",
            symbol="P_t",
        ).says(
            "Load averaged over the time: it is the equivalent load only if the speed is constant",
            "Carico mediato sul tempo: è il carico equivalente solo se la velocità è costante",
        ),
        Step("L_10", "(C_r / P_eq)**3 * '1e6 rev'", "Mrev", when=BALL).says(
            "Rating life: the load $C$ gives a million turns, and for balls the exponent is 3",
            "Durata di base: il carico $C$ dà un milione di giri, e per le sfere l'esponente è 3",
        ),
        Step("L_10", "(C_r / P_eq)**(10 / 3) * '1e6 rev'", when=ROLLER).says(
            "Rating life: the load $C$ gives a million turns, and for rollers the exponent is 10/3",
            "Durata di base: il carico $C$ dà un milione di giri, e per i rulli l'esponente è 10/3",
        ),
        Step("L_h", "a_1 * L_10 / n", "h").says(
            "Life in hours: the time that the bearing takes to make those turns",
            "Durata in ore: il tempo che il cuscinetto impiega a compiere quei giri",
        ),
    ],
    requires=[
        Require(
            "R_a <= e * R_r or Y > 0",
            "the axial load counts, so give the catalogue's factors X and Y",
            before=["P_eq"],
        )
    ],
    mistakes=[
        Mistake("other-exponent", swap="element").says(
            "You seem to have used the other exponent: it is 3 for balls and 10/3 for rollers.",
            "Sembra che tu abbia usato l'altro esponente: è 3 per le sfere e 10/3 per i rulli.",
        ),
        Mistake("load-ratio-inverted", change={"L_10": "'1e6 rev'**2 / L_10"}).says(
            "You seem to have divided the load by the rating: a lighter load gives a longer life.",
            "Sembra che tu abbia diviso il carico per il coefficiente di carico: un carico minore "
            "dà una durata maggiore.",
        ),
        Mistake("no-thrust", change={"P_eq": "R_r"}).says(
            "You seem to have left out the axial load: above the limit $e$ it shortens the life.",
            "Sembra che tu abbia trascurato il carico assiale: oltre il limite $e$ riduce la "
            "durata.",
        ),
        Mistake("below-the-limit", change={"P_eq": "X * R_r + Y * R_a"}).says(
            "You seem to have used $X$ and $Y$ below the limit $e$, where the radial load alone "
            "counts.",
            "Sembra che tu abbia usato $X$ e $Y$ sotto il limite $e$, dove conta solo il carico "
            "radiale.",
        ),
        Mistake("loads-added", change={"P_eq": "R_r + R_a"}).says(
            "You seem to have simply added the two loads: the catalogue's factors weigh them.",
            "Sembra che tu abbia semplicemente sommato i due carichi: vanno pesati con i fattori "
            "del catalogo.",
        ),
        Mistake("minutes-as-hours", change={"L_h": "60 * L_h"}).says(
            "You seem to have taken minutes for hours: an hour holds 60 times the turns of a "
            "minute.",
            "Sembra che tu abbia scambiato i minuti con le ore: in un'ora i giri sono 60 volte "
            "quelli di un minuto.",
        ),
        Mistake("no-reliability", change={"a_1": "1"}).says(
            "You seem to have left out the reliability factor: the rating life is for 90 %.",
            "Sembra che tu abbia trascurato il fattore di affidabilità: la durata di base vale "
            "per il 90 %.",
        ),
        Mistake("weighted-by-time", change={"P_eq": "P_time"}).says(
            "You seem to have weighted the loads by time alone: a faster phase makes more turns.",
            "Sembra che tu abbia pesato i carichi solo sul tempo: una fase più veloce compie più "
            "giri.",
        ),
    ],
    example={
        "C_r": "32.5 kN",
        "R_r": "3 kN",
        "R_a": "1.2 kN",
        "X": 0.56,
        "Y": 1.6,
        "e": 0.27,
        "n": "960 rpm",
        "a_1": 0.64,
    },
    figure=figure,
)
