"""Folders and databases as the first release served them: alone, and joined into a course.

`served.json` has what that release gave: the links, the marks, and the id of each LTI key.
"""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import psycopg
import pytest

from grader.assignment.dates import read_due
from grader.assignment.policy import read_rules
from grader.cli.main import run
from grader.web import server
from grader.web.lti.passback import pass_back
from grader.web.settings import read_settings
from tests.support.commands import table
from tests.web.lti.lms import CANVAS, Lms
from tests.web.serving import FUTURE, Person, Served, answers, eventually

STORED = Path(__file__).parents[1] / "stored" / "served-1"
FACTS = json.loads((STORED / "served.json").read_text("utf-8"))
WEEKS = "week-1", "week-2"


@pytest.fixture
def lms(running):
    return running(Lms(""))


@pytest.fixture
def term(tmp_path, lms):
    """A copy, in which the stored LMS has the address of this test's."""
    term = shutil.copytree(STORED, tmp_path / "term")
    for week in WEEKS:
        path = term / week / "serving.json"
        path.write_text(path.read_text("utf-8").replace(FACTS["lms"], lms.url), "utf-8")
        with closing(sqlite3.connect(term / week / "submissions.sqlite")) as database, database:
            database.execute(
                "UPDATE grader_accounts SET issuer = ?, lineitem = replace(lineitem, ?, ?)",
                (lms.url, FACTS["lms"], lms.url),
            )
    return term


@pytest.fixture(params=["sqlite", "postgres", "moved-to-sqlite", "moved-to-postgres"])
def kept(request, term, lms):
    """The --database to give, and what the release stored in the database that is meant."""
    if request.param == "sqlite":
        return None, FACTS["sqlite"]
    if request.param == "moved-to-sqlite":
        return f"sqlite:///{term / 'all.sqlite'}", FACTS["sqlite"]
    url = request.getfixturevalue("postgres")
    if request.param == "moved-to-postgres":
        return url, FACTS["sqlite"]
    with psycopg.connect(url) as connection:
        dump = (STORED / "postgres.sql").read_text("utf-8")
        connection.execute(dump.replace(FACTS["lms"], lms.url))
    for week in WEEKS:
        (term / week / "submissions.sqlite").unlink()
    return url, FACTS["postgres"]


def enter(served, facts, person, under=""):
    return Person(f"{served.url}{under}/link/{facts['links'][person]}")


@pytest.mark.slow
def test_alone_it_has_its_links_marks_solutions_and_lms(term, kept, lms, running):
    served, facts = running(Served(term / "week-1", kept[0])), kept[1]["week-1"]
    teacher = enter(served, facts, "instructor")
    assert "already past" not in teacher.text
    assert teacher.scores() == facts["scores"]
    links = {row["id"]: row["link"][-32:] for row in teacher.table("links.csv")}
    assert links.items() < facts["links"].items()
    student = enter(served, facts, "s002")
    assert "The method is right" in student.text
    assert "Worked solution" in student.text
    assert [key["kid"] for key in student.open("/lti/keys").response.json()["keys"]] == [
        facts["kid"]
    ]

    lms.tool = served.url
    assert "Student 1" in lms.launch("s001", email="changed@example.org").text
    pass_back(served.course)
    assert lms.scores == []
    teacher.override("s001", "A", 0)
    [score] = eventually(lambda: (pass_back(served.course), lms.scores)[1])
    assert (score["scoreGiven"], score[CANVAS]["new_submission"]) == (3, False)
    assert score["submission"]["submittedAt"].startswith("2024-03-20")


@pytest.mark.slow
def test_joined_they_keep_their_links_routes_marks_and_registrations(term, kept, lms, running):
    database, facts = kept
    served = running(Served([term / "week-2", term / "week-1"], database))
    for week in WEEKS:
        for under in ("", f"/{week}"):
            teacher = enter(served, facts[week], "instructor", under)
            assert [teacher.scores(f"/{w}") for w in WEEKS] == [facts[w]["scores"] for w in WEEKS]
            student = enter(served, facts[week], "s002", under)
            assert [student.open(f"/{w}/").score for w in WEEKS] == [3.5, 4]
        assert facts[week]["kid"] in teacher.open(f"/{week}/lti/keys").text
    assert student.open("/exercise/plate").score == 3.5
    assert teacher.scores() == facts["week-1"]["scores"]
    assert [row["total"] for row in teacher.table("totals.csv")] == ["7", "7.5", "0", "0"]

    for under in ("", "/week-2"):
        lms.tool = served.url + under
        student = lms.launch("s001", client="client-2", item=2)
        assert (student.url, student.score) == (f"{served.url}/week-2/", 3)
    student.submit(answers(term / "week-2", "s001"))
    [score] = eventually(lambda: (pass_back(served.course), lms.scores)[1])
    assert (score["lineitem"], score["scoreGiven"], score[CANVAS]["new_submission"]) == (
        "2",
        4,
        True,
    )
    lms.tool = served.url
    assert lms.launch("s001").url == f"{served.url}/week-1/"


def test_the_old_command_does_not_undo_what_was_edited_under_the_old_release(term, monkeypatch):
    monkeypatch.setattr(server, "run", lambda *_: None)
    week = term / "week-2"
    flags = ["--due", "2024-04-28 18:00 +01:00", "--max-attempts", "2", "--port", "0"]
    for _ in range(2):
        assert run(["serve", str(week), *flags]) == 0
        assert (read_rules(week).due, read_settings(week).max_attempts) == (read_due(FUTURE), 4)


def test_going_back_to_a_database_that_was_moved_is_warned_of(term):
    week, other = term / "week-2", f"sqlite:///{term / 'all.sqlite'}"
    Served(week, other).stop()
    back = Served(week)
    assert "give that option again" in back.course.notes[0]
    back.student("s003").submit({"p": "1 m"})
    back.stop()
    again = Served(week, other)
    assert "do not count (1 in all)" in again.course.notes[0]
    again.stop()


def test_totals_count_folders_that_were_only_served(desk, term):
    database = term / "week-1" / "submissions.sqlite"
    before = database.read_bytes()
    assert "warning" not in desk.run("totals term --out totals.csv")
    weeks = [FACTS["sqlite"][week]["scores"] for week in WEEKS]
    assert {row[0]: float(row[5]) for row in table("totals.csv")[1:]} == {
        id_: weeks[0][id_] + weeks[1][id_] for id_ in weeks[0]
    }
    assert database.read_bytes() == before

    Path("early.csv").write_text("id,A\ns003,1 m2\n", "utf-8")
    desk.run("grade term/week-1 early.csv")
    assert "lack work that 's001', 's002' handed in" in desk.run("totals term --out totals.csv")
    (term / "week-2" / "submissions.sqlite").unlink()
    assert "was served with --database" in desk.run("totals term --out totals.csv")


def test_the_service_knows_of_keys_in_feedback_that_the_release_wrote(tmp_path, running):
    folder = shutil.copytree(STORED.parent / "format-1", tmp_path / "hw")
    served = running(Served(folder))
    teacher = served.teacher().open("/instructor/settings?lang=en")
    assert "may have seen their key: Student 1" in teacher.send("settings", {"due": FUTURE}).text
