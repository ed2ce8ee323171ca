"""Each drive against a method that shares no formula with it, on seeded random givens."""

from itertools import product
from math import cos, hypot, pi, sin, tan
from random import Random

import numpy as np
import pytest
from scipy.optimize import brentq

import grader

SEEDS = range(4)
UNITS = {
    "m": "d_1 d_2 a m_n d_m lead d_c travel r_d",
    "rad": "groove alpha_n beta thread alpha",
    "rad/s": "n_1 n_in n_a n_b n_c n n_out",
    "N": "T_tight F",
    "N*m": "M_in M_u M_a",
    "kg*m^2": "J_m J_u J_d",
    "kg/m": "q",
    "kg": "m",
}
UNIT_OF = {name: unit for unit, names in UNITS.items() for name in names.split()}


def agrees(device, given, rel=1e-9, **expected):
    """Givens and expected results are in SI."""
    typed = {k: f"{v:.17g} {UNIT_OF[k]}" if k in UNIT_OF else v for k, v in given.items()}
    results = grader.solve(device, typed)
    for name, value in expected.items():
        if isinstance(value, bool):
            assert results[name] is value, name
        else:
            assert results[name].to_base_units().m == pytest.approx(value, rel=rel), name


def drawn(seed, **ranges):
    random = Random(seed)
    return {
        name: random.randint(*ends) if isinstance(ends[0], int) else random.uniform(*ends)
        for name, ends in ranges.items()
    }


@pytest.mark.parametrize(
    ("seed", "layout", "belt"), list(product(SEEDS, ["open", "crossed"], ["flat", "vee"]))
)
def test_a_belt_followed_round_its_pulleys(seed, layout, belt):
    v = drawn(seed, d_1=(0.1, 0.5), d_2=(0.1, 0.5), a=(0.6, 2.0), groove=(0.5, 0.8), f=(0.1, 0.4))
    v |= drawn(seed + 9, n_1=(30.0, 120.0), q=(0.1, 0.4), T_tight=(500.0, 900.0), belts=(1, 4))
    r_1, r_2, side = v["d_1"] / 2, v["d_2"] / 2, 1 if layout == "open" else -1

    def strand(at):
        return v["a"] + (side * r_2 - r_1) * complex(cos(at), sin(at))

    # A strand is square to the radii at its ends.
    at = brentq(lambda at: (strand(at) / complex(cos(at), sin(at))).real, 0, pi, xtol=1e-14)
    wraps = (2 * (pi - at), 2 * at if side > 0 else 2 * (pi - at))
    length = 2 * abs(strand(at)) + r_1 * wraps[0] + r_2 * wraps[1]

    def slack(speed):
        """Go from the tight end in short pieces, each pressed on by what its inertia leaves."""
        tension, piece = v["T_tight"], min(wraps) / 4000
        for _ in range(4000):
            radial = (tension - v["q"] * speed**2) * piece
            flanks = 2 * (radial / 2) / sin(v["groove"] / 2) if belt == "vee" else radial
            tension = tension - v["f"] * flanks
        return tension

    speed, speeds = v["n_1"] * r_1, np.linspace(1, 60, 600)
    pull = v["belts"] * (v["T_tight"] - slack(speed))
    powers = v["belts"] * (v["T_tight"] - slack(speeds)) * speeds
    given = v | {"layout": layout, "belt": belt}
    agrees("belt-drive", given, theta=min(wraps), L=length, n_2=speed / r_2)
    agrees("belt-drive", given, 0.003, T_slack=slack(speed), P=pull * speed, M_2=pull * r_2)
    agrees("belt-drive", given, 0.003, P_max=powers.max(), v_best=speeds[powers.argmax()])
    agrees("belt-drive", given | {"length": "approximate"}, 0.01, L=length)


@pytest.mark.parametrize(("seed", "flow"), list(product(SEEDS, ["direct", "reverse"])))
def test_a_train_worked_shaft_by_shaft(seed, flow):
    pairs = seed % 3 + 1
    teeth = drawn(seed, **{f"z_{k + 1}": (12, 90) for k in range(2 * pairs)})
    v = drawn(seed, eta=(0.7, 1.0), n_in=(50.0, 300.0), M_in=(50.0, 90.0), M_u=(1.0, 9.0))
    v |= drawn(seed + 9, J_m=(0.01, 0.1), J_u=(0.5, 5.0))
    radii, kept = list(teeth.values()), v["eta"] ** ((1 if flow == "direct" else -1) / pairs)
    speed, gain = 1.0, 1.0
    for driving, driven in zip(radii[::2], radii[1::2], strict=True):
        speed = -speed * driving / driven
        gain = gain / driving * kept * driven
    # Newton's law for the motor and for the load, in the acceleration and the pinion's torque.
    laws = [[v["J_m"], 1], [v["J_u"] * abs(speed), -gain]]
    accel, _ = np.linalg.solve(laws, [v["M_in"], -v["M_u"]])
    held = v["M_u"] / gain
    given = teeth | v | {"flow": flow}
    agrees("gear-train", given, n_out=abs(speed) * v["n_in"], reverses=speed < 0)
    agrees("gear-train", given, M_out=gain * v["M_in"], M_r=held, J=(v["M_in"] - held) / accel)
    agrees("gear-train", given | {"reflect": "ideal"}, J_l=v["J_u"] * speed**2)


@pytest.mark.parametrize(
    ("seed", "layout"), list(product(SEEDS, ["planetary", "stepped-ring", "two-suns"]))
)
def test_an_epicyclic_train_by_the_motion_and_balance_of_a_planet(seed, layout):
    v = drawn(seed, z_a=(30, 50), z_p=(21, 40), z_q=(12, 20), M_a=(-90.0, 90.0))
    n_a, n_c = drawn(seed + 9, n_a=(-200.0, 200.0), n_c=(-50.0, 50.0)).values()
    # With a module of 2, a radius is its number of teeth.
    pin = v["z_a"] + v["z_p"]
    beyond = {"planetary": v["z_p"], "stepped-ring": v["z_q"], "two-suns": -v["z_q"]}[layout]
    n_p = (n_c * pin - n_a * v["z_a"]) / v["z_p"]
    n_b = (n_c * pin + n_p * beyond) / (pin + beyond)
    from_sun = v["M_a"] / v["z_a"]
    from_b = from_sun * v["z_p"] / beyond
    given, speeds = (
        v | {"layout": layout, "z_b": pin + beyond},
        {"n_a": n_a, "n_b": n_b, "n_c": n_c},
    )
    for sought in speeds:
        two = {name: speed for name, speed in speeds.items() if name != sought}
        agrees("epicyclic-train", given | two, n_p=n_p, **{sought: speeds[sought]})
    agrees("epicyclic-train", given, M_b=from_b * (pin + beyond), M_c=-(from_sun + from_b) * pin)


def test_a_differential_gives_the_mean_speed_and_halves_the_torque():
    given = {"layout": "differential", "n_a": 30.0, "n_b": 50.0, "M_a": 7.0}
    agrees("epicyclic-train", given, n_c=40.0, M_b=7.0, M_c=-14.0)


@pytest.mark.parametrize("seed", SEEDS)
def test_gear_forces_by_the_flanks_normal_and_the_line_of_action(seed):
    v = drawn(seed, z_1=(17, 30), z_2=(31, 90), m_n=(0.001, 0.008), M_in=(10.0, 500.0))
    v |= drawn(seed + 9, alpha_n=(0.25, 0.45), beta=(0.05, 0.6))
    # The axes are tangential, radial and axial. The flank holds the helix and a rack's profile.
    helix = np.array([-sin(v["beta"]), 0, cos(v["beta"])])
    across = np.cross([0, 1, 0], helix)
    normal = np.cross([0, 1, 0] - tan(v["alpha_n"]) * across, helix)
    pitch = pi * v["m_n"] / across[0]
    r_1, r_2 = (v[z] * pitch / (2 * pi) for z in ("z_1", "z_2"))
    force = normal / normal[0] * v["M_in"] / r_1
    x, y = force[:2] / hypot(*force[:2])
    ends = [
        brentq(lambda s, r=r: hypot(s * x, r + s * y) - r - v["m_n"], 0, r, xtol=1e-15)
        for r in (r_1, r_2)
    ]
    # The smallest pinion's line of action touches its base circle level with a rack's tips.
    smallest = v["m_n"] / y / y
    agrees("gear-forces", v, F_t=force[0], F_r=force[1], F_a=force[2], F_n=hypot(*force))
    agrees("gear-forces", v, a_w=r_1 + r_2, eps=sum(ends) / (pitch * x))
    agrees("gear-forces", v, z_min=2 * pi * smallest / pitch)


@pytest.mark.parametrize("seed", range(8))
def test_a_screw_by_the_statics_of_its_flank(seed):
    v = drawn(seed, F=(1e3, 5e4), d_m=(0.02, 0.05), lead=(0.003, 0.03), thread=(0.0, 1.0))
    v |= drawn(seed + 9, f=(0.05, 0.2), f_c=(0.0, 0.2), d_c=(0.03, 0.08), n=(1.0, 30.0))
    helix = np.array([pi * v["d_m"], 0, v["lead"]]) / hypot(pi * v["d_m"], v["lead"])
    normal = np.cross(helix, [0, 1, -tan(v["thread"] / 2)])
    normal /= np.linalg.norm(normal)

    def thread_torque(way):
        reaction = normal - way * v["f"] * helix
        return -way * v["F"] * reaction[0] / reaction[2] * v["d_m"] / 2

    up, down = thread_torque(1), thread_torque(-1)
    collar, useful = v["f_c"] * v["F"] * v["d_c"] / 2, v["F"] * v["lead"] / (2 * pi)
    given = v | {"flank": "normal", "travel": 7 * v["lead"]}
    agrees(
        "power-screw", given, M_up=up + collar, M_down=down + collar, self_locking=bool(down >= 0)
    )
    agrees("power-screw", given, eta_thread=useful / up, eta_back=max(0, -down / useful))
    agrees("power-screw", given, work=14 * pi * (up + collar), v_nut=v["n"] * useful / v["F"])


@pytest.mark.parametrize("seed", range(8))
def test_a_slope_by_horizontal_and_vertical_forces(seed):
    v = drawn(seed, m=(5.0, 500.0), alpha=(0.05, 0.8), beta=(-0.6, 0.6), f=(0.05, 0.7))
    along, pull = (np.array([cos(a), sin(a)]) for a in (v["alpha"], v["alpha"] + v["beta"]))
    normal, weight = np.array([-along[1], along[0]]), np.array([0, 9.81 * v["m"]])

    def balance(first, way):
        return np.linalg.solve(np.column_stack([first, normal - way * v["f"] * along]), weight)

    (up, pressed), (hold, _), (accel, _) = (
        balance(pull, 1),
        balance(pull, -1),
        balance(v["m"] * along, -1),
    )
    agrees("inclined-plane", v, F_up=up, N=pressed, F_hold=hold, accel=max(accel, 0))
    efficiency = weight @ along / (up * pull @ along)
    agrees("inclined-plane", v, eta_plane=efficiency, self_locking=bool(accel <= 0))


@pytest.mark.parametrize(("seed", "block"), list(product(SEEDS, ["fixed", "moving"])))
def test_a_tackle_followed_sheave_by_sheave(seed, block):
    v = drawn(seed, m=(100.0, 5000.0), falls=(1, 8), eta_p=(0.85, 0.99), r_d=(0.1, 0.3))
    v |= drawn(seed + 9, J_d=(0.1, 5.0), n_out=(1.0, 9.0))

    def pull(load, kept):
        tension, carried = kept if block == "fixed" else 1.0, 0.0
        for _ in range(v["falls"]):
            carried += tension
            tension *= kept
        return load / carried

    def torque(accel):
        rising = accel * v["r_d"] / v["falls"]
        return v["J_d"] * accel + pull(v["m"] * (9.81 + rising), v["eta_p"]) * v["r_d"]

    given, weight = v | {"exit": block}, v["m"] * 9.81
    agrees("hoist", given, F_rope=pull(weight, v["eta_p"]), F_lower=pull(weight, 1 / v["eta_p"]))
    agrees("hoist", given, P_drum=torque(0) * v["n_out"], J_u=torque(1) - torque(0))
