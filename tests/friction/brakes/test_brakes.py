import random
from math import pi

import pytest

import grader
from tests.friction.brakes import statics

CRANK = {"r": "100 mm", "a": "50 mm", "l": "150 mm", "theta": "120 deg", "f": 0.5, "M_m": "10 N*m"}
PAD = {"a": "50 mm", "b": "100 mm", "h": "40 mm", "w": "30 mm", "f": 0.4, "C": "20 N*m"}
LINK = {"alpha": "30 deg", "f": 0.4}
COUPLE = {"L": "200 mm", "C": "20 N*m"}
SHOE = {"r": "150 mm", "a": "300 mm", "b": "200 mm", "h": "50 mm", "f": 0.35, "F": "400 N"}
LONG = {"r": "150 mm", "w": "40 mm", "a": "200 mm", "b": "450 mm", "f": 0.35, "F": "500 N"}
PIVOTED = {"r": "150 mm", "w": "40 mm", "beta": "45 deg", "f": 0.35, "P": "1 kN"}
BAND = {
    "r": "200 mm",
    "a": "30 mm",
    "b": "100 mm",
    "c": "600 mm",
    "theta": "240 deg",
    "f": 0.3,
    "F": "200 N",
}
LEAD, TRAIL = {"sense": "leading"}, {"sense": "trailing"}


def arc(theta1, theta2):
    return {"theta1": f"{theta1} deg", "theta2": f"{theta2} deg"}


def si(quantity):
    return quantity.to_base_units().magnitude


def without(given, *names):
    return {name: value for name, value in given.items() if name not in names}


@pytest.mark.parametrize(
    ("device", "given", "expected"),
    [
        ("crank-drum", CRANK, {"N_A": 57.9953, "N_B": 28.9976, "T_B": 14.4988, "M_f": 4.34965}),
        ("crank-drum", CRANK | {"rotation": "cw"}, {"N_A": 47.8399, "N_B": 39.8666}),
        ("pad", PAD | LEAD, {"x0": 0.108333, "T": 86.6426, "p_max": 108303, "f_lock": 2.70833}),
        ("pad", PAD | TRAIL, {"T": 64.3432}),
        ("floating-pad", LINK | COUPLE | LEAD, {"T": 60.0578}),
        ("floating-pad", LINK | COUPLE | TRAIL, {"T": 37.5226}),
        ("floating-pad", LINK | {"F": "100 N"} | LEAD, {"T": 52.0116}),
        ("floating-pad", LINK | {"F": "100 N"} | TRAIL, {"T": 32.4955}),
        ("short-shoe", SHOE | LEAD, {"T": 383.562, "f_lock": 4}),
        ("short-shoe", SHOE | TRAIL, {"T": 321.839}),
        ("twin-shoe", SHOE, {"T_lead": 383.562, "T_trail": 321.839, "M_f": 105.810}),
        ("floating-shoe", SHOE, {"eps": 0.250370, "T": 255.736, "M_f": 51.1473}),
        ("long-shoe", LONG | LEAD, {"p_max": 179289, "M_f": 112.952}),
        ("long-shoe", LONG | TRAIL, {"p_max": 89464.8, "M_f": 56.3628}),
        ("long-shoe", LONG | arc(-45, 45) | LEAD, {"p_max": 205105, "M_f": 91.3695}),
        ("long-shoe", LONG | arc(-45, 45) | TRAIL, {"p_max": 113182, "M_f": 50.4198}),
        ("long-shoe", LONG | arc(-70, -10) | LEAD, {"p_max": 337598, "M_f": 82.7206}),
        ("long-shoe", LONG | arc(-70, -10) | TRAIL, {"p_max": 283806, "M_f": 69.5400}),
        (
            "pivoted-shoe",
            PIVOTED | {"d": "180 mm"},
            {"d0": 0.165032, "p_max": 129452, "M_f": 57.1788},
        ),
        ("pivoted-shoe", PIVOTED, {"d": 0.165032, "q": 0}),
        ("band", BAND | {"tight": "a"}, {"T_slack": 584.204, "M_f": 293.690}),
        ("band", BAND | {"tight": "b"}, {"T_slack": 314.664, "M_f": 158.187}),
    ],
)
def test_check_values(device, given, expected):
    results = grader.solve(f"{device}-brake", given)
    assert {name: si(results[name]) for name in expected} == pytest.approx(expected, rel=5e-6)
    assert results["self_locking"] is False


# Ranges in SI, wide enough to hold self-locking and impossible brakes. A list is of words.
SENSES = ["leading", "trailing"]
LEVER = {"r": (0.1, 0.3), "a": (-0.04, 0.5), "b": (0.05, 0.3), "f": (0.1, 0.9), "F": (50, 900)}
SLOPE = {"alpha": (0, 1.5), "f": (0.1, 0.9), "r": (0.2, 1), "sense": SENSES}
ARC = {"r": (0.1, 0.3), "w": (0.02, 0.08), "f": (0.1, 0.9)}
RANGES = [
    (
        "crank-drum",
        statics.crank_drum,
        {
            "r": (0.05, 0.2),
            "a": (0, 0.2),
            "l": (0.1, 0.3),
            "theta": (0.2, 3),
            "f": (0.1, 0.9),
            "M_m": (1, 50),
            "rotation": ["ccw", "cw"],
        },
    ),
    (
        "pad",
        statics.pad,
        ARC | {"a": (0, 0.1), "b": (0.02, 0.2), "h": (-0.4, 0.4), "C": (1, 50), "sense": SENSES},
    ),
    ("floating-pad", statics.floating_pad, SLOPE | {"L": (0.1, 0.4), "C": (1, 50)}),
    ("floating-pad", statics.floating_pad, SLOPE | {"F": (50, 900)}),
    ("short-shoe", statics.short_shoe, LEVER | {"h": (-0.4, 0.4), "sense": SENSES}),
    ("twin-shoe", statics.twin_shoe, LEVER | {"h": (-0.4, 0.4)}),
    ("floating-shoe", statics.floating_shoe, LEVER | {"h": (-0.099, 0.03)}),
    (
        "long-shoe",
        statics.long_shoe,
        ARC
        | {
            "a": (0.05, 0.4),
            "b": (0.1, 0.6),
            "theta1": (-pi / 2, 0.3),
            "theta2": (0.4, pi / 2),
            "F": (50, 900),
            "sense": SENSES,
        },
    ),
    (
        "long-shoe",
        statics.long_shoe,
        ARC
        | {
            "a": (0.05, 0.4),
            "b": (0.1, 0.6),
            "theta1": (-pi / 2, -0.8),
            "theta2": (-0.7, 0),
            "F": (50, 900),
            "sense": SENSES,
        },
    ),
    (
        "pivoted-shoe",
        statics.pivoted_shoe,
        ARC | {"beta": (0.2, 1.5), "P": (50, 900), "d": (0.1, 0.4)},
    ),
    (
        "band",
        statics.band,
        ARC
        | {
            "theta": (1, 12),
            "F": (50, 900),
            "a": (-0.1, 0.1),
            "b": (-0.02, 0.2),
            "c": (0.3, 1),
            "tight": ["a", "b"],
        },
    ),
]
UNITS = {"f": "", "F": "N", "P": "N", "C": "N*m", "M_m": "N*m", "M_f": "N*m"}
UNITS |= dict.fromkeys(["theta", "theta1", "theta2", "alpha", "beta"], "rad")
each_brake = pytest.mark.parametrize(
    ("device", "method", "ranges"), RANGES, ids=[row[0] for row in RANGES]
)


def draws(ranges, count):
    rng = random.Random(1)
    for _ in range(count):
        yield {
            name: rng.choice(span) if isinstance(span, list) else rng.uniform(*span)
            for name, span in ranges.items()
        }


def written(values):
    return {
        name: value if isinstance(value, str) else f"{float(value)!r} {UNITS.get(name, 'm')}"
        for name, value in values.items()
    }


@each_brake
def test_agrees_with_statics_and_refuses_what_has_no_equilibrium(device, method, ranges):
    outcomes = set()
    for values in draws(ranges, 120):
        expected, results = method(**values), grader.solve(f"{device}-brake", written(values))
        outcomes.add(expected is None)
        if expected is None:
            reason = "self-locks" if results["self_locking"] else "negative"
            with pytest.raises(grader.GraderError, match=reason):
                results["M_f"]
        else:
            assert results["self_locking"] is False
            assert {name: si(results[name]) for name in expected} == pytest.approx(
                expected, rel=1e-6
            )
    assert outcomes == {True, False}


@each_brake
def test_the_load_and_the_friction_are_found_from_the_torque(device, method, ranges):
    load = next(name for name in ("F", "P", "C", "M_m") if name in ranges)
    cases = [(values, found) for values in draws(ranges, 8) if (found := method(**values))]
    assert cases
    for values, found in cases:
        for unknown in (load, "f"):
            given = written(without(values, unknown) | {"M_f": found["M_f"]})
            root = grader.solve(f"{device}-brake", given, find=unknown)[unknown]
            assert si(root) == pytest.approx(values[unknown], rel=1e-6)


@each_brake
def test_a_rotor_follows_every_brake_and_needs_no_width(device, method, ranges):
    values = next(values for values in draws(ranges, 20) if method(**values))
    expected = method(**values)
    given = written(without(values, "w")) | {"J": "2 kg*m^2", "n0": "100 rad/s"}
    results = grader.solve([f"{device}-brake", "rotor-stop"], given)
    # The work of the torque is the kinetic energy.
    assert si(results["angle"]) * expected["M_f"] == pytest.approx(10_000, rel=1e-6)
    for name in expected.keys() - {"p_max"}:
        assert si(results[name]) == pytest.approx(expected[name], rel=1e-6)


@pytest.mark.parametrize(
    ("device", "given"),
    [
        ("pad", PAD | LEAD),
        ("short-shoe", SHOE | LEAD),
        ("twin-shoe", SHOE),
        ("long-shoe", LONG | LEAD),
    ],
)
def test_a_brake_locks_from_f_lock_on(device, given):
    name, given = f"{device}-brake", without(given, "f", "F", "C", "w")
    f_lock = si(grader.solve(name, given)["f_lock"])
    locks = [grader.solve(name, given | {"f": f_lock * k})["self_locking"] for k in (0.999, 1, 2)]
    assert locks == [False, True, True]


@pytest.mark.parametrize(
    ("device", "given", "ask", "message"),
    [
        ("floating-pad", LINK | COUPLE | LEAD | {"F": "1 N"}, "T", "not both"),
        ("floating-pad", LINK | TRAIL | {"F": "1 N", "alpha": "90 deg"}, "T", "less than 90°"),
        ("floating-pad", COUPLE | LEAD | {"f": 1, "alpha": "45 deg"}, "T", "self-locks"),
        ("short-shoe", SHOE, "T", "needs sense"),
        ("short-shoe", SHOE | LEAD | {"a": "-200 mm"}, "T", "lift the shoe.*a = .*b = "),
        ("short-shoe", SHOE | {"h": "0 mm"}, "f_lock", "no friction coefficient locks"),
        ("floating-shoe", SHOE | {"h": "-150 mm"}, "T", "shoe's side"),
        ("long-shoe", LONG | LEAD | arc(0, 126), "M_f", "negative.*theta1 = .*theta2 = "),
        ("long-shoe", LONG | LEAD | arc(40, -40), "M_f", "greater theta2"),
        ("long-shoe", without(LONG, "w") | LEAD, "p_max", "needs w"),
        ("pivoted-shoe", PIVOTED | {"beta": "120 deg"}, "M_f", "negative.*beta = "),
        ("pivoted-shoe", PIVOTED | {"d": "80 mm"}, "p_max", "negative.*d = "),
        ("band", BAND | {"a": "0 mm", "b": "0 mm", "tight": "a"}, "M_f", "self-locks"),
    ],
)
def test_errors_say_what_is_wrong(device, given, ask, message):
    with pytest.raises(grader.GraderError, match=message):
        grader.solve(f"{device}-brake", given)[ask]


def test_a_hinge_on_the_tangent_makes_the_senses_equal():
    level = SHOE | {"h": "0 mm"}
    forces = [si(grader.solve("short-shoe-brake", level | sense)["T"]) for sense in (LEAD, TRAIL)]
    assert forces == pytest.approx([350, 350])


def test_a_wrap_of_several_turns_is_found():
    given = {"f": 0.2, "ratio": 20}
    assert si(grader.solve("band-brake", given, find="theta")["theta"]) == pytest.approx(14.97866)


def test_the_angle_of_a_link_is_found():
    given = COUPLE | LEAD | {"f": 0.4, "T": "60.0578 N"}
    alpha = grader.solve("floating-pad-brake", given, find="alpha")["alpha"]
    assert si(alpha) == pytest.approx(pi / 6, rel=1e-5)
