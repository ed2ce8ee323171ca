import csv
import json

import pytest

from grader.assignment.folder import Assignment
from grader.assignment.roster import Student
from grader.cli.main import run
from tests.web.serving import CART, CLASS, FUTURE, PAST, PLATE, Served, answers, make_folder

PAGES = ("", "/course", "/review", "/report", "/downloads", "/settings", "/lms", "/student?id=s001")


def test_marks_are_live_and_the_report_names_the_student(served, folder):
    teacher = served.teacher()
    assert "Handed in: 0 of 4" in teacher.text
    for page in PAGES:
        assert teacher.open(f"/instructor{page}").status == 200
    served.student().submit(answers(folder, "s001", 10))
    assert "Handed in: 1 of 4 · Mean: 3 of 4" in teacher.open("/instructor").text
    assert "power of ten" in teacher.open("/instructor/report").text


def test_an_override_clears_the_queue_and_reaches_the_student(served, folder):
    # Right only if the comma is a decimal mark, which the teacher is asked to confirm.
    perimeter = float(answers(folder, "s001")["p"].split()[0])
    student = served.student().submit({"p": f"{perimeter:.3f} m".replace(".", ",")})
    teacher = served.teacher().open("/instructor/review")
    assert "Student 1" in teacher.text
    teacher.send("override", {"value": "1.5", "reason": "Mind the comma"})
    assert "No answer is waiting" in teacher.text
    assert student.open("/").score == 1.5
    assert "Mind the comma" in student.text
    teacher.override("s001", "p", "", withdraw="1")
    assert student.open("/").score == 3


@pytest.mark.parametrize(
    ("ask", "value", "reason"),
    [("A", "2", "x"), ("A", "nan", "x"), ("A", "one", "x"), ("A", "1", " "), ("due", "soon", "x")],
)
def test_a_bad_override_is_explained_and_not_saved(served, folder, ask, value, reason):
    teacher = served.teacher().override("s001", ask, value, reason)
    assert (teacher.status, "Nothing was saved" in teacher.text) == (400, True)
    assert not (folder / "overrides.json").exists()


@pytest.mark.parametrize(
    "bad", [{"max_attempts": 0}, {"due": "3/4/2026"}, {"late_penalty": 101}, {"policy": "worst"}]
)
def test_bad_settings_change_nothing(served, folder, bad):
    good = {"max_attempts": 5, "due": FUTURE}
    assert served.teacher().open("/instructor/settings").send("settings", good | bad).status == 400
    assert not {"grading.json", "serving.json"} & {path.name for path in folder.iterdir()}


@pytest.mark.parametrize(("policy", "lang"), [("last", "en"), ("best", "it"), ("first", "en")])
def test_grade_gives_the_same_marks_on_the_exported_file(tmp_path, running, policy, lang):
    odd = [Student("007"), Student("=1+1", '<script>, "x"; y'), Student("total")]
    folder = make_folder(tmp_path / "hw", [*CLASS, *odd], lang=lang, plate=PLATE, cart=CART)
    served = running(Served(folder))
    teacher = served.teacher().open("/instructor/settings?lang=en")

    def submit(student, exercise, typed):
        assert served.student(student).open(f"/exercise/{exercise}").submit(typed).status == 200

    for student in ("s001", "007", "=1+1", "total"):
        speed = -float(Assignment.open(folder).issued[student, "cart"]["d"].split()[0]) / 2
        submit(student, "plate", answers(folder, student, 2))
        submit(student, "cart", {"v": f" {speed}\n m/s "})
        submit(student, "plate", {name: f"= {x}" for name, x in answers(folder, student).items()})
    submit("s001", "plate", {"A": "1,250 m²", "p": ""})
    teacher.send("settings", {"due": PAST, "late_penalty": 25, "policy": policy})
    for student in ("s001", "007", "total"):
        teacher.override(student, "due", FUTURE)
    submit("s002", "plate", answers(folder, "s002"))
    teacher.override("s002", "A", 0.5).override("s003", "total", 2)

    responses = tmp_path / "responses.csv"
    responses.write_bytes(teacher.open("/instructor/downloads/responses.csv").response.content)
    assert run(["grade", str(folder), str(responses)]) == 0
    with (folder / "results" / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        assert teacher.table("grades.csv") == list(csv.DictReader(file))
    written = json.loads((folder / "results" / "results.json").read_text(encoding="utf-8"))
    live = teacher.open("/instructor/downloads/results.json").response.json()
    assert [one["answers"] for one in live["students"]] == [
        one["answers"] for one in written["students"]
    ]
    first = {"last": 1, "best": 5, "first": 4}[policy]
    scores = teacher.scores()
    assert [scores[id_] for id_ in ("s001", "s002", "s003", "s004")] == [first, 2.625, 2, 0]


def test_every_download_is_offered_and_given(served, folder):
    served.student().submit(answers(folder, "s001"))
    teacher = served.teacher()
    for name in ("moodle.csv", "canvas.csv"):
        assert name in teacher.open("/instructor/downloads").text
        assert "s001" in teacher.open(f"/instructor/downloads/{name}").text
    assert teacher.open("/instructor/downloads/grades.xlsx").response.content[:2] == b"PK"
    assert teacher.open("/instructor/downloads/assignment.toml").status == 404


def test_names_and_answers_stay_text(tmp_path, running):
    tag = '"><script>alert(1)</script>'
    served = running(Served(make_folder(tmp_path / "hw", [Student("s001", tag)])))
    student = served.student().submit({"A": f"1 {tag}"})
    teacher = served.teacher().override("s001", "A", 1, tag)
    pages = [student.html, student.open("/").html]
    pages += [teacher.open(f"/instructor{page}").html for page in PAGES]
    assert "&lt;script&gt;alert" in pages[0]
    assert not any("<script>alert" in page for page in pages)
