"""A whole term in real Chromium, with the command line beside the server."""

import csv
from pathlib import Path

from playwright.sync_api import expect

from grader.assignment.folder import Assignment
from grader.cli.main import run
from tests.web.browsing import fill_in, submit
from tests.web.serving import CART, FUTURE, PAST, PLATE, Person, answers, eventually


def grader(*arguments):
    assert run(list(map(str, arguments))) == 0


def assign(exercise, week, numbers, *options):
    rows = "".join(f"s{n},Student {n}\n" for n in numbers)
    Path("class.csv").write_text(f"id,name\n{rows}", "utf-8")
    grader("assign", exercise, "--roster", "class.csv", "--out", f"term/{week}", *options)


def open_work(page, week):
    page.get_by_role("link", name="Your work").click()
    page.get_by_role("link", name=week).click()


def test_a_term(tmp_path, monkeypatch, command, window):
    monkeypatch.chdir(tmp_path)
    term = tmp_path / "term"
    (tmp_path / "plate.toml").write_text(PLATE, "utf-8")
    (tmp_path / "cart.toml").write_text(CART.replace("-d / t", "-2 * d / t"), "utf-8")

    def hand_in_plate(student, week, error, score):
        open_work(pages[student], week)
        submit(pages[student], answers(term / week, student, error))
        expect(pages[student].locator(".score")).to_have_text(f"{score} / 4")

    # Week 1. The teacher gives the class more time, and the server restarts under a student.
    assign("plate.toml", "week-1", (1, 2, 3))
    start = "term", "--due", FUTURE, "--max-attempts", 2
    server = command(*start)
    links = server.links()
    pages = {student: window(link) for student, link in links.items()}
    teacher = window(server.instructor_link)
    hand_in_plate("s1", "week-1", 1, 4)
    hand_in_plate("s3", "week-1", 10, 3)
    teacher.get_by_role("link", name="week-1").click()
    teacher.get_by_role("link", name="Settings").click()
    teacher.locator("[name=due]").fill("2099-06-01 18:00 Europe/Rome")
    teacher.get_by_role("button", name="Save").click()
    expect(teacher.get_by_role("status")).to_have_text("Saved.")
    open_work(pages["s2"], "week-1")
    fill_in(pages["s2"], answers(term / "week-1", "s2", 10))
    port = server.url.rpartition(":")[2]
    server.stop()
    server = command(*start, "--port", port)
    assert server.links() == links
    teacher.reload()
    expect(teacher.locator("[name=due]")).to_have_value("2099-06-01 18:00 Europe/Rome")
    pages["s2"].reload()
    submit(pages["s2"], {})
    expect(pages["s2"].locator(".score")).to_have_text("3 / 4")

    # Week 2. Student 3 has left, Student 4 joins, and the key is wrong by a factor of two.
    assign("cart.toml", "week-2", (1, 2))
    assign("cart.toml", "week-2", (1, 2, 4))
    pages["s4"] = window(eventually(lambda: server.links().get("s4")))
    expect(pages["s4"].locator(".menu li")).to_have_count(1)
    assert pages["s3"].goto(f"{server.url}/week-2/").status == 404
    for student, factor, score in (("s1", 1, 0), ("s2", 2, 1), ("s4", 1, 0)):
        distance = Assignment.open(term / "week-2").issued[student, "cart"]["d"].split()[0]
        open_work(pages[student], "week-2")
        submit(pages[student], {"v": f"{-factor * float(distance) / 2} m/s"})
        expect(pages[student].locator(".score")).to_have_text(f"{score} / 1")
    (term / "week-2/exercises/cart.toml").write_text(CART, "utf-8")
    eventually(lambda: pages["s1"].reload() and "1 / 1" in pages["s1"].inner_text(".score"))

    # Week 3 is made early. It closes before Student 2 hands in, who gets an extension.
    assign("plate.toml", "week-3", (1, 2, 4), "--opens", FUTURE)
    eventually(lambda: pages["s1"].goto(server.url) and "Opens" in pages["s1"].inner_text("main"))
    assert pages["s1"].goto(f"{server.url}/week-3/exercise/plate").status == 403
    assign("plate.toml", "week-3", (1, 2, 4), "--opens", "none")
    eventually(lambda: pages["s1"].reload().ok)
    hand_in_plate("s1", "week-3", 10, 3)
    assign("plate.toml", "week-3", (1, 2, 4), "--due", PAST)
    grader("override", "term/week-3", "s2", "due", FUTURE, "--reason", "Ill")
    eventually(
        lambda: teacher.goto(server.instructor_link) and "past" in teacher.inner_text("main")
    )
    pages["s1"].reload()
    expect(pages["s1"].get_by_text("when your teacher releases them")).to_be_visible()
    teacher.get_by_role("button", name="The date is right").click()
    expect(teacher.get_by_role("status")).to_have_text("Saved.")
    pages["s1"].reload()
    expect(pages["s1"].get_by_role("heading", name="Worked solution")).to_be_visible()
    open_work(pages["s4"], "week-3")
    expect(pages["s4"].get_by_text("only to those who handed in")).to_be_visible()
    hand_in_plate("s2", "week-3", 1, 4)
    teacher.goto(f"{server.url}/week-1/instructor/student?id=s2")
    excuse = teacher.locator("form", has=teacher.get_by_role("button", name="Excuse"))
    excuse.get_by_label("Reason").fill("Abroad")
    excuse.get_by_role("button").click()
    expect(teacher.get_by_text("This student is excused")).to_be_visible()

    # The totals, with week 2 counted three times: worked here from the marks above.
    sums = {"s1": (4 + 3 * 1 + 3, 11), "s2": (3 * 0 + 4, 7), "s3": (3, 4), "s4": (3 * 1 + 0, 7)}
    teacher.get_by_role("link", name="Course").click()
    teacher.get_by_text("Weights, and marks to drop").click()
    teacher.get_by_label("points of week-2").fill("3")
    teacher.get_by_role("button", name="Save").click()
    shown = teacher.locator("#totals tbody td:first-of-type")
    expect(shown).to_have_text([f"{total} / {most}" for total, most in sums.values()])
    downloads, weeks = Person(server.instructor_link), sorted(term.iterdir())
    for week in weeks:
        downloads.open(f"/{week.name}/instructor/downloads/responses.csv")
        (tmp_path / "responses.csv").write_bytes(downloads.response.content)
        grader("grade", week, "responses.csv")
    grader("totals", *weeks, "--weight", "week-2=3", "--out", "totals.csv")
    with (tmp_path / "totals.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert {row["id"]: (float(row["total"]), float(row["max"])) for row in rows} == sums
    assert rows == downloads.table("totals.csv")
    assert "Traceback" not in server.output
