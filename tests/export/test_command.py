import json
import subprocess
import sys
import zipfile
from pathlib import Path
from types import SimpleNamespace

import pytest

from grader._host import Host
from grader.plugin import Exporter, ExportFile, hookimpl
from tests.export.targets import read_moodle, shown
from tests.support.commands import CLASS, answers, edit

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="50"><circle r="40"/></svg>'


def questions(path="q.xml"):
    return read_moodle(Path(path).read_bytes())


def test_a_folder_exports_the_values_that_were_issued(desk):
    desk.assign()
    edit("hw/exercises/area.toml", 'to = "40 m"', 'to = "4 m"')
    said = desk.run("export moodle hw --out q.xml")
    assert "follow-through" in said
    assert "will not get the numbers on their own sheet" in said
    assert [question.name for question in questions()] == [f"area {row[0]}" for row in CLASS]
    for question, row in zip(questions(), CLASS, strict=True):
        area = question.boxes[0].alternatives[0]
        assert float(area.text) == pytest.approx(float(answers(row[0])[0].split()[0]))
    assert "first 2 of 4 students" in desk.run("export moodle hw --out q.xml --variants 2")
    assert len(questions()) == 2


def test_variants_differ_and_follow_the_seed(desk):
    desk.run("export moodle area.toml --out q.xml --variants 12")
    desk.run("export moodle area.toml --out again.xml --variants 12")
    desk.run("export moodle area.toml --out other.xml --variants 12 --seed 2")
    assert len({question.text for question in questions()}) == 12
    assert questions() == questions("again.xml") != questions("other.xml")


def test_no_variant_is_repeated(desk):
    edit("speed.toml", '"90 m"', '"12 m"')
    assert "has only 3 variants" in desk.run("export moodle speed.toml --out q.xml")
    assert len(questions()) == 3


@pytest.mark.parametrize(("width", "shown_at"), [(100, 100), (5000, 560)])
def test_an_authors_svg_becomes_a_png(desk, width, shown_at):
    Path("plate.svg").write_text(SVG.format(width))
    edit("area.toml", "[given]", 'picture = "plate.svg"\n[given]')
    desk.run("export moodle area.toml --out q.xml --variants 1")
    assert f'.png" alt="Area" width="{shown_at}"' in questions()[0].text


def test_mathematics_can_hold_no_link_and_cannot_end_early(desk):
    edit("area.toml", '"A plate is {a} by {b}."', r"'$\href{javascript:x}{a}$ $a \) \( b$'")
    desk.run("export moodle area.toml --out q.xml --variants 1")
    statement = shown(questions()[0].text).text.partition("\n")[0]
    assert r"\href" not in statement
    assert statement.count(r"\)") == 2


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("modle area.toml --out q", "Did you mean 'moodle'?"),
        ("moodle nothing.toml --out q", "no such file"),
        ("moodle . --out q", "not an assignment folder"),
        ("moodle area.toml --out .", "this is a folder"),
        ("moodle area.toml --out area.toml", "made from this file"),
        ("moodle hw --out hw/variants.jsonl", "made from this file"),
        ("moodle hw --out q --seed 2", "Leave out --seed"),
        ("moodle area.toml --out q --variants 0", "from 1 to 2000"),
        ("moodle area.toml --out q --variants 2001", "from 1 to 2000"),
        ("moodle area.toml --out q --option numerical", "NAME=VALUE"),
        ("moodle area.toml --out q --option form=numeric", "Did you mean 'numerical'?"),
        ("canvas area.toml --out q --option form=cloze", "canvas has no option 'form'"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(desk, line, said):
    desk.assign()
    assert said in desk.run(f"export {line}", 2)
    assert not Path("q").exists()


def test_a_question_that_canvas_would_drop_is_refused(desk):
    edit("area.toml", "A plate is", "< " * 4000)
    assert "Shorten the statement" in desk.run("export canvas area.toml --out q", 2)


@pytest.fixture
def install(monkeypatch):
    def install(write):
        exporter = Exporter("mine", "A test", write, options={"style": ("short", "long")})
        plugin = SimpleNamespace(grader_exporters=hookimpl(lambda: [exporter]))
        monkeypatch.setattr("grader.cli._export.host", lambda: Host([("mine", lambda: plugin)]))

    return install


def test_a_strangers_exporter_gets_plain_data(desk, install):
    def write(job):
        [exercise] = job.exercises
        [ask] = exercise.questions[-1].asks
        seen = [job.lang, job.options["style"], len(exercise.questions[:]), ask.unit, ask.bands]
        return ExportFile(data=json.dumps(seen).encode(), notes=["It has no figures."])

    install(write)
    edit("speed.toml", '"90 m"', '"10 m"')
    assert "- It has no figures." in desk.run("export mine speed.toml --out q --lang it")
    assert json.loads(Path("q").read_text()) == ["it", "short", 1, "m/s", [[4.95, 5.05]]]


@pytest.mark.parametrize("write", [lambda job: 1 / 0, lambda job: "text"])
def test_a_broken_exporter_is_named(desk, install, write):
    install(write)
    assert "the exporter 'mine'" in desk.run("export mine area.toml --out q", 2)


def test_listing_the_exporters_imports_none_of_them():
    script = "import sys, grader._host as h; print(*h.host().exporters.items, *sys.modules)"
    names = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert names[:3] == ["moodle", "canvas", "gradescope"]
    loaded = [name for name in names if name.startswith(("grader.export.", "grader.render"))]
    assert loaded == ["grader.export.builtin"]


@pytest.mark.parametrize("by_folder", [False, True])
@pytest.mark.parametrize("withhold", ["nothing", "solution", "key"])
def test_exports_withhold_what_they_are_told_to(desk, withhold, by_folder):
    option = f"--withhold {withhold}"
    desk.assign(options=f"area.toml {option if by_folder else ''}")
    for target in ("moodle", "canvas"):
        desk.run(f"export {target} hw --out {target} {'' if by_folder else option}")
    with zipfile.ZipFile("canvas") as archive:
        canvas = b"".join(map(archive.read, archive.namelist())).decode(errors="replace")
    for text in (canvas, Path("moodle").read_text("utf-8")):
        assert ("Worked solution" in text) == (withhold == "nothing")
    assert "<hide_results>always<" in canvas
    assert ("<show_correct_answers>false<" in canvas) == (withhold == "key")


def test_canvas_lists_no_mistaken_values_when_the_key_is_withheld(desk):
    def has_mistakes(options):
        desk.run(f"export canvas drum-stop --out q.zip --variants 1 {options}")
        with zipfile.ZipFile("q.zip") as archive:
            return any(b"one of these?" in archive.read(name) for name in archive.namelist())

    assert (has_mistakes("--withhold solution"), has_mistakes("--withhold key")) == (True, False)
