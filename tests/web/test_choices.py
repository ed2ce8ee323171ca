"""Radio buttons and tick boxes."""

import pytest
from playwright.sync_api import expect

from grader.assignment.folder import Assignment
from tests.support.quiz import QUIZ
from tests.web.serving import PAST, Served, make_folder

SOURCE = QUIZ.replace('E = { answer = "choice"', 'E = { answer = "choice", penalty = 0.5')


@pytest.fixture
def served(tmp_path, running):
    return running(Served(make_folder(tmp_path / "hw", quiz=SOURCE)))


def keys(served):
    [variant] = Assignment.open(served.folder).variants("s001")
    return {name: ask.type.key_cells(None)[0].split(", ") for name, ask in variant.asks.items()}


def test_letters_are_marked_and_stored_as_a_response_file_has_them(served):
    student, right = served.student().open("/exercise/quiz"), keys(served)
    assert "<b>weight" not in student.html
    assert "Both hold" not in student.html
    assert student.submit(right | {"P": "Z"}).status == 422
    assert "Feedback 4 / 4" in student.submit(right).text
    [stored] = served.site.store.submissions("s001")
    assert stored.answers["kept"] == ", ".join(right["kept"])


def test_practice_leaves_out_a_question_of_concept_until_its_key_is_shown(served):
    student = served.student().open("/practice/quiz")
    marked = student.submit({"E": "A", "P": "A", "fast": "A"}).text
    assert "/ 3" in marked
    assert "Which grow" not in marked
    served.student().open("/exercise/quiz").submit(keys(served))
    served.set(due=PAST)
    assert "Which grow" in student.open("/practice/quiz").text


def test_in_a_browser_ticks_outlast_a_reload_and_a_choice_can_be_taken_back(served, window):
    page, right = window(served.link("s001")), keys(served)
    for name, letters in right.items():
        for letter in letters:
            page.locator(f"[name={name}][value={letter}]").check()
    page.get_by_label("No answer").check()
    page.reload()
    expect(page.locator("[name=kept]:checked")).to_have_count(2)
    page.get_by_role("button", name="Submit").click()
    expect(page.locator(".score")).to_have_text("3 / 4")
    expect(page.get_by_label("The energy, which is kinetic")).to_be_checked()
