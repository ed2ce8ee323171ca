"""A motor starts its load on one shaft: M_motor(n) − M_load(n) = (J_m + J_l) dn/dt."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import Any

from grader.plugin import Curve, Device, Given, Mistake, Option, Plot, Require, Step, Table
from grader_friction._common import say, speed_mistakes
from grader_friction._figures.shafts import motor_and_load
from grader_friction._transients import shared as transients
from grader_friction._transients.run_up import (
    LOAD_GIVENS,
    MOTOR_GIVENS,
    Drive,
    Rows,
    drive_of,
    interpolated,
)
from grader_friction._transients.shared import RPM

UP_TO_SPEED = 0.95

MOTOR_LAWS = {
    "constant": "M_0",
    "linear": r"M_0 \left( 1 - \frac{n}{n_{\mathrm{free}}} \right)",
    "induction": r"\frac{2 M_k}{s / s_k + s_k / s}",
    "table": r"M_{\mathrm{motor}}(n)",
}
SLIP = {"induction": r", \quad s = 1 - \frac{n}{n_{\mathrm{free}}}"}


def torque_at_rest(curve: Rows) -> float:
    return interpolated(curve)(0.0)


def running_speed(**v: Any) -> float:
    return drive_of(v).running_speed


def run_up_time(J_tot: float, n_run: float, **v: Any) -> float:
    return J_tot * _time_per_inertia(drive_of(v), n_run)


@lru_cache(maxsize=256)
def _time_per_inertia(drive: Drive, n_run: float) -> float:
    return drive.time_per_inertia(0.0, UP_TO_SPEED * n_run)


def steps_for(motor: str) -> list[Step]:
    """The steps that need the whole of a motor's curve."""
    needs = ("motor", *MOTOR_GIVENS[motor], *LOAD_GIVENS)
    return [
        Step(
            "n_run",
            running_speed,
            "angular speed",
            say(
                "Running speed: the drive stops gaining speed where the load first takes all the "
                "motor's torque",
                "Velocità di regime: il gruppo smette di accelerare dove la coppia resistente "
                "eguaglia per la prima volta quella motrice",
            ),
            when={"motor": motor},
            equation=f"{MOTOR_LAWS[motor]} = M_r + k_1 n + k_2 n^2{SLIP.get(motor, '')}",
            needs=needs,
        ),
        Step(
            "t_run",
            run_up_time,
            "time",
            say(
                "Run-up time: the equation of motion, integrated to 95 % of a speed that is only "
                "ever neared",
                "Tempo di avviamento: l'equazione del moto, integrata fino al 95 % di una "
                "velocità a cui si tende senza raggiungerla",
            ),
            when={"motor": motor},
            equation=r"t_{\mathrm{run}} = \int_0^{\frac{19}{20} n_{\mathrm{run}}} "
            r"\frac{J_{\mathrm{tot}} \, dn}{M_{\mathrm{motor}}(n) - M_r - k_1 n - k_2 n^2}",
            needs=(*needs, "J_tot", "n_run"),
        ),
    ]


def torque_plot(v: Mapping[str, Any]) -> Plot | None:
    if "n_run" not in v:
        return None
    drive, n_run = drive_of(v), v["n_run"]
    top = drive.corners[-1] if drive.curve else max(drive.n_free or 1.2 * n_run, n_run)
    speeds = sorted({*(top * k / 120 for k in range(121)), *(n for n in drive.corners if n < top)})
    motor = [drive.motor_torque(n) for n in speeds]
    # Far above the motor's curve, the load would only flatten the part that matters.
    ceiling = 1.5 * max(motor)
    load = [torque for torque in map(drive.load_torque, speeds) if torque <= ceiling]
    rpm = [n / RPM for n in speeds]
    return Plot(
        say("The torques of motor and load", "Le caratteristiche di motore e carico"),
        transients.SPEED_AXIS,
        say("Torque (N·m)", "Coppia (N·m)"),
        [Curve(transients.MOTOR, rpm, motor), Curve(transients.LOAD, rpm[: len(load)], load)],
        [("n_run", n_run / RPM, drive.load_torque(n_run))],
    )


def speed_plot(v: Mapping[str, Any]) -> Plot | None:
    if "t_run" not in v:
        return None
    drive, n_run = drive_of(v), v["n_run"]
    speeds = [n_run * share for share in (*(k / 40 for k in range(39)), 0.97, 0.98, 0.99, 0.995)]
    spans = (v["J_tot"] * drive.time_per_inertia(low, high) for low, high in pairwise(speeds))
    times = [0.0, *accumulate(spans)]
    return Plot(
        say("The run-up from rest", "L'avviamento da fermo"),
        transients.TIME_AXIS,
        transients.SPEED_AXIS,
        [
            Curve(say("Shaft", "Albero"), times, [n / RPM for n in speeds]),
            Curve("n_run", [0, times[-1]], [n_run / RPM] * 2, dashed=True),
        ],
        [("t_run", v["t_run"], UP_TO_SPEED * n_run / RPM)],
    )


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
        *(
            Given(name, "moment of inertia", label, sign="non-negative")
            for name, label in (
                ("J_m", say("Inertia of the motor", "Inerzia del motore")),
                ("J_l", say("Inertia of the load", "Inerzia del carico")),
            )
        ),
        Option(
            "motor",
            {
                "constant": say("constant-torque", "a coppia costante"),
                "linear": say("linear", "a caratteristica lineare"),
                "induction": say("induction", "asincrono"),
                "table": say("tabulated", "a caratteristica tabellata"),
            },
            say("Kind of motor", "Tipo di motore"),
        ),
        Given("M_0", "torque", say("Torque of the motor at rest", "Coppia del motore da fermo")),
        Given("n_free", "angular speed", say("Speed with no load", "Velocità a vuoto")),
        Given("M_k", "torque", say("Breakdown torque", "Coppia massima")),
        Given("s_k", "number", say("Slip at breakdown", "Scorrimento di coppia massima")),
        Table(
            "curve", ("angular speed", "torque"), say("Motor curve", "Caratteristica del motore")
        ),
        transients.RESISTING_TORQUE,
        Given(
            "k_1",
            "N*m*s",
            say("Load per unit of speed", "Coefficiente lineare del carico"),
            default="0 N*m*s",
            sign="non-negative",
        ),
        Given(
            "k_2",
            "N*m*s^2",
            say("Load per unit of speed squared", "Coefficiente quadratico del carico"),
            default="0 N*m*s^2",
            sign="non-negative",
        ),
    ],
    steps=[
        Step(
            "J_tot",
            "J_m + J_l",
            "moment of inertia",
            say(
                "Total inertia: motor and load turn as one body",
                "Inerzia totale: motore e carico ruotano come un solo corpo",
            ),
        ),
        *(
            Step(
                "M_start",
                formula,
                "torque",
                say(
                    "Starting torque: the motor's curve at zero speed",
                    "Coppia di spunto: la caratteristica del motore a velocità nulla",
                ),
                when={"motor": motor},
                equation=r"M_{\mathrm{start}} = M_{\mathrm{motor}}(0)" if callable(formula) else "",
            )
            for motor, formula in (
                ("constant", "M_0"),
                ("linear", "M_0"),
                ("table", torque_at_rest),
            )
        ),
        Step(
            "M_start",
            "2 * M_k / (1 / s_k + s_k)",
            "torque",
            say(
                "Starting torque: at rest the slip is 1",
                "Coppia di spunto: a rotore fermo lo scorrimento vale 1",
            ),
            when={"motor": "induction"},
        ),
        Step(
            "accel_0",
            "(M_start - M_r) / J_tot",
            "angular acceleration",
            say(
                "First acceleration: at rest only the constant part of the load resists",
                "Accelerazione iniziale: da fermo resiste solo il termine costante del carico",
            ),
        ),
        *(step for motor in MOTOR_GIVENS for step in steps_for(motor)),
        Step(
            "M_run",
            "M_r + k_1 * n_run + k_2 * n_run**2",
            "torque",
            say(
                "Running torque: at a steady speed the motor gives just what the load takes",
                "Coppia a regime: a velocità costante il motore dà quanto il carico assorbe",
            ),
            sign="any",
        ),
    ],
    requires=[
        Require("J_tot > 0", "J_m and J_l cannot both be zero", before=["accel_0", "t_run"]),
        Require(
            "s_k <= 1",
            "the slip at breakdown is a fraction, from 0 at n_free to 1 at rest",
            when={"motor": "induction"},
        ),
        Require(
            "M_r > -M_k",
            "the motor never settles: the load drives it on past the most that it can hold back",
            before=["n_run"],
            when={"motor": "induction"},
        ),
        Require(
            "M_start > M_r",
            "the motor cannot start its load: its starting torque is not above M_r",
            before=["accel_0", "n_run"],
        ),
    ],
    mistakes=[
        transients.load_inertia_only(J_tot="J_l"),
        transients.motor_inertia_only(J_tot="J_m"),
        transients.no_load_torque(M_r="0", k_1="0", k_2="0"),
        Mistake(
            "constant-acceleration",
            say(
                "You seem to have kept the first acceleration throughout: the torques change "
                "with the speed, so integrate.",
                "Sembra che tu abbia tenuto costante l'accelerazione iniziale: le coppie variano "
                "con la velocità, quindi bisogna integrare.",
            ),
            {"t_run": f"{UP_TO_SPEED} * n_run / accel_0"},
        ),
        *speed_mistakes("n_free"),
        # A mistake cannot change a table's cells, so it scales the integral over their speeds.
        *(replace(mistake, when={"motor": "table"}) for mistake in speed_mistakes("t_run")),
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
    plots=[torque_plot, speed_plot],
)
