"""A motor starts its load on one shaft: M_m(ω) − M_L(ω) = (J_m + J_L) dω/dt."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

from grader.plugin import (
    Device,
    Given,
    Mistake,
    Option,
    Relation,
    Require,
    Step,
    Table,
    mistakes,
    say,
)
from grader_friction._bodies.shafts import DRIVE
from grader_friction._figures.shafts import motor_and_load
from grader_friction._transients import run_up_working as working
from grader_friction._transients import shared as transients
from grader_friction._transients.run_up import (
    LOAD_GIVENS,
    MOTOR_GIVENS,
    UP_TO_SPEED,
    Drive,
    Rows,
    drive_of,
    interpolated,
)
from grader_friction._transients.run_up_plots import speed_plot, torque_plot

CONSTANT, LINEAR, INDUCTION, TABLE = ({"motor": motor} for motor in MOTOR_GIVENS)


def torque_at_rest(curve: Rows) -> float:
    return interpolated(curve)(0.0)


def running_speed(**v: Any) -> float:
    return drive_of(v).running_speed


def run_up_time(J_tot: float, n_run: float, **v: Any) -> float:
    return J_tot * _time_per_inertia(drive_of(v), n_run)


@lru_cache(maxsize=256)
def _time_per_inertia(drive: Drive, n_run: float) -> float:
    return drive.time_per_inertia(0.0, UP_TO_SPEED * n_run)


def numerical_steps(motor: str, law: str, slip: str = "") -> list[Step]:
    """For a motor whose curve is not one straight line."""
    when, needs = {"motor": motor}, ("motor", *MOTOR_GIVENS[motor], *LOAD_GIVENS)
    load = r"M_r + k_1 \omega + k_2 \omega^2"
    integral = r"t_{95} = \int_0^{\frac{19}{20} \omega_\infty}"
    integral += rf" \frac{{J \, d\omega}}{{M_m - ({load})}}"
    return [
        Step(
            "n_run",
            running_speed,
            when=when,
            equation=f"{law} = {load}{slip}",
            needs=needs,
            working=working.running_speed,
        ).says(
            r"Running speed: the drive settles where the net torque $\Delta M$, the motor's less "
            "the load's, first falls to zero",
            "Velocità di regime: il gruppo smette di accelerare dove la coppia accelerante "
            r"$\Delta M$, motrice meno resistente, si annulla per la prima volta",
        ),
        Step(
            "t_run",
            run_up_time,
            when=when,
            equation=integral,
            needs=(*needs, "J_tot", "n_run"),
            working=working.run_up_time,
        ).says(
            r"Run-up time: the equation of motion, $J \, d\omega = \Delta M \, dt$, integrated "
            "piece by piece from rest to 95 % of the running speed",
            r"Tempo di avviamento: l'equazione del moto, $J \, d\omega = \Delta M \, dt$, "
            "integrata a tratti da fermo fino al 95 % della velocità di regime",
        ),
    ]


DEVICE = Device(
    "drive-transient",
    title=say("Starting a drive", "Avviamento di un gruppo motore-carico"),
    about=say(
        "A motor starts a load on its own shaft, from rest. The load's torque has a constant "
        "part, one that grows with the speed, and one that grows with its square.",
        "Un motore avvia da fermo un carico calettato sul suo albero. La coppia resistente ha un "
        "termine costante, uno proporzionale alla velocità e uno al suo quadrato.",
    ),
    givens=[
        Given("J_m", "moment of inertia", sign="non-negative").says(
            "Inertia of the motor", "Inerzia del motore"
        ),
        Given("J_l", "moment of inertia", sign="non-negative", symbol=say("J_L", "J_u")).says(
            "Inertia of the load", "Inerzia del carico"
        ),
        Option(
            "motor",
            {
                "constant": say("constant-torque", "a coppia costante"),
                "linear": say("linear", "a caratteristica lineare"),
                "induction": say("induction", "asincrono"),
                "table": say("tabulated", "a caratteristica tabellata"),
            },
        ).says("Kind of motor", "Tipo di motore"),
        Given("M_0", "torque").says("Torque of the motor at rest", "Coppia del motore da fermo"),
        Given("n_free", "angular speed", symbol="omega_0").says(
            "Speed with no load", "Velocità a vuoto"
        ),
        Given("M_k", "torque").says("Breakdown torque", "Coppia massima"),
        Given("s_k", "number").says("Slip at breakdown", "Scorrimento di coppia massima"),
        Table("curve", ("angular speed", "torque"), symbol="M_m").says(
            "Motor curve", "Caratteristica del motore"
        ),
        transients.RESISTING_TORQUE,
        Given("k_1", "N*m*s", default="0 N*m*s", sign="non-negative").says(
            "Load per unit of speed", "Coefficiente lineare del carico"
        ),
        Given("k_2", "N*m*s^2", default="0 N*m*s^2", sign="non-negative").says(
            "Load per unit of speed squared", "Coefficiente quadratico del carico"
        ),
    ],
    steps=[
        Step("J_tot", "J_m + J_l", "moment of inertia", symbol="J").says(
            "Total inertia: motor and load turn as one body",
            "Inerzia totale: motore e carico ruotano come un solo corpo",
        ),
        Step("M_start", "M_0", "torque", when=CONSTANT, symbol="M_s").says(
            "Starting torque: the motor's curve at zero speed",
            "Coppia di spunto: la caratteristica del motore a velocità nulla",
        ),
        Step("M_start", "M_0", when=LINEAR),
        Step("M_start", torque_at_rest, when=TABLE, equation="M_s = M_m(0)"),
        Step("M_start", "2 * M_k * s_k / (1 + s_k**2)", when=INDUCTION).says(
            "Starting torque: at rest the slip is 1",
            "Coppia di spunto: a rotore fermo lo scorrimento vale 1",
        ),
        Step(
            "accel_0",
            "(M_start - M_r) / J_tot",
            "angular acceleration",
            symbol=say("alpha_0", "dot(omega)_0"),
        ).says(
            "Initial acceleration: at rest only the constant part of the load resists",
            "Accelerazione iniziale: da fermo resiste solo il termine costante del carico",
        ),
        Step("net_slope", "M_0 / n_free + k_1", "N*m*s", when=LINEAR, symbol="c").says(
            "Slope of the net torque: the motor's torque less the load's falls by this much for "
            "each rad/s",
            "Pendenza della coppia accelerante: è il calo, per unità di velocità, della "
            "differenza tra coppia motrice e resistente",
        ),
        Step("net_slope", "k_1", when=CONSTANT),
        Step(
            "n_run",
            "(M_0 - M_r) / net_slope if k_2 == 0 else "
            "2 * (M_0 - M_r) / (net_slope + sqrt(net_slope**2 + 4 * k_2 * (M_0 - M_r)))",
            "angular speed",
            symbol="omega_∞",
        ).says(
            "Running speed: the drive stops gaining speed where the load first takes all the "
            "motor's torque",
            "Velocità di regime: il gruppo smette di accelerare dove la coppia resistente "
            "eguaglia per la prima volta quella motrice",
        ),
        Step(
            "time_constant_run", "J_tot / (net_slope + 2 * k_2 * n_run)", "time", symbol="tau"
        ).says(
            "Time constant: with straight curves the equation of motion is "
            r"$J \dot\omega = c (\omega_\infty - \omega)$, so the gap to the running speed fades "
            r"as $e^{-t/\tau}$",
            "Costante di tempo: con caratteristiche rettilinee l'equazione del moto è "
            r"$J \dot\omega = c (\omega_\infty - \omega)$, quindi lo scarto dalla velocità di "
            r"regime decade come $e^{-t/\tau}$",
        ),
        Step(
            "t_run",
            "time_constant_run * ln(20 + 19 * k_2 * n_run / (net_slope + k_2 * n_run))",
            "time",
            symbol="t_95",
        ).says(
            "Run-up time: at 95 % of the running speed, the gap has fallen to 1/20 of its initial "
            "value",
            "Tempo di avviamento: al 95 % della velocità di regime lo scarto si è ridotto a 1/20 "
            "di quello iniziale",
        ),
        *numerical_steps(
            "induction",
            r"\frac{2 M_k}{s / s_k + s_k / s}",
            r", \quad s = 1 - \frac{\omega}{\omega_0}",
        ),
        *numerical_steps("table", r"M_m(\omega)"),
        Step(
            "M_run", "M_r + k_1 * n_run + k_2 * n_run**2", "torque", sign="any", symbol="M_∞"
        ).says(
            "Running torque: at a steady speed the motor gives just what the load takes",
            "Coppia a regime: a velocità costante il motore dà quanto il carico assorbe",
        ),
    ],
    requires=[
        Require("J_tot > 0", "J_m and J_l cannot both be zero", before=["accel_0", "t_run"]),
        Require(
            "s_k <= 1",
            "the slip at breakdown is a fraction, from 0 at n_free to 1 at rest",
            when=INDUCTION,
        ),
        Require(
            "M_r > -M_k",
            "the motor never settles: the load drives it on past the most that it can hold back",
            before=["n_run"],
            when=INDUCTION,
        ),
        Require(
            "M_start > M_r",
            "the motor cannot start its load: its starting torque is not above M_r",
            before=["accel_0", "n_run"],
        ),
        Require(
            "net_slope > 0 or k_2 > 0",
            "the drive never settles: the motor's torque is above the load's at every speed. "
            "Give a load that grows with speed, through k_1 or k_2",
            before=["n_run"],
        ),
    ],
    relations=[
        Relation("M_run = M_0 * (1 - n_run / n_free)", when=LINEAR),
        "time_constant_run * (M_0 - M_r + k_2 * n_run**2) = J_tot * n_run",
        "time_constant_run * (accel_0 + k_2 * n_run**2 / J_tot) = n_run",
    ],
    mistakes=[
        transients.LOAD_INERTIA_ONLY.by(J_tot="J_l"),
        transients.MOTOR_INERTIA_ONLY.by(J_tot="J_m"),
        transients.NO_LOAD_TORQUE.by(M_r="0", k_1="0", k_2="0"),
        Mistake("constant-acceleration", change={"t_run": f"{UP_TO_SPEED} * n_run / accel_0"}).says(
            "You seem to have kept the initial acceleration throughout: the torques change with "
            "the speed, so integrate.",
            "Sembra che tu abbia tenuto costante l'accelerazione iniziale: le coppie variano con "
            "la velocità, quindi bisogna integrare.",
        ),
        *mistakes.rpm_conversion("n_free"),
        # A mistake cannot change a table's cells, so it scales the integral over their speeds.
        *(replace(mistake, when=TABLE) for mistake in mistakes.rpm_conversion("t_run")),
    ],
    example={
        "J_m": "0.05 kg*m^2",
        "J_l": "0.45 kg*m^2",
        "motor": "induction",
        "M_k": "100 N*m",
        "s_k": 0.2,
        "n_free": "1500 rpm",
        "M_r": "10 N*m",
        "k_2": "0.001 N*m*s^2",
    },
    figure=motor_and_load,
    bodies=DRIVE,
    plots=[torque_plot, speed_plot],
)
