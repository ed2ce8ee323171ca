import json

import pytest

from grader._errors import GraderError
from grader.assignment.enrolment import read_details
from grader.assignment.overrides import read_overrides
from grader.assignment.policy import Policy, read_rules
from grader.assignment.roster import Student
from grader.web.settings import read_settings

ENTRY = {"student": 7, "exercise": "", "ask": "total", "reason": "oral", "points": "3"}


def keep(folder, name, **content):
    (folder / f"{name}.json").write_text(json.dumps({"format": 1, **content}))


def test_files_edited_by_hand_open(tmp_path):
    keep(tmp_path, "grading", due="", per_day=1, gradebook_title=None, columns={"Q": " A "}, x=1)
    keep(tmp_path, "overrides", overrides=[ENTRY])
    keep(tmp_path, "students", students=[{"student": 7, "aliases": {"sis": 8}}])
    keep(tmp_path, "serving", platforms={})
    assert read_rules(tmp_path) == Policy(per_day=True, columns={"Q": "A"})
    assert read_overrides(tmp_path)["7"][0].points == 3
    assert read_details(tmp_path) == {"7": Student("7", aliases={"sis": "8"})}
    assert read_settings(tmp_path).platforms == ()


@pytest.mark.parametrize(
    ("read", "name", "content", "message"),
    [
        (read_rules, "grading", {"due": "soon"}, "'due': .*'soon'"),
        (read_rules, "grading", {"weights": {"area": "two"}}, "'weights.area': .*number"),
        (read_overrides, "overrides", {"overrides": [ENTRY, {}]}, "'overrides.2.student' is miss"),
        (read_overrides, "overrides", {"overrides": [ENTRY | {"points": "nan"}]}, "1.points.*fin"),
        (read_details, "students", {"students": 3}, "'students': .*list"),
        (read_settings, "serving", {"platforms": [{}]}, "'platforms.1.issuer' is missing"),
    ],
)
def test_a_fault_has_its_file_place_and_cause(tmp_path, read, name, content, message):
    keep(tmp_path, name, **content)
    with pytest.raises(GraderError, match=f"{name}.json: it is damaged .*{message}"):
        read(tmp_path)
