import re
from html import unescape
from pathlib import Path

import pytest

from grader.assignment.policy import Policy
from grader.assignment.roster import Student
from grader.exercise.load import load_exercise, parse_exercise
from grader.grading.student import grade_student
from grader.render.html.pages import feedback_pages
from grader.responses.attempt import Attempt
from tests.support.slow import BANK

CART = """
title = "Cart"
statement = "A cart of {m} goes {d} in {t}."
[given]
m = "3 kg"
d = "14 m"
t = "2 s"
[steps]
v = "d / t"
p = "m * v"
E = "p * v / 2"
P = "E / t"
[ask]
v = {}
E = {}
P = {}
[mistakes.no-half]
change = { E = "p * v" }
advice = "You left out the half."
"""
NO_HALF = {"v": "7 m/s", "E": "147 J", "P": "73.5 W"}


def cart(name="cart"):
    return parse_exercise(CART, Path(f"{name}.toml"))


def feedback(typed, exercises=None, lang="en", withhold="nothing"):
    exercises = exercises or [cart()]
    answers = {(one.id, name): text for one in exercises for name, text in typed.items()}
    variants = [one.stated for one in exercises]
    result = grade_student(Student("s001"), variants, [Attempt(answers)], Policy())
    return feedback_pages([(result, withhold)], lang)[0].decode()


def words(html):
    return re.sub(r"\s", "", unescape(re.sub("<[^>]*>", "", html)))


def lines(page):
    return [words(line) for line in re.findall('<dd class="working">(.*?)</dd>', page)]


def statuses(page):
    return re.findall('<li class="(correct|incorrect|follow-through|blank)', page)


def test_the_slip_comes_first_with_its_name_and_both_lines():
    page = feedback(NO_HALF)
    assert statuses(page) == ["incorrect", "correct", "follow-through"]
    assert page.index("You left out the half.") < page.index("A cart of")
    assert lines(page) == ["E=pv=147J", "E=pv2=73.5J"]


def test_an_answer_that_no_slip_explains_stands_against_the_numbers():
    assert lines(feedback({"v": "5.17 m/s"})) == ["v=5.17m/s", "v=dt=14m2s=7m/s"]


def test_a_slip_in_a_step_that_is_not_asked_is_shown_and_linked_there():
    source = CART.replace('{ E = "p * v" }', '{ p = "3 * m * v" }')
    page = feedback({"v": "7 m/s", "E": "220.5 J"}, [parse_exercise(source, Path("cart.toml"))])
    own, right = lines(page)
    assert own == "p=3mv⇒E=220.5J"
    assert re.fullmatch("p=mv=21.*⇒E=73.5J", right)
    assert 'href="#cart.p"' in page


def test_a_students_line_is_written_as_the_solution_writes_it():
    clutch = load_exercise("cone-clutch-start")  # Its load starts from rest.
    heat = next(name for name, ask in clutch.asks.items() if ask.printed("en") == "Q")
    own, right = lines(feedback({heat: f"{2 * clutch.stated.key[heat]} J"}, [clutch]))
    assert own.split("=")[1] + "2" == right.split("=")[1]


@pytest.mark.parametrize("withhold", ["solution", "key"])
def test_what_is_withheld_is_nowhere_in_the_page(withhold):
    page = feedback(NO_HALF | {"P": "1 W"}, withhold=withhold).partition("<body>")[2]
    assert "You left out the half." in page
    assert not re.search('working"|href|<mfrac', page)
    for key in ("73.5", "36.75", "Accepted"):
        assert (key in page) == (withhold == "solution")


def test_every_exercises_marks_come_before_any_solution():
    page = feedback(NO_HALF, [cart("one"), cart("due è #2")])
    assert page.rindex("You left out the half.") < page.index("A cart of")
    links = re.findall('href="#([^"]*)"', page)
    assert len(set(links)) == 2
    assert all(page.count(f'id="{link}"') == 1 for link in links)


def test_typed_text_stays_text():
    page = feedback({"v": "7 m/s <b>{0}</b>", "E": "<script>{1}"})
    assert "<script" not in page
    assert "<b>{0}" not in page


@pytest.mark.parametrize("name", sorted(BANK))
def test_each_wrong_answer_of_the_bank_links_to_one_step(name):
    exercise = load_exercise(name)
    typed = dict.fromkeys(exercise.quantities, "-12345 kg m")
    typed |= dict.fromkeys(exercise.formulas, "-12345")
    page = feedback(typed, [exercise], "it")
    links = re.findall('href="#([^"]*)"', page)
    assert len(links) == len(typed)
    assert all(page.count(f'id="{link}"') == 1 for link in links)


def test_on_a_phone_right_answers_take_a_line_and_the_band_a_click(chromium, tmp_path):
    launcher, options = chromium
    (path := tmp_path / "page.html").write_text(feedback(NO_HALF, [cart("è #2")]), "utf-8")
    with launcher.launch(**options) as browser:
        page = browser.new_page(viewport={"width": 390, "height": 700}, java_script_enabled=False)
        page.goto(path.as_uri())
        for status in ("correct", "follow-through"):
            row = page.locator(f"li.{status}")
            assert row.bounding_box()["height"] < 45
            assert not row.get_by_text("Accepted").is_visible()
            row.locator("summary").click()
            assert row.get_by_text("Accepted").is_visible()
        page.get_by_role("link").click()
        assert words(page.locator(":target").inner_html()).endswith("=73.5J")
