"""The commands that need no class, and the demo."""

import json
import re
from html import unescape

import pytest

from grader.cli.main import run


@pytest.fixture
def grader(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        return run(list(arguments)), *capsys.readouterr()

    return call


def test_solve_gives_the_check_values(grader):
    code, out, _ = grader("solve", "drum-stop")
    assert code == 0
    for line in ("N_A = 57.9953 N", "M_f = 4.34965 N·m", "t_stop = 1.20377 s", "heat = 2741.56 J"):
        assert line in out
    assert "N_B = 39.8666 N" in grader("solve", "drum-stop", "rotation=cw")[1]


def test_solve_takes_devices_and_find(grader):
    out = grader("solve", "rotor-stop", "J=2 kg*m^2", "n0=30 rad/s", "t_stop=4 s", "--find", "M_f")[
        1
    ]
    assert "M_f = 15 N·m" in out
    assert "t_stop = 1.20377 s" in grader("solve", "crank-drum-brake", "rotor-stop")[1]


def test_solve_says_that_a_brake_locks(grader):
    givens = ["a=0.3 m", "b=0.1 m", "h=0.4 m", "f=0.5", "F=1 N", "sense=leading"]
    code, out, err = grader("solve", "short-shoe-brake", *givens)
    assert (code, "self_locking = yes" in out, "self-locks" in err) == (2, True, True)


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        (["4,35 Nm", "4.35 N*m"], 0, "4.35 N·m"),
        (["-870 rad/s2", "870 rad/s^2", "--sign", "either"], 0, "correct"),
        (["4 Nm", "4.35 N*m"], 1, "4.3065 to 4.3935 N·m"),
        (["4 blip", "4 m", "--lang", "it"], 1, "«blip» non è un'unità nota"),
    ],
)
def test_check(grader, arguments, code, words):
    found = grader("check", *arguments)
    assert (found[0], words in found[1]) == (code, True)


def test_list_and_show(grader):
    assert "Tempo di arresto" in grader("list", "--lang", "it")[1]
    assert "decel = M_f / J" in grader("show", "rotor-stop")[1]
    assert "80 mm to 140 mm" in grader("show", "drum-stop")[1]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["show", "drum-stp"], "Did you mean 'drum-stop'"),
        (["solve", "missing.toml"], "missing.toml"),
        (["solve", "drum-stop", "r=3 kg"], "a length is needed"),
        (["solve", "drum-stop", "r=3", "mm"], "in quotes"),
        (["solve", "drum-stop", "theta=10 deg"], "self-locks"),
        (["check", "1 m", "1,5 m"], "point"),
        (["key", "nowhere"], "nowhere"),
        (["list", "--lang", "xx"], "no language"),
    ],
)
def test_bad_input_gets_one_message_and_exit_2(grader, arguments, words):
    code, out, err = grader(*arguments)
    assert (code, out, len(err.splitlines())) == (2, "", 1)
    assert words in err


def test_the_demo_runs_twice_and_names_files_that_exist(grader, tmp_path):
    assert grader("demo")[0] == 0
    code, out, _ = grader("demo")
    named = re.findall(r"demo\S+\.html", out)
    assert (code, len(named) >= 4) == (0, True)
    assert all((tmp_path / name).stat().st_size > 1000 for name in named)
    students = json.loads((tmp_path / "demo/results/results.json").read_text("utf-8"))["students"]
    assert [student["score"] for student in students[:5]] == [7, 6, 7, 6, 6]


def test_the_demo_leaves_other_files_alone(grader, tmp_path):
    (tmp_path / "roster.csv").write_text("mine")
    assert grader("demo", "--out", ".")[0] == 2
    assert (tmp_path / "roster.csv").read_text() == "mine"


@pytest.mark.parametrize(
    ("withhold", "solution", "key"),
    [("nothing", True, True), ("solution", False, True), ("key", False, False)],
)
def test_feedback_can_withhold_the_solution_and_the_key(grader, tmp_path, withhold, solution, key):
    (tmp_path / "r.csv").write_text("id,N_A,t_stop\na,<b>70 N,11.5 s\n")
    assert grader("grade", "drum-stop", "r.csv", "--withhold", withhold)[0] == 0
    page = (tmp_path / "results/feedback/a.html").read_text("utf-8")
    text = unescape(re.sub("<svg.*?</svg>", "", page))
    assert ("Worked solution" in text, "1.2038" in text, "1.1917" in text) == (solution, key, key)
    assert "used rpm as rad/s" in text
    assert "&lt;b&gt;70 N" in page
    assert not re.search(r"(src|href)=\"(?!data:|#)", page)
