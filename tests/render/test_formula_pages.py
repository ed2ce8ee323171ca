"""A formula from the sheet to the report."""

import csv
import json
import re
from pathlib import Path
from xml.etree.ElementTree import fromstring

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.exercise.load import load_exercise
from grader.export.gradescope.autograder import grade
from grader.marking.mark import mark_variant
from grader.render.formulas import typeset
from grader.render.wording import reasons
from tests.export.gradescope.test_gradescope import hand_in, unpack
from tests.support.tables import xlsx

SPRING = """
statement = "A spring of stiffness {k} is stretched by {x}, and lets go of a mass {m}."
[given]
k = { value = "200 N/m", from = "100 N/m", to = "900 N/m", step = "10 N/m" }
x = { value = "5 cm", from = "2 cm", to = "9 cm", step = "1 cm" }
m = { value = "2 kg", from = "1 kg", to = "9 kg", step = "1 kg" }
[steps]
F = "-k * x"
a = "F / m"
[ask]
F = { answer = "formula" }
a = { answer = "formula" }
"""
IDS = ["007", "s2", "s3", "s4"]


@pytest.fixture
def spring(desk):
    Path("spring.toml").write_text(SPRING)
    Path("class.csv").write_text("id,email\n" + "".join(f"{i},{i}@example.org\n" for i in IDS))
    desk.run("assign spring.toml --roster class.csv --out hw")
    return desk


def text_of(path):
    page = re.sub(r"<style>.*?</style>", "", Path(path).read_text("utf-8"), flags=re.DOTALL)
    return " ".join(re.sub("<[^>]*>", "", page).split())


def scores():
    students = json.loads(Path("hw/results/results.json").read_text("utf-8"))["students"]
    return [student["score"] for student in students]


def test_the_sheet_lists_the_symbols_and_the_key_earns_full_marks(spring):
    spring.run("sheets hw --pdf")
    spring.run("key hw --pdf")
    assert text_of("hw/sheets/007.html").count("as a formula in k, x, m") == 2
    assert text_of("hw/key.html").count("F=−kx") == 1
    rows = list(csv.DictReader(Path("hw/key.csv").read_text("utf-8-sig").splitlines()))
    assert {(row["value"], row["unit"]) for row in rows} == {("(-k*x)", ""), ("(-k*x/m)", "")}
    lines = (f"{i},{rows[0]['value']},{rows[1]['value']}\n" for i in IDS)
    Path("in.csv").write_text("id,F,a\n" + "".join(lines))
    spring.run("grade hw in.csv")
    assert scores() == [2] * 4


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_a_formula_may_start_as_a_spreadsheets_does(spring, suffix):
    rows = [
        ["id", "F", "a"],
        ["007", "-kx", "=-k*x/m"],
        ["s2", "'-kx", "'=-k*x/m"],
        ["s3", "−k·x", "=-SQRT(k^2)*x*PI()/(m*PI())"],
        ["s4", "<p>-k<sup>2</sup>x/k</p>", "+(-kx)/m"],
    ]
    data = xlsx(rows) if suffix == "xlsx" else "\n".join(map(",".join, rows)).encode()
    Path(f"in.{suffix}").write_bytes(data)
    spring.run(f"grade hw in.{suffix}")
    assert scores() == [2] * 4


def test_feedback_typesets_the_reading_and_says_what_is_wrong(spring):
    rows = ["007,kx/m,<b>y</b> z", "s2,-kx,"]
    Path("in.csv").write_text("\n".join(["id,F,a", *rows]))
    spring.run("grade hw in.csv")
    page = Path("hw/results/feedback/007.html").read_text("utf-8")
    assert re.search(r"Read as</dt> <dd><math[^>]*><mfrac>", page)
    said = text_of("hw/results/feedback/007.html")
    assert "Your formula is in m/s², but the result should be in N." in said
    assert "“y” is not one of the symbols allowed. Give a formula in k, x, m." in said


def test_the_report_finds_a_wrong_formula_that_several_share(spring):
    source = SPRING.replace('"-k * x"', '"-k * x * exp(x / x0)"')
    Path("wide.toml").write_text(source.replace("[steps]", 'x0 = "1 m"\n[steps]'))
    forms = ["-k(x + x0)", "-kx - k x0", "k(-x0 - x)", "-k x0"]
    lines = (f"{i},{form}\n" for i, form in zip(IDS, forms, strict=True))
    Path("in.csv").write_text("id,F\n" + "".join(lines))
    spring.run("grade wide.toml in.csv")
    assert "3 students answered “-k*(x + x_0)”" in text_of("results/report.html")


def test_gradescope_marks_a_formula_in_plain_text(spring):
    unpack(spring)
    hand_in({"answers.txt": "F = kx\na = F/m = kx/m\n"}, {"email": "007@example.org"})
    results = grade(Path("box/source"), Path("box"))
    assert results["score"] == 1
    assert "Read as: k*x\n" in results["tests"][0]["output"]
    assert "<math" not in json.dumps(results)


PIECES = [*"fFz()^/+-√²°2 ", "ri", "r_e", "sin", "ln", "e^", "min(f,z)", "1e300", "π", "|", "0"]


@given(st.lists(st.lists(st.sampled_from(PIECES), max_size=7).map("".join), min_size=2, max_size=2))
def test_any_formula_is_marked_and_typeset(exercise, typed):
    answers = dict(zip(("r_eff", "M"), typed, strict=True)) | {"M_hold": "300 N m"}
    for mark in mark_variant(exercise.stated, answers).marks[:2]:
        if mark.answer.tree:
            html = str(typeset(mark.answer.tree, exercise, "en")).replace("<wbr>", "")
            assert len(fromstring(f"<p>{html}</p>"))
            assert mark.status == "correct" or reasons(mark, exercise, "it")


@pytest.fixture(scope="module")
def exercise():
    return load_exercise("clutch-torque-formula")
