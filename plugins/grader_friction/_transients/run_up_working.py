"""The lines by which a reader can follow a run-up whose motor curve is not one straight line."""

from collections.abc import Iterator
from itertools import pairwise
from math import isclose
from typing import Any, TypeAlias

from grader_friction._transients.run_up import UP_TO_SPEED, Drive, drive_of

_Line: TypeAlias = str | dict[str, tuple[float, str]]

_SPEED = "angular speed"
_KLOSS = r"M_m = \frac{2 M_k}{s / s_k + s_k / s}, \quad s = 1 - \frac{\omega}{\omega_0}"
_CROSSING = (
    r"\omega_\infty = \omega_a + (\omega_b - \omega_a) \frac{\Delta M_a}{\Delta M_a - \Delta M_b}"
)
_PIECE = (
    r"\Delta t = J \frac{\omega_b - \omega_a}{\Delta M_a - \Delta M_b}"
    r" \ln \frac{\Delta M_a}{\Delta M_b}, \quad t_{95} = \sum \Delta t"
)
_INTEGRAL = (
    r"t(\omega) = \int_0^{\omega} \frac{J \, d\omega}{\Delta M},"
    r" \quad t_{95} = t \left( \frac{19}{20} \omega_\infty \right)"
)


def running_speed(**v: Any) -> Iterator[_Line]:
    drive = drive_of(v)
    n_run = drive.running_speed
    terms = (("M_r", drive.M_r), (r"k_1 \omega", drive.k_1), (r"k_2 \omega^2", drive.k_2))
    net = " - ".join([r"\Delta M = M_m", *(term for term, size in terms if size)])
    if not _is_piecewise_straight(drive):
        slip = {"s": (1 - n_run / drive.n_free, "number")} if drive.motor == "induction" else {}
        yield from [_KLOSS] if slip else []
        yield f"{net} = 0"
        yield {**slip, "omega": (n_run, _SPEED), "M_m": (drive.motor_torque(n_run), "torque")}
        return
    yield net
    speeds = [0.0, *(n for n in drive.corners if n < n_run)]
    speeds.append(next((n for n in drive.corners if n >= n_run), n_run))
    for n in speeds:
        torque, surplus = drive.motor_torque(n), drive.surplus(n)
        yield {"omega": (n, _SPEED), "M_m": (torque, "torque"), "ΔM": (surplus, "torque")}
    yield _CROSSING
    yield _piece(drive, *speeds[-2:])


def run_up_time(J_tot: float, n_run: float, **v: Any) -> Iterator[_Line]:
    drive, end = drive_of(v), UP_TO_SPEED * n_run
    pieces = list(pairwise([0.0, *(n for n in drive.corners if n < end), end]))
    # On a level piece the logarithm's formula is 0/0.
    is_level = any(isclose(drive.surplus(a), drive.surplus(b)) for a, b in pieces)
    if _is_piecewise_straight(drive) and not is_level:
        yield _PIECE
        for a, b in pieces:
            yield _piece(drive, a, b) | {"Δt": (J_tot * drive.time_per_inertia(a, b), "time")}
        return
    yield _INTEGRAL
    for n in (*(share * n_run for share in (0, 0.2, 0.4, 0.6, 0.8, 0.9)), end):
        time = J_tot * drive.time_per_inertia(0, n)
        yield {"omega": (n, _SPEED), "ΔM": (drive.surplus(n), "torque"), "t": (time, "time")}


def _is_piecewise_straight(drive: Drive) -> bool:
    return drive.motor == "table" and not drive.k_2


def _piece(drive: Drive, a: float, b: float) -> dict[str, tuple[float, str]]:
    return {
        "omega_a": (a, _SPEED),
        "omega_b": (b, _SPEED),
        "ΔM_a": (drive.surplus(a), "torque"),
        "ΔM_b": (drive.surplus(b), "torque"),
    }
