import json
from pathlib import Path

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import grader


def own_cases():
    for line in Path(__file__).with_name("formulas.txt").read_text("utf-8").splitlines():
        head, _, rest = line.partition(" |")
        if line.startswith("key "):
            key, symbols = head[4:], dict(one.split("=") for one in rest.split())
        elif line and not line.startswith("#"):
            yield rest.strip(), key, symbols, head


@pytest.mark.parametrize(("answer", "key", "symbols", "verdict"), list(own_cases()))
def test_a_typed_formula_gets_its_verdict(answer, key, symbols, verdict):
    assert grader.check(answer, key, symbols=symbols).status == verdict


def test_outside_samples(samples):
    rows = list(map(json.loads, (samples / "formulas.jsonl").read_text("utf-8").splitlines()))
    found = [grader.check(r["answer"], r["expected"], symbols=r["symbols"]).status for r in rows]
    assert rows
    assert found == [row["verdict"] for row in rows]


SYMBOLS = {"m": "kg", "g": "m/s^2", "r_1": "m", "theta": "rad", "a": "", "t": "s"}
KEY = "m*g*r_1*sin(theta)"
PIECES = [
    *"mgatθπe√²½()[]{}|^*/+-=_,;.'°$ 0129", "r1", "r_1", "sin", "asin", "ln", "min(", "atan2(",
    "exp", "floor", "∛", r"\frac", r"\sqrt", r"\dot", r"\left", "\\", "1e308", "^-1", "rad", "deg",
]  # fmt: skip


@given(st.text() | st.lists(st.sampled_from(PIECES), max_size=25).map("".join))
@example("m" * 1000)
@example("(" * 499 + "m" + ")" * 499)
@example("m+" * 499 + "m")
@example("9^" * 499 + "9")
@example("{" * 999)
@example("√" * 999 + "m")
@example("sin^" * 240 + "m")
@example(r"\frac" * 199)
@example("m=" * 499 + "m")
@example("min(" * 200)
@example("m^(1e308*1e308)")
@example("ſinθ")
def test_no_text_raises_and_what_is_shown_reads_back(text):
    verdict = grader.check(text, KEY, symbols=SYMBOLS)
    assert (verdict.read_as is None) == (verdict.status in ("unreadable", "blank"))
    if verdict.read_as:
        assert grader.check(verdict.read_as, KEY, symbols=SYMBOLS).status == verdict.status


@pytest.mark.parametrize(
    ("answer", "reading"),
    [("1/2mg", "1/2*m*g"), ("mgr₁ sin²θ", "m*g*r_1*sin(θ)^2"), ("e^aθ", "exp(a*θ)")],
)
def test_the_reading_is_given(answer, reading):
    assert grader.check(answer, KEY, symbols=SYMBOLS).read_as == reading


def test_the_sign_may_be_free_but_not_from_point_to_point():
    symbols = {"a": "m", "b": "m"}
    assert grader.check("b-a", "a-b", symbols=symbols, sign="either")
    assert not grader.check("b-a", "a-b", symbols=symbols)
    assert not grader.check("|a-b|", "a-b", symbols=symbols, sign="either")


@pytest.mark.parametrize(
    ("expected", "symbols", "message"),
    [
        ("m*h", {"m": "kg"}, "'h' is not one of the symbols"),
        ("m + h", {"m": "kg", "h": "m"}, "dimensions disagree"),
        ("m", {"m": "kgg"}, "the symbol 'm'"),
        ("m", ["m"], "symbols must"),
        (3, {"m": "kg"}, "must be a formula"),
        ("sqrt(-a)", {"a": ""}, "has no value"),
    ],
)
def test_a_fault_in_the_question_is_an_error(expected, symbols, message):
    with pytest.raises(grader.GraderError, match=message):
        grader.check("m", expected, symbols=symbols)
