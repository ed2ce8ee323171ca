"""The torque curves of a drive, and its run-up, as plots."""

from collections.abc import Mapping
from itertools import accumulate, pairwise
from typing import Any

from grader.plugin import (
    Curve,
    Plot,
    say,
)
from grader_friction._transients import shared as transients
from grader_friction._transients.run_up import (
    UP_TO_SPEED,
    drive_of,
)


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
    return Plot(
        say("The torques of motor and load", "Le caratteristiche di motore e carico"),
        transients.SPEED_AXIS,
        say("Torque", "Coppia"),
        [Curve(transients.MOTOR, speeds, motor), Curve(transients.LOAD, speeds[: len(load)], load)],
        [("n_run", n_run, drive.load_torque(n_run))],
        kinds=("angular speed", "torque"),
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
            Curve(say("Shaft", "Albero"), times, speeds),
            Curve("n_run", [0, times[-1]], [n_run] * 2, dashed=True),
        ],
        [("t_run", v["t_run"], UP_TO_SPEED * n_run)],
        kinds=("time", "angular speed"),
    )
