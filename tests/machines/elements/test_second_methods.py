"""Each device against a method that shares none of its formulas, on seeded random givens."""

from math import pi, tau
from random import Random

import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid, quad
from scipy.linalg import expm

import grader

pytestmark = pytest.mark.parametrize("seed", range(12))
approx = pytest.approx


def solved(device, **given):
    """Takes (number, unit) pairs, and gives a function from a name to its SI number."""
    texts = {n: f"{v[0]!r} {v[1]}" if isinstance(v, tuple) else v for n, v in given.items()}
    results = grader.solve(device, texts)
    return lambda name: results[name].to_base_units().magnitude


def test_flywheel_against_the_speed_through_a_cycle(seed):
    draw = Random(seed).uniform
    angles = np.cumsum([draw(0.3, 2) for _ in range(7)]).tolist()
    torques = [draw(-300, 900) for _ in angles]
    mass, radius, J_0, n = draw(80, 300), draw(0.3, 0.6), draw(0, 2), draw(50, 150)
    rows = [[f"{a!r} rad", f"{M!r} N*m"] for a, M in zip(angles, torques, strict=True)]
    wheel = {"mass": (mass, "kg"), "r_disc": (radius, "m"), "J_0": (J_0, "kg*m^2")}
    got = solved("flywheel", diagram=rows, n=(n, "rad/s"), **wheel)

    J = J_0 + quad(lambda r: r**2 * mass * 2 * r / radius**2, 0, radius)[0]
    theta = np.linspace(angles[0], angles[-1], 20_001)
    work = cumulative_trapezoid(np.interp(theta, angles, torques), theta, initial=0)
    surplus = work - work[-1] * np.linspace(0, 1, len(work))
    speeds = np.sqrt(got("n_min") ** 2 + 2 * (surplus - surplus.min()) / J)
    assert got("E_cycle") == approx(work[-1], rel=1e-5)
    assert (speeds.max() + speeds.min()) / 2 == approx(n, rel=1e-6)
    assert got("delta") == approx(np.ptp(speeds) / n, rel=1e-5)
    assert got("n_max") == approx(speeds.max(), rel=1e-6)


def test_slider_crank_against_differences_and_statics(seed):
    draw = Random(seed).uniform
    r, theta, n = draw(0.03, 0.3), draw(-pi, tau), draw(10, 300)
    rod, gas, m_a = r * draw(1.5, 6), draw(-5e3, 3e4), draw(0, 3)
    motion = {"r": (r, "m"), "l": (rod, "m"), "theta": (theta, "rad"), "n": (n, "rad/s")}
    got = solved("slider-crank", F_gas=(gas, "N"), m_a=(m_a, "kg"), **motion)

    step = 1e-4
    pins = r * np.exp(1j * (theta + step * np.array([-1, 0, 1])))
    pistons = pins.real + np.sqrt(rod**2 - pins.imag**2)
    x, dt, tilt = r + rod - pistons, step / n, -np.angle(pistons - pins)
    a = (x[0] - 2 * x[1] + x[2]) / dt**2
    assert got("x_p") == approx(x[1])
    assert got("v_p") == approx((x[2] - x[0]) / (2 * dt))
    assert got("a_p") == approx(a, rel=1e-4)
    assert got("n_rod") == approx((tilt[2] - tilt[0]) / (2 * dt))
    way = (pistons[1] - pins[1]) / rod
    push, wall = np.linalg.solve([[way.real, 0], [way.imag, 1]], [gas - m_a * a, 0])
    assert (got("F_rod"), got("F_side")) == approx((push, wall), rel=1e-4)
    assert got("M_crank") == approx((pins[1].conjugate() * -push * way).imag, rel=1e-4)


def test_slider_crank_approximations_err_by_their_next_order(seed):
    draw = Random(seed).uniform
    lam, theta = draw(0.05, 0.2), draw(0, tau)
    motion = {"r": "1 m", "l": (1 / lam, "m"), "theta": (theta, "rad"), "n": "1 rad/s"}
    orders = ("exact", "second-order", "first-order")
    exact, second, first = (solved("slider-crank", kinematics=one, **motion) for one in orders)
    for name in ("x_p", "v_p", "a_p"):
        assert abs(second(name) - exact(name)) < 0.6 * lam**3
        assert abs(first(name) - exact(name)) < 1.1 * lam


def test_vibration_against_the_state_equation_and_phasors(seed):
    draw = Random(seed).uniform
    m, k, t = draw(1, 100), draw(1e3, 1e5), draw(0, 0.2)
    c, n = draw(0.05, 3) * (k * m) ** 0.5, draw(0.2, 3) * (k / m) ** 0.5
    start = {
        "x_0": (x_0 := draw(-0.1, 0.1), "m"),
        "v_0": (v_0 := draw(-1, 1), "m/s"),
        "t": (t, "s"),
    }
    mount = {"m": (m, "kg"), "k": (k, "N/m"), "c": (c, "N*s/m"), "n": (n, "rad/s")}
    got = solved("vibration", unbalance="0.02 kg*m", **mount, **start)
    shaken = solved("vibration", excitation="base", y_max="1 m", **mount)

    state = np.array([[0, 1], [-k / m, -c / m]])
    assert got("x_t") == approx((expm(state * t) @ [x_0, v_0])[0])
    if (root := np.linalg.eigvals(state)[0]).imag:
        assert got("omega_d") == approx(abs(root.imag))
        assert got("decrement") == approx(-root.real * tau / abs(root.imag))
    support = k + 1j * c * n
    x = 0.02 * n**2 / (support - m * n**2)
    assert (got("x_max"), got("phase")) == approx((abs(x), -np.angle(x)))
    assert got("F_T") == approx(abs(support * x))
    x = support / (support - m * n**2)
    assert (shaken("x_max"), shaken("phase")) == approx((abs(x), -np.angle(x)))
    assert shaken("x_rel") == approx(abs(x - 1))


def test_free_motion_at_and_near_critical_damping(seed):
    draw = Random(seed).uniform
    zeta, t = (1, 1 - 1e-12, 1 + 1e-12, 40)[seed % 4], draw(0, 20)
    got = solved("vibration", m="1 kg", k="1 N/m", zeta=zeta, x_0="1 m", v_0="2 m/s", t=(t, "s"))
    assert got("x_t") == approx((expm(np.array([[0, 1], [-1, -2 * zeta]]) * t) @ [1, 2])[0])


def test_bearing_duty_against_the_sum_of_damage(seed):
    draw = Random(seed).uniform
    element, p = (("ball", 3), ("roller", 10 / 3))[seed % 2]
    C, a_1, hours = draw(2e4, 9e4), draw(0.2, 1), [draw(1, 9) for _ in range(4)]
    phases = [(draw(500, 9000), draw(50, 3000), one / sum(hours)) for one in hours]
    rows = [[f"{P!r} N", f"{n!r} rpm", share] for P, n, share in phases]
    got = solved("bearing-life", element=element, C_r=(C, "N"), a_1=a_1, duty=rows)

    used_in_an_hour = sum(60 * n * share / (a_1 * 1e6 * (C / P) ** p) for P, n, share in phases)
    assert got("L_h") == approx(3600 / used_in_an_hour)


def test_spring_against_the_strain_energy_of_its_wire(seed):
    draw = Random(seed).uniform
    d, C, coils, F, G = draw(1e-3, 0.02), draw(4, 14), draw(3, 20), draw(10, 900), draw(4e10, 8e10)
    given = {"d": (d, "m"), "C": C, "coils": coils, "F": (F, "N"), "G": (G, "Pa")}

    # The stress grows with the radius, and its moment over the section is the force's.
    slope = F * C * d / 2 / quad(lambda r: r**2 * tau * r, 0, d / 2)[0]
    energy = quad(lambda r: (slope * r) ** 2 / (2 * G) * tau * r, 0, d / 2)[0] * pi * C * d * coils
    plain = solved("helical-spring", correction="none", **given)
    assert (plain("energy"), plain("k")) == approx((energy, F**2 / (2 * energy)))
    assert plain("tau_max") == approx(slope * d / 2)
    direct = solved("helical-spring", correction="direct-shear", **given)
    assert direct("tau_max") == approx(slope * d / 2 + F / (pi * d**2 / 4))
    # Göhner's series, from the theory of elasticity, which both factors approximate.
    for factor in ("wahl", "bergstrasser"):
        K = solved("helical-spring", correction=factor, **given)("K")
        assert K == approx(1 + 5 / (4 * C) + 7 / (8 * C**2) + 1 / C**3, rel=0.02)  # noqa: SIM300


def test_shaft_against_the_stress_tensor_all_round_its_surface(seed):
    draw = Random(seed).uniform
    R, M_b, M_t, N = draw(0.01, 0.06), draw(0, 2e3), draw(0, 2e3), draw(-9e4, 9e4)
    bore = R * draw(0, 0.8)
    loads = {"M_b": (M_b, "N*m"), "M_t": (M_t, "N*m"), "N": (N, "N")}
    given = {"d": (2 * R, "m"), "d_i": (2 * bore, "m"), "L": "2 m", "G": "80 GPa", **loads}

    area, diametral = quad(lambda r: tau * r, bore, R)[0], quad(lambda r: pi * r**3, bore, R)[0]
    normal = N / area + M_b * R * np.cos(np.linspace(0, pi, 19)) / diametral
    shear = M_t * R / (2 * diametral)
    principal = np.linalg.eigvalsh([[[one, shear, 0], [shear, 0, 0], [0, 0, 0]] for one in normal])
    gaps = principal - np.roll(principal, 1, axis=1)
    worst = {
        "von-mises": np.sqrt((gaps**2).sum(axis=1) / 2).max(),
        "tresca": abs(gaps).max(),
        "rankine": abs(principal).max(),
    }
    for criterion, stress in worst.items():
        got = solved("round-shaft", criterion=criterion, sigma_y="300 MPa", **given)
        assert got("safety") == approx(300e6 / stress)
    least, _, greatest = principal[abs(normal).argmax()]
    assert (got("sigma_1"), got("sigma_2")) == approx((greatest, least))
    assert got("twist") == approx(shear / 80e9 * 2 / R)
