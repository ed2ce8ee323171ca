"""Second methods for discs, clutches and transients, which use none of the devices' formulas."""

from math import sin, tau

import numpy as np
from scipy.integrate import quad, solve_ivp

import grader

UNITS = {
    "m": "r_i r_e lining",
    "rad": "theta alpha",
    "N": "F",
    "N*m": "M M_f M_m M_r M_0 M_k M_engine M_load",
    "Pa": "p_allow",
    "rad/s": "n_slip n_1 n_2 n_free n0",
    "m^3/J": "c_w",
    "N/m^3": "k_w",
    "s": "t",
    "kg*m^2": "J J_1 J_2 J_m J_l",
    "kg": "mass",
    "J/(kg*K)": "c_p",
    "N*m*s": "k_1",
    "N*m*s^2": "k_2",
}
UNIT_OF = {name: unit for unit, names in UNITS.items() for name in names.split()}


def si(quantity):
    return quantity.to_base_units().magnitude


def without(given, *names):
    return {name: value for name, value in given.items() if name not in names}


def solve_si(devices, given):
    """`grader.solve` on SI floats."""
    texts = {name: f"{v!r} {UNIT_OF[name]}" if name in UNIT_OF else v for name, v in given.items()}
    if "curve" in given:
        texts["curve"] = [[f"{n!r} rad/s", f"{M!r} N*m"] for n, M in given["curve"]]
    return grader.solve(devices, texts)


def one_face(r_i, r_e, f, F, model="uniform-wear", theta=tau, alpha=tau / 4, **_):
    """The torque and the pressure of a face, by quadrature along its slant."""

    def over_face(g):
        return quad(lambda r: g(r) * theta * r / sin(alpha), r_i, r_e)[0]

    def shape(r):
        return 1 / r if model == "uniform-wear" else 1.0

    scale = F / over_face(lambda r: shape(r) * sin(alpha))
    return over_face(lambda r: f * scale * shape(r) * r), lambda r: scale * shape(r)


def running_in(r_i, r_e, f, F, n_slip, c_w, k_w, t):
    """Step the worn depth of 201 rings, closing the plates at each instant until they carry F."""
    r = np.linspace(r_i, r_e, 201)
    area = tau * r * (r[1] - r[0]) / 3 * np.array([1, *[4, 2] * 99, 4, 1])

    def pressure(worn):
        approach = (F / k_w + area @ worn) / area.sum()
        return k_w * (approach - worn)

    def torque(worn):
        return f * (pressure(worn) * r) @ area

    long = 25 / (k_w * c_w * f * n_slip * r_i)
    worn = solve_ivp(
        lambda _, worn: c_w * f * pressure(worn) * n_slip * r,
        (0, max(long, t)),
        np.zeros_like(r),
        dense_output=True,
        rtol=1e-9,
        atol=1e-16,
    ).sol
    first, last = torque(worn(0)), torque(worn(long))
    times = np.linspace(0, long / 6, 1000)
    done = [(first - torque(depths)) / (first - last) for depths in worn(times).T]
    now = pressure(worn(t))
    t_run_in = np.interp(0.95, done, times)
    return {"M_t": torque(worn(t)), "p_inner": now[0], "p_outer": now[-1], "t_run_in": t_run_in}


def engagement(J_1, J_2, n_1, n_2, M, M_m, M_r, **_):
    """Step both shafts until their speeds meet. The heat is what the energy balance leaves."""

    def met(_, y):
        return y[0] - y[1]

    met.terminal = True
    run = solve_ivp(
        lambda _, y: [(M_m - M) / J_1, (M - M_r) / J_2, M_m * y[0] - M_r * y[1]],
        (0, 1e6),
        [n_1, n_2, 0],
        events=met,
        rtol=1e-10,
    )
    n_lock, _, work = run.y[:, -1]
    gained = ((J_1 + J_2) * n_lock**2 - J_1 * n_1**2 - J_2 * n_2**2) / 2
    return {"t_slip": run.t[-1], "n_lock": n_lock, "heat": work - gained}


def motor_torque(g, n):
    match g["motor"]:
        case "constant":
            return g["M_0"]
        case "linear":
            return g["M_0"] - g["M_0"] * n / g["n_free"]
        case "induction":
            s = (g["n_free"] - n) / g["n_free"]
            return 2 * g["M_k"] / (s / g["s_k"] + g["s_k"] / s)
    return np.interp(n, *zip(*g["curve"], strict=True))


def run_up(g):
    """Step the shaft from rest until it has long since settled, then again to 95 % of that."""

    def accel(_, y):
        load = g["M_r"] + g["k_1"] * y[0] + g["k_2"] * y[0] ** 2
        return [(motor_torque(g, y[0]) - load) / (g["J_m"] + g["J_l"])]

    how = {"method": "LSODA", "rtol": 1e-10, "atol": 1e-10}
    n_run = solve_ivp(accel, (0, 1e5), [0.0], **how).y[0, -1]

    def there(_, y):
        return y[0] - 0.95 * n_run

    there.terminal = True
    t_run = solve_ivp(accel, (0, 1e5), [0.0], events=there, **how).t[-1]
    return {"accel_0": accel(0, [0.0])[0], "n_run": n_run, "t_run": t_run}
