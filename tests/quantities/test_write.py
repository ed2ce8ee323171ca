import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.answers.typed.reader import read_answer
from grader.quantities.given import read_unit
from grader.quantities.kinds import KINDS, kind, kind_of
from grader.quantities.spelling.atoms import atom
from grader.quantities.spelling.vocabulary import ENTRIES
from grader.quantities.unit import Unit
from grader.quantities.write import number_parts, write_number, write_quantity


@pytest.mark.parametrize(
    ("x", "text"),
    [
        (-4.34971, "−4.3497"),
        (-0.0, "0"),
        (9999, "9999"),
        (9999.99, "10\u202f000"),
        (-1234567, "−1\u202f234\u202f600"),
        (2.1e11, "2.1 × 10¹¹"),
        (0.00012, "0.00012"),
        (1.333e-5, "1.333 × 10⁻⁵"),
        (-math.inf, "−∞"),
    ],
)
def test_numbers(x, text):
    assert write_number(x) == text
    assert write_number(x, "it") == text.replace(".", ",")


def test_trailing_zeros_can_be_kept():
    assert [write_number(x, figures=3, trim=False) for x in (1.2, 120)] == ["1.20", "120"]
    assert number_parts(-2e-7, "it", 2, trim=False) == ("−2,0", -7)


def test_quantities():
    assert write_quantity(2 * math.pi / 3, read_unit("deg")) == "120°"
    assert write_quantity(50 * math.pi, read_unit("rpm"), "it") == "1500 giri/min"
    assert write_quantity(459.67 * 5 / 9, read_unit("degF")) == "0 °F"
    assert write_quantity(0.5, read_unit("")) == "0.5"


OTHERS = ["mm^3/kJ", "lbf*in*s^2", "MPa*m^0.5", "rpm/s", "mm/rev", "1/min", "1/degC", "%", "deg/s"]


@settings(max_examples=500)
@given(
    st.floats(1e-30, 1e30) | st.floats(-1e8, -1e-6),
    st.sampled_from([*KINDS, *OTHERS]),
    st.sampled_from(["en", "it"]),
    st.integers(1, 12),
)
def test_what_is_written_reads_back(number, name, lang, figures):
    asked = kind(name)
    reading = read_answer(
        write_quantity(asked.unit.to_si(number), asked.unit, lang, figures), asked, lang
    )
    assert reading.fits
    assert (reading.unit or asked.unit).to_si(1) == pytest.approx(asked.unit.to_si(1), abs=0)
    dust = 1e-9 if asked.unit.offset else 0
    assert reading.numbers == (pytest.approx(number, rel=0.51 * 10 ** (1 - figures), abs=dust),)


@pytest.mark.parametrize("lang", ["en", "it"])
def test_every_symbol_reads_back(lang):
    for entry in ENTRIES:
        for prefix in {"", "k", "m", "μ"} & {"", *entry.prefixes}:
            unit = Unit.of([(atom(prefix, entry), 1)])
            reading = read_answer(write_quantity(unit.to_si(2), unit, lang), kind_of(unit), lang)
            assert reading.fits, unit
            assert math.isclose(reading.unit.to_si(*reading.numbers), unit.to_si(2)), unit
