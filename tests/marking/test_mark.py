import csv
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.exercise.load import load_exercise, parse_exercise
from grader.marking.mark import mark_variant

LETTERS = {
    "correct": "C",
    "follow-through": "F",
    "incorrect": "x",
    "missing-unit": "u",
    "wrong-dimension": "d",
    "unreadable": "?",
    "blank": "-",
}
CHAIN = """
[given]
F = "100 N"
l = "2 m"
n = "600 rpm"
[steps]
M = "F * l"
P = "M * n"
Q = "3 * F"
[ask]
M = {}
P = { unit = "kW" }
Q = {}
"""
INVERSE = """
find = "x"
[given]
k = "10 N/m"
E = "20 J"
[steps]
F = "k * x"
E = "F * x / 2"
[ask]
F = {}
x = { unit = "m" }
[mistakes.no-half]
advice = "Halve it."
change.E = "F * x"
"""


@pytest.fixture(scope="module")
def drum():
    return load_exercise("drum-stop")


def marked(exercise, line):
    if isinstance(exercise, str):
        exercise = parse_exercise(exercise, Path("made-up.toml"))
    return mark_variant(exercise.stated, dict(zip(exercise.asks, line.split(";"), strict=True)))


def summary(result):
    named = [mark.mistake for mark in result.marks if mark.mistake]
    return "".join(LETTERS[mark.status] for mark in result.marks), result.score, *named


def test_the_sample_class(drum, samples):
    with (samples / "drum-stop.csv").open(encoding="utf-8") as file:
        found = {row["id"]: summary(mark_variant(drum.stated, row)) for row in csv.DictReader(file)}
    assert found == {
        "book": ("CCCCCCC", 7),
        "other-units": ("CCCCCCC", 7),
        "rounded": ("CCCCCCC", 7),
        "carried": ("xFFFFFF", 6),
        "rpm-slip": ("CCCCCCx", 6, "rpm-as-rad-s"),
        "one-contact": ("CCCCxFF", 6, "one-contact"),
        "wrong-sense": ("xFFFCCC", 6, "opposite-sense"),
        "zeros": ("xxxxxxx", 0),
        "mixed": ("u-?CdCC", 3.5),
    }


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        # A blank or unreadable answer blocks nothing.
        ("70 N;;??;;5.25 Nm;;0.9973 s", ("x-?-F-F", 2)),
        # A wrong answer without its unit is still worked from.
        ("70;35 N;35 N;17.5 N;5.25 Nm;1050 rad/s2;0.9973 s", ("uFFFFFF", 6)),
        # A slip in copying one answer, and the rest from the right value.
        ("58 N;29 N;92 N;14.5 N;4.35 Nm;870 rad/s2;1.2 s", ("CCxCCCC", 6)),
        # Two slips are charged twice.
        ("70 N;35 N;35 N;17.5 N;5.25 Nm;1050 rad/s2;9.524 s", ("xFFFFFx", 5, "rpm-as-rad-s")),
        # The rounded torque went into the time, and the exact one into the deceleration.
        (";;;;4.3 Nm;869.9 rad/s2;1.2177 s", ("----CCC", 3)),
        # Either sign is carried as a magnitude.
        (";;;;-5 Nm;-1000 rad/s2;1.047 s", ("----xFF", 2)),
        # A negative force, and one that is wildly off, are not carried.
        ("-70 N;-35 N;;;;;", ("xx-----", 0)),
        ("7e6 N;3.5e6 N;;;;;", ("xx-----", 0)),
        # A lost sign, and kN for N, are charged once.
        ("-58 N;-29 N;-29 N;-14.5 N;;;", ("xFFF---", 3, "sign")),
        ("58 kN;29 kN;29 kN;14.5 kN;4350 Nm;;", ("xFFFF--", 4, "power-of-ten")),
        # With nothing before it, an answer is still traced to a mistake made upstream.
        (";39.87 N;;19.93 N;;;", ("-x-F---", 1, "opposite-sense")),
    ],
)
def test_drum_answers(drum, line, expected):
    assert summary(marked(drum, line)) == expected


@pytest.mark.parametrize(
    ("answer", "slip"),
    [
        ("20 N*m", "power-of-ten"),
        ("-200 N*m", "sign"),
        ("100 N*m", "factor-2"),
        ("1257 N*m", "factor-2pi"),
        ("3.333 N*m", "factor-60"),
        ("3.491 N*m", "factor-180-pi"),
        ("1961 N*m", "factor-g"),
        ("271 N*m", None),
    ],
)
def test_general_slips(answer, slip):
    assert marked(CHAIN, f"{answer};;").marks[0].mistake == slip


def test_every_slip_that_fits_is_given():
    causes = marked(CHAIN, "100 N*m;;").marks[0].causes
    assert [(cause.id, cause.names) for cause in causes] == [
        ("factor-2", ()),
        ("factor-left-out", ("l",)),
    ]


def test_a_slip_must_fit_the_figures_typed_and_not_just_the_tolerance():
    assert marked(CHAIN, "1961 N*m;;").marks[0].mistake == "factor-g"
    assert marked(CHAIN, "1975 N*m;;").marks[0].mistake is None


def test_follow_through_can_earn_a_share():
    result = marked(f"follow_through = 0.5\n{CHAIN}", "250 N*m;15.71 kW;300 N")
    assert summary(result) == ("xFC", 1.5)
    assert result.marks[1].follows == ("M",)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("20 N;2 m", ("CC", 2)),
        ("27 N;2.7 m", ("xF", 1)),
        ("14.14 N;1.414 m", ("xF", 1, "no-half")),
        (";1.414 m", ("-x", 0, "no-half")),
        ("27 N;3.3 m", ("xx", 0)),
    ],
)
def test_an_inverse_problem_follows_through_backwards(line, expected):
    assert summary(marked(INVERSE, line)) == expected


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("200 Nm;yes", "CC"),
        ("200 Nm;Sì.", "CC"),
        ("200 Nm;holds = yes, it does", "CC"),
        ("200 Nm;no", "Cx"),
        ("130 Nm;no", "xF"),
        ("200 Nm;no idea", "C?"),
        ("200 Nm;yes or no", "C?"),
        ("200 Nm;", "C-"),
    ],
)
def test_a_choice(line, expected):
    source = CHAIN.split("P =")[0] + "holds = \"M > '150 N*m'\"\n[ask]\nM = {}\nholds = {}"
    assert summary(marked(source, line))[0] == expected


@given(st.lists(st.one_of(st.floats().map(str), st.text(max_size=6)), min_size=7, max_size=7))
def test_any_answers_get_a_score_in_range(drum, numbers):
    answers = {
        name: f"{number} {ask.type.unit.text}"
        for (name, ask), number in zip(drum.asks.items(), numbers, strict=True)
    }
    assert 0 <= mark_variant(drum.stated, answers).score <= 7


def test_of_two_mistakes_that_fit_the_one_that_left_the_right_answers_right_comes_first():
    exercise = """
    given = { F = "100 N", l = "2 m" }
    steps = { Q = "3 * F", M = "F * l" }
    ask = { Q = {}, M = {} }
    mistakes.half-force = { advice = "All of it.", change.F = "F / 2" }
    mistakes.half-arm = { advice = "All of it.", change.l = "l / 2" }
    """
    assert summary(marked(exercise, "300 N;100 N m")) == ("Cx", 1, "half-arm")
    assert summary(marked(exercise, ";100 N m")) == ("-x", 0, "half-force")
