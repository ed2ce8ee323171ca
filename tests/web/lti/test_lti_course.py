"""One registration for a course; and what Canvas needs to be told, and tells us."""

from datetime import datetime

import pytest

from grader.assignment.dates import read_due
from grader.assignment.folder import Assignment
from grader.assignment.policy import remember
from grader.web.lti.passback import pass_back
from tests.web.lti.lms import CANVAS, CLAIM, ROLE, Lms
from tests.web.serving import CLASS, FUTURE, Served, answers, eventually, make_folder

TEST_STUDENT = [f"{ROLE}Learner", "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"]


@pytest.fixture
def weeks(tmp_path):
    return [make_folder(tmp_path / f"term/week-{n}", CLASS[: 5 - n], seed=str(n)) for n in (1, 2)]


@pytest.fixture
def served(weeks, running):
    return running(Served([weeks[0].parent]))


@pytest.fixture
def lms(served, running):
    lms = running(Lms(served.url))
    lms.register(served.teacher())
    return lms


def place(lms, number):
    """Add an assignment as a teacher would, and give what a launch of it then carries."""
    teacher = lms.launch("teacher", "Instructor", deep=True)
    teacher.post(*teacher.forms("/placed")[2 * (number - 1)])
    return {"item": number, "claims": {CLAIM + "custom": lms.placed[-1]["custom"]}}


def passed_back(served, lms, count):
    eventually(lambda: (pass_back(served.course), len(lms.scores) >= count)[1])
    return sorted((s["lineitem"], s["userId"], s["scoreGiven"]) for s in lms.scores)


def test_each_deep_link_leads_to_its_assignment_and_its_column(served, lms, weeks):
    weeks.append(make_folder(weeks[0].with_name("week-3"), seed="3"))
    activities = [place(lms, number) for number in (1, 2, 3)]
    assert lms.placed[2]["title"] == "week-3: Plate"
    for activity, week, error in zip(activities, weeks, (1, 10, 1), strict=True):
        lms.launch("s001", **activity).submit(answers(week, "s001", error))
    # This one goes on from the list, and never opens the third activity in the LMS.
    lms.launch("s002", **activities[0]).open("/week-3/").submit(answers(weeks[2], "s002"))
    assert passed_back(served, lms, 4) == [
        ("1", "sub-s001", 4),
        ("2", "sub-s001", 3),
        ("3", "sub-s001", 4),
        ("3", "sub-s002", 4),
    ]
    assert lms.launch("teacher", "Instructor", **activities[1]).url.endswith("/week-2/instructor")


def test_an_activity_that_names_no_assignment_gives_the_list_and_gets_no_mark(served, lms, weeks):
    student = lms.launch("s001")
    assert "Your work" in student.text
    student.open("/week-1/").submit(answers(weeks[0], "s001"))
    assert (pass_back(served.course), lms.scores) == (0, [])


def test_the_registration_outlives_the_folder_that_it_was_made_with(served, lms, weeks, running):
    later = make_folder(weeks[0].with_name("week-3"), seed="3")
    gone, activity = place(lms, 1), place(lms, 3)
    served.stop()
    again = running(Served(later.rename(later.with_name("renamed"))))
    lms.tool = again.url
    assert "no longer served" in lms.launch("s001", **gone).text
    lms.launch("s001", **activity).submit(answers(again.folder, "s001"))
    assert passed_back(again, lms, 1) == [("3", "sub-s001", 4)]


def test_a_launch_opens_no_work_early_and_adds_a_student_only_if_allowed(served, lms, weeks):
    activity = place(lms, 2)
    remember(weeks[1], {"opens": read_due(FUTURE)})
    assert "opens on" in lms.launch("s004", **activity).text
    remember(weeks[1], {"opens": None})
    lms.register(served.teacher(), enrol=None)
    assert "not on the list" in lms.launch("s004", **activity).text
    assert len(Assignment.open(weeks[1]).students) == 3
    lms.register(served.teacher())
    assert "Student 4" in lms.launch("s004", **activity).text
    assert "week-1" in lms.launch("s004", **activity).open("/").text


def test_a_second_account_cannot_take_a_student_through_a_new_assignment(served, lms, weeks):
    assert lms.launch("s001", **place(lms, 1)).status == 200
    make_folder(weeks[0].with_name("week-3"), seed="3")
    assert "Another LMS account" in lms.launch("z", email="s001@example.org", **place(lms, 3)).text


def test_a_regrade_is_no_new_submission_and_keeps_the_time_of_the_work(served, lms, weeks):
    activity = place(lms, 1)
    lms.launch("s001", **activity).submit(answers(weeks[0], "s001", 10))
    lms.launch("s002", **activity)
    passed_back(served, lms, 1)
    served.teacher().override("s001", "A", 0.5, under="/week-1")
    passed_back(served, lms, 2)
    served.teacher().override("s002", "total", 1, under="/week-1")
    passed_back(served, lms, 3)
    lms.launch("s001", **activity).submit({"p": "1 m"})
    passed_back(served, lms, 4)
    assert [score[CANVAS]["new_submission"] for score in lms.scores] == [True, False, False, True]
    first, second = (one.time for one in served.site.store.submissions("s001"))
    times = [score.get("submission", {}).get("submittedAt") for score in lms.scores]
    assert [time and datetime.fromisoformat(time) for time in times] == [first, first, None, second]


def test_an_excused_student_is_not_sent_a_zero(served, lms, weeks):
    lms.launch("s001", **place(lms, 1)).submit(answers(weeks[0], "s001"))
    passed_back(served, lms, 1)
    served.teacher().override("s001", "excused", None, under="/week-1")
    eventually(lambda: pass_back(served.course))
    assert len(lms.scores) == 1


@pytest.mark.parametrize(
    "body",
    [
        '{"errors": {"type": "unprocessable_entity", "message": "It is <still> unpublished"}}',
        "<html><style>p {}</style><p>It is still\nunpublished</p></html>",
    ],
)
def test_the_teacher_reads_the_lms_s_reason_for_refusing_a_mark(served, lms, weeks, body):
    lms.failing, lms.reason = 422, body
    lms.launch("s001", **place(lms, 1)).submit(answers(weeks[0], "s001"))
    pass_back(served.course)
    teacher = served.teacher().open("/instructor/lms")
    assert "refused the mark (422)" in teacher.text
    assert " unpublished" in teacher.text
    assert "<still>" not in teacher.html


def test_a_failed_login_shows_the_lms_s_reason(lms):
    fields = {"id_token": None, "error": "login_required", "error_description": "No user session"}
    student = lms.begin("s001").send("/lti/launch", fields)
    assert (student.status, "login_required: No user session" in student.text) == (403, True)


def test_the_test_student_gets_a_preview_and_joins_no_class(served, lms, weeks):
    served.set("/week-1", practice="off")
    activity = place(lms, 1)
    activity["claims"][CLAIM + "roles"] = TEST_STUDENT
    tester = lms.launch("test", **activity).open("/week-1/exercise/plate")
    assert "This is a preview" in tester.text
    token = tester.form("#answers")[1]["csrf-token"]
    assert "Feedback" in tester.submit({"p": "1 m"}).text
    tester.post("/week-1/exercise/plate", {"csrf-token": token, "attempt-number": 1, "p": "1 m"})
    assert "week-2" in tester.open("/").text
    assert tester.open("/instructor").status == 403
    assert len(Assignment.open(weeks[0]).students) == 4
    assert (served.site.store.count(), served.site.accounts.all()) == (0, [])
