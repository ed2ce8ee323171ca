import pytest

from grader.responses._editor_html import without_html
from grader.responses.answer_files import read_answer_cell
from grader.responses.asks import Asks
from grader.responses.read import ReadOptions, read_responses
from tests.support.tables import saved


@pytest.mark.parametrize(
    ("html", "text"),
    [
        ("<p>12&nbsp;N</p>", "12 N"),
        ('<p dir="ltr" style="text-align: left;"><strong>1</strong>2 N<br></p>', "12 N"),
        ("<div>2×10<sup>3</sup> m s<sup>&minus;1</sup></div>", "2×10^(3) m s^(−1)"),
        ("F<sub>2</sub> = 30<sup>o</sup>", "F_2 = 30°"),
        ("<p>1</p><p>2</p>", "1\n2"),
        ("<p><s>15 N</s> 12 N</p>", "12 N"),
        ("<p>a &lt;b&gt; c</p>", "a <b> c"),
        ("<p>a < b</p>", "a < b"),
        ("<p>&nbsp;</p>", ""),
        ("30&#176;", "30°"),
        (
            '<p><img class="equation_image" data-equation-content="\\sqrt{2}" /> m</p>',
            "\\sqrt{2} m",
        ),
    ],
)
def test_what_the_student_saw(html, text):
    assert without_html(html) == text


@pytest.mark.parametrize("text", ["a < b", "a<b and c>d", "a<b>c", "R&D", "x &lt y", "<3,4> N"])
def test_other_text_is_left_alone(text):
    assert without_html(text) == text


def test_a_response_file_is_read_without_its_html(tmp_path):
    ids = [("brake", "F"), ("brake", "t")]
    path = saved(tmp_path, "id,F,t\na,<p>12&nbsp;N</p>,a < b")
    responses = read_responses(path, Asks(ids, lambda *_: False), ReadOptions())
    assert responses.submissions[0].attempt.answers == dict(
        zip(ids, ["12 N", "a < b"], strict=True)
    )


def test_a_text_of_several_answers_keeps_its_powers():
    ids = [("brake", "F"), ("brake", "t")]
    cell = "<p>F = 10<sup>3</sup> N</p><p>t = 2 s</p>"
    attempt, _ = read_answer_cell(cell, Asks(ids, lambda *_: False))
    assert list(attempt.answers.values()) == ["10^(3) N", "2 s"]
