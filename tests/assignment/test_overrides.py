import pytest

from grader._errors import GraderError
from grader.assignment.overrides import Override, read_overrides, record_override
from grader.assignment.policy import read_rules, remember
from tests.support.kills import needs_fork, start, was_killed
from tests.support.work import area

CLASS = [f"s{n}" for n in range(12)]


def record(folder, student="s1", ask="A", reason="why", points=1.0):
    record_override(folder, Override(student, "area", ask, reason, points), [area()], CLASS)


def test_the_latest_counts_and_the_log_keeps_all(tmp_path):
    record(tmp_path, reason="first")
    record(tmp_path, reason="second", points=0.5)
    assert [(o.reason, o.points) for o in read_overrides(tmp_path)["s1"]] == [("second", 0.5)]
    record(tmp_path, points=None)
    assert read_overrides(tmp_path) == {}
    assert "first" in (tmp_path / "overrides.json").read_text()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"student": "s99"}, "not in the class"),
        ({"ask": "B"}, "nothing called"),
        ({"reason": " "}, "needs a reason"),
        ({"points": 1.5}, "from 0 to 1"),
        ({"points": float("nan")}, "from 0 to 1"),
        ({"points": None}, "no override"),
    ],
)
def test_refusals(tmp_path, change, message):
    with pytest.raises(GraderError, match=message):
        record(tmp_path, **change)
    assert not list(tmp_path.iterdir())


@needs_fork
def test_writers_at_once_lose_nothing(tmp_path):
    children = [start(lambda student=student: record(tmp_path, student)) for student in CLASS]
    assert sum(map(was_killed, children)) == 0
    assert read_overrides(tmp_path).keys() == set(CLASS)


@pytest.mark.parametrize("read", [read_overrides, read_rules])
@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"format": 2}', "newer release"),
        ('{"format": 2, "needs": ["excused", "something new"]}', "newer release"),
        ("{", "damaged"),
        ('{"format": 1, "overrides": [3], "weights": 3}', "damaged"),
    ],
)
def test_a_file_that_cannot_be_used(tmp_path, read, text, message):
    for name in ("overrides.json", "grading.json"):
        (tmp_path / name).write_text(text)
    with pytest.raises(GraderError, match=f"json: .*{message}"):
        read(tmp_path)


def test_rules_are_added_to_and_taken_back(tmp_path):
    remember(tmp_path, {"policy": "best", "columns": {"Q1": "A", "Q2": "p"}})
    remember(tmp_path, {"columns": {"Q1": "", "Q3": "A"}})
    rules = read_rules(tmp_path)
    assert (rules.policy, rules.columns) == ("best", {"Q2": "p", "Q3": "A"})
