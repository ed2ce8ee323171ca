import json
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pint
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from grader import GraderError
from grader.marking.check import check, check_in_full
from tests.quantities.texts import answer_like


def cases():
    for line in Path(__file__).with_name("answers.txt").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            row = line.split(" | ")
            yield pytest.param(*row, *["en", "0.01"][len(row) - 3 :], id=line)


@pytest.mark.parametrize(("answer", "expected", "status", "locale", "rel"), list(cases()))
def test_verdict(answer, expected, status, locale, rel):
    assert check(answer, expected, locale=locale, rel=float(rel)).status == status


def test_outside_samples(samples):
    lines = (samples / "answers.jsonl").read_text(encoding="utf-8").splitlines()
    rows = [json.loads(line) for line in lines]
    wrong = [
        row
        for row in rows
        if check(row["answer"], row["expected"], rel=row["rel"], locale=row["locale"]).status
        != row["verdict"]
    ]
    assert rows
    assert wrong == []


def test_a_verdict_says_how_the_answer_was_read():
    verdict = check("M = 4,350 KNm", "4.35 kN*m")
    assert (verdict.status, verdict.typed) == ("correct", "M = 4,350 KNm")
    assert (verdict.read_as, verdict.reason) == ("4.350 kN·m", None)
    assert (verdict.review, verdict.notes) == (True, ("letter-case", "decimal-mark"))
    assert check("1450,5 rpm", "1 rpm", locale="it").read_as == "1450,5 giri/min"


def test_a_verdict_says_why_an_answer_is_unreadable():
    verdict = check("3 bleurg", "3 m")
    assert (verdict.read_as, verdict.reason) == (None, "unknown-unit")
    assert check(" ", "3 m").reason is None


def test_only_a_correct_verdict_is_true():
    assert check("3 m", "3 m")
    assert not any(check(answer, "3 m") for answer in ("4 m", "3", "3 s", "", "?"))


def test_options():
    assert check("4.3 N m", "4.3497 N*m", figures=2)
    assert not check("4.3 N m", "4.3497 N*m")
    assert check("-4.35 N m", "4.35 N*m", sign="either")
    assert check("0.4 mm", "0 m", abs="0.5 mm")
    assert not check("1.006 m", "1 m", abs="5 mm")
    assert check("20 °C", "20 K", kind="temperature difference")
    assert check("157 1/s", "25 Hz", kind="angular speed")


def test_an_absolute_tolerance_on_a_temperature_is_a_difference():
    assert check("26.9 °C", "25 °C", abs="2 °C")
    assert not check("27.1 °C", "25 °C", abs="2 °C")


def test_expected_may_be_a_number_or_a_quantity():
    assert check("50 %", 0.5)
    assert check("77 °F", pint.UnitRegistry().Quantity(25, "degC"))


def test_the_band():
    assert check_in_full("1 m", "200 cm", rel=0.05).band.edges == pytest.approx((1.9, 2.1))


@pytest.mark.parametrize("answer", [1.125, np.float32(1.125), Decimal("1.125"), Fraction(9, 8)])
def test_a_python_number_has_no_locale(answer):
    verdict = check(answer, 1.125, locale="it")
    assert (verdict.status, verdict.review) == ("correct", False)


class Unprintable:
    def __str__(self):
        raise RuntimeError


def test_odd_objects_as_answers():
    assert check(None, 1).status == "blank"
    assert check(b"1 m", "1 m")
    for answer in (float("nan"), 10**5000, Unprintable(), object(), True, "\ud800", "1\0"):
        assert check(answer, 1).status == "unreadable"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"expected": "1,5 m"}, "expected value.*Use a point"),
        ({"expected": None}, "not a quantity"),
        ({"expected": ""}, "well-formed number"),
        ({"rel": -0.1}, "rel must be"),
        ({"rel": float("nan")}, "rel must be"),
        ({"rel": "1 %"}, "rel must be"),
        ({"rel": [1]}, "must be numbers"),
        ({"abs": 0.1}, "absolute tolerance.*no unit"),
        ({"abs": "1 s"}, "a length is needed"),
        ({"abs": "-1 mm"}, "negative"),
        ({"figures": 0}, "figures must be"),
        ({"sign": "any"}, "sign must be"),
        ({"locale": "xx"}, "unknown locale"),
        ({"kind": "lenght"}, "Did you mean 'length'"),
        ({"kind": "time"}, "a time is needed"),
    ],
)
def test_an_authors_fault_raises(arguments, message):
    with pytest.raises(GraderError, match=message):
        check(**{"answer": "1 m", "expected": "1 m", **arguments})


@settings(max_examples=1500)
@given(
    st.text() | answer_like,
    st.sampled_from(["1.2 s", "4.35 N*m", "0", "25 degC", "30 deg", "900 rpm", "50 Hz"]),
    st.sampled_from(["en", "it"]),
)
@example("(" * 99 + "1" + ")" * 99, "0", "en")
@example("1 " + "lb C g " * 28, "0", "en")
@example("9e300 Qm^4", "0", "en")
def test_no_text_raises(answer, expected, locale):
    verdict = check(answer, expected, locale=locale, figures=2)
    assert (verdict.read_as is None) == (verdict.status in ("blank", "unreadable"))


def test_outside_samples_with_words_and_working(samples):
    lines = (samples / "typed.jsonl").read_text(encoding="utf-8").splitlines()
    rows = [json.loads(line) for line in lines]
    wrong = [
        row["answer"]
        for row in rows
        if bool(check(row["answer"], row["expected"], rel=row["rel"], locale=row["locale"]))
        != (row["verdict"] == "correct")
    ]
    assert rows
    assert wrong == []


def test_words_that_may_carry_a_sign_are_noted_and_flagged():
    verdict = check("45 N down", "45 N")
    assert (verdict.read_as, verdict.notes, verdict.review) == ("45 N", ("words-set-aside",), True)
    assert check("45 N down", "-45 N").review
    assert not check("45 N down", "45 N", sign="either").review
    assert not check("54 N down", "45 N").review
    assert not check("24 teeth", 24).review


def test_a_pair_never_passes_unseen():
    assert check("(3,4) N", "3.4 N").reason == "two-answers"
    verdict = check("(3,4) N", "3.4 N", locale="it")
    assert (verdict.review, verdict.notes) == (True, ("maybe-a-pair",))


@pytest.mark.parametrize(
    ("answer", "reason"),
    [
        ("F/2 = 12 N", "changed-value"),
        ("half of 12 N", "changed-value"),
        ("12 N = 12 kN", "disagrees"),
        ("24 cos(60) N", "bare-angle"),
        ("10-12 N", "two-answers"),
    ],
)
def test_reasons(answer, reason):
    assert check(answer, "12 N").reason == reason
