"""The disc brake and the clutches."""

import random
from math import pi

import pytest

import grader
from tests.friction import second_methods as second
from tests.friction.second_methods import si, solve_si, without

pytestmark = pytest.mark.filterwarnings("error")

DISC = {"r_i": "80 mm", "r_e": "130 mm", "theta": "60 deg", "f": 0.4, "F": "5 kN", "faces": 2}
FACE = {"r_i": "70 mm", "r_e": "110 mm", "f": 0.4, "F": "4 kN"}
PLATE = FACE | {"faces": 2}
WEAR = {"c_w": "0.02 mm^3/kJ", "n_slip": "1000 rpm"}
RUNNING_IN = FACE | WEAR | {"k_w": "100 N/mm^3", "t": "60 s"}
CONE = {"r_i": "90 mm", "r_e": "110 mm", "alpha": "12 deg", "f": 0.3, "F": "800 N"}
SIZING = {"M_engine": "200 N*m", "safety": 1.5, "f": 0.4, "p_allow": "0.5 MPa", "faces": 2}
NEW = {"model": "uniform-pressure"}


@pytest.mark.parametrize(
    ("devices", "given", "expected"),
    [
        ("disc-brake", DISC, {"M_f": 420, "p_max": 1.19366e6}),
        ("disc-brake", without(DISC, "theta", "faces"), {"M_f": 210}),
        ("plate-clutch", PLATE, {"M": 288, "p_max": 227364}),
        ("plate-clutch", PLATE | NEW, {"M": 292.741, "p_max": 176839}),
        ("plate-clutch", PLATE | NEW | {"r_i": "0 mm"}, {"M": 234.667, "p_max": 105226}),
        ("plate-clutch", PLATE | {"r_i": "0 mm"}, {"M": 176}),
        ("plate-clutch", FACE | WEAR | {"lining": "1 mm"}, {"wear_rate": 1.33333e-8, "life": 75e3}),
        ("plate-clutch", PLATE | {"f_s": 0.5}, {"M_hold": 360}),
        ("plate-clutch", without(PLATE, "f") | {"f_s": 0.5}, {"M_hold": 360}),
        ("cone-clutch", CONE, {"M": 115.434, "p_max": 70735.5}),
        ("cone-clutch", FACE | {"alpha": "90 deg"}, {"M": 144}),
        ("clutch-sizing", SIZING, {"r_e": 0.0852814, "r_i": 0.0492373, "F": 5575.43}),
        ("clutch-running-in", RUNNING_IN, {"M_t": 145.521, "p_inner": 192711, "p_outer": 163983}),
        ("clutch-running-in", without(RUNNING_IN, "t", "F"), {"t_run_in": 412.32}),
        ("clutch-running-in", RUNNING_IN | {"t": "0 s"}, {"M_t": 146.370, "p_inner": 176839}),
        ("clutch-running-in", RUNNING_IN | {"n_slip": "0 rpm"}, {"p_outer": 176839}),
        ("clutch-running-in", RUNNING_IN | {"t": "1e20 s"}, {"M_t": 144, "p_inner": 227364}),
        ("disc-brake rotor-stop", DISC | {"J": "21 kg*m^2", "n0": "100 rad/s"}, {"t_stop": 5}),
        ("clutch-sizing plate-clutch", SIZING | {"f_s": 0.5}, {"p_max": 5e5, "M_hold": 375}),
        ("plate-clutch clutch-running-in", RUNNING_IN | PLATE, {"M": 288, "M_t": 145.521}),
        (
            "cone-clutch clutch-engagement",
            CONE | {"J_1": "2 kg*m^2", "J_2": "2 kg*m^2", "n_1": "115.434 rad/s"},
            {"t_slip": 1},
        ),
    ],
)
def test_check_values(devices, given, expected):
    results = grader.solve(devices.split(), given)
    assert {name: si(results[name]) for name in expected} == pytest.approx(expected, rel=1e-5)


def ring(rng):
    r_e = rng.uniform(0.03, 0.4)
    r_i = r_e * rng.uniform(0.1, 0.95)
    return {"r_i": r_i, "r_e": r_e, "f": rng.uniform(0.05, 0.7), "F": rng.uniform(50, 2e4)}


@pytest.mark.parametrize("model", ["uniform-wear", "uniform-pressure"])
@pytest.mark.parametrize("seed", range(10))
def test_torque_and_pressure_agree_with_quadrature(seed, model):
    rng = random.Random(seed)
    for device, name, shape in (
        ("disc-brake", "M_f", {"theta": rng.uniform(0.2, 6), "faces": rng.randint(1, 2)}),
        ("plate-clutch", "M", {"faces": rng.randint(1, 12)}),
        ("cone-clutch", "M", {"alpha": rng.uniform(0.05, 1.5)}),
    ):
        given = ring(rng) | shape | {"model": model}
        torque, pressure = second.one_face(**given)
        results = solve_si(device, given)
        assert si(results[name]) == pytest.approx(torque * given.get("faces", 1))
        assert si(results["p_max"]) == pytest.approx(pressure(given["r_i"]))


@pytest.mark.parametrize("seed", range(5))
def test_the_worn_volume_matches_the_friction_work(seed):
    rng = random.Random(seed)
    g = ring(rng) | {"c_w": rng.uniform(1e-14, 1e-13), "n_slip": rng.uniform(1, 300), "faces": 4}
    life = si(solve_si("plate-clutch", g | {"lining": 0.002})["life"])
    work = second.one_face(**g)[0] * g["n_slip"] * life
    assert g["c_w"] * work == pytest.approx(0.002 * pi * (g["r_e"] ** 2 - g["r_i"] ** 2))


@pytest.mark.parametrize("seed", range(5))
def test_a_sized_plate_carries_the_torque_and_no_other_ratio_makes_it_smaller(seed):
    rng = random.Random(seed)
    g = {"M_engine": rng.uniform(20, 2000), "safety": rng.uniform(1, 3), "f": rng.uniform(0.1, 0.5)}
    g |= {"p_allow": rng.uniform(1e5, 2e6), "faces": rng.randint(1, 8)}
    outer = []
    for ratio in ({}, {"ratio": 0.57}, {"ratio": 0.585}, {"ratio": rng.uniform(0.1, 0.95)}):
        results = solve_si("clutch-sizing", g | ratio)
        r_i, r_e, F = (si(results[name]) for name in ("r_i", "r_e", "F"))
        torque, pressure = second.one_face(r_i, r_e, g["f"], F)
        assert g["faces"] * torque == pytest.approx(g["safety"] * g["M_engine"])
        assert pressure(r_i) == pytest.approx(g["p_allow"])
        outer.append(r_e)
    assert outer[0] < min(outer[1:])


@pytest.mark.parametrize("seed", range(8))
def test_running_in_agrees_with_stepping_the_wear(seed):
    rng = random.Random(seed)
    given = ring(rng) | {"n_slip": rng.uniform(20, 300), "c_w": rng.uniform(1e-14, 5e-14)}
    given |= {"k_w": rng.uniform(2e10, 2e11), "t": rng.uniform(1, 400)}
    expected, results = second.running_in(**given), solve_si("clutch-running-in", given)
    assert si(results["t_run_in"]) == pytest.approx(expected.pop("t_run_in"), rel=1e-3)
    assert {name: si(results[name]) for name in expected} == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("given", "state", "carried"),
    [
        ({"F": "0 N", "n_slip": "0 rpm", "M_load": "100 N*m", "f_s": 0.5}, "disengaged", 0),
        ({"F": "0 N", "n_slip": "90 rpm", "M_load": "0 N*m"}, "disengaged", 0),
        ({"n_slip": "0 rpm", "M_load": "0 N*m", "f_s": 0.5}, "stuck", 0),
        ({"n_slip": "0 rpm", "M_load": "360 N*m", "f_s": 0.5}, "stuck", 360),
        ({"n_slip": "0 rpm", "M_load": "361 N*m", "f_s": 0.5}, "slipping", 288),
        ({"n_slip": "1 rpm", "M_load": "100 N*m", "f_s": 0.5}, "slipping", 288),
        ({"n_slip": "0 rpm", "M_load": "280 N*m"}, "stuck", 280),
        ({"n_slip": "0 rpm", "M_load": "300 N*m"}, "slipping", 288),
    ],
)
def test_the_three_states(given, state, carried):
    results = grader.solve("plate-clutch", PLATE | given)
    assert (results["state"], si(results["M_carried"])) == (state, pytest.approx(carried))


def test_a_disc_brake_never_self_locks():
    assert grader.solve("disc-brake", DISC | {"f": 5})["self_locking"] is False


@pytest.mark.parametrize(
    ("device", "given", "result", "message"),
    [
        ("disc-brake", DISC | {"r_i": "130 mm"}, "M_f", "r_i = 130 mm, r_e = 130 mm"),
        ("disc-brake", DISC | {"theta": "400 deg"}, "p_max", "full turn"),
        ("plate-clutch", PLATE | {"r_i": "120 mm"}, "M", "must be smaller"),
        ("plate-clutch", PLATE | {"r_i": "0 mm"}, "p_max", "no bound at the centre"),
        ("plate-clutch", PLATE | {"faces": 1.5}, "M", "whole number"),
        ("plate-clutch", PLATE | WEAR | NEW, "wear_rate", "no meaning"),
        ("plate-clutch", PLATE | WEAR | {"F": "0 N", "lining": "1 mm"}, "life", "never wears"),
        ("cone-clutch", CONE | {"r_e": "80 mm"}, "M", "must be smaller"),
        ("cone-clutch", CONE | {"alpha": "0 deg"}, "M", "alpha.*positive"),
        ("cone-clutch", CONE | {"alpha": "100 deg"}, "M", "cannot pass 90"),
        ("clutch-sizing", SIZING | {"ratio": 1}, "r_e", "below 1"),
        ("clutch-running-in", RUNNING_IN | {"r_i": "110 mm"}, "M_t", "must be smaller"),
        ("clutch-running-in", RUNNING_IN | {"n_slip": "0 rpm"}, "t_run_in", "never runs in"),
    ],
)
def test_impossible_givens_are_named(device, given, result, message):
    with pytest.raises(grader.GraderError, match=message):
        grader.solve(device, given)[result]


@pytest.mark.parametrize(
    ("device", "given", "target", "unknowns"),
    [
        ("disc-brake", DISC, "M_f", "r_i r_e f F faces"),
        ("disc-brake", DISC | NEW, "p_max", "r_i r_e theta F"),
        ("plate-clutch", PLATE | NEW, "M", "r_i r_e f F faces"),
        ("plate-clutch", FACE | WEAR | {"lining": "1 mm"}, "life", "r_i r_e c_w n_slip lining"),
        ("cone-clutch", CONE, "M", "r_i r_e alpha f F"),
        ("clutch-sizing", SIZING, "r_e", "M_engine safety f p_allow faces"),
        ("clutch-sizing", SIZING | {"ratio": 0.7}, "r_i", "ratio"),
        ("clutch-running-in", RUNNING_IN, "M_t", "r_i r_e f F n_slip c_w k_w t"),
        ("clutch-running-in", RUNNING_IN, "p_outer", "r_i r_e f t"),
        ("clutch-running-in", RUNNING_IN, "t_run_in", "r_i r_e f n_slip c_w k_w"),
    ],
)
def test_each_given_is_found_again_from_a_result(device, given, target, unknowns):
    forward = grader.solve(device, given)
    for name in unknowns.split():
        back = grader.solve(device, without(given, name) | {target: forward[target]}, find=name)
        assert si(back[name]) == pytest.approx(si(forward[name]), rel=1e-6, abs=0)


def test_two_inner_radii_give_one_peak_pressure():
    with pytest.raises(grader.GraderError, match=r"two values of r_i.*40 mm and 70 mm"):
        grader.solve("plate-clutch", without(PLATE, "r_i") | {"p_max": "227.3642 kPa"}, find="r_i")


@pytest.mark.parametrize("left_out", ["safety", "faces"])
def test_sizing_assumes_neither_the_margin_nor_the_faces(left_out):
    givens = {name: value for name, value in SIZING.items() if name != left_out}
    with pytest.raises(grader.GraderError, match=f"needs {left_out}"):
        grader.solve(["clutch-sizing"], givens)["r_e"]
