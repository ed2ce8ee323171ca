"""A key, once seen, cannot be taken back."""

from datetime import UTC, datetime, timedelta

import pytest

from grader.assignment.dates import read_due
from grader.assignment.keys_shown import keys_shown, record_keys_shown
from grader.assignment.policy import remember
from grader.web import _student
from tests.web.serving import FUTURE, PAST, Served


def has_key(student):
    return "Worked solution" in student.open("/").text


@pytest.fixture
def student(served):
    return served.student().submit({"p": "1 m"})


@pytest.mark.parametrize("solutions", ["due", "attempts"])
@pytest.mark.parametrize("slip", ["settings", "folder", "their own date"])
def test_a_date_that_is_already_past_shows_no_key_until_it_is_confirmed(
    served, folder, student, slip, solutions
):
    served.set(due=FUTURE, solutions=solutions)
    teacher = served.teacher().open("/instructor/settings")
    if slip == "settings":
        teacher.send("settings", {"due": PAST})
    elif slip == "folder":
        remember(folder, {"due": read_due(PAST)})
    else:
        teacher.override("s001", "due", PAST)
    assert not has_key(student)
    assert "when your teacher releases them" in student.text
    assert "Worked solution" not in student.open("/practice/plate").submit({}).text
    assert "already past" in teacher.open("/instructor").text
    assert "already past" not in teacher.send("confirm").text
    assert has_key(student)


def test_a_confirmation_is_for_the_date_that_the_teacher_saw(served, folder, student):
    teacher = served.teacher().open("/instructor/settings").send("settings", {"due": PAST})
    remember(folder, {"due": read_due("2021-01-01")})
    teacher.send("confirm")
    assert not has_key(student)


def test_a_date_set_in_advance_needs_no_confirmation_even_after_a_restart(
    folder, database, running, monkeypatch
):
    served = Served(folder, database)
    served.student().submit({"p": "1 m"})
    served.set(due=FUTURE)
    served.stop()
    monkeypatch.setattr(_student, "now", lambda: read_due(FUTURE) + timedelta(seconds=1))
    assert has_key(running(Served(folder, database)).student())


def test_forgiving_lateness_afterwards_needs_no_confirmation(served, student):
    served.set(due=PAST)
    yesterday = (datetime.now(UTC) - timedelta(days=1)).isoformat(" ", "seconds")
    assert "already past" not in served.teacher().override("s001", "due", yesterday).text
    assert has_key(student)


def test_who_saw_a_key_is_recorded_and_reopening_names_them(served, folder, student):
    served.student("s002").submit({"p": "1 m"})
    served.set(due=PAST)
    assert has_key(student)
    assert "only to those who handed in" in served.student("s003").text
    served.site.record_keys_seen()
    assert {id_: one.where for id_, one in keys_shown(folder).items()} == {"s001": "web"}

    teacher, warning = served.teacher(), "may have seen their key:"
    assert teacher.text.count("key shown") == 1
    assert warning not in teacher.override("s002", "due", FUTURE).text
    assert "has been shown their key" in teacher.open("/instructor/student?id=s001").text
    assert f"{warning} Student 1 " in teacher.override("s001", "due", FUTURE).text
    record_keys_shown(folder, ["s004"], ["plate"], "feedback")
    teacher.open("/instructor/settings").send("settings", {"due": FUTURE})
    assert f"{warning} Student 1, Student 4 " in teacher.text
