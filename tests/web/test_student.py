from datetime import UTC, datetime, timedelta

import pytest

from tests.web.serving import CART, FUTURE, PAST, PLATE, Person, Served, answers, make_folder


def shows_key(person, folder):
    """Whether a student who never typed the right area can find it anywhere in the page."""
    area = answers(folder, "s001")["A"].split()[0]
    return area[:4] in person.text, "Worked solution" in person.html


def test_from_a_link_to_feedback(served, folder):
    student = served.student()
    assert "Student 1" in student.text
    assert "3 attempts left" in student.text
    student.submit(answers(folder, "s001", 10))
    assert student.score == 3
    assert "off by a power of ten" in student.text
    assert "2 attempts left" in student.text
    assert student.submit(answers(folder, "s001")).score == 4


def test_a_neighbours_answers_earn_nothing(served, folder):
    assert served.student().submit(answers(folder, "s002")).score == 0


@pytest.mark.parametrize(
    "typed", ["12", "twelve", "1 m² or 2 m²", "12 zorks", "9" * 300, "\0", "-"]
)
def test_what_cannot_be_read_costs_no_attempt(served, typed):
    student = served.student().submit({"A": typed, "p": "7 m"})
    assert student.status == 422
    assert "No attempt was used" in student.text
    assert student.form("#answers")[1]["p"] == "7 m"
    assert served.site.store.count() == 0


def test_an_empty_form_costs_no_attempt_but_a_partial_one_counts(served):
    student = served.student().submit({"A": " "})
    assert "Give at least one answer" in student.text
    assert "2 attempts left" in student.submit({"p": "7 m"}).text


def test_a_missing_unit_does_not_tell_whether_the_number_is_right(served, folder):
    right = answers(folder, "s001")["A"].split()[0]
    wrong = "77.777"
    pages = [served.student().submit({"A": n}).html.replace(n, "#") for n in (right, wrong)]
    assert pages[0] == pages[1]


def test_the_live_reading_is_the_same_for_right_and_wrong(served, folder):
    def read(student, text):
        token = student.open("/").form("#answers")[1]["csrf-token"]
        fields = {"csrf-token": token, "ask": "A", "text": text}
        return student.post("/read/plate", fields).response.json()

    own, other = served.student("s001"), served.student("s002")
    right = answers(folder, "s001")["A"]
    assert read(own, right) == read(other, right) == {"remark": f"Read as {right}", "faulty": False}
    assert read(own, "4,35 Nm") == {"remark": "Read as 4.35 N·m", "faulty": False}
    assert read(own, "1,250 m2")["remark"] == "Read as 1250 m², or else as 1.250 m²"
    assert read(own, "4.35")["faulty"]


def test_without_javascript_a_button_shows_the_reading(served):
    student = served.student().submit({"A": "3 mq", "read-only": "1"})
    assert "Read as 3 m²" in student.text
    assert served.site.store.count() == 0


def test_a_form_sent_twice_counts_once(served, folder):
    student = served.student()
    target, fields = student.form("#answers")
    for _ in range(2):
        assert student.post(target, fields | answers(folder, "s001")).status == 200
    assert served.site.store.count() == 1


def test_an_older_window_is_told_and_keeps_its_answers(served):
    one, two = served.student(), served.student()
    one.submit({"p": "1 m"})
    assert two.submit({"p": "2 m"}).status == 409
    assert "another window" in two.text
    two.submit({})
    assert [row.answers["p"] for row in served.site.store.submissions()] == ["1 m", "2 m"]


def test_no_number_in_the_form_gets_past_the_limit(served):
    served.set(max_attempts=1)
    student = served.student()
    target, fields = student.form("#answers")
    student.submit({"p": "1 m"})
    for number in ("1", "2", "0", "-1", "x", "9" * 30):
        assert student.post(target, fields | {"p": "2 m", "attempt-number": number}).status == 409
    assert served.site.store.count() == 1


@pytest.mark.parametrize(
    ("settings", "attempts", "shown"),
    [
        ({}, 0, (False, False)),
        ({}, 1, (False, False)),
        ({}, 2, (True, True)),
        ({"due": FUTURE}, 2, (False, False)),
        ({"due": FUTURE, "solutions": "attempts"}, 1, (False, False)),
        ({"due": FUTURE, "solutions": "attempts"}, 2, (True, True)),
        ({"due": PAST}, 0, (False, False)),
        ({"due": PAST, "absent_key": "on"}, 0, (True, True)),
        ({"due": PAST}, 1, (True, True)),
        ({"solutions": "now"}, 0, (False, False)),
        ({"due": PAST, "late_penalty": 20}, 1, (False, False)),
        ({"due": PAST, "late_penalty": 20}, 2, (True, True)),
        ({"due": PAST, "late_penalty": 20, "per_day": "on"}, 1, (True, True)),
        ({"due": PAST, "solutions": "never"}, 2, (False, False)),
        ({"due": FUTURE, "solutions": "now"}, 1, (True, True)),
        ({"withhold": "solution"}, 2, (True, False)),
        ({"withhold": "key"}, 2, (False, False)),
    ],
)
def test_when_the_key_and_the_solution_are_shown(served, folder, settings, attempts, shown):
    student = served.student()
    for _ in range(attempts):
        student.submit({"A": "1000 m²"})
    served.set(max_attempts=2, **settings)
    assert shows_key(student.open("/"), folder) == shown
    assert not (shown[0] and 'name="attempt-number"' in student.html)


def test_the_due_date_closes_a_form_that_was_already_open(served, folder):
    student = served.student()
    served.set(due=PAST)
    assert "the assignment is closed" in student.submit(answers(folder, "s001")).text
    assert served.site.store.count() == 0


def test_late_work_is_warned_and_charged(served, folder):
    due = datetime.now(UTC) - timedelta(hours=30)
    served.set(due=due.isoformat(" ", "seconds"), late_penalty=10, per_day="on")
    student = served.student()
    assert "loses 20 %" in student.text
    assert student.submit(answers(folder, "s001")).score == 3.2


def test_an_extension_keeps_the_key_back_and_the_form_open(served, folder):
    served.set(due=PAST)
    served.teacher().override("s001", "due", FUTURE)
    student = served.student()
    assert shows_key(student, folder) == (False, False)
    assert student.submit(answers(folder, "s001")).score == 4
    assert "Closed" in served.student("s002").text


def test_feedback_is_on_the_latest_attempt_when_an_earlier_one_counts(served, folder):
    served.set(policy="best")
    student = served.student().submit(answers(folder, "s001")).submit(answers(folder, "s001", 10))
    assert student.score == 4
    assert "counts is number 1" in student.text
    assert "off by a power of ten" in student.text


def test_each_exercise_has_its_own_attempts(tmp_path, running):
    served = running(Served(make_folder(tmp_path / "two", plate=PLATE, cart=CART)))
    served.set(max_attempts=1)
    student = served.student().open("/exercise/plate").submit(answers(served.folder, "s001"))
    assert "Plate 4 / 4 No attempts left Cart – / 1 1 attempt left" in student.open("/").text
    assert "Worked solution" not in student.open("/exercise/cart").text
    assert student.open("/exercise/nothing").status == 404


def test_the_language_is_the_assignments_until_a_student_changes_it(tmp_path, running):
    served = running(Served(make_folder(tmp_path / "it", lang="it")))
    student = Person(served.link("s001"))
    assert "Restano 3 tentativi" in student.text
    assert "3 attempts left" in student.open("/?lang=en").open("/").text
    assert "Read as 1250 m², or" in student.submit({"A": "1.250 m2", "read-only": "1"}).text
