from datetime import UTC, datetime, timedelta

import pytest

from grader.assignment.overrides import Override
from grader.assignment.policy import Policy
from grader.assignment.roster import Student
from grader.grading import student
from grader.grading.student import grade_student
from grader.responses.attempt import Attempt
from tests.support.work import area, speed

DUE = datetime(2026, 3, 10, 12, tzinfo=UTC)
A, P, V = ("area", "A"), ("area", "p"), ("speed", "v")
RIGHT = {A: "6 m2", P: "10 m"}


def grade(attempts, overrides=(), **rules):
    variants = [area().stated, speed().stated]
    return grade_student(Student("s"), variants, attempts, Policy(**rules), overrides)


def at(hours, answers, **more):
    return Attempt(answers, DUE + timedelta(hours=hours), **more)


@pytest.mark.parametrize(("policy", "score"), [("last", 3), ("best", 4), ("first", 1)])
def test_policies_go_by_time_and_not_by_row(policy, score):
    attempts = [at(-1, {P: "10 m"}), at(-3, {A: "6 m2"}), at(-2, RIGHT)]
    assert grade(attempts, policy=policy).score == score


def test_each_exercise_has_its_own_last_attempt_and_weight():
    attempts = [Attempt(RIGHT), Attempt({A: "", V: "5 m/s"})]
    result = grade(attempts, weights={"speed": 2.5})
    assert (result.score, result.max) == (6.5, 6.5)


def test_an_unfinished_attempt_counts_only_when_alone():
    unfinished = Attempt({A: "6 m2"}, finished=False)
    assert grade([Attempt(RIGHT), unfinished]).score == 4
    assert (grade([unfinished]).score, grade([unfinished]).to_review) == (1, 2)


@pytest.mark.parametrize(
    ("hours", "per_day", "score"),
    [(0, False, 4), (0.01, False, 3), (50, False, 3), (24, True, 3), (25, True, 2), (999, True, 0)],
)
def test_late_penalty(hours, per_day, score):
    assert grade([at(hours, RIGHT)], due=DUE, late_penalty=0.25, per_day=per_day).score == score


def test_best_is_best_after_the_penalty():
    attempts = [at(-1, {P: "10 m"}), at(1, RIGHT)]
    result = grade(attempts, policy="best", due=DUE, late_penalty=0.5)
    assert (result.score, result.late) == (3, None)


def test_overrides():
    late = {"due": DUE, "late_penalty": 0.5}
    attempts = [at(1, {A: "7 m2", P: "10 m"})]
    ask = Override("s", *A, "method is right", 0.5)
    more_time = Override("s", "", "due", "ill", due=DUE + timedelta(days=1))
    assert grade(attempts, [ask], **late).score == 1.75
    assert grade(attempts, [ask, more_time], **late).score == 3.5
    assert grade(attempts, [ask, Override("s", "", "total", "oral", 5)], **late).score == 5
    assert grade([], [more_time]).state == "absent"
    assert grade([], [ask]).state == "graded"


def test_an_override_comes_up_for_review_when_its_answer_changes():
    override = Override("s", *A, "seen", 1, typed="7 m2")
    assert grade([Attempt({A: "7 m2"}, doubts={A: "cells"})], [override]).to_review == 0
    assert grade([Attempt({A: "8 m2"})], [override]).to_review == 1


def test_a_fault_is_not_a_zero(monkeypatch):
    mark = student.mark_variant
    monkeypatch.setattr(
        student, "mark_variant", lambda v, typed, *rest: 1 / 0 if "v" in typed else mark(v, typed)
    )
    attempts = [Attempt({**RIGHT, V: "5 m/s"})]
    result = grade(attempts)
    [answer] = result.exercises[1].answers
    assert (result.state, result.exercises[0].score) == ("fault", 4)
    assert (answer.status, answer.review, answer.typed) == ("fault", True, "5 m/s")
    assert grade(attempts, [Override("s", *V, "by eye", 1)]).state == "graded"


@pytest.mark.parametrize("policy", ["last", "best", "first"])
@pytest.mark.parametrize("penalty", [0, 0.5, 1])
@pytest.mark.parametrize("late", [RIGHT, {A: "1 m2"}])
def test_late_work_never_lowers_a_mark_earned_on_time(policy, penalty, late):
    rules = {"policy": policy, "due": DUE, "late_penalty": penalty}
    on_time = [at(-2, RIGHT), at(-1, {P: "10 m"})]
    assert grade([*on_time, at(1, late)], **rules).score >= grade(on_time, **rules).score >= 3


def test_late_work_counts_when_it_earns_more():
    attempts = [at(-2, RIGHT), at(-1, {A: "6 m2"}), at(1, RIGHT)]
    assert grade(attempts, due=DUE, late_penalty=0.5).score == 2


def test_an_excused_student_has_no_mark_whatever_they_handed_in():
    excused = [Override("s", "", "excused", "Ill", excused=True)]
    assert {grade(work, excused).state for work in ([], [Attempt(RIGHT)])} == {"excused"}


def test_full_marks_go_to_those_who_handed_in():
    full = {"area.p": "The statement was unclear"}
    assert grade([Attempt({A: "6 m2"})], full_marks=full).score == 4
    assert (grade([], full_marks=full).state, grade([], full_marks=full).score) == ("absent", 0)


@pytest.mark.parametrize(("answers", "score"), [({A: "6 m2"}, 3), (RIGHT, 4)])
def test_a_minimum_only_raises(answers, score):
    assert grade([Attempt(answers)], [Override("s", "", "minimum", "Kept", 3)]).score == score
