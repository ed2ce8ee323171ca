import pytest

from grader.assignment.roster import Student
from grader.responses.attempt import Attempt, Submission
from grader.responses.matching import match_by_id, match_roster

CLASS = [
    Student("007", "Student One", "one@example.org", {"canvas": "12", "login": "one"}),
    Student("12", "Student Two", "two@example.org", {"canvas": "13", "section": "A"}),
    Student("Ab"),
    Student("aB"),
]


def row(**person):
    return Submission(person, Attempt({}, source="row 2"))


@pytest.mark.parametrize(
    ("person", "student"),
    [
        ({"id": "007"}, "007"),
        ({"id": "7"}, "007"),
        ({"id": "12.0"}, "12"),
        ({"canvas": "12"}, "007"),
        ({"id": "13"}, "12"),
        ({"email": "ONE@example.org"}, "007"),
        ({"username": "one"}, "007"),
        ({"id": "typo", "email": "two@example.org"}, "12"),
        ({"id": "aB"}, "aB"),
        ({"id": "ab"}, None),
        ({"id": "A"}, None),
        ({"id": "007", "email": "two@example.org"}, None),
        ({"name": "Student One"}, None),
    ],
)
def test_whose_row_it_is(person, student):
    matched = match_roster([row(**person)], CLASS, {})
    assert next((s.id for s, found in matched.known.items() if found), None) == student
    assert len(matched.unknown) == (student is None)


def test_an_unknown_id_is_reported_with_its_fix():
    typo = row(id="070", name="One, Student")
    assert match_roster([typo], CLASS, {}).notices[0].message == (
        "070 (One, Student), in row 2, is not in the class, and was not marked. "
        "If it is 007 (Student One), add --match '070=007'."
    )
    assert match_roster([typo], CLASS, {"070": "007"}).known[CLASS[0]] == [typo]


def test_without_a_roster_everyone_is_kept():
    rows = [row(id="a"), row(id="A"), row(id="a"), row(name="No Id")]
    counts = {student.id: len(found) for student, found in match_by_id(rows).known.items()}
    assert counts == {"a": 2, "A": 1, "row 2": 1}
