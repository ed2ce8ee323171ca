"""The options of `grader serve`, over restarts."""

from datetime import datetime

import pytest

from grader.assignment.dates import read_due
from grader.assignment.keys_shown import keys_shown
from grader.assignment.policy import read_rules, remember
from grader.cli.main import run
from grader.web import server
from grader.web.settings import read_settings
from tests.web.serving import FUTURE, PAST, Served, make_folder

LATER = "2099-06-01 12:00 +01:00"


@pytest.fixture
def start(monkeypatch, capsys):
    """Start the server and stop it at once. Gives its warnings."""
    monkeypatch.setattr(server, "run", lambda *_: None)

    def start_(*arguments):
        assert run(["serve", *map(str, arguments), "--port", "0"]) == 0
        return capsys.readouterr().err

    return start_


def state(folder):
    return read_rules(folder), read_settings(folder)


@pytest.mark.parametrize(
    ("flag", "first", "edit", "other"),
    [
        ("--due", PAST, {"due": FUTURE}, LATER),
        ("--due", FUTURE, {"due": ""}, LATER),
        ("--opens", FUTURE, {"opens": ""}, LATER),
        ("--max-attempts", "1", {"max_attempts": 3}, "2"),
        ("--late-penalty", "10%/day", {"per_day": None}, "20%"),
        ("--solutions", "now", {"solutions": "due"}, "never"),
        ("--practice", "solutions", {"practice": "off"}, "answers"),
    ],
)
def test_a_flag_yields_to_a_later_edit_until_it_changes(folder, start, flag, first, edit, other):
    start(folder, flag, first)
    flagged, served = state(folder), Served(folder)
    served.set(**edit)
    served.stop()
    edited = state(folder)
    assert edited != flagged
    start(folder)
    assert f"{flag} {first} is not applied" in start(folder, flag, first)
    assert state(folder) == edited
    assert "not applied" not in start(folder, flag, other)
    assert state(folder) != edited


def test_the_same_date_written_another_way_has_not_changed(folder, start):
    start(folder, "--due", "2099-01-01 11:00 UTC")
    remember(folder, {"due": read_due(LATER)})
    assert "not applied" in start(folder, "--due", FUTURE)


def test_a_course_s_flags_leave_alone_what_a_folder_was_given(tmp_path, start):
    weeks = [make_folder(tmp_path / f"term/week-{n}", seed=str(n)) for n in (1, 2)]
    remember(weeks[1], {"due": read_due(LATER)})
    flags = "--due", FUTURE, "--max-attempts", 5, "--solutions", "now"
    assert "a date of its own" in start(tmp_path / "term", *flags)
    weeks.append(make_folder(tmp_path / "term/week-3", seed="3"))
    start(tmp_path / "term", *flags)
    assert [read_rules(week).due for week in weeks] == [read_due(FUTURE), read_due(LATER), None]
    settings = [(one.max_attempts, one.solutions) for one in map(read_settings, weeks)]
    assert settings == [(5, "now"), (5, "now"), (5, "due")]


def test_a_past_date_warns_until_that_very_date_is_confirmed(folder, start):
    assert "already past" in start(folder, "--due", PAST)
    assert "already past" in start(folder, "--confirm-due", "2019-01-01")
    assert start(folder, "--due", PAST, "--confirm-due", PAST) == start(folder) == ""
    assert "already past" in start(folder, "--due", "2021-01-01", "--confirm-due", PAST)


def test_more_attempts_for_those_who_saw_the_key_is_warned_of(folder, start):
    start(folder, "--max-attempts", 1)
    served = Served(folder)
    served.student().submit({"p": "1 m"})
    served.stop()
    assert list(keys_shown(folder)) == ["s001"]
    assert "open to 's001', who may have seen the key" in start(folder, "--max-attempts", 2)


def test_assign_takes_the_day_on_which_work_opens(tmp_path):
    (roster := tmp_path / "class.csv").write_text("id\ns001\n")
    arguments = ["drum-stop", "--roster", roster, "--out", tmp_path / "hw", "--opens", "2099-01-05"]
    assert run(["assign", *map(str, arguments)]) == 0
    assert read_rules(tmp_path / "hw").opens == datetime(2099, 1, 5).astimezone()
