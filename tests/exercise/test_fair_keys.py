"""Keys that would be silently wrong or unfair: kinds of temperature, zeros, counts, directions."""

from pathlib import Path

import pytest

from grader import GraderError
from grader.authoring.lint import lint_source, quick_faults
from grader.exercise.load import parse_exercise


def source(given, steps, ask="y = {}", top=""):
    tables = {"given": given, "steps": steps, "ask": ask}
    return top + "".join(f"\n[{name}]\n{text}".replace("; ", "\n") for name, text in tables.items())


def loaded(*parts, **options):
    return parse_exercise(source(*parts, **options), Path("e.toml"))


def compared(exercise, typed):
    return exercise.asks["y"].type.read(typed, "en").against(exercise.stated.key["y"])


def status(exercise, typed):
    return compared(exercise, typed).status


def faults(*parts):
    return [fault.place for fault in lint_source(source(*parts), Path("e.toml"), 20).faults]


HEAT = 'C = "2 J/K"; '


@pytest.mark.parametrize(
    ("given", "formula", "answer"),
    [
        ('T_diffuser = "80 °C"; T_air = "20 °C"', "T_diffuser - T_air", "60 K"),
        ('T_diffuser = "80 °C"; dT = "5 °C"', "T_diffuser + dT", "85 °C"),
        (HEAT + 'T_drop = "80 °C"; T_air = "20 °C"', "C * (T_drop - T_air)", "120 J"),
        ('T_in = "80 °C"; T_drop = "20 °C"', "T_in - T_drop", "60 °C"),
        ('T_in = "20 °C"; heating = "15 °C"', "T_in + heating", "35 °C"),
        ('T_in = "68 °F"; heating = "27 °F"', "T_in + heating", "35 °C"),
        ('T_1 = "20 °C"; T_2 = "40 °C"', "(T_1 + T_2) / 2", "30 °C"),
        (HEAT + 'T_1 = "20 °C"; T_2 = "40 °C"', "C * (T_1 + T_2) / 2", "606.3 J"),
        (HEAT + 'T_rise = "20 °C"', "C * T_rise", "40 J"),
        ('R = "287 J/(kg*K)"; T = "20 °C"', "R * T", "84.13 kJ/kg"),
        ('T_c = "20 °C"; T_h = "500 °C"', "1 - T_c / T_h", "62.1 %"),
    ],
)
def test_the_formulas_settle_a_temperatures_kind(given, formula, answer):
    assert status(loaded(given, f'y = "{formula}"'), answer) == "correct"
    assert faults(given, f'y = "{formula}"') == []


@pytest.mark.parametrize(
    ("given", "formula", "places"),
    [
        (HEAT + 'T_w = "20 °C"', "C * T_w", ["given.T_w"]),
        ('T_a = "20 °C"; T_b = "15 °C"', "T_a + T_b", ["given.T_a", "given.T_b"]),
        ('cold = "20 °C"; gain = "15 °C"', "cold + gain", ["given.cold", "given.gain"]),
        (HEAT + 'Q = "40 J"', "Q / C", ["steps.y"]),
        (HEAT + 'T_w = "20 K"', "C * T_w", []),
        (HEAT + 'T_w = { value = "20 °C", kind = "temperature difference" }', "C * T_w", []),
    ],
)
def test_an_unsupported_guess_that_changes_a_number_is_a_fault(given, formula, places):
    assert faults(given, f'y = "{formula}"') == places
    assert [fault.place for fault in quick_faults(loaded(given, f'y = "{formula}"'))] == places


def test_a_temperature_that_was_recorded_as_a_difference_still_opens():
    exercise = loaded('T_diffuser = "80 °C"; T_air = "20 °C"', 'y = "T_diffuser - T_air"')
    variant = exercise.variant({"T_diffuser": "70 delta_degC", "T_air": "20 degC"})
    assert variant.key["y"] == pytest.approx(50)


@pytest.mark.parametrize(
    ("angle", "formula"),
    [
        ("90 deg", "F * cos(a)"),
        ("270 deg", "F * cos(a)"),
        ("180 deg", "F * sin(a)"),
        ("180 deg", "F * tan(a)"),
        ("90 deg", "F / tan(a)"),
        ("30 deg", "F * cos(a + '60 deg')"),
        ("45 deg", "F * ln(tan(a))"),
        ("0 deg", "F + '0.001 N' - F - '0.001 N' * cos(a)"),
    ],
)
def test_a_key_that_is_only_round_off_is_zero(angle, formula):
    exercise = loaded(f'F = "212 N"; a = "{angle}"', f'y = "{formula}"')
    assert exercise.stated.key["y"] == 0
    assert status(exercise, "0 N") == "correct"


@pytest.mark.parametrize(
    ("angle", "formula", "key"),
    [("1e-20 rad", "F * sin(a)", 2e-20), ("89.99999 deg", "F * cos(a)", 3.4907e-7)],
)
def test_a_small_key_is_not_zero(angle, formula, key):
    exercise = loaded(f'F = "2 N"; a = "{angle}"', f'y = "{formula}"')
    assert exercise.stated.key["y"] == pytest.approx(key, rel=1e-4, abs=0)
    assert status(exercise, "0 N") == "incorrect"


def test_a_key_that_is_always_zero_is_no_fault():
    assert faults('F = "212 N"; a = "90 deg"', 'y = "F * cos(a)"') == []


def test_zero_celsius_is_written_as_zero():
    exercise = loaded('T = "0.3 °C"; dT = "0.1 K"', 'y = "T - dT - dT - dT"')
    assert float(exercise.asks["y"].type.key_cells(exercise.stated.key["y"])[0]) == 0


@pytest.mark.parametrize("steps", ['y = "floor(x)"', 'n = "ceil(x / 2)"; y = "2 * n - 2"'])
def test_a_count_is_exact(steps):
    exercise = loaded("x = 1200.4", steps)
    verdicts = [status(exercise, typed) for typed in ("1200", "1.2e3", "1207", "1200.5")]
    assert verdicts == ["correct", "correct", "incorrect", "incorrect"]
    assert faults("x = 1234.4", steps) == []


def test_a_stated_tolerance_or_a_later_step_loosens_a_count():
    assert (
        status(loaded("x = 1200.4", 'y = "floor(x)"', 'y.tolerance = "1 %"'), "1207") == "correct"
    )
    assert status(loaded("x = 1200.4", 'y = "floor(x) / 7"'), "171.4") == "correct"


def test_directions_a_turn_apart_are_the_same():
    exercise = loaded('a = "45 deg"', 'y = "-a"', "y.direction = true")
    for typed in ("-45°", "315°", "315.4°", "-405°", "5.498 rad"):
        assert status(exercise, typed) == "correct"
    for typed in ("45°", "135°", "316°", "1e30°"):
        assert status(exercise, typed) == "incorrect"
    assert status(loaded('a = "45 deg"', 'y = "-a"'), "315°") == "incorrect"
    assert status(loaded('a = "0 deg"', 'y = "-a"', "y.direction = true"), "360°") == "correct"


def test_only_an_angle_is_a_direction():
    with pytest.raises(GraderError, match=r"ask\.y: only an angle"):
        loaded('x = "2 m"', 'y = "x"', "y.direction = true")


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        *[(text, "unreadable") for text in ("√3/4 m", "1.5*0.5 m", "75/100 m", "0.24π m down")],
        *[(text, "correct") for text in ("0.75 m", "3/4 m", "7.5*10^-1 m", "1.5/2 = 0.75 m")],
    ],
)
def test_an_ask_may_want_the_arithmetic_done(typed, expected):
    exercise = loaded('x = "0.75 m"', 'y = "x"', "y.arithmetic = false")
    assert status(exercise, typed) == expected


def test_an_asks_own_name_and_label_are_known():
    exercise = loaded('x = "5 N"', 'y = "x"', 'y.label = "Force per shoe"')
    assert status(exercise, "5 N per shoe") == "correct"
    assert status(exercise, "5 N per metre") == "wrong-dimension"
    assert status(exercise, "a + b = 5 N") == "correct"
    assert status(exercise, "y + b = 5 N") == "unreadable"
