import re
from dataclasses import replace
from html import unescape
from typing import get_args

import pytest

from grader.assignment.roster import Student
from grader.exercise.load import load_exercise
from grader.grading.results import ClassResults, StudentResult
from grader.render.html.environment import environment
from grader.render.html.report import DOUBTS, report_page, report_view
from grader.responses.attempt import Attempt, Doubt, Notice
from tests.support.simulation import graded, simulated, variants_of
from tests.support.work import AREA, area

RIGHT = {"A": "6 m^2", "p": "10 m"}


def text_of(html):
    body = re.sub(r"<(style|svg).*?</\1>", "", html, flags=re.DOTALL)
    return " ".join(unescape(re.sub("<[^>]+>", " ", body)).split())


def stated(*answers):
    return graded([area().stated] * len(answers), answers)


@pytest.fixture(scope="module")
def eventful():
    """A class with something in every list."""
    results = stated(*[{"A": "8.2 m^2", "p": "20 m"}] * 8, {"p": "10,000 m"}, None)
    first, *rest = results.students
    again = Attempt({}, source="row 99")
    first = replace(first, student=Student("<script>", "<b>"), attempts=(*first.attempts, again))
    stranger = StudentResult(Student("x9"), "unknown", 0, 4, attempts=(again,))
    notices = (Notice("fault", "s007 <i>broke</i>."), Notice("late", "s001 is 2 h late."))
    return replace(results, students=(first, *rest, stranger), notices=notices)


def test_the_report_tells_of_everyone_out_of_the_ordinary(eventful):
    text = text_of(report_page(eventful, "en"))
    for expected in [
        "9 Marked 1 Handed in nothing 1 Not in the class 1 Answers to review 1 Faults",
        "8 students gave about 1.37 times their own key, such as 8.2 m² for 6 m²",
        "It is off by a factor of 2",
        "10,000 m It is right only if its separator is a decimal mark",
        "s007 <i>broke</i>.",
        "s001 is 2 h late.",
        "x9 (row 99)",
        "Handed in nothing (1) Student 9 · s009",
        "<b> · <script> (row 2, row 99; counted: row 2)",
        "Everyone had the same numbers",
    ]:
        assert expected in text


def test_it_speaks_italian(eventful):
    text = text_of(report_page(eventful, "it"))
    assert "8 studenti hanno dato circa 1,37 volte" in text
    assert "Mediana 0,00" in text


def test_the_body_suits_a_strict_content_security_policy(eventful):
    module = environment("en").get_template("report_parts.html").module
    body = module.report(report_view(eventful, "en"))
    assert "<svg" in body
    assert not re.search(r"<script|<style|<i>|\sstyle=|\son\w+=|\ssrc=|href=\"[^#]", body)


def test_students_link_to_their_feedback():
    assert 'href="feedback/s000.html"' in report_page(stated(RIGHT), "en")


def test_a_match_is_worded_as_something_to_look_at():
    results = simulated(variants_of(load_exercise("drum-stop"), 30), 1, copiers=1)
    text = text_of(report_page(results, "en"))
    assert re.search(r"s000 \d answers fit the numbers of Student 29 · s029", text)
    assert "something to look at, not proof of anything, and no mark was changed" in text


@pytest.mark.parametrize(
    ("results", "expected"),
    [
        (ClassResults((area(),), ()), "The class is empty"),
        (stated(None, None), "Nobody has been marked yet"),
        (stated(RIGHT), "Standard deviation 0.00"),
        (stated(*[RIGHT] * 9), "100 % 9 0 0 0 –"),
        (stated(*[{"A": "1e300 m^2", "p": "0 m"}] * 9), "0 % 0 0 9 0 –"),
    ],
)
def test_classes_with_little_to_measure(results, expected):
    assert expected in text_of(report_page(results, "en"))


def test_a_choice_that_most_get_wrong():
    plate = area(AREA.replace("[ask]", 'wide = "a > b"\n[ask]\nwide = {}'))
    page = report_page(graded([plate.stated] * 9, [{"wide": "yes"}] * 9), "en")
    assert "9 students answered “yes” where the key is “no”" in text_of(page)


def test_long_lists_are_capped_and_say_so():
    results = stated({"p": "10,000 m"})
    many = (replace(results.students[0], student=Student(f"s{n}")) for n in range(10_000))
    text = text_of(report_page(replace(results, students=tuple(many)), "en"))
    assert "Only the first 200 of 10000 are shown" in text
    assert "Only the first 1000 of 10000 are shown" in text
    assert "s999 " in text
    assert "s1000 " not in text


def test_every_doubt_has_words():
    assert set(DOUBTS) == set(get_args(Doubt))
