from datetime import datetime

import pytest

from grader._errors import GraderError
from grader.assignment.dates import read_due, read_time, read_times


@pytest.mark.parametrize(
    ("text", "iso"),
    [
        ("2026-03-17 15:04:05 UTC", "2026-03-17T15:04:05+00:00"),
        ("2026-03-17T15:04:05.250+01:00", "2026-03-17T15:04:05+01:00"),
        ("2026/03/17 3:04:05 PM GMT+3", "2026-03-17T15:04:05+03:00"),
        ("2026/03/17 12:04:05 a.m. CET", "2026-03-17T00:04:05+01:00"),
        ("17/03/2026 15.04.05", "2026-03-17T15:04:05"),
        ("17.03.26 15:04", "2026-03-17T15:04:00"),
        ("17 March 2026  3:04 PM", "2026-03-17T15:04:00"),
        ("Tuesday, 17 March 2026, 3:04\u202fPM", "2026-03-17T15:04:00"),
        ("martedì, 17 marzo 2026, 15:04", "2026-03-17T15:04:00"),
        ("March 17 2026 3:04 PM", "2026-03-17T15:04:00"),
        ("Mar 17, 2026 at 3:04pm", "2026-03-17T15:04:00"),
        ("1 giugno 2026", "2026-06-01T00:00:00"),
        ("46098,5", "2026-03-17T12:00:00"),
    ],
)
def test_spellings(text, iso):
    assert read_time(text).isoformat() == iso


@pytest.mark.parametrize("text", ["", "-", "soon", "2026-13-45", "2026-03-17 25:00", "1 Foo 2026"])
def test_what_is_no_time(text):
    assert read_time(text) is None


def test_one_date_settles_the_order_for_its_column():
    assert read_times(["2/3/2026", "2/16/2026"], None)[0] == (datetime(2026, 2, 3), None)
    assert read_times(["2/3/2026", "16/2/2026"], None)[0] == (datetime(2026, 3, 2), None)
    assert read_times(["2/3/2026"], None) == [(datetime(2026, 3, 2), datetime(2026, 2, 3))]


def test_a_due_day_lasts_to_its_end():
    assert read_due("2026-03-04").replace(tzinfo=None) == datetime(2026, 3, 4, 23, 59, 59)
    assert read_due("2026-03-04 18:00+02:00").isoformat() == "2026-03-04T18:00:00+02:00"
    with pytest.raises(GraderError, match="cannot tell which date"):
        read_due("3/4/2026")
