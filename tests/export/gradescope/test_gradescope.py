import io
import json
import os
import shutil
import subprocess
import sys
import zipfile
from importlib.metadata import Distribution
from pathlib import Path

import pytest

from grader.export.gradescope._wheels import wheel
from grader.export.gradescope.autograder import grade
from tests.support.commands import CLASS, answers, table
from tests.support.quiz import QUIZ

ONE = {"email": "ONE@example.org", "id": 5550001, "name": "One"}
posix = pytest.mark.skipif(os.name != "posix", reason="the scripts are Bash")


def unpack(desk, what="hw", options=""):
    said = desk.run(f"export gradescope {what} --out a.zip {options}")
    with zipfile.ZipFile("a.zip") as archive:
        for entry in archive.infolist():
            Path(archive.extract(entry, "box/source")).chmod(entry.external_attr >> 16)
    return said


def hand_in(files, user=ONE, **metadata):
    shutil.rmtree("box/submission", ignore_errors=True)
    for name, content in files.items():
        path = Path("box/submission", name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    Path("box/submission_metadata.json").write_text(json.dumps({"users": [user], **metadata}))


def lines(student="007", error=1):
    return "A = {}\np = {}\n".format(*answers(student, error))


def valid(results):
    assert isinstance(results["score"], int | float)
    assert results["output"]
    assert results.get("output_format", "text") == "text"
    for test in results.get("tests", ()):
        assert 0 <= test["score"] <= test["max_score"]
        assert test["status"] in ("passed", "failed")
        assert test["visibility"] in ("visible", "hidden", "after_due_date", "after_published")
        assert isinstance(test["name"] + test["output"], str)
    return results


def marked(files, user=ONE, **metadata):
    hand_in(files, user, **metadata)
    return valid(grade(Path("box/source"), Path("box")))


def run_script(script="box/run_autograder"):
    shutil.rmtree("box/results", ignore_errors=True)
    subprocess.run([Path(script).resolve()], check=True, cwd="/")
    return valid(json.loads(Path("box/results/results.json").read_bytes()))


@posix
def test_the_zip_sets_itself_up_and_marks(desk):
    desk.assign(options="area.toml drum-stop")
    unpack(desk)
    shutil.copy("box/source/run_autograder", "box")
    hand_in({"answers.txt": lines()})
    assert run_script()["extra_data"]["state"] == "fault"
    python = {"GRADER_PYTHON": sys.executable}
    subprocess.run(["bash", "box/source/setup.sh"], check=True, env=os.environ | python)
    for library in ("grader_friction", "grader_machines"):
        assert list(Path("box/source/venv").glob(f"lib/*/site-packages/{library}/__init__.py"))
    assert run_script()["score"] == 4
    hand_in({"answers.txt": lines(error=2)})
    assert run_script("box/source/run_autograder")["score"] == 3
    for files in ({"answers.txt": ""}, {}):
        hand_in(files)
        results = run_script()
        assert (results["score"], results["extra_data"]["state"]) == (0, "absent")
        assert "drum-stop.t_stop = …" in results["output"]


@posix
def test_setup_asks_apt_for_python_where_there_is_only_an_old_one(desk):
    unpack(desk, "area.toml")
    tools = Path("bin").resolve()
    tools.mkdir()
    for tool in ("dirname", "chmod"):
        (tools / tool).symlink_to(shutil.which(tool))
    newer = f"printf '#!/bin/sh\\n[ $1 = -c ] || exit 42' >{tools}/python3.11; chmod +x {tools}/p*"
    scripts = {"python3": "exit 1", "apt-get": f'case "$*" in *python3.11-venv*) {newer};; esac'}
    for name, body in scripts.items():
        (tools / name).write_text(f"#!/bin/sh\n{body}\n")
        (tools / name).chmod(0o755)
    done = subprocess.run([shutil.which("bash"), "box/source/setup.sh"], env={"PATH": str(tools)})
    assert done.returncode == 42  # it went on to make its environment with the new one


def test_feedback_names_the_slip_and_keeps_the_key_for_later(desk):
    desk.assign()
    unpack(desk)
    area, perimeter, key = marked({"a.txt": lines(error=2) + "<b>hello</b>"})["tests"]
    assert (area["score"], area["status"], perimeter["status"]) == (0, "failed", "passed")
    assert "factor of 2" in area["output"]
    assert "Accepted" not in area["output"]
    assert key["visibility"] == "after_published"
    assert "Accepted" in key["output"]
    assert "A = a b" in key["output"]
    unpack(desk, options="--option solution=hidden")
    assert len(marked({"a.txt": lines()})["tests"]) == 2


def test_follow_through_in_italian_against_the_stated_case(desk):
    said = unpack(desk, "drum-stop", "--lang it --variants 5")
    assert "stated case" in said
    assert "--variants was not used" in said
    results = marked({"risposte.txt": "N_A = 0,1 kN\nT_A = 50 N"}, {})
    assert results["score"] == 1
    assert results["tests"][2]["extra_data"]["status"] == "follow-through"
    assert results["output"].startswith("Punteggio: 1 / 7")


@pytest.mark.parametrize(
    ("user", "claim", "student"),
    [
        ({"email": "two@example.org", "id": 345}, "id = 007", "012"),
        ({"email": "other@example.org", "sid": "012"}, "", "012"),
        ({"email": "other@example.org", "id": "012"}, "", "012"),
        ({"email": "s9@example.org", "id": 1}, "", "s9"),
        ({"email": "other@example.org", "id": 1}, "id = s9", None),
        ({"email": "other@example.org", "id": 345}, "id = 007", None),
        ({}, "", None),
    ],
)
def test_whose_values_are_used(desk, user, claim, student):
    desk.assign([*CLASS, ["s9", "Student Nine", ""]])
    assert "1 of 5 students have no email" in unpack(desk)
    results = marked({"answers.txt": lines(student or "007") + claim}, user)
    assert results["extra_data"].get("student") == student
    assert results["score"] == (4 if student else 0)
    assert ("not found in the class" in results["output"]) == (student is None)


def test_files_as_students_upload_them(desk):
    desk.assign()
    unpack(desk)
    files = {
        "hw/My answers.TXT": lines().replace("\n", "\r\n").encode("utf-16"),
        "hw/scan.pdf": b"%PDF-1.7\n\0\1\2" * 20,
        "hw/draft.txt": "A = 1 mm^2",
        "__MACOSX/._My answers.TXT": "p = 1 mm",
    }
    results = marked(files)
    assert results["score"] == 4
    assert "hw/scan.pdf was not read" in results["output"]
    assert [test["extra_data"]["review"] for test in results["tests"][:2]] == [True, False]


def test_the_folders_rules_come_along(desk):
    desk.assign()
    rules = {"weights": {"area": 2}, "due": "2027-01-10T12:00+00:00", "late_penalty": 0.25}
    Path("hw/grading.json").write_text(json.dumps({"format": 1, "withhold": "key", **rules}))
    assert "points to 8" in unpack(desk)
    results = marked({"a.txt": lines()}, created_at="2027-01-10T05:00:00.000000-08:00")
    assert results["score"] == sum(test["score"] for test in results["tests"]) == 6
    assert len(results["tests"]) == 2


def test_a_plugin_that_marking_needs_is_carried_even_if_it_is_editable(desk):
    files = {
        "site/gears-1.0.dist-info/METADATA": "Metadata-Version: 2.1\nName: gears\nVersion: 1.0\n",
        "site/gears-1.0.dist-info/entry_points.txt": "[grader]\ngears = my_gears\n",
        "site/gears-1.0.dist-info/direct_url.json": '{"dir_info": {"editable": true}}',
        "site/gears-1.0.dist-info/RECORD": "gears.pth,,\n",
        "site/gears.pth": "elsewhere",
        "src/my_gears.py": "import grader.plugin\n@grader.plugin.hookimpl\n"
        "def grader_units(): return ['toothpitch = 3 mm']",
    }
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)
    command = [
        sys.executable,
        "-m",
        "grader",
        "export",
        "gradescope",
        "area.toml",
        "--out",
        "a.zip",
    ]
    subprocess.run(command, check=True, env=os.environ | {"PYTHONPATH": f"site{os.pathsep}src"})
    carried = zipfile.ZipFile("a.zip").read("wheels/gears-1.0-py3-none-any.whl")
    names = zipfile.ZipFile(io.BytesIO(carried)).namelist()
    assert [name for name in names if "/" not in name] == ["my_gears.py"]


def test_a_plugin_that_was_installed_from_a_wheel_is_packed_again(tmp_path):
    info = "my_gears-1.0.dist-info"
    files = {
        "my_gears/__init__.py": "GEARS = 2",
        "my_gears/bank/pair.toml": "",
        f"{info}/METADATA": "Metadata-Version: 2.1\nName: My-Gears\nVersion: 1.0\n",
        f"{info}/entry_points.txt": "[grader]\ngears = my_gears\n",
        f"{info}/WHEEL": "Tag: py3-none-any\n",
    }
    left_out = {"my_gears/__pycache__/x.pyc": "", f"{info}/INSTALLER": "pip", "../bin/gears": ""}
    record = {f"{info}/RECORD": "".join(f"{name},,\n" for name in files | left_out)}
    for name, text in (files | left_out | record).items():
        (path := tmp_path / "site" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    name, data = wheel(Distribution.at(tmp_path / "site" / info))
    archive = zipfile.ZipFile(io.BytesIO(data))
    assert name == "my_gears-1.0-py3-none-any.whl"
    assert set(archive.namelist()) == {*files, *record}
    assert archive.read(f"{info}/entry_points.txt") == b"[grader]\ngears = my_gears\n"


def test_a_late_upload_with_an_extension_or_a_mark_on_time(desk):
    def score(own, *earlier):
        dates = {"created_at": "2026-03-12T10:00:00-07:00", "assignment": {"due_date": usual}}
        before = [{"submission_time": time, "score": score} for time, score in earlier]
        user = ONE | {"assignment": {"due_date": own}}
        return marked({"a.txt": lines()}, user, previous_submissions=before, **dates)["score"]

    desk.assign(options="area.toml --due '2026-03-10 UTC' --late-penalty 50%")
    unpack(desk)
    usual = "2026-03-13T23:00:00-07:00"
    assert (score(usual), score(None), score("2026-03-12T23:00:00-07:00")) == (2, 2, 4)
    assert score(usual, ("2026-03-09T10:00:00-07:00", "3.0"), ("2026-03-11T10:00:00Z", 3.5)) == 3


def test_letters_are_marked_against_the_options_that_were_issued(desk):
    Path("quiz.toml").write_text(QUIZ)
    desk.assign(options="quiz.toml")
    desk.run("key hw")
    unpack(desk)
    keys = {ask: value for id_, _, ask, value, _ in table("hw/key.csv") if id_ == "007"}
    assert marked({"a.txt": "".join(f"{ask} = {x}\n" for ask, x in keys.items())})["score"] == 4
    wrong = marked({"a.txt": f"E: ({keys['E'].lower()})\nkept = The mass\n"})
    assert wrong["score"] == 1
    assert "Not at such speeds." in wrong["tests"][3]["output"]
