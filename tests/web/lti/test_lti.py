import shutil
import time

import jwt
import pytest

from grader.assignment.folder import Assignment
from grader.web.lti import _protocol, launch
from grader.web.lti.passback import pass_back
from tests.web.lti.lms import CLAIM, Lms, key_pair
from tests.web.serving import Person, Served, answers, eventually


@pytest.fixture
def lms(served, running):
    lms = running(Lms(served.url))
    lms.register(served.teacher())
    return lms


def passed_back(served, lms, count):
    eventually(lambda: (pass_back(served.course), len(lms.scores) >= count)[1])
    return [(score["userId"], score["scoreGiven"], score["scoreMaximum"]) for score in lms.scores]


def test_launch_submit_and_pass_back_then_an_override(folder, database, running):
    served = running(Served(folder, database))
    lms = running(Lms(served.url))
    lms.register(served.teacher())
    student = lms.launch("s001")
    assert "Student 1" in student.text
    assert student.open("/instructor").status == 403
    student.open("/").submit(answers(folder, "s001", 10))
    assert passed_back(served, lms, 1) == [("sub-s001", 3, 4)]
    lms.launch("teacher", "Instructor").override("s001", "A", 0.5)
    assert passed_back(served, lms, 2)[1:] == [("sub-s001", 3.5, 4)]
    assert lms.scores[0]["timestamp"] < lms.scores[1]["timestamp"]
    assert lms.tokens_given == ["client-1"]


def test_nothing_is_sent_for_a_student_who_only_looked(served, lms):
    lms.launch("s001")
    assert (pass_back(served.course), lms.scores) == (1, [])


@pytest.mark.parametrize(("failure", "tokens"), [(503, 1), (401, 2)])
def test_a_mark_is_retried_until_taken_even_by_another_server(
    served, lms, folder, running, failure, tokens
):
    lms.failing = failure
    lms.launch("s001").submit(answers(folder, "s001"))
    pass_back(served.course)
    teacher = served.teacher().open("/instructor/lms")
    assert "tried again: 1" in teacher.text
    assert str(failure) in teacher.text
    lms.failing = 0
    assert passed_back(running(Served(folder)), lms, 1) == [("sub-s001", 4, 4)]
    assert len(lms.tokens_given) == tokens
    assert "taken by the LMS: 1 · Waiting to be tried again: 0" in teacher.open("").text


def test_each_client_of_one_lms_has_its_own_token(served, lms, folder):
    lms.register(served.teacher(), "client-2")
    for student, client in (("s001", "client-1"), ("s002", "client-2"), ("s003", "client-1")):
        lms.launch(student, client=client).submit(answers(folder, student))
    passed_back(served, lms, 3)
    assert sorted(lms.tokens_given) == ["client-1", "client-2"]


def test_deep_linking_places_the_assignment_or_its_practice(served, lms):
    teacher = lms.launch("teacher", "Instructor", deep=True)
    assert "Add the assignment" in teacher.text
    assert teacher.send("/placed").text == "Placed"
    [item] = lms.placed
    assert item["url"] == f"{served.url}/lti/launch"
    assert (item["title"], item["lineItem"]["scoreMaximum"]) == ("Plate", 4)
    practice = lms.launch("s001", claims={CLAIM + "custom": {"page": "practice"}})
    assert practice.url.endswith("/practice")
    assert lms.launch("s001", deep=True).status == 403


def test_a_launch_cannot_be_replayed_on_any_server(folder, database, running):
    one = running(Served(folder, database))
    two = running(Served(shutil.copytree(folder, folder.with_name("copy")), database))
    lms = running(Lms(one.url))
    lms.register(one.teacher())
    student = lms.begin("s001")
    _, fields = student.form("/lti/launch")
    assert student.post(f"{two.url}/lti/launch", fields).status == 200
    for server in (one, two):
        assert "already used" in student.post(f"{server.url}/lti/launch", fields).text


def test_a_launch_is_good_only_in_the_browser_and_the_login_that_began_it(lms):
    student, other = lms.begin("s001"), lms.begin("s002")
    target, fields = student.form("/lti/launch")
    own_state = other.form("/lti/launch")[1]["state"]
    assert other.post(target, fields).status == 403
    assert other.post(target, fields | {"state": own_state}).status == 403
    assert student.post(target, fields).status == 200


def test_an_old_login_is_refused(lms, monkeypatch):
    student = lms.begin("s001")
    monkeypatch.setattr(launch, "LOGIN_SECONDS", -5)
    assert "expired" in student.send("/lti/launch").text


def resigned(student, changes=(), key="lms", algorithm="RS256"):
    token = student.form("/lti/launch")[1]["id_token"]
    claims = jwt.decode(token, options={"verify_signature": False}) | dict(changes)
    claims = {name: value for name, value in claims.items() if value is not None}
    secret = {"RS256": key_pair(key)[1], "HS256": "k" * 32, "none": None}[algorithm]
    headers = {"kid": jwt.get_unverified_header(token)["kid"]}
    return student.send("/lti/launch", {"id_token": jwt.encode(claims, secret, algorithm, headers)})


@pytest.mark.parametrize(
    "fault",
    [
        {"key": "another"},
        {"algorithm": "none"},
        {"algorithm": "HS256"},
        {"changes": {"exp": 1_600_000_000}},
        {"changes": {"exp": None}},
        {"changes": {"aud": "client-2"}},
        {"changes": {"iss": "https://other.example"}},
        {"changes": {"nonce": "mine"}},
        {"changes": {"sub": None}},
        {"changes": {CLAIM + "deployment_id": "2"}},
        {"changes": {CLAIM + "version": "1.1"}},
    ],
    ids=str,
)
def test_a_faulty_launch_is_refused(lms, fault):
    student = resigned(lms.begin("s001"), **fault)
    assert student.status == student.open("/").status == 403


def test_a_sound_launch_is_taken_from_an_lms_whose_clock_is_ahead(lms):
    changes = {"iat": int(time.time()) + 30, "aud": ["client-1"]}
    assert resigned(lms.begin("s001"), changes).status == 200


@pytest.mark.parametrize("token", ["", "a.b.c", "W10.W10.x", "è"])
def test_a_malformed_token_is_refused(lms, token):
    assert lms.begin("s001").send("/lti/launch", {"id_token": token}).status == 403


def test_the_lms_is_asked_for_its_keys_once_and_again_for_a_new_one(lms, monkeypatch):
    assert [lms.launch(user).status for user in ("s001", "s002")] == [200, 200]
    lms.key = "another"
    monkeypatch.setattr(_protocol, "_KEYS_REFETCHED", 1000)
    assert (lms.launch("s001").status, lms.keys_given) == (403, 1)
    monkeypatch.setattr(_protocol, "_KEYS_REFETCHED", -1)
    assert (lms.launch("s001").status, lms.keys_given) == (200, 2)


def test_an_unregistered_lms_is_refused(served, lms):
    assert lms.begin("s001", client="client-9").status == 400
    assert Person(f"{served.url}/lti/login").status == 400


def test_the_teacher_of_another_course_is_kept_out(served, lms):
    assert "Handed in" in lms.launch("teacher", "Instructor").text
    assert "course-2" in lms.launch("other", "Instructor", course="course-2").text
    assert lms.launch("other", "Instructor", course="course-2", deep=True).status == 403
    assert lms.launch("s001", course="course-2").status == 403
    lms.register(served.teacher(), courses="course-1, course-2")
    assert lms.launch("other", "Instructor", course="course-2").status == 200


def test_a_student_here_who_teaches_elsewhere_is_a_student(lms):
    lis = "http://purl.imsglobal.org/vocab/lis/v2/"
    roles = [f"{lis}institution/person#Instructor", f"{lis}membership#Learner"]
    assert lms.launch("s001", claims={CLAIM + "roles": roles}).open("/instructor").status == 403


def test_students_match_by_number_or_email_and_stay_matched(served, lms):
    number = {CLAIM + "lis": {"person_sourcedid": "s002"}}
    assert "more than one" in lms.launch("x", claims=number, email="s003@example.org").text
    assert "Student 2" in lms.launch("x", claims=number).text
    assert "Student 1" in lms.launch("y", email="S001@Example.org").text
    assert "Student 1" in lms.launch("y", email="s004@example.org").text
    assert "Another LMS account" in lms.launch("z", email="s001@example.org").text
    served.teacher().open("/instructor/student?id=s001").send("revoke", {"account": "1"})
    assert "Student 1" in lms.launch("z", email="s001@example.org").text


def test_a_newcomer_is_added_to_the_folder_unless_the_teacher_says_not(served, lms, folder):
    before = Assignment.open(folder).issued
    student = lms.launch("new", claims={CLAIM + "lis": {"person_sourcedid": "$Person.sourcedId"}})
    assert student.submit(answers(folder, "new@example.org")).score == 4
    assert before.items() < Assignment.open(folder).issued.items()
    assert lms.launch("parent", "Mentor").status == 403
    lms.register(served.teacher(), enrol=None)
    assert "not on the list" in lms.launch("newer").text


def test_only_the_registered_lms_may_frame_the_pages(served, lms):
    policy = served.student().response.headers["Content-Security-Policy"]
    assert policy.endswith(f"frame-ancestors {lms.home}")


@pytest.mark.parametrize(
    "url", ["http://lms.example/keys", "file:///keys", "https://a; script-src"]
)
def test_an_address_without_tls_is_not_registered(served, lms, url):
    teacher = served.teacher().open("/instructor/lms").send("/lms", {"keys_url": url})
    assert teacher.status == 400
