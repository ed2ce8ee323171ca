"""A slipping clutch brings a motor and its load to one speed."""

from collections.abc import Mapping
from typing import Any

from grader.plugin import (
    Curve,
    Device,
    Given,
    GraderError,
    Mistake,
    Plot,
    Require,
    Step,
    mistakes,
    say,
)
from grader_friction._bodies.shafts import ENGAGEMENT
from grader_friction._figures.shafts import engagement
from grader_friction._transients import shared as transients


def free_lock_speed(
    J_1: float, J_2: float, n_1: float, n_2: float, M_m: float, M_r: float
) -> float:
    _check_free(M_m, M_r)
    return (J_1 * n_1 + J_2 * n_2) / (J_1 + J_2)


def free_heat(J_1: float, J_2: float, n_1: float, n_2: float, M_m: float, M_r: float) -> float:
    _check_free(M_m, M_r)
    return J_1 * J_2 * (n_1 - n_2) ** 2 / (2 * (J_1 + J_2))


def _check_free(M_m: float, M_r: float) -> None:
    if M_m or M_r:
        raise GraderError("the clutch's torque M must be given, unless M_m and M_r are both zero.")


def speed_plot(v: Mapping[str, Any]) -> Plot | None:
    if not v.get("t_slip"):
        return None
    t_slip, n_lock = v["t_slip"], v["n_lock"]
    times, tail = [0, t_slip], [n_lock]
    together = (v["M_m"] - v["M_r"]) / (v["J_1"] + v["J_2"])
    later = n_lock + together * 0.3 * t_slip
    if abs(v["M_locked"]) <= v["M"] and later >= 0:
        times, tail = [*times, 1.3 * t_slip], [n_lock, later]
    return Plot(
        say("The two speeds meet", "Le due velocità si raggiungono"),
        transients.TIME_AXIS,
        transients.SPEED_AXIS,
        [
            Curve(label, times, [first, *tail])
            for label, first in ((transients.MOTOR, v["n_1"]), (transients.LOAD, v["n_2"]))
        ],
        [("n_lock", t_slip, n_lock)],
        kinds=("time", "angular speed"),
    )


DEVICE = Device(
    "clutch-engagement",
    title=say("Engaging a clutch", "Innesto di una frizione"),
    about=say(
        "A clutch slips at a constant torque until a motor and its load turn at one speed. It "
        "follows any clutch.",
        "Una frizione slitta a coppia costante finché motore e carico ruotano alla stessa "
        "velocità. Può seguire qualunque frizione.",
    ),
    givens=[
        Given("J_1", "moment of inertia").says("Inertia of the motor side", "Inerzia lato motore"),
        Given("J_2", "moment of inertia").says("Inertia of the load side", "Inerzia lato carico"),
        Given("n_1", "angular speed", sign="non-negative", symbol="omega_1").says(
            "Initial speed of the motor", "Velocità iniziale del motore"
        ),
        Given("n_2", "angular speed", default="0 rpm", sign="any", symbol="omega_2").says(
            "Initial speed of the load", "Velocità iniziale del carico"
        ),
        Given("M", "torque").says("Torque while slipping", "Coppia in slittamento"),
        Given("M_m", "torque", default="0 N*m", sign="any").says("Motor torque", "Coppia motrice"),
        transients.RESISTING_TORQUE,
        Given("mass", "mass", symbol=say("m_c", "m_f")).says(
            "Mass that takes the heat", "Massa che assorbe il calore"
        ),
        Given("c_p", "specific heat").says("Specific heat", "Calore specifico"),
    ],
    steps=[
        Step(
            "decel_1",
            "(M - M_m) / J_1",
            "angular acceleration",
            sign="any",
            symbol=say("alpha_1", "dot(omega)_1"),
        ).says(
            "Deceleration of the motor side: the clutch holds it back, against any motor torque",
            "Decelerazione del lato motore: la frizione lo frena, opponendosi all'eventuale "
            "coppia motrice",
        ),
        Step(
            "accel_2",
            "(M - M_r) / J_2",
            "angular acceleration",
            sign="any",
            symbol=say("alpha_2", "dot(omega)_2"),
        ).says(
            "Acceleration of the load side: the clutch drives it against any resisting torque",
            "Accelerazione del lato carico: la frizione lo trascina, vincendo l'eventuale coppia "
            "resistente",
        ),
        Step("t_slip", "(n_1 - n_2) / (decel_1 + accel_2)", "time", symbol="t_s").says(
            "Slipping time: both sides close the gap in speed, each at a constant rate",
            "Tempo di slittamento: i due lati annullano la differenza di velocità, ciascuno con "
            "accelerazione costante",
        ),
        Step(
            "n_lock", "n_2 + accel_2 * t_slip", "angular speed", sign="any", symbol="omega_c"
        ).says(
            "Speed at lock-up: the load accelerates evenly until the slip ends",
            "Velocità di sincronismo: il carico accelera uniformemente fino al termine dello "
            "slittamento",
        ),
        Step(
            "n_lock",
            free_lock_speed,
            equation=r"(J_1 + J_2) \, \omega_c = J_1 \omega_1 + J_2 \omega_2",
        ).says(
            "Speed at lock-up: with no outside torque the angular momentum is conserved",
            "Velocità di sincronismo: senza coppie esterne il momento angolare si conserva",
        ),
        Step("heat", "M * (n_1 - n_2) * t_slip / 2", "energy", symbol="Q").says(
            "Heat in the clutch: its torque works through the angle slipped, and the mean slip "
            "speed is half the initial one",
            "Calore nella frizione: è il lavoro della coppia di attrito nella rotazione relativa, "
            "la cui velocità media è metà di quella iniziale",
        ),
        Step(
            "heat", free_heat, equation=r"Q = \frac{J_1 J_2 (\omega_1 - \omega_2)^2}{2 (J_1 + J_2)}"
        ).says(
            "Heat in the clutch: with no outside torque it is the kinetic energy that is lost",
            "Calore nella frizione: senza coppie esterne è l'energia cinetica perduta",
        ),
        Step("dT", "heat / (mass * c_p)", "temperature difference").says(
            "Temperature rise: the slip is too brief for any heat to escape",
            "Aumento di temperatura: lo slittamento è troppo breve perché il calore si disperda",
        ),
        Step(
            "M_locked", "(M_m * J_2 + M_r * J_1) / (J_1 + J_2)", "torque", sign="any", symbol="M_c"
        ).says(
            "Torque once locked: just what gives both sides the same acceleration",
            "Coppia a innesto avvenuto: quella che dà ai due lati la stessa accelerazione",
        ),
    ],
    requires=[
        Require(
            "n_1 >= n_2",
            "side 1 must be the faster one: swap the sides, and give −M_r as M_m and −M_m as M_r",
        ),
        Require(
            "decel_1 + accel_2 > 0",
            "the clutch never locks: its torque is too small to bring the two speeds together",
            before=["t_slip"],
        ),
        Require(
            "n_lock >= 0 or n_2 < 0",
            "the clutch never locks: it cannot keep the load turning, and the motor stalls",
            before=["t_slip"],
        ),
    ],
    relations=[
        "n_lock = n_1 - decel_1 * t_slip",
        "M_locked = M_r + J_2 * (M_m - M_r) / (J_1 + J_2)",
        # The balances of angular momentum and of energy.
        "(J_1 + J_2) * n_lock = J_1 * n_1 + J_2 * n_2 + (M_m - M_r) * t_slip",
        "heat = (J_1 * n_1**2 + J_2 * n_2**2 - (J_1 + J_2) * n_lock**2) / 2"
        " + (M_m * (n_1 + n_lock) - M_r * (n_2 + n_lock)) * t_slip / 2",
    ],
    mistakes=[
        transients.LOAD_INERTIA_ONLY.by(t_slip="(n_1 - n_2) / accel_2"),
        transients.MOTOR_INERTIA_ONLY.by(t_slip="(n_1 - n_2) / decel_1"),
        transients.NO_LOAD_TORQUE.by(accel_2="M / J_2", M_locked="M_m * J_2 / (J_1 + J_2)"),
        Mistake(
            "no-motor-torque", change={"decel_1": "M / J_1", "M_locked": "M_r * J_1 / (J_1 + J_2)"}
        ).says(
            "You seem to have ignored the motor's torque: it keeps acting during the slip.",
            "Sembra che tu abbia trascurato la coppia motrice: agisce anche durante lo "
            "slittamento.",
        ),
        mistakes.lost_half("heat"),
        *mistakes.rpm_conversion("n_1", "n_2"),
    ],
    example={
        "J_1": "0.2 kg*m^2",
        "J_2": "1.5 kg*m^2",
        "n_1": "2000 rpm",
        "M": "150 N*m",
        "M_m": "100 N*m",
        "M_r": "40 N*m",
        "mass": "5 kg",
        "c_p": "460 J/(kg*K)",
    },
    figure=engagement,
    bodies=ENGAGEMENT,
    plots=[speed_plot],
)
