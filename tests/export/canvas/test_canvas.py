import pytest

from grader.exercise.load import load_exercise
from tests.export.targets import read_canvas, shown
from tests.export.work import ODD, edges, exported, odd


@pytest.fixture(scope="module")
def written():
    return exported("canvas", edges())


@pytest.fixture(scope="module")
def items(written):
    return {group.items[0].title.split()[-1]: group.items[0] for group in read_canvas(written.data)}


@pytest.mark.parametrize(
    ("ask", "typed", "right"),
    [
        ("torque", "4.3", True),
        ("torque", "-4.35", True),
        ("torque", "4.303", False),
        ("torque", "2.175", False),  # a known mistake, which Canvas would take if it were listed
        ("pull", "-948", True),
        ("pull", "-948.1", False),
        ("pull", "946", False),
        ("huge", "2.2e24", True),
        ("huge", "2.21e24", False),
        ("nothing", "0", True),
        ("far", "yes", True),
        ("far", "no", False),
    ],
)
def test_marking(items, ask, typed, right):
    assert items[ask].mark(typed) == right


def test_a_key_too_small_for_four_decimals_is_asked_in_another_unit(items, written):
    assert "in μm." in shown(items["gap"].text).text
    assert items["gap"].mark("0.0133")
    assert not items["gap"].mark("0")
    assert "in units of 10⁻¹⁵ m²." in shown(items["crack"].text).text
    assert items["crack"].mark("0.0133")
    assert "edges.gap is too small for four decimals, so it is asked for in μm." in written.notes


def test_a_wrong_answer_is_shown_the_known_mistakes(items):
    feedback = shown(items["torque"].feedback["general_incorrect_fb"]).text
    assert "2.175 N·m: That is half the arm." in feedback


def test_every_question_is_complete_in_itself():
    groups = read_canvas(exported("canvas", load_exercise("drum-stop"), 1).data)
    assert len(groups) == 7
    for group in groups:
        [item] = group.items
        assert "A drum of radius" in item.text
        assert "img" in shown(item.text).tags
        assert "Worked solution" in item.feedback["general_fb"]


def test_an_authors_text_stays_text():
    number, choice = (group.items[0] for group in read_canvas(exported("canvas", odd()).data))
    for markup in (number.text, *number.feedback.values()):
        assert ODD in shown(markup).text
        assert "b" not in shown(markup).tags
    assert choice.word == f"={ODD}"


def test_the_same_job_gives_the_same_bytes(written):
    assert exported("canvas", edges()).data == written.data
