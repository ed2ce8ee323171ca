"""Marking the bank's exercises on discs and clutches."""

import numpy as np
import pytest

from grader.exercise.load import load_exercise
from grader.marking.mark import mark_variant
from tests.friction.bank import variants


def test_a_class_meets_all_three_states():
    states = [variant.key["state"] for variant in variants("multi-plate-states")]
    assert min(map(states.count, ("disengaged", "stuck", "slipping"))) >= 3


@pytest.mark.parametrize(
    ("typed", "state"),
    [
        ("It is locked up", "stuck"),
        ("not slipping", "stuck"),
        ("non slitta", "stuck"),
        ("la frizione è in aderenza", "stuck"),
        ("Slips.", "slipping"),
        ("la frizione slitta", "slipping"),
        ("engaged but slipping", "slipping"),
        ("not engaged", "disengaged"),
        ("Disinnestata", "disengaged"),
        ("stuck or slipping", None),
        ("it is not stuck", None),
    ],
)
def test_the_words_for_a_state(typed, state):
    assert load_exercise("multi-plate-states").asks["state"].type.read(typed, "en").word == state


def test_worked_by_hand_with_one_face_forgotten():
    answers = {"p_max": "1.19 MPa", "M_f": "210 N m", "t_stop": "8.98 s", "heat": "148 kJ"}
    marks = mark_variant(load_exercise("disc-brake-stop").stated, answers).marks
    assert [mark.status for mark in marks] == ["correct", "incorrect", "follow-through", "correct"]
    assert marks[1].mistake == "forgot-faces"


def test_twenty_rings_in_a_spreadsheet_earn_full_marks_for_running_in():
    for variant in variants("lining-running-in"):
        v = variant.case.solution
        r = v["r_i"] + (v["r_e"] - v["r_i"]) * (np.arange(20) + 0.5) / 20
        step, history = 2, [np.full(20, v["p_init"])]
        for _ in range(2500):
            p = history[-1]
            history.append(p + step * v["lam"] * (p @ r**2 / r.sum() - p * r))
        torques = np.array(history) @ r**2
        done = np.argmax(torques[0] - torques >= 0.95 * (torques[0] - torques[-1]))
        now = history[round(v["t"] / step)]
        found = {"p_inner": now[0], "p_outer": now[-1], "t_run_in": done * step}
        assert all(
            variant.exercise.asks[n].type.agrees(x, variant.key[n]) for n, x in found.items()
        )
