"""Worked examples from textbooks. The figures after `meets` are the ones that each book prints."""

import pytest

import grader


def meets(results, **printed):
    """Books round as they go, so they are met to 0.5 %."""
    for name, (number, unit) in printed.items():
        assert results[name].m_as(unit) == pytest.approx(number, rel=0.005), name


def test_bhandari_plate_clutch():
    """Bhandari, Design of Machine Elements, as worked in FOSSEE's textbook companion 764."""
    plate = {"r_i": "50 mm", "r_e": "100 mm", "faces": 1, "f": 0.2, "p_max": "1 MPa"}
    results = grader.solve("plate-clutch", plate, find="F")
    meets(results, F=(15707.96, "N"), M=(235.619, "N*m"))


def test_juvinall_band_brake():
    """Juvinall and Marshek, Fundamentals of Machine Component Design, 5th ed., sample 18.4."""
    band = {"r": "250 mm", "w": "80 mm", "theta": "240 deg", "f": 0.2, "p_max": "500 kPa"}
    lever = {"a": "-35 mm", "b": "150 mm", "c": "700 mm", "tight": "a"}
    results = grader.solve("band-brake", band | lever, find="F")
    meets(results, T_tight=(10_000, "N"), T_slack=(4328, "N"), M_f=(1418, "N*m"), F=(427, "N"))


def test_shigley_long_shoes():
    """Shigley's Mechanical Engineering Design, 10th ed., example 16-2."""
    lining = {"r": "150 mm", "w": "32 mm", "f": 0.32, "theta1": "-90 deg", "theta2": "36 deg"}
    shoe = lining | {"a": "122.7 mm", "b": "212 mm"}
    leading = shoe | {"sense": "leading", "p_max": "1000 kPa"}
    meets(grader.solve("long-shoe-brake", leading, find="F"), F=(2.28, "kN"), M_f=(366, "N*m"))
    trailing = shoe | {"sense": "trailing", "F": "2.28 kN"}
    meets(grader.solve("long-shoe-brake", trailing), p_max=(443, "kPa"), M_f=(162, "N*m"))


def test_shigley_disc_brake():
    """Shigley's Mechanical Engineering Design, 10th ed., example 16-3."""
    pads = {"r_i": "3.875 in", "r_e": "5.5 in", "theta": "108 deg", "faces": 2, "f": 0.37}
    results = grader.solve("disc-brake", pads | {"M_f": "13000 lbf*in"}, find="F")
    meets(results, F=(3748, "lbf"), p_max=(315.8, "psi"), r_eff=(4.688, "in"))


def test_khurmi_clutch_engagement():
    """Khurmi and Gupta, Theory of Machines, example 10.27."""
    plate = {"r_i": "80 mm", "r_e": "110 mm", "faces": 2, "f": 0.35, "F": "570 N"}
    shafts = {"J_1": "32 kg*m^2", "J_2": "42.12 kg*m^2", "n_1": "1250 rpm"}

    def engaged(**motor):
        return grader.solve(["plate-clutch", "clutch-engagement"], plate | shafts | motor)

    meets(engaged(), n_lock=(56.51, "rad/s"), t_slip=(62.8, "s"), heat=(156, "kJ"))
    meets(engaged(M_m="60 N*m"), t_slip=(624, "s"))
    meets(engaged(M_m="-60 N*m"), t_slip=(33.1, "s"))
