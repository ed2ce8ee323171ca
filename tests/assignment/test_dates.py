import time
from datetime import datetime

import pytest

from grader._errors import GraderError
from grader.assignment.dates import read_due, read_time, read_times, write_due
from grader.assignment.policy import read_rules, remember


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


@pytest.mark.parametrize(
    ("text", "iso"),
    [
        ("Tue 31.03.2026 UTC", "2026-03-31T23:59:59+00:00"),
        ("mar 31.03.2026 Europe/Rome", "2026-03-31T23:59:59+02:00"),
        ("martedì 31 marzo 2026 ore 18.00 europe/rome", "2026-03-31T18:00:00+02:00"),
        ("Friday 3/4/2026 6pm America/New_York", "2026-04-03T18:00:00-04:00"),
        ("March 31st, 2026 18:00 America/New_York", "2026-03-31T18:00:00-04:00"),
        ("2026-03-31 18:00 JST", "2026-03-31T18:00:00+09:00"),
        ("31 marzo 2026 ore 18 Europe/Rome", "2026-03-31T18:00:00+02:00"),
        ("31 March 2026 at noon UTC", "2026-03-31T12:00:00+00:00"),
        ("31 marzo 2026 a mezzanotte UTC", "2026-03-31T23:59:59+00:00"),
        ("2026-03-31 24:00 (UTC+5:30)", "2026-03-31T23:59:59+05:30"),
        ("2026-03-31 00:00 Z", "2026-03-31T00:00:00+00:00"),
        ("2026-10-25 02:30 Europe/Rome", "2026-10-25T02:30:00+01:00"),
    ],
)
def test_due_dates(text, iso):
    due = read_due(text)
    assert due.isoformat() == iso
    assert read_due(write_due(due)).isoformat() == iso


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2026-03-31 18:00 xyz", "no time zone 'xyz'"),
        ("2026-03-31 18:00 IST", "no time zone 'IST'"),
        ("2026-03-31 18:00 xyz+1", "no time zone"),
        ("2026-03-31 18:00 Europe/Roma", "Did you mean 'Europe/Rome'"),
        ("2026-03-31 Rome", "Did you mean 'Europe/Rome'"),
        ("Mon 31.03.2026", "is a Tuesday"),
        ("2026-03-29 02:30 Europe/Rome", "the clocks skip"),
        ("2026-03-31 18", "cannot tell"),
    ],
)
def test_a_doubtful_due_date_is_refused(text, message):
    with pytest.raises(GraderError, match=message):
        read_due(text)


def test_a_time_in_an_unknown_zone_is_not_taken_for_local():
    assert read_time("2026-03-31 18:00 xyz") is None


@pytest.mark.parametrize(
    ("due", "handed_in", "days"),
    [
        ("2026-03-28 18:00", "2026-03-29 18:00", 1),
        ("2026-03-28 18:00", "2026-03-29 16:30 UTC", 2),
        ("2026-10-24 18:00", "2026-10-25 17:30+01:00", 1),
        ("2026-10-24 18:00", "2026-10-25 18:01", 2),
        ("2026-03-30 18:00", "2026-03-30 16:00 UTC", 0),
    ],
)
def test_days_of_lateness_follow_the_clocks(tmp_path, due, handed_in, days):
    date = read_due(due, "Europe/Rome")
    remember(tmp_path, {"due": date, "late_penalty": 0.1, "per_day": True})
    rules = read_rules(tmp_path)
    assert rules.penalty(rules.lateness(read_time(handed_in), rules.due)) == days / 10


@pytest.mark.skipif(not hasattr(time, "tzset"), reason="Windows does not follow TZ")
@pytest.mark.parametrize(
    ("setting", "zone"), [("Europe/Rome", "Europe/Rome"), ("CET-1CEST,M3.5.0,M10.5.0/3", "+0200")]
)
def test_a_due_date_is_in_the_zone_of_the_computer(monkeypatch, setting, zone):
    with monkeypatch.context() as patch:
        patch.setenv("TZ", setting)
        time.tzset()
        written = write_due(read_due("Tue 31.03.2026"))
    time.tzset()
    assert written == f"2026-03-31 23:59:59 {zone}"
