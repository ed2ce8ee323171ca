from pathlib import Path

import pytest

from grader import check

LINES = Path(__file__).with_name("typed.txt").read_text(encoding="utf-8").splitlines()[1:]


@pytest.mark.parametrize("label", ["right", "wrong"])
def test_right_answers_pass_and_wrong_ones_do_not(label):
    rows = [[*line.split(" | "), "en"] for line in LINES]
    verdicts = [check(row[0], row[1], locale=row[3]) for row in rows if row[2] == label]
    assert len(verdicts) > 100
    assert [one for one in verdicts if bool(one) != (label == "right")] == []
