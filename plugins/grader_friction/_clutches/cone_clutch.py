"""A clutch with one conical face, which wedges the axial force into a larger normal force."""

from grader.plugin import Device, Given, Mistake, Relation, Require, Step, mistakes, say
from grader_friction import _annulus as annulus
from grader_friction import _common as common
from grader_friction._bodies.discs import CONE_CLUTCH
from grader_friction._figures.discs import cone_clutch

DEVICE = Device(
    "cone-clutch",
    title=say("Cone clutch", "Frizione conica"),
    about=say(
        "A cone is pressed into a cup by an axial force. The smaller its angle, the larger the "
        "torque.",
        "Un cono è premuto in una campana da una forza assiale. Più piccolo è l'angolo, maggiore "
        "è la coppia.",
    ),
    givens=[
        *annulus.RADII,
        Given("alpha", "angle").says("Half-angle of the cone", "Semiapertura del cono"),
        common.FRICTION,
        annulus.AXIAL_FORCE,
        annulus.MODEL,
    ],
    steps=[
        *annulus.EFFECTIVE_RADIUS,
        *annulus.FULL_RING_PRESSURE,
        Step("F_n", "F / sin(alpha)", "force").says(
            "Normal force summed over the face: only its axial part balances $F$, since the "
            "friction acts round the cone",
            "Forza normale complessiva: solo la sua componente assiale equilibra $F$, perché "
            "l'attrito è circonferenziale",
        ),
        Step("M", "f * F_n * r_eff", "torque").says(
            "Torque while slipping: the friction is $f$ times the normal force, and acts at the "
            "effective radius",
            "Coppia in slittamento: l'attrito vale $f$ volte la forza normale e agisce al raggio "
            "efficace",
        ),
    ],
    requires=[
        annulus.IS_A_RING,
        annulus.HAS_A_HOLE,
        Require(
            "alpha <= pi / 2", "the half-angle of a cone cannot pass 90°, which is a flat plate"
        ),
    ],
    relations=[
        Relation("M * sin(alpha) = pi * f * p_max * r_i * (r_e**2 - r_i**2)", when=annulus.RUN_IN),
        Relation("M * sin(alpha) = 2 / 3 * pi * f * p_max * (r_e**3 - r_i**3)", when=annulus.NEW),
        Relation("F_n * sin(alpha) = 2 * pi * p_max * r_i * (r_e - r_i)", when=annulus.RUN_IN),
        Relation("F_n * sin(alpha) = pi * p_max * (r_e**2 - r_i**2)", when=annulus.NEW),
    ],
    mistakes=[
        *annulus.RING_MISTAKES,
        Mistake("full-angle", change={"alpha": "2 * alpha"}).says(
            r"You seem to have taken the cone's full angle: $\alpha$ lies between the face and "
            "the axis.",
            r"Sembra che tu abbia usato l'apertura totale del cono: $\alpha$ è l'angolo tra la "
            "generatrice e l'asse.",
        ),
        Mistake("forgot-sine", change={"F_n": "F"}).says(
            "You seem to have treated the cone as a flat plate: its normal force is "
            r"$F / \sin \alpha$.",
            "Sembra che tu abbia trattato il cono come un disco piano: la forza normale vale "
            r"$F / \sin \alpha$.",
        ),
        Mistake("times-sine", change={"F_n": "F * sin(alpha)"}).says(
            r"You seem to have multiplied by $\sin \alpha$: divide by it, since a sharper cone "
            "wedges harder.",
            r"Sembra che tu abbia moltiplicato per $\sin \alpha$: bisogna dividere, perché un "
            "cono più acuto si incunea di più.",
        ),
        mistakes.degrees_as_radians("alpha"),
        mistakes.radians_as_degrees("alpha"),
    ],
    example={"r_i": "90 mm", "r_e": "110 mm", "alpha": "12 deg", "f": 0.3, "F": "800 N"},
    figure=cone_clutch,
    bodies=CONE_CLUTCH,
    plots=[annulus.pressure_plot],
)
