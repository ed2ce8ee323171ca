"""Several assignments on one server."""

import shutil

import pytest
from python_calamine import CalamineWorkbook

from grader import GraderError
from grader.assignment.dates import read_due
from grader.assignment.folder import Assignment, assign
from grader.assignment.policy import remember
from grader.assignment.roster import Student
from grader.web._app import create_app
from grader.web.course.course import Course
from tests.web.serving import CART, CLASS, FUTURE, Person, Served, answers, make_folder


@pytest.fixture
def term(tmp_path):
    """Student 4 has left by the second week."""
    make_folder(tmp_path / "term/week-1", seed="1")
    make_folder(tmp_path / "term/week-2", CLASS[:3], seed="2")
    return tmp_path / "term"


def hand_in(person, folder, student, error=1):
    return person.open(f"/{folder.name}/").submit(answers(folder, student, error))


def on(served, link):
    """The same link, on a server that has another port."""
    return Person(f"{served.url}/link/{link[-32:]}")


def student_routes(served, name):
    for rule in create_app(served.course).url_map.iter_rules():
        if rule.endpoint.startswith(("student.", "practice.")):
            for method in rule.methods & {"GET", "POST"}:
                yield method, f"/{name}{rule.rule}".replace("<id_>", "plate")


def test_one_link_lists_a_students_work_and_each_assignment_has_its_own_marks(
    term, database, running
):
    served = running(Served([term / "week-2", term / "week-1"], database))
    student = served.student()
    assert hand_in(student, term / "week-1", "s001").score == 4
    assert student.open("/week-2/").submit(answers(term / "week-1", "s001")).score == 0
    listed = "week-2: Plate 0 / 4 2 attempts left week-1: Plate 4 / 4 2 attempts left"
    assert listed in student.open("/").text
    assert [row["id"] for row in served.teacher().table("links.csv")] == [s.id for s in CLASS]


@pytest.mark.parametrize(("student", "refusal"), [("s004", 404), ("s001", 403)])
def test_no_page_of_work_that_is_not_theirs_or_not_yet_open(term, running, student, refusal):
    remember(term / "week-2", {"opens": read_due(FUTURE)})
    served = running(Served([term]))
    person = served.student(student)
    assert ("week-2" in person.text) == (student == "s001")
    assert "week-2: Plate" not in person.text
    fields = person.open("/week-1/").form("#answers")[1] | {"p": "1 m", "ask": "p"}
    for method, path in student_routes(served, "week-2"):
        person.open(path) if method == "GET" else person.post(path, fields)
        assert (person.status, "Plate" in person.text) == (refusal, False)
    for path in ("", "/course", "/downloads/totals.csv", "/downloads/links.xlsx", "/lms"):
        assert person.open(f"/instructor{path}").status == 403
        assert person.open(f"/week-1/instructor{path}").status == 403
    assert served.course.sites["week-2"].store.count() == 0
    served.set("/week-2", opens="2020-01-01")
    assert person.open("/week-2/").status == (200 if student == "s001" else 404)


def test_an_assignment_served_alone_also_waits_until_it_opens(served):
    served.set(opens=FUTURE)
    assert "opens on 2099-01-01 12:00" in served.student().text
    settings = served.teacher().open("/instructor/settings")
    assert "before it opens" in settings.send("settings", {"due": "2098-01-01"}).text


def test_next_weeks_work_and_a_late_joiner_need_no_restart(term, running):
    served = running(Served([term]))
    student, links = served.student(), served.teacher().table("links.csv")
    make_folder(term / "week-10", [*CLASS[:3], Student("late")], seed="3")
    assert student.open("/").text.index("week-2") < student.text.index("week-10")
    assert hand_in(student, term / "week-10", "s001").score == 4
    late = served.student("late")
    assert "week-2" not in late.text
    assign(term / "week-2", [], [Student("late")])
    assert hand_in(late, term / "week-2", "late").score == 4
    assert served.teacher().table("links.csv")[:4] == links


def test_a_folder_beside_is_added_from_the_page_and_stays_after_a_restart(term, running):
    make_folder(term / "other-class", [Student("x")], seed="3")
    Served(make_folder(term / "served-elsewhere", seed="4")).stop()
    served = Served(term / "week-1")
    student, teacher = served.student(), served.teacher().open("/instructor/course")
    target, fields = student.form("#answers")
    assert "other-class" not in teacher.text
    assert "served-elsewhere" not in teacher.text
    for name in ("other-class", "served-elsewhere", "../term/week-2"):
        assert teacher.open("/instructor/course").send("folders", {"folder": name}).status == 409
    teacher.open("/instructor/course").send("folders", folder="week-2")
    assert student.post(target, fields | answers(term / "week-1", "s001")).score == 4
    assert "week-2" in student.open("/").text
    served.stop()
    again = running(Served(term / "week-1"))
    assert list(again.course.sites) == ["week-1", "week-2"]
    teacher = again.teacher().send("folders", remove="week-2")
    assert list(again.course.sites) == ["week-1"]
    assert teacher.send("folders", folder="week-2").status == 200


def test_a_link_works_whichever_folders_are_served_and_in_any_order(term, database):
    weeks = [term / "week-1", term / "week-2", make_folder(term / "week-3", seed="3")]
    links = set()
    for folders in (weeks[:2], weeks[::-1], weeks[2:], weeks[1:]):
        served = Served(folders, database)
        links.add((served.link("s001")[-32:], served.link()[-32:]))
        served.stop()
    assert len(links) == 1


def test_revoking_reaches_every_assignment_even_one_that_was_away(term, running):
    first = Served([term])
    own = first.course.sites["week-2"].links
    old = first.link("s001")
    assert own.holder(old[-32:]) == "s001"
    first.stop()
    alone = Served(term / "week-2")
    alone.teacher().open("/instructor/student?id=s001").send("revoke")
    new = alone.link("s001")
    alone.stop()
    served = running(Served([term]))
    assert on(served, old).status == 403
    student = on(served, new)
    assert student.open("/week-1/").status == 200
    served.teacher().open("/week-1/instructor/student?id=s001").send("revoke")
    assert {student.open(path).status for path in ("/", "/week-1/", "/week-2/")} == {403}
    assert on(served, new).status == 403
    assert served.student().open("/week-2/").status == 200


def test_two_people_with_one_id_share_no_work_and_no_total(term, running):
    others = [Student("s001", "Somebody Else", "else@example.org"), Student("s002", "2 STUDENT")]
    make_folder(term / "week-3", others, seed="3")
    served = running(Served([term]))
    assert served.student("s001").open("/week-3/").status == 404
    assert served.student("s002").open("/week-3/").status == 200
    teacher = served.teacher()
    assert (
        "different people under these ids, and each has a link of their own: s001" in teacher.text
    )
    [link] = (row["link"] for row in teacher.table("links.csv") if row["name"] == "Somebody Else")
    assert [Person(link).open(f"/week-{n}/").status for n in (1, 3)] == [404, 200]
    most = {row["id"]: row["max"] for row in teacher.table("totals.csv")}
    assert (most["s001 (week-1)"], most["s001 (week-3)"], most["s002"]) == ("8", "4", "12")


def test_totals_have_weights_a_dropped_mark_and_an_excused_student(term, running):
    make_folder(term / "week-3", seed="3")
    remember(make_folder(term / "week-4", seed="4"), {"opens": read_due(FUTURE)})
    served = running(Served([term]))
    for week, error in (("week-1", 1), ("week-2", 10)):
        for student in ("s001", "s002"):
            hand_in(served.student(student), term / week, student, error)
    teacher = served.teacher().override("s002", "excused", None, "Ill", under="/week-3")
    assert "week-3: Plate excused" in served.student("s002").text

    def totals():
        return [(row["total"], row["max"]) for row in teacher.table("totals.csv")]

    assert totals() == [("7", "12"), ("7", "8"), ("0", "12"), ("0", "8")]
    teacher.open("/instructor").send("weights", {"weight-week-2": "2,5", "drop_lowest": 1})
    assert totals()[:2] == [("11.5", "14"), ("4", "4")]
    assert teacher.open("/instructor").send("weights", {"weight-week-3": "-1"}).status == 400
    teacher.override("s002", "excused", None, under="/week-3", withdraw="1")
    assert totals()[1] == ("11.5", "14")


def test_the_links_workbook_keeps_accents_and_ids(tmp_path, running):
    served = running(Served(make_folder(tmp_path / "hw", [Student("007", "Università =1")])))
    book = served.teacher().open("/instructor/downloads/links.xlsx").response.content
    (path := tmp_path / "links.xlsx").write_bytes(book)
    rows = CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()
    assert rows[1] == ["007", "Università =1", "", served.link("007")]


def test_a_broken_or_copied_folder_stops_nobody(term, running):
    served = running(Served([term]))
    broken = make_folder(term / ".week-3", seed="3", cart=CART)
    (broken / "grading.json").write_text("{")
    broken = broken.rename(term / "week-3")
    assert "grading.json" in served.teacher().text
    assert "week-3" not in served.student().text
    (broken / "grading.json").unlink()
    assert "week-3" in served.student().text
    served.stop()
    shutil.copytree(term / "week-1", term / "backup")
    with pytest.raises(GraderError, match="is a copy of"):
        Course([term])


def test_a_folder_that_is_renamed_or_made_again_is_followed(term, database, running):
    served = running(Served([term], database))
    student = hand_in(served.student(), term / "week-2", "s001")
    (term / "week-2").rename(term / "second")
    student.open("/week-2/")
    assert "second: Plate 4 / 4" in student.open("/").text
    assert sorted(path.name for path in term.iterdir()) == ["second", "week-1"]
    shutil.rmtree(term / "second")
    issued = (make_folder(term / "second", seed="new") / "variants.jsonl").read_text()
    student.open("/second/")
    assert "second: Plate – / 4" in student.open("/").text
    assert hand_in(student, term / "second", "s001").score == 4
    assert (term / "second/variants.jsonl").read_text() == issued


def test_practice_never_has_the_values_of_another_assignment(tmp_path, running):
    two = CART.replace('to = "90 m"', 'to = "11 m"')
    weeks = [make_folder(tmp_path / seed, CLASS[:1], seed=seed, cart=two) for seed in "abcdef"]
    assert len({Assignment.open(week).issued["s001", "cart"]["d"] for week in weeks}) == 2
    assert "no other numbers" in running(Served(weeks)).student().open("/a/practice/cart").text


def test_any_folder_name_gives_an_address_of_its_own(tmp_path, running):
    names = ["link", "Unità 1", "a/hw", "b/hw", "数学"]
    folders = [make_folder(tmp_path / name, seed=name) for name in names]
    served = running(Served(folders))
    student = served.student()
    for name, folder in zip(served.course.sites, folders, strict=True):
        assert student.open(f"/{name}/").submit(answers(folder, "s001")).score == 4


def test_a_course_is_the_same_on_two_servers(term, database, running):
    copy = shutil.copytree(term, term.with_name("copy"))
    one, two = running(Served([term], database)), running(Served([copy], database))
    student = one.student().open("/week-2/")
    target, fields = student.form("#answers")
    student.post(target.replace(one.url, two.url), fields | answers(term / "week-2", "s001"))
    assert (student.url.startswith(two.url), student.score) == (True, 4)
