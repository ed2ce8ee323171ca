import math

import numpy as np
import pint
import pytest
from hypothesis import given, settings

from grader import GraderError
from grader.quantities.given import read_given, read_unit, to_quantity
from grader.quantities.kinds import kind
from grader.quantities.spelling.atoms import atom
from grader.quantities.spelling.vocabulary import ENTRIES
from grader.quantities.unit import Unit
from tests.quantities.texts import answer_like


@pytest.fixture(scope="module")
def plain():
    return pint.UnitRegistry()


@pytest.mark.parametrize(
    ("text", "name", "stored", "si"),
    [
        ("10 000 rpm", None, "10000 rpm", 1047.19755),
        ("120°", "angle", "120 deg", 2.0943951),
        ("22°30'", None, "22.5 deg", 0.39269908),
        ("85 Nm", None, "85 N*m", 85),
        ("0.005 kg·m²", None, "0.005 kg*m**2", 0.005),
        ("0.02 mm³/kJ", None, "0.02 mm**3/kJ", 2e-14),
        ("1/4", None, "0.25", 0.25),
        ("2 x10^3 N", None, "2000 N", 2000),
        ("2 e3 N", None, "2000 N", 2000),
        ("2 pi rad", None, "6.28318530717959 rad", 6.2831853),
        ("1.250 m", None, "1.25 m", 1.25),
        ("1 h 30 min", "time", "1.5 h", 5400),
        ("25 Hz", "angular speed", "25 turn/s", 157.079633),
        ("1500 1/min", "angular speed", "1500 turn/min", 157.079633),
        ("3000 rpm", "frequency", "3000 1/min", 50),
        ("20 °C", "temperature difference", "20 delta_degC", 20),
        ("460 J/kg °C", None, "460 J/(kg*delta_degC)", 460),
        ("100 lb", "force", "100 lbf", 444.822162),
        ("100 lb", None, "100 lb", 45.359237),
        ("0", "length", "0 mm", 0),
        ("3 darcy", None, "3 darcy", 2.9607698e-12),
        ("5 pa", None, "5 Pa", 5),
    ],
)
def test_what_is_stored_is_right_for_plain_pint(plain, text, name, stored, si):
    asked = name and kind(name)
    amount = read_given(text, asked)
    si = pytest.approx(si, rel=1e-7, abs=0)
    assert (amount.text, amount.si) == (stored, si)
    assert plain.Quantity(stored).to_base_units().magnitude == si
    assert read_given(stored, asked).si == si


def test_every_unit_of_the_vocabulary_is_stored_as_plain_pint_knows_it(plain):
    for entry in ENTRIES:
        for prefix in ("", *entry.prefixes):
            unit = Unit.of([(atom(prefix, entry), 1)])
            si = plain.Quantity(2.0, unit.text).to_base_units().magnitude
            assert math.isclose(unit.to_si(2), si, rel_tol=1e-12), unit


def test_numbers_and_quantities(plain):
    assert read_given(np.float32(0.5)).text == "0.5"
    assert read_given(np.int64(3)).text == "3"
    assert read_given(0.1 + 0.2).text == "0.3"
    assert read_given(plain("85 kN*mm")).text == "85 kN*mm"
    assert read_given(plain.Quantity(25, "degC")).si == 298.15
    assert read_given(plain("25 Hz"), kind("angular speed")).si == pytest.approx(50 * math.pi)


def test_a_unit_that_only_the_quantitys_own_registry_knows():
    other = pint.UnitRegistry()
    other.define("stride = 0.75 * m")
    assert read_given(other("4 stride")).text == "3 m"


@pytest.mark.parametrize(
    ("value", "name", "message"),
    [
        ("1,5 m", None, "Use a point"),
        ("1,250 m", None, "Use a point"),
        ("3 metrs", None, "Did you mean 'met"),
        ("3 m^", None, "not a well-formed unit"),
        ("3 + 4 m", None, "not one number"),
        ("3 mw", None, "milli or mega"),
        ("3 dB", None, "logarithmic"),
        ("1e999 m", None, "absurd exponent"),
        ("3 kg", "force", "unit of mass, but a force is needed"),
        ("3 delta_degC", "temperature", "a temperature is needed"),
        (120, "angle", "such as '120 deg'"),
        (0, "temperature", "no unit"),
        (True, None, "not a quantity"),
        (np.True_, None, "not a quantity"),
        (np.ones(2), None, "not a quantity"),
        (math.nan, None, "finite"),
        (10**400, None, "finite"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_faults(value, name, message):
    with pytest.raises(GraderError, match=message):
        read_given(value, name and kind(name))


@settings(max_examples=500)
@given(answer_like)
def test_any_text_is_read_or_refused(text):
    try:
        amount = read_given(text)
    except GraderError:
        return
    assert math.isfinite(amount.si)


def test_customary_units():
    assert [read_unit(u).customary for u in ("psi", "N*in", "kPa", "")] == [
        True,
        True,
        False,
        False,
    ]


def test_to_quantity():
    assert to_quantity(0.1, kind("length")).m_as("mm") == pytest.approx(100)
    assert to_quantity(298.15, kind("temperature")).magnitude == pytest.approx(25)
    assert str(to_quantity(2000, kind("force"), read_unit("kN"))) == "2.0 kilonewton"
