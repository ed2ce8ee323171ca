import pickle

import pytest

from grader import GraderError
from grader.quantities.dimension import DIMENSIONLESS
from grader.quantities.given import read_unit
from grader.quantities.kinds import KINDS, kind, kind_for, kind_of


def test_dimensions_multiply():
    force, length = kind("force").dimension, kind("length").dimension
    assert force * length == length * force == kind("energy").dimension
    assert force / force == kind("angle").dimension == DIMENSIONLESS
    assert (length ** (1 / 3)) ** 3 == length
    assert [str(d) for d in (force * length, length**-2, DIMENSIONLESS)] == ["N·m", "m⁻²", "1"]


@pytest.mark.parametrize("name", KINDS)
def test_each_kind_has_a_coherent_unit(name):
    found = kind(name)
    assert found.name == name
    assert found.si.to_si(1) == 1
    assert found.unit.dimension == found.si.dimension == found.dimension


@pytest.mark.parametrize(
    ("unit", "name", "si"),
    [
        ("lbf*in", "torque", "N·m"),
        ("kWh", "energy", "J"),
        ("W*s", "energy", "J"),
        ("rpm", "angular speed", "rad/s"),
        ("kHz", "frequency", "Hz"),
        ("1/min", "frequency", "Hz"),
        ("1/s", "rate", "s⁻¹"),
        ("deg", "angle", "rad"),
        ("%", "number", ""),
        ("K", "temperature", "K"),
        ("delta_degC", "temperature difference", "K"),
        ("mm^3/kJ", "quantity", "m³/J"),
        ("mm/rev", "quantity", "m/rad"),
    ],
)
def test_the_kind_of_a_unit(unit, name, si):
    found = kind_of(read_unit(unit))
    assert (found.name, found.si.symbol, found.unit) == (name, si, read_unit(unit))
    assert kind(unit) == found


def test_the_kind_for_a_dimension_is_shown_in_si():
    length = kind("length").dimension
    assert (kind_for(length).name, kind_for(length).unit.text) == ("length", "m")
    assert kind_for(length**-2.5).unit.text == "1/m**2.5"


def test_an_unknown_kind():
    with pytest.raises(GraderError, match="Did you mean 'torque'"):
        kind("torqe")


def test_a_kind_can_go_to_another_process():
    copy = pickle.loads(pickle.dumps(kind("angular speed")))
    assert {kind("angular speed"): 1}[copy]
    assert copy.unit.to_si(60) == kind("angular speed").unit.to_si(60)


def test_a_coherent_compound_unit_is_worked_in_as_it_is_written():
    assert kind("N*m*s^2").si == kind("N*m*s^2").unit
    assert kind("N*mm*s^2").si == kind("moment of inertia").si
