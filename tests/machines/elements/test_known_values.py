"""Reference cases, met to six figures, and worked examples from textbooks, met to 0.5 %.

The books' figures are the printed output of FOSSEE's Python textbook companions.
"""

import pytest

import grader

DIAGRAM = [["0 deg", "0 N*m"], ["90 deg", "800 N*m"], ["180 deg", "0 N*m"], ["360 deg", "0 N*m"]]


def meets(results, rel=1e-5, **printed):
    for name, (number, unit) in printed.items():
        assert results[name].m_as(unit) == pytest.approx(number, rel=rel), name


def as_printed(results, **printed):
    meets(results, 0.005, **printed)


def test_flywheel():
    wheel = {"mass": "60 kg", "r_g": "300 mm", "n": "500 rpm", "diagram": DIAGRAM}
    results = grader.solve("flywheel", wheel)
    meets(results, M_mean=(200, "N*m"), dE=(706.858, "J"))
    meets(results, delta=(0.0477465, ""), n_max=(511.937, "rpm"))


def test_slider_crank():
    engine = {"r": "45 mm", "l": "150 mm", "n": "3000 rpm", "theta": "35 deg"}
    results = grader.solve(
        "slider-crank", engine | {"bore": "80 mm", "p": "2.5 MPa", "m_a": "0.6 kg"}
    )
    meets(results, v_p=(10.1316, "m/s"), a_p=(4128.42, "m/s^2"))
    meets(results, F_side=(1762.39, "N"), M_crank=(325.38, "N*m"))
    second = grader.solve("slider-crank", engine | {"kinematics": "second-order"})
    meets(second, a_p=(4093.82, "m/s^2"))


def test_vibration():
    mount = {"m": "40 kg", "k": "90 N/mm", "c": "600 N*s/m"}
    forced = grader.solve("vibration", mount | {"F_0": "250 N", "n": "900 rpm"})
    meets(forced, f_n=(7.54938, "Hz"), zeta=(0.158114, ""), x_max=(0.921607, "mm"))
    meets(forced, phase=(167.968, "deg"), F_T=(97.9584, "N"))
    meets(grader.solve("vibration", mount | {"x_0": "10 mm", "t": "0.05 s"}), x_t=(-4.00051, "mm"))


def test_bearing_life():
    catalogue = {"C_r": "32.5 kN", "X": 0.56, "Y": 1.6, "e": 0.27}
    given = catalogue | {"R_r": "3 kN", "R_a": "1.2 kN", "n": "960 rpm"}
    ball = grader.solve("bearing-life", given)
    meets(ball, P_eq=(3600, "N"), L_10=(735.771e6, "revolution"), L_h=(12773.8, "h"))
    meets(grader.solve("bearing-life", given | {"element": "roller"}), L_h=(26597.9, "h"))
    meets(grader.solve("bearing-life", given | {"R_a": "0.8 kN"}), P_eq=(3000, "N"))


def test_helical_spring():
    spring = {"d": "4 mm", "D": "28 mm", "coils": 9, "G": "79 GPa", "F": "350 N"}
    wahl = grader.solve("helical-spring", spring)
    meets(
        wahl, k=(12.7956, "N/mm"), x=(27.3532, "mm"), tau_max=(472.929, "MPa"), L_solid=(44, "mm")
    )
    other = grader.solve("helical-spring", spring | {"correction": "bergstrasser"})
    meets(other, tau_max=(467.916, "MPa"))


def test_round_shaft():
    shaft = {"d": "50 mm", "d_i": "30 mm", "L": "800 mm", "G": "80 GPa", "sigma_y": "350 MPa"}
    results = grader.solve(
        "round-shaft", shaft | {"M_b": "600 N*m", "M_t": "900 N*m", "N": "-20 kN"}
    )
    meets(results, sigma_2=(-91.4879, "MPa"), sigma_eq=(102.573, "MPa"))
    meets(results, safety=(3.41219, ""), twist=(0.965531, "deg"))


def test_khurmi_flywheel():
    """Khurmi and Gupta, Theory of Machines, example 16.5."""
    given = {"dE": "5403.5 J", "n": "600 rpm", "delta": 0.03, "r_g": "0.5 m"}
    as_printed(grader.solve("flywheel", given, find="mass"), mass=(182, "kg"))


def test_khurmi_slider_crank():
    """Khurmi and Gupta, Theory of Machines, example 15.4."""
    given = {"r": "0.3 m", "l": "1.5 m", "n": "180 rpm", "theta": "40 deg"}
    results = grader.solve("slider-crank", given | {"kinematics": "second-order"})
    as_printed(results, v_p=(4.19, "m/s"), a_p=(85.36, "m/s^2"))


def test_mclean_forced_vibration():
    """McLean, Engineering Mechanics (Schaum), example 19.24."""
    given = {"m": "5 kg", "k": "6000 N/m", "F_0": "9 N"}
    as_printed(grader.solve("vibration", given | {"n": "1 Hz"}), x_max=(1.551, "mm"))
    as_printed(grader.solve("vibration", given | {"n": "5.4 Hz"}), x_max=(36.9, "mm"))


def test_jindal_bearing():
    """Jindal, Machine Design, example 18-2."""
    given = {"C_r": "5590 N", "R_r": "1250 N", "R_a": "625 N", "X": 0.56, "Y": 1.2}
    as_printed(grader.solve("bearing-life", given), L_10=(57.3e6, "revolution"))


def test_sadhu_singh_spring():
    """Sadhu Singh, Machine Design-I, example 8.1."""
    given = {"F": "300 N", "C": 8, "tau_max": "420 MPa"}
    as_printed(grader.solve("helical-spring", given, find="d"), K=(1.184, ""), d=(4.15, "mm"))


def test_bhavikatti_shaft():
    """Bhavikatti, Strength of Materials, example 7.18."""
    results = grader.solve("round-shaft", {"d": "100 mm", "M_b": "3 kN*m", "M_t": "6 kN*m"})
    as_printed(results, sigma_1=(49.44, "MPa"), sigma_2=(-18.89, "MPa"))
