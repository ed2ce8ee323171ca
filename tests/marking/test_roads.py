"""One slip is charged once, even where the student's road is not the device's."""

import pytest

from grader.exercise.load import load_exercise
from grader.marking.mark import mark_variant
from grader.render.wording import reasons
from tests.marking.test_mark import LETTERS, marked


def letters(exercise, line):
    loaded = load_exercise(exercise)
    keys = {name: loaded.asks[name].type.write(x, "en") for name, x in loaded.stated.key.items()}
    return "".join(LETTERS[mark.status] for mark in marked(loaded, line.format(**keys)).marks)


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
        # The other answers are right, so no miscopied arm explains both: the relation does.
        ("short-shoe-locking", "0.7;no;{T_cw};{M_f_cw}", "xFCC"),
        ("short-shoe-locking", "0.3;no;{T_cw};{M_f_cw}", "xxCC"),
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
    ("exercise", "given", "line", "verdicts"),
    [
        # q = 0 here, so the relation for the torque, solved for I_c, is 0/0.
        (
            "pivoted-shoe-design",
            "r=210 mm;w=40 mm;beta=48 deg;f=0.37;p_max=620 kPa",
            "233.795 mm;6952.78 N;540.231 N·m",
            "CCx",
        ),
        # A road from d0 magnifies its rounding from 175.4 mm forty times.
        (
            "pivoted-shoe-stop",
            "r=155 mm;w=56 mm;d=220 mm;beta=52 deg;f=0.38;P=1100 N;J=5.6 kg*m**2;n0=1075 rpm",
            "175 mm;91.21 kPa;64.79 N·m;9.73 s",
            "CCxF",
        ),
        # b was miscopied, and the two pressures show it only to their three figures.
        (
            "long-shoe-arcs",
            "r=130 mm;w=30 mm;a=215 mm;b=510 mm;f=0.45;F=550 N;theta1_half=-90 deg;"
            "theta2_half=90 deg;theta1_short=-45 deg;theta2_short=45 deg;sense=leading",
            "456 kPa;208 N·m;519 kPa;168 N·m",
            "xFFF",
        ),
    ],
)
def test_rounding_neither_excuses_a_slip_nor_hides_one(exercise, given, line, verdicts):
    loaded = load_exercise(exercise)
    variant = loaded.variant(dict(pair.split("=") for pair in given.split(";")))
    marks = mark_variant(variant, dict(zip(loaded.asks, line.split(";"), strict=True))).marks
    assert "".join(LETTERS[mark.status] for mark in marks) == verdicts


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
