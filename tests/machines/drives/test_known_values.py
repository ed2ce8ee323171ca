"""The drives against values worked beforehand, and against the figures that textbooks print."""

import re

import pytest

import grader

VEE = {"belt": "vee", "groove": "38 deg", "belts": 3, "f": 0.2, "T_tight": "500 N"}
VEE |= {"d_1": "140 mm", "d_2": "355 mm", "a": "600 mm", "n_1": "1450 rpm", "q": "0.18 kg/m"}
TRAIN = {"z_1": 18, "z_2": 54, "z_3": 20, "z_4": 70, "eta": 0.94, "n_in": "1450 rpm", "P": "4 kW"}
TRAIN |= {"J_m": "0.02 kg*m^2", "J_u": "6 kg*m^2", "M_u": "200 N*m"}
PLANETARY = {"z_a": 24, "z_b": 66, "n_a": "1500 rpm", "n_b": "-200 rpm", "M_a": "40 N*m"}
HELICAL = {"z_1": 21, "z_2": 64, "m_n": "3 mm", "beta": "18 deg", "M_in": "90 N*m"}
SCREW = {"F": "12 kN", "d_m": "27 mm", "pitch": "6 mm", "starts": 2, "thread": "30 deg"}
SCREW |= {"f": 0.11, "f_c": 0.1, "d_c": "40 mm"}
SLOPE = {"m": "80 kg", "alpha": "25 deg", "beta": "15 deg", "f": 0.3}
HOIST = {"m": "1200 kg", "falls": 4, "eta_p": 0.96, "r_d": "150 mm", "n_out": "40 rpm"}


def meets(results, rel, **expected):
    for name, text in expected.items():
        number, _, unit = text.partition(" ")
        assert results[name].m_as(unit) == pytest.approx(float(number), rel=rel), name


def checks(results, **expected):
    meets(results, 1e-5, **expected)


def prints(results, **expected):
    """Books round as they go, so they are met to 0.5 %."""
    meets(results, 0.005, **expected)


def test_vee_belts():
    results = grader.solve("belt-drive", VEE)
    checks(results, theta="159.358 deg", L="1996.86 mm", T_slack="107.213 N", T_0="303.606 N")
    checks(results, P="12.5249 kW", v_best="30.429 m/s")


def test_two_stages():
    results = grader.solve("gear-train", TRAIN)
    checks(results, i="10.5", n_out="138.095 rpm", M_out="260.004 N*m", M_r="20.2634 N*m")
    checks(results, J="0.0778955 kg*m^2")


def test_planetary_with_two_inputs():
    results = grader.solve("epicyclic-train", PLANETARY)
    checks(results, n_c="253.333 rpm", n_p="-1171.43 rpm", M_b="110 N*m", M_c="-150 N*m")


def test_helical_pair():
    results = grader.solve("gear-forces", HELICAL)
    checks(results, d_p="66.2421 mm", F_t="2717.3 N", F_r="1039.91 N", F_a="882.906 N")
    checks(results, z_min="14.8894", eps="1.56779")


def test_screw_with_a_collar():
    results = grader.solve("power-screw", SCREW)
    checks(results, M_up="66.0443 N*m", M_down="19.6012 N*m")
    checks(results, eta_screw="0.347014", eta_back="0.191935")
    assert results["self_locking"] is False


def test_block_on_a_slope():
    results = grader.solve("inclined-plane", SLOPE)
    checks(results, F_up="522.295 N", F_hold="133.167 N", eta_plane="0.657427")
    checks(results, accel="1.47862 m/s^2")


def test_four_falls():
    results = grader.solve("hoist", HOIST)
    checks(results, F_rope="3255.82 N", F_lower="2654.7 N", P_drum="2.04569 kW")
    checks(results, J_u="1.86687 kg*m^2")


# The figures below are those that FOSSEE's Python textbook companions print for each example.


def test_khurmi_width_of_a_belt():
    """Khurmi and Gupta, Theory of Machines, example 11.8."""
    drive = {"P": "7.5 kW", "d_1": "1.2 m", "n_1": "250 rpm", "theta": "165 deg", "f": 0.3}
    leather = {"h": "10 mm", "sigma_allow": "1.5 MPa", "rho": "1000 kg/m^3"}
    prints(grader.solve("belt-drive", drive | leather, find="w"), w="65.9 mm")


def test_khurmi_two_vee_belts():
    """Khurmi and Gupta, Theory of Machines, example 11.17."""
    belts = {"belt": "vee", "belts": 2, "groove": "30 deg", "f": 0.12, "A": "750 mm^2"}
    rubber = {"rho": "1200 kg/m^3", "sigma_allow": "7 MPa"}
    pulleys = {"d_1": "300 mm", "d_2": "300 mm", "n_1": "1500 rpm", "theta": "180 deg"}
    prints(grader.solve("belt-drive", belts | rubber | pulleys), P="171.69 kW", n_best="2807 rpm")


def test_wentzell_reducer():
    """Wentzell, Machine Design, example 11.5."""
    given = {"P": "1.5 hp", "n_in": "1750 rpm", "z_1": 12, "z_2": 36, "z_3": 16, "z_4": 64}
    results = grader.solve("gear-train", given)
    prints(results, M_in="54.00 lbf*in", M_out="648.0 lbf*in", n_out="145.83 rpm")


def test_khurmi_fixed_ring():
    """Khurmi and Gupta, Theory of Machines, example 13.6."""
    given = {"z_a": 32, "z_b": 72, "n_b": "0 rpm", "n_c": "18 rpm"}
    prints(grader.solve("epicyclic-train", given), n_a="58.5 rpm", n_p="-46.8 rpm")


def test_jindal_helical_pinion():
    """Jindal, Machine Design, example 26-2."""
    given = {"P": "5 kW", "n_in": "1200 rpm", "z_1": 25, "m_n": "4 mm", "beta": "20 deg"}
    prints(grader.solve("gear-forces", given), F_t="747.78 N", F_a="272.2 N", F_r="289.64 N")


def test_khurmi_screw_jack():
    """Khurmi and Gupta, Theory of Machines, example 10.6."""
    screw = {"F": "10 kN", "d_m": "25 mm", "lead": "5 mm", "f": 0.1, "arm": "500 mm"}
    prints(grader.solve("power-screw", screw | {"d_c": "50 mm", "f_c": 0.16}), F_hand="121.37 N")


def changed(given, **change):
    return {name: value for name, value in (given | change).items() if value is not None}


@pytest.mark.parametrize(
    ("device", "given", "unknown", "result"),
    [
        ("belt-drive", VEE, "belts", "P"),
        ("belt-drive", VEE, "T_tight", "T_0"),
        ("belt-drive", VEE, "a", "theta"),
        ("gear-train", TRAIN, "z_4", "i"),
        ("gear-train", TRAIN, "eta", "M_out"),
        ("epicyclic-train", PLANETARY, "z_b", "n_c"),
        ("epicyclic-train", PLANETARY, "n_b", "n_p"),
        ("gear-forces", HELICAL, "beta", "a_w"),
        ("power-screw", SCREW, "f", "M_up"),
        ("inclined-plane", SLOPE, "alpha", "accel"),
        ("hoist", HOIST, "falls", "F_rope"),
    ],
)
def test_a_given_is_found_from_a_result(device, given, unknown, result):
    forward = grader.solve(device, given)
    inverse = changed(given, **{unknown: None, result: forward[result]})
    found = grader.solve(device, inverse, find=unknown)[unknown]
    assert found.m == pytest.approx(forward[unknown].m)


@pytest.mark.parametrize(
    ("device", "given", "result", "cause"),
    [
        ("belt-drive", changed(VEE, a="240 mm"), "L", "overlap"),
        ("belt-drive", changed(VEE, n_1="8000 rpm"), "P", "too fast"),
        ("belt-drive", changed(VEE, q=None), "v_best", "no best speed"),
        ("belt-drive", changed(VEE, n_1=None), "M_1", "needs the belt's speed"),
        ("belt-drive", changed(VEE, q=None, rho="1 g/cm^3"), "P", "needs its section"),
        ("gear-train", changed(TRAIN, z_4=None), "n_out", "z_3 is in no stage"),
        ("gear-train", changed(TRAIN, z_6=40), "n_out", "z_6 is in no stage"),
        ("gear-train", changed(TRAIN, z_1=17.5), "i", "whole number"),
        ("gear-train", changed(TRAIN, eta=1.1), "M_out", "above 1"),
        ("epicyclic-train", changed(PLANETARY, z_b=24), "n_c", "more teeth than the sun"),
        ("epicyclic-train", changed(PLANETARY, tau_0=1), "n_c", "turn as one"),
        ("epicyclic-train", changed(PLANETARY, n_c="0 rpm"), "n_p", "only two"),
        ("epicyclic-train", changed(PLANETARY, layout="differential"), "n_p", "no meaning"),
        ("epicyclic-train", changed(PLANETARY, layout="two-suns", z_q=9), "n_c", "needs z_p"),
        ("gear-forces", changed(HELICAL, beta="90 deg"), "F_t", "below 90°"),
        ("power-screw", changed(SCREW, f=8), "M_up", "jams"),
        ("inclined-plane", changed(SLOPE, beta="-80 deg"), "F_up", "jams"),
        ("inclined-plane", changed(SLOPE, beta="70 deg"), "F_up", "lifts the block"),
        ("hoist", changed(HOIST, falls=2.5), "F_rope", "whole number"),
        ("hoist", changed(HOIST, eta_p=1.02), "F_rope", "above 1"),
    ],
)
def test_an_impossible_case_says_why(device, given, result, cause):
    with pytest.raises(grader.GraderError, match=re.escape(cause)):
        grader.solve(device, given)[result]


def test_a_result_needs_only_its_own_givens():
    light = grader.solve("belt-drive", changed(VEE, q=None, n_1=None))
    checks(light, T_c="0 N", T_1="500 N")
    checks(grader.solve("belt-drive", changed(VEE, n_1=None)), v_best="30.429 m/s")
    checks(grader.solve("epicyclic-train", changed(PLANETARY, n_a=None, n_b=None)), M_b="110 N*m")
    checks(grader.solve("power-screw", changed(SCREW, F=None)), eta_screw="0.347014")
    checks(grader.solve("inclined-plane", changed(SLOPE, m=None)), eta_plane="0.657427")
    checks(grader.solve("hoist", changed(HOIST, m=None, W="11772 N")), J_u="1.86687 kg*m^2")


def test_an_idler_reverses_the_output():
    assert grader.solve("gear-train", TRAIN)["reverses"] is False
    assert grader.solve("gear-train", TRAIN | {"meshes": 3})["reverses"] is True
