"""The bank by subject, and searching it, on throwaway plugins."""

from dataclasses import replace

import pytest

from grader._host import Host
from grader.cli.main import run
from grader.exercise.listing import search, subjects
from grader.plugin import say
from tests.test_host import SQUARE, plugin

FIELD = """
title.en = "A farmer's field"
title.it = "Il campo dell'agricoltore"
devices = ["square"]
statement.en = 'Its side is $a_\\mathrm{max}$ = {side}, at low speed.'
statement.it = "Il lato è lungo, a bassa velocità."
[ask.A]
"""
PLAIN = 'title = "A wall"\n[ask.A]\n'


def write(folder, name, text=PLAIN):
    path = folder / f"{name}.toml"
    path.parent.mkdir(exist_ok=True)
    path.write_text(text, "utf-8")
    return path


def outline(listed):
    return {
        one.name if isinstance(one.name, str) else one.name["en"]: [
            entry.id for entry in (*one.devices, *one.exercises)
        ]
        for one in listed
    }


@pytest.fixture
def host(tmp_path):
    shapes = plugin(
        grader_devices=[replace(SQUARE, title=say("A square", "Un quadrato"))],
        grader_exercises=[
            write(tmp_path, "solid/brick-wall"),
            write(tmp_path, "flat/farm", FIELD),
            write(tmp_path, "odd_ones/spare"),
        ],
        grader_subjects={"flat": say("Areas", "Superfici"), "solid": "Volumes", "none": "Empty"},
    )
    return Host([("shapes", shapes)])


def test_subjects_come_in_the_stated_order_and_a_device_is_where_it_is_used(host):
    assert list(outline(subjects(host)).items()) == [
        ("Areas", ["square", "farm"]),
        ("Volumes", ["brick-wall"]),
        ("Odd ones", ["spare"]),
    ]


def test_a_plugin_that_names_no_subject_goes_by_its_own_name(tmp_path):
    one = plugin(grader_devices=[SQUARE], grader_exercises=[write(tmp_path, "data/wall")])
    two = plugin(grader_devices=[replace(SQUARE, id="tile")])
    listed = subjects(Host([("land-survey", one), ("tiles", two)]))
    assert outline(listed) == {"Land survey": ["square", "wall"], "Tiles": ["tile"]}


@pytest.mark.parametrize(
    ("query", "ids"),
    [
        ("  ", "square farm brick-wall spare"),
        ("BRICK-wall", "brick-wall"),
        ("wall", "brick-wall spare"),
        ("farmer’s", "farm"),
        ("velocita", "farm"),
        ("VELOCITA\u0300", "farm"),
        ("quadrato", "square farm"),
        ("speed campo", "farm"),
        ("superfici", "square farm"),
        ("speed wall", ""),
        ("mathrm", ""),
        ("coltore", "farm"),
        ("locita", ""),
        (".*", ""),
    ],
)
def test_search(host, query, ids):
    found = outline(search(subjects(host), query))
    assert [id_ for group in found.values() for id_ in group] == ids.split()


def test_the_command(host, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("grader.cli._list.host", lambda: host)
    assert run(["list", "quadrato", "--lang", "it"]) == 0
    assert capsys.readouterr().out == (
        "Devices\n  Superfici\n    square  Un quadrato\n\n"
        "Exercises\n  Superfici\n    farm  Il campo dell'agricoltore\n"
    )
    write(tmp_path, "solid/brick-wall", "title = ")
    assert run(["list", "agricotore"]) == 0
    said = capsys.readouterr()
    assert said.out == "No device or exercise matches 'agricotore'. Did you mean 'agricoltore'?\n"
    assert "brick-wall.toml: line 1" in said.err
