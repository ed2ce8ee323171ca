"""In real Chromium, where scripts, cookies, frames and the content security policy take effect."""

import json

import pytest
from playwright.sync_api import expect

from grader.assignment.folder import assign
from grader.exercise.load import load_exercise
from tests.web.browsing import fill_in, submit
from tests.web.lti.lms import Lms
from tests.web.serving import CLASS, Served, answers


def test_from_a_link_to_feedback_and_on_to_an_override(tmp_path, command, window):
    assignment = assign(tmp_path / "hw", [load_exercise("drum-stop")], CLASS, seed="1")
    server = command(assignment.folder, "--max-attempts", 1)
    [variant] = assignment.variants("s001")
    typed = {
        name: variant.exercise.asks[name].type.write(x, "en") for name, x in variant.key.items()
    }
    student = window(server.links()["s001"])
    expect(student.locator("figure svg")).to_be_visible()
    student.get_by_label("Braking torque").press_sequentially("4,35 Nm")
    expect(student.get_by_text("Read as 4.35 N·m")).to_be_visible()
    submit(student, typed | {"t_stop": "99"})
    expect(student.get_by_role("alert")).to_contain_text("No attempt was used")
    submit(student, {"t_stop": "9999 s"})
    expect(student.locator(".score")).to_have_text("6 / 7")
    expect(student.get_by_role("heading", name="Worked solution")).to_be_visible()

    teacher = window(server.instructor_link)
    teacher.get_by_role("link", name="Report").click()
    teacher.get_by_role("link", name="Marks").click()
    teacher.get_by_role("link", name="Student 1").click()
    expect(teacher.get_by_role("heading", name="Their link")).to_be_visible()  # all has loaded
    last = teacher.locator("details.under").last
    last.get_by_text("Override").click()
    last.get_by_label("Points given").fill("0.5")
    last.get_by_label("Reason").fill("The method is right")
    last.get_by_role("button", name="Save").click()
    expect(teacher.locator(".score")).to_have_text("6.5 / 7")
    student.reload()
    expect(student.get_by_text("The method is right")).to_be_visible()


def test_by_keyboard_alone_and_enter_does_not_submit_early(served, folder, window):
    page, typed = window(served.link("s001")), answers(folder, "s001")
    for _ in range(10):
        if page.evaluate("document.activeElement.name") != "A":
            page.keyboard.press("Tab")
    for text in typed.values():
        page.keyboard.type(text)
        page.keyboard.press("Enter")
    expect(page.locator(".score")).to_have_text("4 / 4")
    assert served.site.store.count() == 1


def test_a_double_click_counts_once(served, folder, window):
    page = window(served.link("s001"))
    fill_in(page, answers(folder, "s001"))
    page.get_by_role("button", name="Submit").dblclick()
    expect(page.get_by_text("2 attempts left")).to_be_visible()
    assert served.site.store.count() == 1


def test_unsent_answers_survive_a_reload_and_are_dropped_once_sent(served, window):
    page = window(served.link("s001"))
    fill_in(page, {"A": "3 mq"})
    page.reload()
    expect(page.get_by_text("Read as 3 m²")).to_be_visible()
    served.student().submit({"A": "5 m²"})  # from another device
    page.reload()
    expect(page.locator("input[name=A]")).to_have_value("5 m²")


@pytest.mark.parametrize("leaving", ["signs out", "is followed by another"])
def test_unsent_answers_are_not_left_for_the_next_person(served, window, leaving):
    page = window(served.link("s001"))
    fill_in(page, {"A": "12345 m²"})
    stored = "JSON.stringify([{...sessionStorage}, {...localStorage}])"
    assert "12345" in page.evaluate(stored)
    if leaving == "signs out":
        with page.expect_navigation():
            page.get_by_role("button", name="Sign out").click()
    else:
        page.goto(served.link("s002"))
        expect(page.locator("input[name=A]")).to_have_value("")
    assert "12345" not in page.evaluate(stored)


def test_without_javascript(served, folder, window):
    page = window(served.link("s001"), java_script_enabled=False)
    fill_in(page, {"A": "3 mq"})
    page.get_by_role("button", name="Show how they are read").click()
    expect(page.get_by_text("Read as 3 m²")).to_be_visible()
    submit(page, answers(folder, "s001"))
    expect(page.locator(".score")).to_have_text("4 / 4")


def test_on_a_phone_a_choice_is_picked_and_nothing_is_wider_than_the_screen(running, window):
    url = f"{running(Served(None)).url}/practice/multi-plate-states"
    page = window(url, viewport={"width": 360, "height": 740}, is_mobile=True)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.locator("select").first.select_option(index=1)
    submit(page, {})
    expect(page.locator(".answers kbd")).to_have_count(1)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_the_marks_follow_by_themselves(served, folder, window):
    page = window("about:blank")
    page.clock.install()
    page.goto(served.link())
    served.student().submit(answers(folder, "s001"))
    page.clock.fast_forward(11_000)
    expect(page.get_by_text("Handed in: 1 of 4")).to_be_visible()


@pytest.fixture
def lms(served, running):
    """To a browser, localhost and 127.0.0.1 are different sites."""
    lms = running(Lms(served.url, host="localhost"))
    lms.register(served.teacher())
    return lms


def test_inside_the_frame_of_another_site(lms, folder, window):
    teacher = window(f"{lms.home}/course/{lms.visit('teacher', 'Instructor', deep=True)}")
    teacher.frame_locator("iframe").get_by_role("button", name="Add practice only").click()
    expect(teacher.frame_locator("iframe").get_by_text("Placed")).to_be_visible()
    assert lms.placed[0]["custom"]["page"] == "practice"
    frame = window(f"{lms.home}/course/{lms.visit('s001')}").frame_locator("iframe")
    frame.locator("input[name=A]").fill("3 mq")
    expect(frame.get_by_text("Read as 3 m²")).to_be_visible()
    submit(frame, answers(folder, "s001"))
    expect(frame.locator(".score")).to_have_text("4 / 4")


def test_a_frame_that_gets_no_cookies_offers_a_new_window(chromium, lms, folder, tmp_path):
    # The browser's own setting: no cookies for the tool while it is under the LMS's site.
    blocked = {"cookies": {"127.0.0.1,localhost": {"setting": 2}}}
    (profile := tmp_path / "profile" / "Default").mkdir(parents=True)
    preferences = {"profile": {"content_settings": {"exceptions": blocked}}}
    (profile / "Preferences").write_text(json.dumps(preferences))
    launcher, options = chromium
    with launcher.launch_persistent_context(profile.parent, **options) as context:
        page = context.new_page()
        page.goto(f"{lms.home}/course/{lms.visit('s001')}")
        with context.expect_page() as opened:
            page.frame_locator("iframe").get_by_role("link", name="Open in a new window").click()
        submit(opened.value, answers(folder, "s001"))
        expect(opened.value.locator(".score")).to_have_text("4 / 4")
