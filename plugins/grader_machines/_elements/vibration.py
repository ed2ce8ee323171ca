"""A mass on a spring and a viscous damper: m x'' + c x' + k x = F_0 sin(n t), or a moving base."""

from grader.plugin import Device, Given, Mistake, Option, Relation, Require, Step, mistakes, say
from grader_machines._elements import free_motion
from grader_machines._elements.drawings.vibration import BODIES, PLOTS, figure

FORCE, BASE = {"excitation": "force"}, {"excitation": "base"}

DEVICE = Device(
    "vibration",
    title=say("Vibration with one degree of freedom", "Vibrazioni a un grado di libertà"),
    about=say(
        "A mass on a spring and a viscous damper moves freely, or is shaken by a force, an "
        "unbalance or its base. In torsion, a rotor on a shaft takes its place.",
        "Una massa su una molla e uno smorzatore viscoso oscilla liberamente, o è eccitata da una "
        "forza, da uno squilibrio o dal basamento. A torsione la sostituisce un rotore su un "
        "albero.",
    ),
    givens=[
        Given("m", "mass").says("Mass", "Massa"),
        Given("W", "force", symbol=say("W", "P")).says("Weight", "Peso"),
        Given("g", "acceleration", default="9.81 m/s^2").says(
            "Gravity", "Accelerazione di gravità"
        ),
        Given("k", "stiffness").says("Stiffness", "Rigidezza"),
        Given("J", "moment of inertia").says("Moment of inertia", "Momento d'inerzia"),
        Given("k_t", "torsional stiffness").says("Torsional stiffness", "Rigidezza torsionale"),
        Given("c", "damping", sign="non-negative").says(
            "Damping coefficient", "Coefficiente di smorzamento"
        ),
        Given("zeta", "number", sign="non-negative").says(
            "Damping ratio", "Fattore di smorzamento"
        ),
        Option(
            "excitation",
            {
                "force": say("by a force", "da una forza"),
                "base": say("by the base", "dal basamento"),
            },
            default="force",
        ).says("Excitation", "Eccitazione"),
        Given("n", "angular speed", symbol=say("omega", "Omega")).says(
            "Forcing frequency", "Pulsazione della forzante"
        ),
        Given("F_0", "force").says("Amplitude of the force", "Ampiezza della forzante"),
        Given("unbalance", "kg*m", symbol="U").says("Unbalance", "Squilibrio"),
        Given("y_max", "length", symbol="Y").says(
            "Amplitude of the base", "Ampiezza del basamento"
        ),
        Given("x_0", "length", default="0 mm", sign="any").says(
            "Initial displacement", "Spostamento iniziale"
        ),
        Given("v_0", "speed", default="0 m/s", sign="any").says(
            "Initial velocity", "Velocità iniziale"
        ),
        Given("t", "time", sign="non-negative").says("Time", "Tempo"),
    ],
    steps=[
        Step("m", "W / g", "mass").says("Mass: from the weight", "Massa: dal peso"),
        Step("x_st", "m * g / k", "length", symbol="x_st").says(
            "Static deflection: at rest the spring carries the weight",
            "Freccia statica: a riposo la molla regge il peso",
        ),
        Step("omega_n", "sqrt(k / m)", "rad/s").says(
            "Natural angular frequency: with no damping, the spring alone accelerates the mass",
            "Pulsazione propria: senza smorzamento è la sola molla ad accelerare la massa",
        ),
        Step("omega_n", "sqrt(k_t / J)").says(
            "Natural angular frequency: the twisted shaft alone accelerates the rotor",
            "Pulsazione propria: è la sola torsione dell'albero ad accelerare il rotore",
        ),
        Step("omega_n", "sqrt(g / x_st)").says(
            "Natural angular frequency: the static deflection gives the ratio $k / m$",
            "Pulsazione propria: la freccia statica dà il rapporto $k / m$",
        ),
        Step("f_n", "omega_n / (2 * pi)", "frequency").says(
            "Natural frequency: a cycle is 2π radians",
            "Frequenza propria: un ciclo vale 2π radianti",
        ),
        Step("period", "1 / f_n", "time", symbol="T_n").says(
            "Natural period: the time of one cycle", "Periodo proprio: la durata di un ciclo"
        ),
        Step("c_cr", "2 * m * omega_n", "damping").says(
            "Critical damping: the least with which the mass returns without oscillating",
            "Smorzamento critico: il minimo con cui la massa torna a riposo senza oscillare",
        ),
        Step("zeta", "c / c_cr", "number").says(
            "Damping ratio: the damping as a share of the critical one",
            "Fattore di smorzamento: lo smorzamento in rapporto a quello critico",
        ),
        Step("zeta", "0").says(
            "Damping ratio: there is no damper", "Fattore di smorzamento: non c'è smorzatore"
        ),
        Step("omega_d", "omega_n * sqrt(1 - zeta**2)", "rad/s", symbol="omega_d").says(
            "Damped angular frequency: damping slows the free oscillation",
            "Pulsazione smorzata: lo smorzamento rallenta l'oscillazione libera",
        ),
        Step("decrement", "2 * pi * zeta / sqrt(1 - zeta**2)", "number", symbol="delta").says(
            "Logarithmic decrement: the natural logarithm of the ratio of one peak to the next",
            "Decremento logaritmico: il logaritmo naturale del rapporto tra due picchi successivi",
        ),
        Step(
            "x_t",
            free_motion.position,
            "length",
            sign="any",
            symbol="x",
            equation=r"m \ddot x + c \dot x + k x = 0, \quad x(0) = x_0, \quad \dot x(0) = v_0",
            working=free_motion.working,
        ).says(
            "Displacement at the time $t$: the free motion that starts from $x_0$ with the "
            "velocity $v_0$",
            "Spostamento all'istante $t$: il moto libero che parte da $x_0$ con velocità $v_0$",
        ),
        Step("F_0", "unbalance * n**2", "force").says(
            "Amplitude of the force: the centrifugal force of the unbalance",
            "Ampiezza della forzante: la forza centrifuga dello squilibrio",
        ),
        Step("u", "n / omega_n", "number", symbol="r").says(
            "Frequency ratio: the forcing frequency over the natural one",
            "Rapporto di frequenza: la pulsazione della forzante divisa per quella propria",
        ),
        Step("H", "1 / sqrt((1 - u**2)**2 + (2 * zeta * u)**2)", "number").says(
            "Magnification factor: spring and inertia oppose each other, and the damper acts a "
            "quarter of a cycle from both",
            "Fattore di amplificazione: forza elastica e forza d'inerzia sono in opposizione, "
            "quella viscosa è in quadratura",
        ),
        Step("TR", "H * sqrt(1 + (2 * zeta * u)**2)", "number", symbol="T_r").says(
            "Transmissibility: both the spring and the damper pass force on, a quarter of a cycle "
            "apart",
            "Trasmissibilità: trasmettono forza sia la molla sia lo smorzatore, in quadratura",
        ),
        Step("x_max", "H * F_0 / k", "length", when=FORCE, symbol="X").says(
            "Steady amplitude: the deflection under a constant $F_0$, magnified",
            "Ampiezza a regime: la freccia dovuta a una $F_0$ costante, amplificata",
        ),
        Step("x_max", "TR * y_max", when=BASE).says(
            "Steady amplitude: the share of the base's motion that reaches the mass",
            "Ampiezza a regime: la parte del moto del basamento che arriva alla massa",
        ),
        Step("x_rel", "u**2 * H * y_max", "length", when=BASE, symbol="Z").says(
            "Amplitude relative to the base: seen from there, an inertia force shakes the mass",
            "Ampiezza relativa al basamento: nel moto relativo la forzante è la forza d'inerzia "
            "di trascinamento",
        ),
        Step("F_T", "TR * F_0", "force", when=FORCE).says(
            "Force on the ground: the share of $F_0$ that is transmitted",
            "Forza trasmessa al suolo: la parte di $F_0$ che attraversa la sospensione",
        ),
        Step("phase", "atan2(2 * zeta * u, 1 - u**2)", "angle", when=FORCE, symbol="phi").says(
            "Phase lag: the motion trails the force, by over 90° above resonance",
            "Ritardo di fase: il moto è in ritardo sulla forzante, di oltre 90° sopra la risonanza",
        ),
        Step("phase", "atan2(2 * zeta * u**3, 1 - u**2 + (2 * zeta * u)**2)", when=BASE).says(
            "Phase lag: the mass trails the base",
            "Ritardo di fase: la massa è in ritardo sul basamento",
        ),
    ],
    requires=[
        Require(
            "zeta < 1",
            "the mass does not oscillate: its damping is critical or more",
            before=["omega_d", "decrement"],
        ),
        Require(
            "zeta > 0 or abs(u - 1) > 1e-9",
            "at resonance with no damping the motion grows without limit",
            before=["H", "phase"],
        ),
        Require("c == 0 or zeta > 0", "c needs m and k to give a damping ratio", before=["zeta"]),
    ],
    relations=[
        "omega_n = sqrt(g / x_st)",
        "period = 2 * pi / omega_n",
        "c_cr = 2 * sqrt(k * m)",
        "c = 2 * zeta * m * omega_n",
        "u = n / (2 * pi * f_n)",
        "decrement = 2 * pi * zeta * omega_n / omega_d",
        "zeta = decrement / sqrt(4 * pi**2 + decrement**2)",
        "TR = sqrt((1 + (2 * zeta * u)**2) / ((1 - u**2)**2 + (2 * zeta * u)**2))",
        "x_t = exp(-zeta * omega_n * t) * (x_0 * cos(omega_d * t)"
        " + (v_0 + zeta * omega_n * x_0) * sin(omega_d * t) / omega_d)",
        Relation("F_T = x_max * sqrt(k**2 + c**2 * n**2)", when=FORCE),
        Relation("F_T = k * x_max * sqrt(1 + (2 * zeta * u)**2)", when=FORCE),
        Relation("x_max = F_0 / sqrt((k - m * n**2)**2 + (c * n)**2)", when=FORCE),
    ],
    mistakes=[
        Mistake("hertz-as-rad-s", change={"f_n": "omega_n"}).says(
            "You seem to have taken rad/s for hertz: divide by 2π to count cycles.",
            "Sembra che tu abbia confuso i rad/s con gli hertz: dividi per 2π per contare i cicli.",
        ),
        Mistake("stiffness-below", change={"omega_n": "'1 s^-2' / omega_n"}).says(
            "You seem to have divided the inertia by the stiffness: a stiffer spring vibrates "
            "faster.",
            "Sembra che tu abbia diviso l'inerzia per la rigidezza: una molla più rigida vibra "
            "più in fretta.",
        ),
        Mistake("half-critical", change={"c_cr": "m * omega_n"}).says(
            "You seem to have lost the 2 in the critical damping.",
            "Sembra che tu abbia perso il 2 nello smorzamento critico.",
        ),
        Mistake("undamped-frequency", change={"omega_d": "omega_n"}).says(
            "You seem to have used the natural frequency: with damping the oscillation is slower.",
            "Sembra che tu abbia usato la pulsazione propria: con lo smorzamento l'oscillazione è "
            "più lenta.",
        ),
        Mistake("frequency-ratio-inverted", change={"u": "omega_n / n"}).says(
            "You seem to have inverted the frequency ratio: the forcing frequency goes on top.",
            "Sembra che tu abbia invertito il rapporto di frequenza: al numeratore va la "
            "pulsazione della forzante.",
        ),
        Mistake("spring-alone", change={"TR": "H"}).says(
            "You seem to have used the magnification factor for the transmissibility: the damper "
            "passes force on too.",
            "Sembra che tu abbia usato il fattore di amplificazione al posto della "
            "trasmissibilità: anche lo smorzatore trasmette forza.",
        ),
        Mistake("no-damping", change={"H": "1 / abs(1 - u**2)", "TR": "H"}).says(
            "You seem to have left the damping out of the forced response.",
            "Sembra che tu abbia trascurato lo smorzamento nella risposta forzata.",
        ),
        Mistake("weight-for-mass", change={"m": "W / '1 m/s^2'"}).says(
            "You seem to have used the weight as if it were the mass: divide it by $g$.",
            "Sembra che tu abbia usato il peso come se fosse la massa: va diviso per $g$.",
        ),
        mistakes.mass_for_weight("x_st"),
        *mistakes.rpm_conversion("n"),
    ],
    example={
        "m": "40 kg",
        "k": "90 N/mm",
        "c": "600 N*s/m",
        "F_0": "250 N",
        "n": "900 rpm",
        "x_0": "10 mm",
        "t": "0.05 s",
    },
    figure=figure,
    bodies=BODIES,
    plots=PLOTS,
)
