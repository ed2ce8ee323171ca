"""One slip is charged once, even where the student's road is not the device's."""

import pytest

from grader.exercise.load import load_exercise
from grader.render.wording import reasons
from tests.marking.test_mark import LETTERS, marked


def letters(exercise, line):
    return "".join(LETTERS[mark.status] for mark in marked(load_exercise(exercise), line).marks)


@pytest.mark.parametrize(
    ("exercise", "line", "verdicts"),
    [
        # The keys are 160.55 kPa and 82.537 N·m, and both are proportional to p0.
        ("long-shoe-stop", "181.4 kPa;93.27 Nm;;", "xF--"),
        ("long-shoe-stop", "181.4 kPa;99 Nm;;", "xx--"),
        ("long-shoe-stop", "160.6 kPa;93.27 Nm;;", "Cx--"),
        # T_tight = T_slack + M_f / r, and theta = ln(T_tight / T_slack) / f.
        ("band-wrap", "1200 N;3700 N;215 deg", "xFF"),
        ("band-wrap", "1200 N;3900 N;225 deg", "xxF"),
        ("band-wrap", "1200 N;3700 N;180 deg", "xFx"),
        # f is 0.5, so a limit above it means that the brake does not lock.
        ("short-shoe-locking", "0.7;no;;", "xF--"),
        ("short-shoe-locking", "0.3;no;;", "xx--"),
        ("short-shoe-locking", "0.444;no;;", "Cx--"),
        ("band-backstop", "3.82;0.5;no", "CxF"),
        ("drum-stop", "64 kg;32 N;32 N;16 N;;;", "dFFF---"),
        ("drum-stop", ";;;;0.0048 kN;960 rad/s2;", "----dF-"),
        ("drum-stop", "0 kg;0 N;0 N;0 N;;;", "dxxx---"),
        ("clutch-wear-life", ";;;93 750 starts", "---C"),
        ("clutch-wear-life", ";;;93750 partenze.", "---C"),
        ("clutch-wear-life", ";;;93750 bananas", "---?"),
    ],
)
def test_verdicts(exercise, line, verdicts):
    assert letters(exercise, line) == verdicts


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        ("No, it does not", "x"),
        ("no, non lo è", "x"),
        ("it will not self-lock", "x"),
        ("no, I am not sure", "?"),
        ("no, non lo so", "?"),
        ("yes, it does not", "?"),
        ("no, or maybe not", "?"),
    ],
)
def test_a_denial_may_repeat_a_no(typed, verdict):
    assert letters("short-shoe-locking", f";{typed};;")[1] == verdict


def test_a_carried_number_without_its_unit_is_not_called_right():
    exercise = load_exercise("drum-stop")
    mark = marked(exercise, "64 N;32;;;;;").marks[1]
    assert mark.points == 0.5
    assert "follows from your earlier work" in reasons(mark, exercise, "en")[0]
