"""The force between the teeth of an external involute pair, spur or helical, with no friction."""

from grader.plugin import Device, Given, Mistake, Require, Step, mistakes, say
from grader_machines._drives import shared
from grader_machines._drives.bodies.gears import PINION
from grader_machines._drives.figures.gears import gear_pair


def to_tips(z: str) -> str:
    """The path of contact from the pitch point to one wheel's tips, in half modules."""
    return f"sqrt(({z} + 2 * cos(beta))**2 - ({z} * cos(alpha_t))**2) - {z} * sin(alpha_t)"


DEVICE = Device(
    "gear-forces",
    title=say("Forces between gears", "Forze tra ruote dentate"),
    about=say(
        "A pinion drives a wheel through involute teeth of standard height, spur or helical. "
        "Friction is neglected, so the force is normal to the flanks.",
        "Un pignone conduce una ruota con denti a evolvente di proporzioni normali, diritti o "
        "elicoidali. L'attrito è trascurato, quindi la forza è normale ai fianchi.",
    ),
    givens=[
        Given("z_1", "number", whole=True).says("Teeth of the pinion", "Denti del pignone"),
        Given("z_2", "number", whole=True).says("Teeth of the wheel", "Denti della ruota"),
        Given("m_n", "length").says("Normal module", "Modulo normale"),
        Given("p_d", "1/in").says("Transverse diametral pitch", "Diametral pitch frontale"),
        Given("m_t", "length").says("Transverse module", "Modulo frontale"),
        Given("d_p", "length").says(
            "Pitch diameter of the pinion", "Diametro primitivo del pignone"
        ),
        Given("alpha_n", "angle", default="20 deg").says(
            "Normal pressure angle", "Angolo di pressione normale"
        ),
        Given("beta", "angle", default="0 deg", sign="non-negative").says(
            "Helix angle", "Angolo d'elica"
        ),
        *shared.INPUT,
    ],
    steps=[
        Step("m_t", "m_n / cos(beta)", "length").says(
            "Transverse module: the plane of rotation cuts a helical tooth aslant",
            "Modulo frontale: il piano di rotazione taglia obliquamente un dente elicoidale",
        ),
        Step("m_t", "1 / p_d").says(
            "Transverse module: the diametral pitch counts teeth per unit of diameter",
            "Modulo frontale: il diametral pitch conta i denti per unità di diametro",
        ),
        Step("d_p", "m_t * z_1", "length").says(
            "Pitch diameter of the pinion: one module for each tooth",
            "Diametro primitivo del pignone: un modulo per ogni dente",
        ),
        Step("a_w", "d_p * (1 + z_2 / z_1) / 2", "length", symbol="a").says(
            "Centre distance: the pitch circles touch",
            "Interasse: le circonferenze primitive sono tangenti",
        ),
        Step("v_t", "n_in * d_p / 2", "speed").says(
            "Pitch-line speed: the pitch circles roll on each other",
            "Velocità periferica: le primitive rotolano l'una sull'altra",
        ),
        shared.INPUT_TORQUE,
        Step("F_t", "2 * M_in / d_p", "force").says(
            "Tangential force: it alone has a moment about the axis",
            "Forza tangenziale: è la sola ad avere momento attorno all'asse",
        ),
        Step("F_r", "F_t * tan(alpha_n) / cos(beta)", "force").says(
            "Radial force: the pressure angle tilts the force, which pushes the shafts apart",
            "Forza radiale: l'angolo di pressione inclina la forza, che allontana gli alberi",
        ),
        Step("F_a", "F_t * tan(beta)", "force").says(
            "Axial force: the helix turns the force out of the plane of rotation",
            "Forza assiale: l'elica porta la forza fuori dal piano di rotazione",
        ),
        Step("F_n", "F_t / (cos(alpha_n) * cos(beta))", "force").says(
            "Total force: it is normal to the flank",
            "Forza totale: è normale al fianco del dente",
        ),
        Step("alpha_t", "atan(tan(alpha_n) / cos(beta))", "angle").says(
            "Transverse pressure angle: the slope of the line of action in the plane of rotation",
            "Angolo di pressione frontale: l'inclinazione della retta d'azione nel piano di "
            "rotazione",
        ),
        Step("z_min", "2 * cos(beta) / sin(alpha_t)**2", "number").says(
            "Fewest teeth: with fewer, a rack's tips would reach inside the base circle",
            "Numero minimo di denti: con meno denti si avrebbe interferenza con la dentiera",
        ),
        Step(
            "eps",
            f"({to_tips('z_1')} + {to_tips('z_2')}) / (2 * pi * cos(alpha_t))",
            "number",
            symbol="epsilon",
        ).says(
            "Contact ratio: the path of contact between the two tip circles, over the base pitch",
            "Grado di ricoprimento: il segmento dei contatti tra le due circonferenze di testa, "
            "diviso per il passo base",
        ),
    ],
    requires=[
        Require("alpha_n < pi / 2", "the pressure angle must be below 90°"),
        Require("beta < pi / 2", "the helix angle must be below 90°"),
    ],
    relations=[
        "F_t = P / v_t",
        "F_r = F_t * tan(alpha_t)",
        "F_r = F_n * sin(alpha_n)",
        "F_a = F_n * cos(alpha_n) * sin(beta)",
        "F_n**2 = F_t**2 + F_r**2 + F_a**2",
        "a_w = m_t * (z_1 + z_2) / 2",
    ],
    mistakes=[
        Mistake("normal-module", change={"m_t": "m_n"}).says(
            "You seem to have used the normal module for the diameter: that takes the transverse "
            "one.",
            "Sembra che tu abbia usato il modulo normale per il diametro: serve quello frontale.",
        ),
        Mistake(
            "sine-for-tangent",
            change={"F_r": "F_t * sin(alpha_n) / cos(beta)", "F_a": "F_t * sin(beta)"},
        ).says(
            "You seem to have used the sine: F_t is a component, not the whole force, so the "
            "others take the tangent.",
            "Sembra che tu abbia usato il seno: F_t è una componente, non la forza totale, quindi "
            "per le altre serve la tangente.",
        ),
        Mistake("no-helix-in-radial", change={"F_r": "F_t * tan(alpha_n)"}).says(
            r"You seem to have left $\cos\beta$ out of the radial force: the pressure angle that "
            "is given is the normal one.",
            r"Sembra che tu abbia omesso $\cos\beta$ nella forza radiale: l'angolo di pressione "
            "assegnato è quello normale.",
        ),
        Mistake(
            "radial-axial-swapped",
            change={
                "F_r": "F_t * tan(beta) if beta > 0 else F_r",
                "F_a": "F_t * tan(alpha_n) / cos(beta)",
            },
        ).says(
            "You seem to have swapped two forces: the pressure angle gives the radial one, and "
            "the helix the axial one.",
            "Sembra che tu abbia scambiato due forze: l'angolo di pressione dà quella radiale, "
            "l'elica quella assiale.",
        ),
        Mistake("wheel-diameter", change={"F_t": "F_t * z_1 / z_2"}).says(
            "You seem to have used the wheel's diameter: the input torque acts on the pinion.",
            "Sembra che tu abbia usato il diametro della ruota: la coppia in ingresso agisce sul "
            "pignone.",
        ),
        mistakes.diameter_for_radius("v_t", F_t="M_in / d_p"),
        mistakes.degrees_as_radians("alpha_n", "beta"),
        *mistakes.rpm_conversion("n_in"),
    ],
    example={
        "z_1": 21,
        "z_2": 64,
        "m_n": "3 mm",
        "beta": "18 deg",
        "P": "9 kW",
        "n_in": "960 rpm",
    },
    figure=gear_pair,
    bodies=PINION,
)
