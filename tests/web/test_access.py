import re
import time
from types import SimpleNamespace

import pytest

from grader.web import _access, _limits
from grader.web._app import create_app
from tests.web.serving import Person, answers

OPEN = {"health", "static", "access.enter", "lti.keys", "lti.login", "lti.launch"}


def routes(served):
    """Every method and path that needs a session, so that a new one cannot be forgotten."""
    for rule in create_app(served.course).url_map.iter_rules():
        path = rule.rule.replace("<id_>", "plate").replace("<name>", "links.csv") + "?id=s002"
        for method in rule.methods & {"GET", "POST"} if rule.endpoint not in OPEN else ():
            yield method, path


def status(person, method, path, fields):
    return (person.open(path) if method == "GET" else person.post(path, fields)).status


def test_a_stranger_gets_nothing(served):
    stranger = Person(served.url)
    assert {status(stranger, *route, {}) for route in routes(served)} == {403}
    for token in ("0" * 32, "x", "%00", served.link("s001")[-32:-1]):
        assert stranger.open(f"/link/{token}").status == 403


def test_a_student_reaches_no_page_of_the_instructors_or_anothers(served):
    student = served.student()
    fields = student.form("#answers")[1] | {"id": "s002", "student": "s002"}
    [cookie] = student.session.cookies
    student.session.cookies.set(cookie.name.replace("student", "instructor"), cookie.value)
    for method, path in routes(served):
        if path.startswith("/instructor"):
            assert status(student, method, path, fields) == 403
        elif method == "GET":
            assert "Student 2" not in student.open(path).text


def test_every_form_needs_its_own_persons_token(served):
    others = served.student("s002").form("#answers")[1]["csrf-token"]
    person = served.student().open(served.link())
    for method, path in routes(served):
        for token in ("", "è", others) if method == "POST" else ():
            assert "out of date" in person.post(path, {"csrf-token": token, "p": "1 m"}).text
    assert served.site.store.count() == 0


def test_a_link_is_in_no_later_page_cookie_or_referrer(served):
    link = served.link("s001")
    student = Person(link)
    assert link[-32:] not in student.url + student.html + str(student.session.cookies)
    for response in (*student.response.history, student.response):
        assert response.headers["Referrer-Policy"] == "no-referrer"
        assert response.headers["Cache-Control"] == "no-store"


def test_a_failure_is_logged_without_the_link(served, caplog, monkeypatch):
    link = served.link("s001")
    monkeypatch.setattr(served.site.links, "holder", lambda token: 1 / 0)
    student = Person(link)
    assert (student.status, "ZeroDivision" in student.html) == (500, False)
    assert "ZeroDivision" in caplog.text
    assert link[-32:] not in caplog.text


def test_the_seed_is_in_no_page(served, folder):
    student = served.student().submit(answers(folder, "s001"))
    for path in ("/", "/practice/plate"):
        assert "secret-seed" not in student.open(path).html


def test_revoking_ends_the_link_and_its_sessions_and_keeps_the_work(served, folder):
    old = served.link("s001")
    student, other = Person(old).submit(answers(folder, "s001")), served.student("s002")
    teacher = served.teacher().open("/instructor/student?id=s001").send("revoke")
    assert student.open("/").status == Person(old).status == 403
    assert other.open("/").status == 200
    assert Person(teacher.table("links.csv")[0]["link"]).score == 4


def test_the_instructor_can_replace_their_own_link(served):
    old, elsewhere = served.link(), served.teacher()
    teacher = served.teacher().open("/instructor/settings").send("revoke", {"own": "1"})
    assert served.link() in teacher.text
    assert Person(old).status == elsewhere.open("/instructor").status == 403
    assert teacher.open("/instructor").status == 200


def test_a_session_ends_on_signing_out_or_with_age(served, monkeypatch):
    assert served.student().send("leave").open("/").status == 403
    student = served.student()
    monkeypatch.setitem(_access.SESSION_SECONDS, "student", -5)
    assert student.open("/").status == 403


def test_every_page_has_a_strict_policy(served):
    student = served.student()
    for path in ("/", "/nothing", "/instructor"):
        policy = student.open(path).response.headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy
        assert "frame-ancestors 'none'" in policy
        assert "unsafe" not in policy


def test_behind_tls_the_cookie_is_secure_and_no_header_changes_a_link(served):
    client = create_app(served.course, "https://grader.example").test_client()
    evil = {"base_url": "https://other.example", "headers": {"X-Forwarded-Host": "other.example"}}
    cookie = client.get(served.link().removeprefix(served.url), **evil).headers["Set-Cookie"]
    assert re.fullmatch(r"__Host-\S+ Secure; HttpOnly; Path=/; SameSite=Lax", cookie)
    links = client.get("/instructor/downloads/links.csv", **evil).text
    assert links.count("https://grader.example/link/") == 4


def test_too_much_text_is_refused(served):
    assert served.student().submit({"A": "1" * _limits.MAX_BODY}).status == 413


@pytest.fixture
def clock(monkeypatch):
    """The clock of the limits, which stands still unless it is moved."""
    now = SimpleNamespace(seconds=time.monotonic())
    monkeypatch.setattr(_limits, "time", SimpleNamespace(monotonic=lambda: now.seconds))
    return now


def test_one_students_flood_holds_up_only_them_and_for_a_minute(served, monkeypatch, clock):
    monkeypatch.setitem(_limits.PER_MINUTE, "person", 5)
    flooder = served.student()
    assert [flooder.open("/").status for _ in range(6)][-1] == 429
    assert 0 < int(flooder.response.headers["Retry-After"]) <= 61
    assert served.student("s002").status == 200
    clock.seconds += 61
    assert flooder.open("/").status == 200


def test_bad_links_from_an_address_lock_out_no_good_one(served, monkeypatch, clock):
    monkeypatch.setitem(_limits.PER_MINUTE, "bad link", 2)
    monkeypatch.setitem(_limits.PER_MINUTE, "address", 2)
    for path in ("/link/wrong", "/"):
        assert [Person(served.url + path).status for _ in range(3)] == [403, 403, 429]
    assert served.student().status == 200
