import pytest

from grader.answers.comparison import Status, compare
from grader.answers.typed.reader import read_answer
from grader.quantities.given import read_given
from grader.quantities.kinds import kind_of
from grader.quantities.outcomes import Note
from grader.quantities.tolerance import Tolerance


def compared(answer, expected, locale="en", **tolerance):
    key = read_given(expected)
    kind = kind_of(key.unit)
    reading = read_answer(answer, kind, locale)
    return compare(reading, key.si, kind, Tolerance(**tolerance), key.unit)


@pytest.mark.parametrize(
    ("answer", "key", "passes"),
    [
        ("4.3 N", "4.3497 N", True),
        ("4300 mN", "4.3497 N", True),
        ("4.3e3 mN", "4.3497 N", True),
        ("0.98 lbf", "4.3497 N", True),
        ("4.4 N", "4.3497 N", False),
        ("4.30 N", "4.3497 N", False),
        ("4 N", "4.3497 N", False),
        ("-4.3 N", "4.3497 N", False),
        ("1.0 N", "1.04 N", True),
        ("1 N", "1.04 N", False),
        ("100 N", "104 N", True),
        ("0.96 N", "1.004 N", False),
        ("10 N", "9.96 N", True),
        ("10 N", "9.6 N", False),
        ("1.2 N", "1.25 N", True),
        ("1.3 N", "1.25 N", True),
        ("13/10 N", "1.26 N", False),
    ],
)
def test_rounding_to_two_figures_or_more(answer, key, passes):
    result = compared(answer, key, rel=0.0001, figures=2)
    assert (result.status is Status.CORRECT, result.rounded) == (passes, passes)


def test_rounding_goes_with_either_sign():
    assert compared("−4.3 N", "4.3497 N", figures=2, either_sign=True).rounded


def test_an_answer_inside_the_band_is_not_called_rounded():
    assert not compared("4.35 N", "4.3497 N", figures=2).rounded


@pytest.mark.parametrize(
    ("answer", "key", "value"),
    [
        ("120", "120 mm", 0.12),
        ("0.12", "120 mm", 0.12),
        ("85", "85 %", 0.85),
        ("25", "25 °C", 298.15),
    ],
)
def test_the_key_without_its_unit_earns_half(answer, key, value):
    result = compared(answer, key)
    assert (result.status, result.half) == (Status.MISSING_UNIT, True)
    assert result.value == pytest.approx(value)


def test_another_number_without_a_unit_has_no_value():
    result = compared("12", "120 mm")
    assert (result.status, result.half) == (Status.MISSING_UNIT, False)
    assert (result.number, result.value) == (12, None)


def test_the_second_reading_is_flagged_only_when_it_alone_is_right():
    first, second, neither = (compared("1.250 m", f"{key} m", "it") for key in (1250, 1.25, 7))
    assert (first.status, first.review, first.number) == (Status.CORRECT, False, 1250)
    assert (second.status, second.review, second.number) == (Status.CORRECT, True, 1.25)
    assert second.notes == (Note.DECIMAL_MARK,)
    assert (neither.status, neither.review, neither.value) == (Status.INCORRECT, False, 1250)


@pytest.mark.parametrize(
    ("answer", "status"), [("", "blank"), ("?", "unreadable"), ("3 s", "wrong-dimension")]
)
def test_answers_without_a_value(answer, status):
    result = compared(answer, "3 m")
    assert (result.status, result.value) == (status, None)


@pytest.mark.parametrize("key", [float("nan"), float("inf")])
def test_nothing_matches_a_key_that_is_no_number(key):
    kind = kind_of(read_given("1 m").unit)
    result = compare(read_answer("1.0 m", kind), key, kind, Tolerance(figures=2), kind.unit)
    assert result.status is Status.INCORRECT
