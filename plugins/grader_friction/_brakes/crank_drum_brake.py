"""An L-shaped shoe that touches a drum at two points, pressed on by a crank.

With the drum's centre O at the origin, the contacts are A = (r, 0) and B = (0, r). The shoe is
pinned to the crank at C = (r + a, r), and the crank turns about D = C − l (cos θ, sin θ).
"""

from dataclasses import replace

from grader.plugin import Device, Given, Mistake, Option, Require, Step, mistakes, say
from grader_friction import _common as common
from grader_friction._bodies.crank_drum import CRANK_DRUM
from grader_friction._figures.crank_drum import crank_drum_brake

DEVICE = Device(
    "crank-drum-brake",
    title=say("Drum brake with a crank", "Freno a tamburo con manovella"),
    about=say(
        "An L-shaped shoe touches a drum at A and B. It is pinned at C to a crank, which turns "
        "about D under a counter-clockwise couple.",
        "Un ceppo a L tocca il tamburo in A e in B. È incernierato in C a una manovella, che "
        "ruota attorno a D sotto una coppia antioraria.",
    ),
    givens=[
        common.DRUM_RADIUS,
        Given("a", "length", sign="non-negative").says(
            "Offset of the pin C beyond A", "Sbalzo del perno C oltre A"
        ),
        Given("l", "length").says("Length of the crank", "Lunghezza della manovella"),
        Given("theta", "angle", sign="any").says("Angle of the crank", "Angolo della manovella"),
        common.FRICTION,
        Given("M_m", "torque").says("Couple on the crank", "Coppia sulla manovella"),
        Option(
            "rotation",
            {"ccw": say("counter-clockwise", "antiorario"), "cw": say("clockwise", "orario")},
            default="ccw",
        ).says("Rotation of the drum", "Verso di rotazione del tamburo"),
    ],
    signs="rotation",
    steps=[
        Step(
            "Delta",
            "(a * f**2 ∓ r * f + a + r) * sin(theta) - (1 ± f) * r * cos(theta)",
            "length",
            sign="any",
        ).says(
            "Common factor: eliminating N_B between the moments about C and about D leaves "
            r"$N_A \, l \, \Delta = (a + r) M_m$",
            "Fattore comune: eliminando N_B tra le equazioni dei momenti attorno a C e a D resta "
            r"$N_A \, l \, \Delta = (a + r) M_m$",
        ),
        common.self_locking("Delta <= 0").says(
            r"Self-locking: no couple can balance the contact forces unless $\Delta$ is positive",
            r"Autobloccaggio: nessuna coppia equilibra le forze di contatto se $\Delta$ non è "
            "positivo",
        ),
        Step("N_A", "(a + r) * M_m / (l * Delta)", "force").says(
            "Normal force at A: the moments on shoe and crank about D balance the couple",
            "Forza normale in A: i momenti su ceppo e manovella attorno a D equilibrano la coppia",
        ),
        Step("N_B", "(r ∓ f * a) * N_A / (a + r)", "force").says(
            "Normal force at B: the moments on the shoe about the pin C balance",
            "Forza normale in B: i momenti sul ceppo attorno al perno C si equilibrano",
        ),
        Step("T_A", "f * N_A", "force").says(
            "Friction force at A: the drum slides, so Coulomb's law holds",
            "Forza di attrito in A: il tamburo striscia, quindi vale la legge di Coulomb",
        ),
        Step("T_B", "f * N_B", "force").says(
            "Friction force at B: Coulomb's law again",
            "Forza di attrito in B: ancora la legge di Coulomb",
        ),
        Step("M_f", "(T_A + T_B) * r", "torque").says(
            "Braking torque: only the friction forces have a moment about O",
            "Coppia frenante: solo le forze di attrito hanno momento attorno a O",
        ),
    ],
    requires=[
        common.does_not_lock("N_A"),
        Require(
            "r ∓ f * a >= 0",
            "the contact force at B would be negative, so the shoe lifts off: reduce a or f",
            before=["N_A"],
        ),
    ],
    relations=[
        "M_f = f * (N_A + N_B) * r",
        "M_m = (l * sin(theta) - r ± f * (a - l * cos(theta))) * N_A"
        " + (a + r - l * cos(theta) ∓ f * l * sin(theta)) * N_B",
        "(a + r) * N_B = r * N_A ∓ a * T_A",
        "M_m = l * ((N_A ∓ T_B) * sin(theta) - (N_B ± T_A) * cos(theta))",
        "M_m = l * ((N_A ∓ f * N_B) * sin(theta) - (N_B ± f * N_A) * cos(theta))",
    ],
    mistakes=[
        replace(common.OPPOSITE_SENSE, swap="rotation"),
        common.NO_FRICTION_MOMENT.by(
            Delta="(a + r) * sin(theta) - r * cos(theta)", N_B="r * N_A / (a + r)"
        ),
        mistakes.diameter_for_radius("r"),
        mistakes.degrees_as_radians("theta"),
        mistakes.radians_as_degrees("theta"),
        Mistake("one-contact", change={"M_f": "T_A * r"}).says(
            "You seem to have counted the friction at A only: the shoe rubs at B as well.",
            "Sembra che tu abbia contato solo l'attrito in A: il ceppo striscia anche in B.",
        ),
        Mistake("one-contact-b", change={"M_f": "T_B * r"}).says(
            "You seem to have counted the friction at B only: the shoe rubs at A as well.",
            "Sembra che tu abbia contato solo l'attrito in B: il ceppo striscia anche in A.",
        ),
        Mistake(
            "normal-for-friction", change={"T_A": "N_A", "T_B": "N_B", "M_f": "(N_A + N_B) * r"}
        ).says(
            "You seem to have used the normal force $N$ in place of the friction force $f N$.",
            "Sembra che tu abbia usato la forza normale $N$ al posto della forza di attrito $f N$.",
        ),
    ],
    example={
        "r": "100 mm",
        "a": "50 mm",
        "l": "150 mm",
        "theta": "120 deg",
        "f": 0.5,
        "M_m": "10 N*m",
    },
    figure=crank_drum_brake,
    bodies=CRANK_DRUM,
)
