"""Engaging a clutch, and starting a drive."""

import random
from math import log

import pytest

import grader
from grader.exercise.load import load_exercise
from grader.render.maths.notation import PLAIN
from grader.render.solution import worked_solution
from tests.friction import second_methods as second
from tests.friction.bank import variants
from tests.friction.second_methods import si, solve_si, without

pytestmark = pytest.mark.filterwarnings("error")

FREE = {"J_1": "0.2 kg*m^2", "J_2": "1.5 kg*m^2", "n_1": "2000 rpm"}
ENGAGING = FREE | {"M": "150 N*m", "M_m": "100 N*m", "M_r": "40 N*m"}
SHAFT = {"J_m": "0.05 kg*m^2", "J_l": "0.45 kg*m^2", "M_r": "10 N*m"}
CONSTANT = SHAFT | {"motor": "constant", "M_0": "60 N*m"}
LINEAR = CONSTANT | {"motor": "linear", "n_free": "1500 rpm"}
INDUCTION = SHAFT | {"motor": "induction", "M_k": "100 N*m", "s_k": 0.2, "n_free": "1500 rpm"}
FAN = INDUCTION | {"k_2": "0.001 N*m*s^2"}


def table(*rows):
    return SHAFT | {"motor": "table", "curve": [[f"{n} rpm", f"{M} N*m"] for n, M in rows]}


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (ENGAGING, {"t_slip": 0.647751, "n_lock": 47.5017, "heat": 10174.8}),
        (ENGAGING | {"mass": "2 kg", "c_p": "500 J/(kg*K)"}, {"dT": 10.1748}),
        (ENGAGING | {"n_2": "2000 rpm"}, {"t_slip": 0, "heat": 0}),
        (without(ENGAGING, "M", "n_1"), {"M_locked": 92.9412}),
        (FREE, {"n_lock": 24.6399, "heat": 3870.43}),
        (FREE | {"M": "7 N*m"}, {"n_lock": 24.6399, "heat": 3870.43}),
        (FAN, {"M_start": 38.4615, "accel_0": 56.9231, "n_run": 151.742, "t_run": 1.55432}),
        (without(FAN, "J_m", "J_l"), {"n_run": 151.742}),
        (LINEAR, {"M_start": 60, "n_run": 130.900, "t_run": 3.92140}),
        (LINEAR | {"J_m": "0 kg*m^2", "M_r": "0 N*m"}, {"n_run": 157.080, "t_run": 3.52926}),
        (table((0, 60), (1500, 0)), {"M_start": 60, "n_run": 130.900, "t_run": 3.92140}),
        (table((1500, 0), (750, 30), (0, 60)), {"n_run": 130.900, "t_run": 3.92140}),
        (CONSTANT, {"accel_0": 100}),
        (CONSTANT | {"k_1": "0.5 N*m*s"}, {"n_run": 100, "t_run": 2.99573}),
    ],
)
def test_check_values(given, expected):
    results = grader.solve("drive-transient" if "motor" in given else "clutch-engagement", given)
    assert {name: si(results[name]) for name in expected} == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("seed", range(20))
def test_engagement_agrees_with_time_stepping_and_the_energy_balance(seed):
    rng = random.Random(seed)
    g = {"J_1": rng.uniform(0.05, 20), "J_2": rng.uniform(0.05, 20), "M": rng.uniform(100, 500)}
    g |= {"n_1": rng.uniform(100, 400), "n_2": rng.uniform(-50, 90)}
    g |= {"M_m": rng.uniform(-90, 95), "M_r": rng.uniform(-40, 90)}
    expected, results = second.engagement(**g), solve_si("clutch-engagement", g)
    assert {name: si(results[name]) for name in expected} == pytest.approx(expected)
    held = si(results["M_locked"])
    assert (g["M_m"] - held) / g["J_1"] == pytest.approx((held - g["M_r"]) / g["J_2"])


@pytest.mark.parametrize("motor", ["constant", "linear", "induction", "table"])
@pytest.mark.parametrize("seed", range(8))
def test_the_run_up_agrees_with_time_stepping(seed, motor):
    rng = random.Random(seed)
    top, torque = rng.uniform(70, 320), rng.uniform(60, 200)
    g = {"motor": motor, "J_m": rng.uniform(0.01, 0.2), "J_l": rng.uniform(0, 3)}
    g |= {"M_r": rng.uniform(-5, 10), "k_1": rng.uniform(0, 0.3), "k_2": rng.uniform(0, 0.002)}
    g |= {
        "constant": {"M_0": torque},
        "linear": {"M_0": torque, "n_free": top},
        "induction": {"M_k": torque, "s_k": rng.uniform(0.1, 0.5), "n_free": top},
        "table": {"curve": [(top * k / 6, rng.uniform(20, 200)) for k in range(6)] + [(top, -9)]},
    }[motor]
    expected, results = second.run_up(g), solve_si("drive-transient", g)
    assert {name: si(results[name]) for name in expected} == pytest.approx(expected, rel=1e-5)


def test_a_drive_hangs_at_the_first_crossing():
    notch = table((0, 50), (400, 50), (401, 0), (402, 50), (1400, 50), (1500, 0))
    assert grader.solve("drive-transient", notch)["n_run"].to("rpm").m == pytest.approx(400.8)
    # This load just grazes the motor's curve, well below the breakdown speed.
    g = {"motor": "induction", "M_k": 100.0, "s_k": 0.1, "n_free": 100.0, "M_r": 10.0, "k_2": 0.0}
    speeds = [k / 100 for k in range(1, 9000)]
    k_1, at = min(((second.motor_torque(g, n) - 10) / n, n) for n in speeds)
    hung, free = (solve_si("drive-transient", g | {"k_1": k_1 * x}) for x in (1.000001, 0.9999))
    assert si(hung["n_run"]) == pytest.approx(at, rel=0.01)
    assert si(free["n_run"]) > 90


@pytest.mark.parametrize(
    ("given", "result", "message"),
    [
        (ENGAGING | {"M": "90 N*m"}, "t_slip", "never locks.*M = 90"),
        (ENGAGING | {"M": "100 N*m", "M_r": "100 N*m"}, "heat", "never locks"),
        (ENGAGING | {"M_r": "200 N*m"}, "n_lock", "never locks.*stalls"),
        (ENGAGING | {"n_2": "3000 rpm"}, "t_slip", "swap the sides"),
        (without(ENGAGING, "M"), "n_lock", "M must be given"),
        (FAN | {"M_r": "40 N*m"}, "n_run", "cannot start"),
        (LINEAR | {"M_r": "60 N*m"}, "accel_0", "cannot start"),
        (table((0, 5), (1000, 80), (1500, 0)), "t_run", "cannot start"),
        (CONSTANT, "t_run", "never settles"),
        (INDUCTION | {"M_r": "-150 N*m"}, "n_run", "never settles"),
        (table((0, 60), (1500, 40)), "n_run", "never settles"),
        (table((100, 60), (1500, 0)), "M_start", "zero speed"),
        (table((0, 60), (900, 50), (800, 70), (1500, 0)), "n_run", "order of speed"),
        (FAN | {"s_k": 20}, "M_start", "fraction"),
        (FAN | {"J_m": "0 kg*m^2", "J_l": "0 kg*m^2"}, "t_run", "both be zero"),
    ],
)
def test_impossible_transients_say_why(given, result, message):
    with pytest.raises(grader.GraderError, match=message):
        grader.solve("drive-transient" if "motor" in given else "clutch-engagement", given)[result]


@pytest.mark.parametrize(
    ("given", "target", "unknowns"),
    [
        (ENGAGING | {"n_2": "300 rpm"}, "t_slip", "J_1 J_2 n_1 n_2 M M_m M_r"),
        (ENGAGING | {"n_2": "300 rpm"}, "heat", "J_1 J_2 n_1 n_2 M M_m M_r"),
        (ENGAGING | {"M_m": "-60 N*m"}, "n_lock", "J_1 J_2 n_1 M M_m M_r"),
        (FAN, "M_start", "M_k s_k"),
        (FAN | {"k_1": "0.02 N*m*s"}, "n_run", "M_k s_k n_free M_r k_1 k_2"),
        (FAN, "t_run", "J_m J_l M_k M_r"),
        (LINEAR, "t_run", "J_l M_0 n_free"),
        (table((0, 50), (1200, 90), (1500, 0)), "t_run", "J_l M_r"),
    ],
)
def test_each_given_is_found_again_from_a_result(given, target, unknowns):
    device = "drive-transient" if "motor" in given else "clutch-engagement"
    forward = grader.solve(device, given)
    for name in unknowns.split():
        back = grader.solve(device, without(given, name) | {target: forward[target]}, find=name)
        assert si(back[name]) == pytest.approx(si(forward[name]), rel=1e-6)


@pytest.mark.parametrize("index", range(6))
def test_a_table_s_printed_pieces_give_its_speed_and_time(index):
    variant = variants("conveyor-start")[index]
    solution = variant.case.solution
    pieces = {}
    for name in ("n_run", "t_run"):
        lines = variant.case.plan.steps[name].body.lines(solution)
        rows = [line for line in lines if isinstance(line, dict) and "omega_a" in line]
        pieces[name] = [[x for x, _ in row.values()] for row in rows]
    [(a, b, M_a, M_b)] = pieces["n_run"]
    assert a + (b - a) * M_a / (M_a - M_b) == pytest.approx(solution["n_run"])
    times = [
        solution["J_tot"] * (b - a) / (M_a - M_b) * log(M_a / M_b)
        for a, b, M_a, M_b, _ in pieces["t_run"]
    ]
    assert times == pytest.approx([piece[-1] for piece in pieces["t_run"]])
    assert sum(times) == pytest.approx(solution["t_run"])


def test_a_solver_s_working_stands_in_the_solution():
    passages = worked_solution(load_exercise("conveyor-start").stated, "it", PLAIN)
    *_, last_piece, result = ("".join(row.terms) for row in passages[-1].rows)
    assert last_piece.endswith("Δt = 0,22366 s")
    assert "t_95 = 1,9006" in result
