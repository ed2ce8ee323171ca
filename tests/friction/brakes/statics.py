"""The brakes worked a second way: forces as complex vectors, summed along the lining.

Nothing here uses a device's formulas. Each function takes SI givens and returns its results, or
None where no equilibrium has the lining pressing on its track.
"""

import cmath
import math

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

NODES, WEIGHTS = np.polynomial.legendre.leggauss(40)


def moment(at, force, about=0):
    return (np.conj(at - about) * force).imag


def along(start, end):
    """Points and weights for an integral."""
    return start + (NODES + 1) * (end - start) / 2, WEIGHTS * (end - start) / 2


def contact(f, sense):
    """The force per unit of normal force on a lining that lies on top, to the right of a hinge."""
    return 1j + (-f if sense == "leading" else f)


def crank_drum(r, a, l, theta, f, M_m, rotation):
    C = complex(r + a, r)
    D = C - cmath.rect(l, theta)
    drag = 1 + 1j * (f if rotation == "ccw" else -f)
    rows = [[moment(r * out, out * drag, pivot) for out in (1, 1j)] for pivot in (C, D)]
    N_A, N_B = np.linalg.solve(rows, [0, -M_m])
    if min(N_A, N_B) < 0:
        return None
    M_f = abs(moment(r, N_A * drag) + moment(1j * r, 1j * N_B * drag))
    return {"N_A": N_A, "N_B": N_B, "T_A": f * N_A, "T_B": f * N_B, "M_f": M_f}


def pad(a, b, h, f, C, w, r, sense):
    x, dx = along(a, a + b)
    k = C / np.sum(moment(x, contact(f, sense) * x * w * dx, 1j * h))
    N = np.sum(k * x * w * dx)
    x0 = np.sum(x * x * dx) / np.sum(x * dx)
    found = {"x0": x0, "N": N, "T": f * N, "p_max": k * (a + b), "M_f": f * N * r}
    return found if k > 0 else None


def floating_pad(alpha, f, r, sense, L=1.0, C=0.0, F=0.0):
    pin = cmath.rect(L, -alpha)
    N = (C - moment(pin, -1j * F)) / moment(pin, contact(f, sense))
    return {"N": N, "T": f * N, "M_f": f * N * r} if N > 0 else None


def short_shoe(r, a, b, h, f, F, sense):
    hinge, touch = complex(-b, r + h), 1j * r
    N = -moment(a, -1j * F, hinge) / moment(touch, contact(f, sense), hinge)
    M_f = abs(moment(touch, N * contact(f, sense)))
    return {"N": N, "T": f * N, "M_f": M_f} if N > 0 else None


def twin_shoe(**given):
    lead, trail = (short_shoe(**given, sense=sense) for sense in ("leading", "trailing"))
    if not (lead and trail):
        return None
    return {"T_lead": lead["T"], "T_trail": trail["T"], "M_f": lead["M_f"] + trail["M_f"]}


def floating_shoe(r, a, b, h, f, F):
    """Search the drum for the point whose contact force has no moment about the pin."""
    pin, hinge = 1j * (r + h), complex(-b, r + h)

    def turning(angle):
        out = 1j * cmath.rect(1, angle)
        return moment(r * out, out * (1 - 1j * f), pin)

    low, high = math.atan(f) - math.pi / 2, math.atan(f)
    if turning(low) * turning(high) > 0:
        return None
    out = 1j * cmath.rect(1, brentq(turning, low, high, xtol=1e-14))
    force = out * (1 - 1j * f)
    force *= -moment(a, -1j * F, hinge) / moment(pin, force, hinge)
    return {"T": force.real, "M_f": abs(moment(r * out, force)), "eps": cmath.phase(1j / force)}


def long_shoe(r, w, a, b, theta1, theta2, f, F, sense):
    """The hinge is at (−a, 0). Pressure follows the wear as the shoe turns about it."""
    inside = a < r
    theta, step = along(theta1, theta2)
    out = 1j * np.exp(-1j * theta)
    hinge_to_tip = (sense == "leading") != inside
    traction = (-out if inside else out) + f * out * (-1j if hinge_to_tip else 1j)
    forces = moment(r * out, out, -a) * traction * w * r * step
    k = (-F * b if inside else F * b) / np.sum(moment(r * out, forces, -a))
    if k < 0:
        return None
    total, fine = k * np.sum(forces), 1j * np.exp(-1j * np.linspace(theta1, theta2, 4001))
    return {
        "p_max": k * np.max(moment(r * fine, fine, -a)),
        "M_f": abs(k * np.sum(moment(r * out, forces))),
        "R_x": abs(total.real),
        "R_y": abs(total.imag),
    }


def pivoted_shoe(r, w, beta, f, P, d):
    """Two modes of wear, fixed by the force along the axis and the moment about the pin."""
    theta, step = along(-beta, beta)
    out = 1j * np.exp(-1j * theta)
    modes = [shape(theta) * out * (1 - 1j * f) * w * r * step for shape in (np.cos, np.sin)]
    rows = [[np.sum(m).imag for m in modes], [np.sum(moment(r * out, m, 1j * d)) for m in modes]]
    A, B = np.linalg.solve(rows, [P, 0])
    fine = np.linspace(-beta, beta, 4001)
    p = A * np.cos(fine) + B * np.sin(fine)
    M_f = abs(np.sum(moment(r * out, A * modes[0] + B * modes[1])))
    return {"q": B / A, "p_max": p.max(), "M_f": M_f} if p.min() >= 0 else None


def band(r, theta, f, F, a, b, c, w, tight):
    """Step the tension, and the torque of the friction, round from the slack end."""
    run = solve_ivp(
        lambda _, y: [f * y[0], f * y[0] * r], (0, theta), [1, 0], rtol=1e-9, atol=1e-12
    )
    ratio, torque = run.y[:, -1]
    T_a, T_b = (ratio, 1) if tight == "a" else (1, ratio)
    slack = F * c / (T_a * a + T_b * b)
    if slack < 0:
        return None
    found = {"T_slack": 1, "T_tight": ratio, "T_a": T_a, "T_b": T_b, "M_f": torque}
    return {name: slack * value for name, value in (found | {"p_max": ratio / (w * r)}).items()}
