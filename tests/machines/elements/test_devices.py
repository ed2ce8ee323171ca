"""Every way to give each device, every given as the unknown, and what is impossible."""

import pytest

import grader
from grader.exercise.load import load_exercise
from grader.marking.mark import mark_variant
from grader.render.document import solution_document
from grader.render.maths.notation import PLAIN
from grader.render.prose import value_text
from grader.testing import check_device
from grader_machines import grader_devices

DEVICES = {device.id: device for device in grader_devices()}
DUTY = [["5 kN", "300 rpm", 0.25], ["2 kN", "900 rpm", 0.75]]
STEADY = dict.fromkeys(("R_r", "R_a", "n"))
ENGINE = {"diagram": None, "P": "30 kW", "k_E": 0.3, "cycle": "720 deg"}
# Changes to each device's example. None leaves a given out.
CASES = {
    "flywheel": [ENGINE | {"r_g": None, "r_disc": "0.5 m"}, {"J": "9 kg*m^2", "mass": None}],
    "slider-crank": [
        *({"theta": f"{angle} deg"} for angle in (0, 90, 140, 180, 250, 330)),
        {"p": None, "bore": None},
        {"n": None, "m_a": None},
    ],
    "vibration": [
        {"m": None, "W": "400 N", "F_0": None, "unbalance": "0.03 kg*m"},
        {"excitation": "base", "F_0": None, "y_max": "1 mm", "c": None},
        {"m": None, "k": None, "c": None, "J": "2 kg*m^2", "k_t": "9000 N*m/rad"},
    ],
    "bearing-life": [STEADY | {"duty": DUTY}, {"R_a": "0.3 kN"}, {"R_r": "0 N"}],
    "helical-spring": [{"D": None, "C": 4}, {"D": "50 mm", "coils": 20, "dead": 0}],
    "round-shaft": [
        {"M_t": None, "P": "20 kW", "n": "300 rpm", "N": "9 kN"},
        {"M_b": None, "N": None, "d_i": None},
        {"M_t": None},
    ],
}


def given(device, changes):
    merged = {**DEVICES[device].example, **changes}
    return {name: value for name, value in merged.items() if value is not None}


@pytest.mark.slow
@pytest.mark.parametrize("device", CASES)
def test_the_device_is_sound(device):
    check_device(DEVICES[device], *CASES[device])


@pytest.mark.parametrize(
    ("device", "changes", "result", "unknowns"),
    [
        ("flywheel", {}, "delta", "mass r_g J_0 n"),
        ("flywheel", CASES["flywheel"][0], "n_min", "P k_E cycle r_disc"),
        ("flywheel", CASES["flywheel"][1], "delta", "J"),
        ("flywheel", {}, "J", "mass r_g"),
        ("slider-crank", {}, "M_crank", "p bore m_a n"),
        ("slider-crank", {}, "v_p", "r l n"),
        ("slider-crank", {"n": None, "m_a": None}, "F_rod", "p bore"),
        ("vibration", {}, "f_n", "m k"),
        ("vibration", {}, "decrement", "c m k"),
        ("vibration", {}, "zeta", "c"),
        ("vibration", {}, "TR", "n k m"),
        ("vibration", {}, "x_t", "x_0"),
        ("vibration", CASES["vibration"][0], "F_T", "unbalance W"),
        ("vibration", CASES["vibration"][1], "x_rel", "y_max"),
        ("vibration", CASES["vibration"][2], "period", "J k_t"),
        ("bearing-life", {}, "L_h", "C_r n R_r R_a X Y a_1"),
        ("bearing-life", STEADY | {"duty": DUTY}, "L_h", "C_r"),
        ("bearing-life", STEADY | {"P_eq": "3 kN", "element": "roller"}, "L_10", "P_eq"),
        ("helical-spring", {}, "x", "d D coils G F"),
        ("helical-spring", {}, "tau_max", "d D F"),
        ("helical-spring", {"D": None, "C": 4, "correction": "bergstrasser"}, "tau_max", "d C"),
        ("helical-spring", {}, "L_solid", "coils d"),
        ("helical-spring", {"D": None, "C": 7}, "energy", "d C"),
        ("helical-spring", {"D": None, "C": 7}, "D", "d"),
        ("round-shaft", {}, "safety", "d d_i M_b M_t sigma_y"),
        ("round-shaft", {}, "sigma", "N"),
        ("round-shaft", CASES["round-shaft"][0], "twist", "d P n G L"),
    ],
)
def test_each_given_is_found_from_a_result(device, changes, result, unknowns):
    data = given(device, changes)
    forward = grader.solve(device, data)
    for unknown in unknowns.split():
        rest = {name: value for name, value in data.items() if name != unknown}
        found = grader.solve(device, rest | {result: forward[result]}, find=unknown)[unknown]
        assert found.m_as(forward[unknown].units) == pytest.approx(forward[unknown].m), unknown


@pytest.mark.parametrize(
    ("device", "changes", "result", "why"),
    [
        ("flywheel", {"n": "20 rpm"}, "n_min", "stalls"),
        ("flywheel", {"diagram": "9 deg, 0 N*m; 5 deg, 1 N*m"}, "dE", "go back at row 2"),
        ("flywheel", {"diagram": "9 deg, 0 N*m; 9 deg, 1 N*m"}, "dE", "covers no angle"),
        ("slider-crank", {"l": "45 mm"}, "x_p", "rod must be longer"),
        ("slider-crank", {"bore": None}, "F_rod", "needs the bore"),
        ("slider-crank", {"n": None}, "F_rod", "the speed n"),
        ("vibration", {"c": "4000 N*s/m"}, "omega_d", "does not oscillate"),
        ("vibration", {"c": None, "zeta": 1}, "decrement", "does not oscillate"),
        ("vibration", {"c": None, "m": "9 kg", "n": "100 rad/s"}, "x_max", "resonance"),
        ("vibration", CASES["vibration"][2] | {"c": "5 N*s/m"}, "H", "c needs m and k"),
        ("bearing-life", {"Y": None}, "L_10", "factors X and Y"),
        ("bearing-life", STEADY | {"duty": [DUTY[0], DUTY[0]]}, "L_10", "total 0.5"),
        ("bearing-life", STEADY | {"duty": [["-1 N", "1 rpm", 0], *DUTY]}, "L_10", "row 1"),
        ("helical-spring", {"D": "4 mm"}, "k", "wider than their wire"),
        ("helical-spring", {"D": "6 mm"}, "tau_max", "index of 2 or more"),
        ("helical-spring", {"C": 3}, "k", "C is not D / d"),
        ("round-shaft", {"d_i": "50 mm"}, "I_p", "bore must be smaller"),
        ("round-shaft", {"M_t": None, "P": "5 kW"}, "tau_t", "needs the speed"),
        ("round-shaft", dict.fromkeys(("M_t", "M_b", "N")), "safety", "no load"),
    ],
)
def test_what_is_impossible_says_why(device, changes, result, why):
    with pytest.raises(grader.GraderError, match=why):
        grader.solve(device, given(device, changes))[result]


def test_a_diagram_may_jump():
    steps = "0 rad, 30 N*m; 1 rad, 30 N*m; 1 rad, 0 N*m; 3 rad, 0 N*m"
    assert grader.solve("flywheel", {"diagram": steps})["dE"].m_as("J") == pytest.approx(20)


@pytest.fixture(scope="module")
def bearing():
    """Its rating life is 57.3 million revolutions."""
    loads = {"C_r": "5590 N", "R_r": "1250 N", "R_a": "625 N", "Y": 1.2}
    exercise = load_exercise("bearing-ball-life")
    return exercise.variant(exercise.stated.given | loads)


@pytest.mark.parametrize(
    ("typed", "lang", "status"),
    [
        ("57.3 million revolutions", "en", "correct"),
        ("57,3 milioni di giri", "it", "correct"),
        ("57.3e6 rev", "en", "correct"),
        ("57.3 x 10^6 revolutions", "en", "correct"),
        ("57 300 000 giri", "it", "correct"),
        ("57.3 rev", "en", "incorrect"),
    ],
)
def test_a_life_is_typed_as_students_write_it(bearing, typed, lang, status):
    marks = mark_variant(bearing, {"L_10": typed}, lang).marks
    assert [mark.status for mark in marks if mark.status != "blank"] == [status]


@pytest.mark.parametrize(
    ("lang", "key", "speed"),
    [("en", "57.3 million revolutions", "960 rpm"), ("it", "57,3 milioni di giri", "960 giri/min")],
)
def test_a_life_is_printed_and_worked_in_revolutions(bearing, lang, key, speed):
    assert bearing.asks["L_10"].type.write(bearing.key["L_10"], lang, 3) == key
    passages = solution_document(bearing, lang, PLAIN).passages
    working = " ".join("".join(row.terms) for one in passages for row in one.rows)
    assert speed in working
    assert "rad" not in working


def test_the_rows_of_a_duty_stand_apart_among_decimal_commas():
    variant = load_exercise("bearing-duty").stated
    assert "(6,5 kN; 350 giri/min; 0,1), (4,2 kN;" in value_text(variant, "duty", "it")
