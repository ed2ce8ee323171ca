"""The folder stays the one truth, with commands run beside a server and with several servers."""

import shutil

import pytest

from grader.assignment.folder import Assignment, assign
from grader.assignment.overrides import read_overrides
from grader.assignment.policy import read_rules, remember
from grader.assignment.roster import Student
from grader.cli.main import run
from grader.web.store import DATABASE
from tests.web.serving import CLASS, PLATE, Person, Served, answers, make_folder


def override(folder, student, points):
    assert run(["override", str(folder), student, "total", str(points), "--reason", "x"]) == 0


@pytest.fixture(params=["copied", "shared"])
def pair(request, folder, database, running):
    other = (
        shutil.copytree(folder, folder.with_name("copy")) if request.param == "copied" else folder
    )
    return running(Served(folder, database)), running(Served(other, database))


def test_a_session_and_its_form_are_good_on_any_server(pair):
    one, two = pair
    student = one.student()
    target, fields = student.form("#answers")
    student.post(target.replace(one.url, two.url), fields | answers(one.folder, "s001"))
    assert (student.url.startswith(two.url), student.score) == (True, 4)


def test_a_change_on_one_server_reaches_the_other_and_its_folder(pair):
    one, two = pair
    one.set(max_attempts=7, policy="best")
    one.teacher().override("s001", "total", 1)
    two.teacher().override("s002", "total", 2)
    override(two.folder, "s003", 3)
    assign(two.folder, [], [*CLASS, Student("late")])
    assert "7 attempts left" in two.student("late").text
    assert one.teacher().scores() == {"s001": 1, "s002": 2, "s003": 3, "s004": 0, "late": 0}
    assert read_overrides(one.folder) == read_overrides(two.folder)
    assert Assignment.open(one.folder).issued == Assignment.open(two.folder).issued
    assert read_rules(two.folder).policy == "best"


def test_edits_made_to_two_copies_at_once_are_both_kept(pair):
    for server, name in zip(pair, ("s001", "s002"), strict=True):
        override(server.folder, name, 2)
        assign(server.folder, [], [Student(f"late-{name}")])
    pair[0].teacher()
    for server in reversed(pair):
        scores = server.teacher().scores()
        assert (scores["s001"], scores["s002"], len(scores)) == (2, 2, 6)


def test_a_stale_copy_that_joins_undoes_nothing(folder, database, running):
    remember(folder, {"policy": "first"})
    stale = shutil.copytree(folder, folder.with_name("stale"))
    one = running(Served(folder, database))
    one.set(policy="best")
    one.teacher().override("s001", "total", 1)
    two = running(Served(stale, database))
    assert two.teacher().scores()["s001"] == 1
    assert one.site.current().rules.policy == read_rules(stale).policy == "best"


def test_an_edit_while_the_server_is_stopped_is_taken_even_if_it_goes_back(folder):
    for policy in ("best", "first", "best"):
        remember(folder, {"policy": policy})
        served = Served(folder)
        assert served.site.current().rules.policy == policy
        served.stop()


def test_an_old_database_does_not_take_the_folder_back(folder, tmp_path, running):
    Served(folder).stop()
    backup = shutil.copy(folder / DATABASE, tmp_path)
    served = Served(folder)
    served.teacher().override("s001", "total", 1)
    served.stop()
    shutil.copy(backup, folder)
    assert running(Served(folder)).teacher().scores()["s001"] == 1


def test_two_assignments_may_share_a_database(folder, database, running):
    one = running(Served(folder, database))
    two = running(Served(make_folder(folder.with_name("next"), seed="other"), database))
    one.student().submit(answers(folder, "s001"))
    assert two.teacher().scores()["s001"] == 0
    assert Person(one.link("s001").replace(one.url, two.url)).status == 403


def test_a_corrected_exercise_regrades_and_a_broken_one_stops_nobody(served, folder):
    student, teacher = served.student(), served.teacher()
    assert student.submit(answers(folder, "s001", 1.03)).score == 3
    path = folder / "exercises" / "plate.toml"
    path.write_text(PLATE.replace("A = {}", 'A = { tolerance = "5 %" '))
    assert student.submit({}).score == 3
    assert "plate.toml" in teacher.open("/instructor").text
    assert "plate.toml" not in student.text
    path.write_text(PLATE.replace("A = {}", 'A = { tolerance = "5 %" }'))
    assert student.open("/").score == 4
    assert "plate.toml" not in teacher.open("/instructor").text


def test_a_damaged_file_is_not_passed_on(folder, database, running):
    copy = shutil.copytree(folder, folder.with_name("copy"))
    one, two = running(Served(folder, database)), running(Served(copy, database))
    (folder / "grading.json").write_text("{")
    assert "grading.json" in one.teacher().text
    assert "grading.json" not in two.teacher().text
    assert not (copy / "grading.json").exists()
