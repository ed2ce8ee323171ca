"""A flywheel evens out the speed of a shaft whose torque repeats in cycles."""

from grader.plugin import Device, Given, Mistake, Require, Step, Table, mistakes, say
from grader_machines._elements import torque_diagram as diagram
from grader_machines._elements.drawings.flywheel import figure, torque_plot

DEVICE = Device(
    "flywheel",
    title=say("Flywheel", "Volano"),
    about=say(
        "The torque on a shaft repeats in cycles, and a flywheel stores the surplus. Give the "
        "swing of energy, its share of a cycle's work, or the torque against the angle.",
        "La coppia su un albero si ripete ciclicamente e un volano accumula il lavoro in eccesso. "
        "Si assegna la fluttuazione di energia, la sua frazione del lavoro di un ciclo, oppure la "
        "coppia in funzione dell'angolo.",
    ),
    givens=[
        Given("n", "angular speed", symbol="omega").says("Mean speed", "Velocità media"),
        Given("J", "moment of inertia").says("Moment of inertia", "Momento d'inerzia"),
        Given("J_0", "moment of inertia", default="0 kg*m^2", sign="non-negative").says(
            "Inertia of the other parts", "Momento d'inerzia degli altri organi"
        ),
        Given("mass", "mass", symbol="m").says("Mass of the flywheel", "Massa del volano"),
        Given("r_g", "length", symbol=say("r_g", "rho")).says(
            "Radius of gyration", "Raggio d'inerzia"
        ),
        Given("r_disc", "length", symbol="R").says("Radius of the disc", "Raggio del disco"),
        Given("P", "power").says("Mean power", "Potenza media"),
        Given("M_mean", "torque", sign="any", symbol="M_m").says("Mean torque", "Coppia media"),
        Given("cycle", "angle", symbol="Theta").says("Angle of a cycle", "Periodo angolare"),
        Given("k_E", "number", symbol=say("C_E", "phi")).says(
            "Coefficient of fluctuation of energy", "Coefficiente di fluttuazione"
        ),
        Given("dE", "energy", sign="non-negative").says(
            "Greatest fluctuation of energy", "Massima fluttuazione di energia"
        ),
        Table("diagram", ("angle", "torque"), symbol="M").says(
            "Turning-moment diagram", "Diagramma del momento"
        ),
    ],
    steps=[
        Step("cycle", diagram.period, "angle", equation=r"\Theta = \theta_n - \theta_0").says(
            "Angle of a cycle: the diagram covers one whole cycle",
            "Periodo angolare: il diagramma copre un ciclo completo",
        ),
        Step("cycle", "'360 deg'").says(
            "Angle of a cycle: the torque repeats at every turn",
            "Periodo angolare: la coppia si ripete a ogni giro",
        ),
        Step(
            "M_mean",
            diagram.mean_torque,
            "torque",
            equation=r"M_m = \frac{1}{\Theta} \int M \, d\theta",
            working=diagram.mean_working,
        ).says(
            "Mean torque: the area under the diagram, piece by piece, over the angle of a cycle",
            "Coppia media: l'area sotto il diagramma, tratto per tratto, divisa per il periodo "
            "angolare",
        ),
        Step("M_mean", "P / n").says(
            "Mean torque: power is torque times angular speed",
            "Coppia media: la potenza è il prodotto della coppia per la velocità angolare",
        ),
        Step("E_cycle", "M_mean * cycle", "energy", sign="any", symbol=say("W", "L")).says(
            "Work in a cycle: the mean torque acts through the whole cycle",
            "Lavoro in un ciclo: la coppia media agisce per tutto il periodo",
        ),
        Step(
            "dE",
            diagram.energy_swing,
            "energy",
            equation=r"\Delta E = E_{\max} - E_{\min}",
            working=diagram.swing_working,
        ).says(
            "Greatest fluctuation of energy: the stored energy $E$ is least or greatest where "
            "the torque crosses its mean",
            "Massima fluttuazione di energia: l'energia accumulata $E$ è minima o massima dove la "
            "coppia attraversa il suo valore medio",
        ),
        Step("dE", "k_E * E_cycle").says(
            "Greatest fluctuation of energy: a known share of the work in a cycle",
            "Massima fluttuazione di energia: una frazione nota del lavoro in un ciclo",
        ),
        Step("r_g", "r_disc / sqrt(2)", "length").says(
            "Radius of gyration: a solid disc has the inertia $m R^2 / 2$",
            "Raggio d'inerzia: un disco pieno ha momento d'inerzia $m R^2 / 2$",
        ),
        Step("J", "J_0 + mass * r_g**2", "moment of inertia").says(
            "Moment of inertia: the flywheel's mass counts as if it lay at its radius of gyration",
            "Momento d'inerzia: la massa del volano conta come se fosse tutta al raggio d'inerzia",
        ),
        Step("delta", "dE / (J * n**2)", "number").says(
            r"Coefficient of fluctuation of speed: the speed swings by $\delta \omega$, so the "
            r"kinetic energy swings by $J \omega \cdot \delta \omega = \Delta E$",
            r"Grado di irregolarità: la velocità varia di $\delta \omega$, quindi l'energia "
            r"cinetica varia di $J \omega \cdot \delta \omega = \Delta E$",
        ),
        Step("n_max", "n * (1 + delta / 2)", "angular speed", symbol="omega_max").says(
            "Greatest speed: half of the swing lies above the mean",
            "Velocità massima: metà dello scarto sta sopra la media",
        ),
        Step("n_min", "n * (1 - delta / 2)", "angular speed", symbol="omega_min").says(
            "Least speed: half of the swing lies below the mean",
            "Velocità minima: metà dello scarto sta sotto la media",
        ),
        Step("E_k", "J * n**2 / 2", "energy", symbol=say("E_k", "E_c")).says(
            "Kinetic energy: at the mean speed", "Energia cinetica: alla velocità media"
        ),
    ],
    requires=[
        Require("delta < 2", "the shaft stalls: it holds too little energy to get through a cycle")
    ],
    relations=[
        "dE = J * (n_max**2 - n_min**2) / 2",
        "dE = J * n * (n_max - n_min)",
        "dE = 2 * delta * E_k",
        "delta = (n_max - n_min) / n",
        "n_max + n_min = 2 * n",
        "E_cycle = P * cycle / n",
    ],
    mistakes=[
        Mistake("half-swing", change={"n_max": "n * (1 + delta)", "n_min": "n * (1 - delta)"}).says(
            r"You seem to have taken $\delta$ for the swing on each side of the mean: it is the "
            "whole swing, so ±1 % is 0.02.",
            r"Sembra che tu abbia preso $\delta$ come scarto da ciascun lato della media: è lo "
            "scarto totale, quindi ±1 % corrisponde a 0,02.",
        ),
        Mistake("whole-work", change={"dE": "E_cycle"}).says(
            "You seem to have used all the work of a cycle: the flywheel stores only the surplus "
            "over the mean.",
            "Sembra che tu abbia usato tutto il lavoro di un ciclo: il volano accumula solo "
            "l'eccesso rispetto alla media.",
        ),
        Mistake("stray-half", change={"delta": "2 * dE / (J * n**2)"}).says(
            r"You seem to have kept a factor ½: it cancels, and $\Delta E = J \omega^2 \delta$.",
            r"Sembra che tu abbia lasciato un fattore ½: si semplifica, e resta "
            r"$\Delta E = J \omega^2 \delta$.",
        ),
        Mistake("disc-as-rim", change={"r_g": "r_disc"}).says(
            "You seem to have put all the mass at the rim: a solid disc has half that inertia.",
            "Sembra che tu abbia messo tutta la massa sulla corona: un disco pieno ha metà di "
            "quel momento d'inerzia.",
        ),
        Mistake("one-turn", change={"E_cycle": "M_mean * 2 * pi"}).says(
            "You seem to have taken one turn for a cycle: a four-stroke engine needs two.",
            "Sembra che tu abbia preso un giro come ciclo: in un motore a quattro tempi ne "
            "servono due.",
        ),
        Mistake("flywheel-alone", change={"J_0": "0"}).says(
            "You seem to have left out the parts that turn with the flywheel: they store energy "
            "too.",
            "Sembra che tu abbia trascurato gli organi che ruotano con il volano: anch'essi "
            "accumulano energia.",
        ),
        mistakes.lost_half("E_k"),
        mistakes.degrees_as_radians("E_cycle"),
        mistakes.diameter_for_radius("r_g"),
        *mistakes.rpm_conversion("n"),
    ],
    example={
        "mass": "60 kg",
        "r_g": "300 mm",
        "J_0": "0.4 kg*m^2",
        "n": "500 rpm",
        "diagram": "0 deg, 0 N*m; 90 deg, 800 N*m; 180 deg, 0 N*m; 720 deg, 0 N*m",
    },
    figure=figure,
    plots=[torque_plot],
)
