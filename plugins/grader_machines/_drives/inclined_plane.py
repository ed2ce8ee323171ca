"""A block on a rough slope, pulled up it, held on it, or let go."""

from grader.plugin import Device, Given, Mistake, Require, Step, mistakes, say
from grader_machines._drives import shared
from grader_machines._drives.bodies.slopes import BLOCK
from grader_machines._drives.figures.slopes import inclined_plane, pull_plot

DEVICE = Device(
    "inclined-plane",
    title=say("Inclined plane", "Piano inclinato"),
    about=say(
        "A block on a rough slope is pulled at an angle above the slope, which is negative for a "
        "horizontal force. The holding force is negative when the block must be pushed down.",
        "Un blocco su un piano inclinato scabro è tirato con un angolo rispetto al piano, negativo "
        "per una forza orizzontale. La forza di ritegno è negativa se il blocco va spinto in giù.",
    ),
    givens=[
        *shared.LOAD,
        Given("alpha", "angle", sign="non-negative").says("Slope", "Inclinazione del piano"),
        Given("beta", "angle", default="0 deg", sign="any").says(
            "Angle of the force above the slope", "Angolo della forza rispetto al piano"
        ),
        shared.FRICTION,
    ],
    steps=[
        shared.WEIGHT,
        Step("phi", "atan(f)", "angle").says(
            "Friction angle: in sliding, the plane's reaction leans this far from the normal",
            "Angolo di attrito: nello strisciamento la reazione del piano è inclinata di tanto "
            "sulla normale",
        ),
        Step("self_locking", "phi >= alpha", shared.HOLDS, symbol=shared.HOLDING).says(
            "Self-locking: left alone, the block stays if the friction angle reaches the slope",
            "Arresto spontaneo: lasciato libero, il blocco resta fermo se l'angolo di attrito "
            "raggiunge l'inclinazione",
        ),
        Step(
            "F_up",
            "W * (sin(alpha) + f * cos(alpha)) / (cos(beta) + f * sin(beta))",
            "force",
            symbol=say("F_up", "F_s"),
        ).says(
            "Force to pull it up: it overcomes the weight's part along the slope and the "
            "friction $f N$, with $N$ from the balance square to the slope",
            "Forza di salita: vince la componente del peso lungo il piano e l'attrito $f N$, "
            "con $N$ ricavata dall'equilibrio in direzione normale",
        ),
        Step("N", "W * cos(alpha) - F_up * sin(beta)", "force").says(
            "Normal force on the way up: the forces balance square to the slope",
            "Forza normale in salita: equilibrio in direzione normale al piano",
        ),
        Step("eta_plane", "W * sin(alpha) / (F_up * cos(beta))", "number", symbol="eta").says(
            "Efficiency: the work that lifts the weight, over the work of the force",
            "Rendimento: il lavoro che solleva il peso diviso per il lavoro della forza",
        ),
        Step("eta_plane", "sin(alpha) * cos(beta - phi) / (sin(alpha + phi) * cos(beta))"),
        Step(
            "F_hold",
            "W * (sin(alpha) - f * cos(alpha)) / (cos(beta) - f * sin(beta))",
            "force",
            sign="any",
            symbol=say("F_h", "F_r"),
        ).says(
            "Least force to hold it: the block is about to slide down, so friction helps",
            "Forza minima di ritegno: il blocco sta per scendere, quindi l'attrito aiuta",
        ),
        Step("accel", "max(0, g * (sin(alpha) - f * cos(alpha)))", "acceleration", symbol="a").says(
            "Acceleration when let go: the weight along the slope, less friction, over the mass",
            "Accelerazione in discesa libera: il peso lungo il piano, meno l'attrito, diviso per "
            "la massa",
        ),
    ],
    requires=[
        Require("alpha <= pi / 2", "the slope cannot be past the vertical"),
        Require("abs(beta) <= pi / 2", "the force must point up the slope: beta is within ±90°"),
        Require(
            "cos(beta - phi) > 0",
            "the block jams: a force at this angle adds more friction than pull",
            before=["F_up", "eta_plane"],
        ),
        Require(
            "cos(beta + phi) > 0",
            "a force at this angle cannot hold the block: it loses more friction than it pulls",
            before=["F_hold"],
        ),
        Require(
            "cos(alpha + beta) >= 0",
            "the force lifts the block off the slope: it leans past the vertical",
            before=["F_up", "eta_plane", "F_hold"],
        ),
    ],
    relations=[
        "F_up * cos(beta) = W * sin(alpha) + f * N",
        "F_up * cos(beta - phi) = W * sin(alpha + phi)",
        "F_hold * cos(beta + phi) = W * sin(alpha - phi)",
        "eta_plane * (W * sin(alpha) + f * N) = W * sin(alpha)",
    ],
    mistakes=[
        Mistake("sine-cosine-swapped", change={"alpha": "pi / 2 - alpha"}).says(
            "You seem to have swapped sine and cosine: the weight's part along the slope takes "
            "the sine.",
            "Sembra che tu abbia scambiato seno e coseno: la componente del peso lungo il piano "
            "va con il seno.",
        ),
        Mistake("friction-reversed", change={"f": "-f"}).says(
            "You seem to have reversed the friction: it opposes the sliding.",
            "Sembra che tu abbia invertito l'attrito: si oppone allo strisciamento.",
        ),
        Mistake(
            "friction-from-weight",
            change={
                "F_up": "W * (sin(alpha) + f) / cos(beta)",
                "F_hold": "W * (sin(alpha) - f) / cos(beta)",
                "accel": "g * (sin(alpha) - f)",
            },
        ).says(
            "You seem to have taken the friction as $f W$: it is $f$ times the normal force.",
            "Sembra che tu abbia preso l'attrito pari a $f W$: vale $f$ per la forza normale.",
        ),
        Mistake("force-along-slope", change={"beta": "0"}).says(
            "You seem to have taken the force along the slope: at an angle, it also changes the "
            "normal force.",
            "Sembra che tu abbia preso la forza parallela al piano: se è inclinata, cambia anche "
            "la forza normale.",
        ),
        mistakes.mass_for_weight("W"),
        mistakes.degrees_as_radians("alpha", "beta"),
    ],
    example={"m": "80 kg", "alpha": "25 deg", "beta": "15 deg", "f": 0.3},
    figure=inclined_plane,
    bodies=BLOCK,
    plots=[pull_plot],
)
