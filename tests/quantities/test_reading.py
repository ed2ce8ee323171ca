import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.answers.typed.reader import read_answer, read_in_full
from grader.quantities.kinds import kind
from grader.quantities.outcomes import Note, Problem
from tests.quantities.texts import answer_like


@pytest.mark.parametrize(
    ("text", "problem", "detail"),
    [
        (" \u200b\u00a0", Problem.BLANK, ""),
        ("1" * 201, Problem.TOO_LONG, ""),
        ("no idea", Problem.NO_NUMBER, "no idea"),
        ("m/s", Problem.UNIT_ALONE, "m/s"),
        ("1.2 s or 2.4 s", Problem.TWO_ANSWERS, "1.2 s or 2.4 s"),
        ("3; 4", Problem.TWO_ANSWERS, "3; 4"),
        ("1.2.3 s", Problem.MALFORMED_NUMBER, "1.2.3"),
        ("3 + 4/0 s", Problem.MALFORMED_NUMBER, "3 + 4/0 s"),
        ("1① s", Problem.MALFORMED_UNIT, "\ufffd s"),
        ("2 m^", Problem.MALFORMED_UNIT, "m^"),
        ("2 m/sek^(2)", Problem.UNKNOWN_UNIT, "sek"),
        ("2 across", Problem.UNKNOWN_UNIT, "across"),
        ("2 mpa", Problem.AMBIGUOUS_CASE, "mpa"),
        ("2e400 s", Problem.ABSURD_EXPONENT, "e400"),
        ("2 s^40", Problem.ABSURD_EXPONENT, "s^40"),
    ],
)
def test_problems(text, problem, detail):
    reading = read_answer(text, kind("time"))
    assert (reading.problem, reading.detail, reading.numbers) == (problem, detail, ())


@pytest.mark.parametrize(
    ("text", "locale", "numbers"),
    [
        ("1,250", "en", (1250, 1.25)),
        ("1,250", "it", (1.25,)),
        ("10.000", "it", (10000, 10)),
        ("0,125", "en", (0.125,)),
        ("1250,125", "en", (1250.125,)),
        ("1 250,125", "en", (1250.125,)),
    ],
)
def test_only_a_mark_that_could_group_thousands_has_two_readings(text, locale, numbers):
    assert read_answer(text, kind("number"), locale).numbers == numbers


@pytest.mark.parametrize(
    ("text", "fewest", "most"),
    [
        ("870", 2, 3),
        ("10 000", 1, 5),
        ("870.0", 4, 4),
        ("0.00430", 3, 3),
        ("4.30×10³", 3, 3),
        ("1/3", 0, 0),
    ],
)
def test_figures_are_counted_in_the_text(text, fewest, most):
    reading = read_answer(text, kind("number"))
    assert (reading.figures, reading.digits) == (fewest, most)


@pytest.mark.parametrize(
    ("text", "name", "notes"),
    [
        ("4 J", "torque", (Note.ENERGY_FOR_TORQUE,)),
        ("4 J", "energy", ()),
        ("4 kg m²/s²", "torque", ()),
        ("4 Hz", "angular speed", (Note.TURNS,)),
        ("4 KW", "power", (Note.LETTER_CASE,)),
        ("4 lb ft", "torque", (Note.POUND_FORCE,)),
    ],
)
def test_notes(text, name, notes):
    assert read_answer(text, kind(name)).notes == notes


def test_turns_are_counted_when_a_pure_number_is_asked():
    reading = read_answer("12.5 giri", kind("number"), "it")
    assert reading.unit.to_si(reading.numbers[0]) == 12.5


def test_a_columns_unit_goes_to_bare_numbers_only():
    time = kind("time")
    bare = read_answer("1200", time, column_unit="ms")
    assert (bare.unit.text, bare.fits, bare.notes) == ("ms", True, (Note.COLUMN_UNIT,))
    assert read_answer("1.2 s", time, column_unit="ms").unit.text == "s"
    assert read_answer("1.2", time, column_unit="optional").unit is None
    assert read_answer("", time, column_unit="ms").problem is Problem.BLANK


def test_the_questions_own_unit_can_be_typed_however_rare():
    assert read_answer("2 Ry", kind("Ry")).fits
    assert read_answer("2 Ry", kind("J")).problem is Problem.UNKNOWN_UNIT


@settings(max_examples=1000)
@given(
    answer_like,
    st.sampled_from(["number", "angle", "time", "length", "torque", "charge"]),
    st.sampled_from(["en", "it"]),
)
def test_the_short_cut_changes_nothing(text, name, locale):
    assert read_answer(text, kind(name), locale) == read_in_full(text, kind(name), locale)
