"""`grader assign` and `grader grade`, from the files that teachers have."""

from datetime import datetime
from itertools import count
from pathlib import Path

import openpyxl
import pytest

from grader.cli.main import run
from grader.grading import student as grading
from tests.support.commands import CLASS, answers, edit, results, scores, table
from tests.support.kills import contents, needs_fork, start, was_killed
from tests.support.tables import FORMS, delimited, xlsx

MARKS = {"007": 4, "012": 3, "345": 1, "678": 0}
WHEN = datetime(2026, 3, 17, 10, 30)


def handed_in():
    """Id, name, email and answers: all right, a wrong area, and a blank perimeter."""
    typed = [answers("007"), answers("012", 1.37), [answers("345")[0], ""]]
    return [(*student, *own) for student, own in zip(CLASS, typed, strict=False)]


def plain():
    return [["id", "A", "p"], *([id_, a, p] for id_, _, _, a, p in handed_in())]


def test_the_sample_is_marked_as_published(desk, samples):
    desk.run(f"grade drum-stop {samples / 'drum-stop.csv'}")
    assert list(scores("results").values()) == [7, 7, 7, 6, 6, 6, 6, 0, 3.5]
    students = {student["id"]: student["answers"] for student in results("results")["students"]}
    assert [answer["status"] for answer in students["mixed"]] == [
        *("missing-unit", "blank", "unreadable", "correct"),
        *("wrong-dimension", "correct", "correct"),
    ]
    assert [bool(answer["mistake"]) for answer in students["rpm-slip"]] == [False] * 6 + [True]
    assert {path.stem for path in Path("results/feedback").iterdir()} == students.keys()


@pytest.mark.parametrize("form", FORMS)
def test_every_way_of_saving_gets_the_same_marks(desk, form):
    desk.assign()
    rows = plain()
    rows[1][0] = 7  # as a spreadsheet leaves 007
    if form == "untidy-csv":
        rows[0][0] = "Matricola"
    desk.grade(FORMS[form](rows))
    assert scores() == MARKS


def moodle(rows):
    head = ["Last name", "First name", "Email address", "Status", "Started", "Completed"]
    body = [
        [name, "", email, "Finished", "-", "17 March 2026  10:30 AM", "9", a, p or "-"]
        for _, name, email, a, p in rows
    ]
    absent = ["Four", "Student", "four@example.org", *"------"]
    head += ["Grade/10.00", "Response 1", "Response 2"]
    return delimited([head, *body, absent], encoding="utf-8-sig"), "--column 'Response *=area'"


def moodle_cloze(rows):
    head = ["Cognome", "Nome", "Codice identificativo", "Stato", "Risposta data 1"]
    body = [[n, "", id_, "Completato", f"parte 1: {a}; parte 2: {p}"] for id_, n, _, a, p in rows]
    return xlsx([head, *body]), "--column 'Risposta data 1=A,p'"


def canvas(rows):
    head = ["name", "id", "sis_id", "section", "section_id", "submitted", "attempt"]
    head += ["91: The area?", "1.0", "92: Find [p].", "1.0", "n correct", "n incorrect", "score"]
    body = [
        [name, 345 - n, id_, "A", 1, "2026-03-17 10:30:00 UTC", 2, a, 0, p, 0, 0, 2, 0]
        for n, (id_, name, _, a, p) in enumerate(rows)
    ]
    earlier = [*body[0][:6], 1, "1 m²", 0, "1 m", 0, 0, 2, 0]
    return delimited([head, *body, earlier]), "--column 91=A"


def google(rows):
    head = ["Timestamp", "Email Address", "Area [A] ", "Area [A]  [Score]", "Perimeter [p]"]
    body = [["3/4/2026 7:37:57", email.upper(), a, "0 / 1", p] for _, _, email, a, p in rows]
    return delimited([head, *body]), ""


def microsoft(rows):
    head = ["ID", "Ora di inizio", "Ora di completamento", "Posta elettronica", "Nome"]
    body = [
        [12 - n, WHEN, WHEN, "anonymous", "", int(id_), a, p]
        for n, (id_, _, _, a, p) in enumerate(rows)
    ]
    return xlsx([[*head, "Matricola", "[A]", "[p]"], *body]), ""


@pytest.mark.parametrize("layout", [moodle, moodle_cloze, canvas, google, microsoft])
def test_every_layout_gets_the_same_marks_and_its_mapping_is_remembered(desk, layout):
    desk.assign()
    content, options = layout(handed_in())
    desk.grade(content, options)
    assert scores() == MARKS
    assert [student["state"] for student in results()["students"]] == ["graded"] * 3 + ["absent"]
    assert "No mark changed" in desk.grade(content)


def test_a_folder_of_files_gets_the_same_marks(desk):
    desk.assign()
    Path("in").mkdir()
    for id_, _, _, a, p in handed_in():
        Path("in", f"{id_}.txt").write_text(f"A = {a}\np = {p}\n", encoding="cp1252")
    desk.run("grade hw in")
    assert scores() == MARKS


def test_the_blank_workbook_filled_in_gets_the_same_marks(desk):
    desk.assign()
    desk.run("sheets hw")
    book = openpyxl.load_workbook("hw/responses-blank.xlsx")
    for row, (_, _, _, a, p) in enumerate(handed_in(), 2):
        book.active[f"C{row}"], book.active[f"D{row}"] = a, p
    book.save("hw/responses-blank.xlsx")
    desk.run("sheets hw")  # does not wipe it
    desk.run("grade hw hw/responses-blank.xlsx")
    assert scores() == MARKS
    assert results()["students"][3]["state"] == "absent"


def test_nobody_is_lost(desk):
    desk.assign()
    said = desk.grade([*plain(), ["999", "1 m²", "2 m"], ["012", *answers("012")]])
    assert "999, in row 5, is not in the class" in said
    assert "012 (Student Two) is listed twice, in row 3, row 6. Counted: row 6 (last)" in said
    assert "678 (Student Four) handed in nothing" in said
    assert scores() == MARKS | {"012": 4}
    assert results()["unknown"][0]["answers"][0]["typed"] == "1 m²"
    assert [(row[0], row[3], row[6]) for row in table("hw/results/grades.csv")[-2:]] == [
        ("678", "0", "absent"),
        ("999", "", "unknown"),
    ]
    desk.run("grade hw responses.csv --match 999=678")
    assert (results()["unknown"], results()["students"][3]["state"]) == ([], "graded")


def test_rules_given_to_assign_hold_when_grading(desk):
    rules = "--weight area=2 --due 2026-03-04 --late-penalty 25%/day --withhold key"
    desk.assign(options=f"area.toml speed.toml {rules}")
    rows = [["id", "submitted", "area.A", "p"], ["007", "2026-03-04 23:59", *answers("007")]]
    said = desk.grade([*rows, ["012", "2026-03-06 09:00", *answers("012")]])
    assert [(s["score"], s["max"]) for s in results()["students"][:2]] == [(8, 9), (4, 9)]
    assert "012 (Student Two), in row 3, is 1 d 9 h 1 min late, and loses 50 %" in said
    assert "Nothing was found for 'speed.v'" in said
    withheld = Path("hw/results/feedback/007.html").read_text(encoding="utf-8")
    desk.run("grade hw responses.csv --withhold nothing")
    assert "Worked solution" not in withheld
    assert "Worked solution" in Path("hw/results/feedback/007.html").read_text(encoding="utf-8")


def test_a_date_with_two_readings_stops_only_where_it_matters(desk):
    desk.assign()
    rows = [["id", "Timestamp", "A", "p"], ["007", "3/4/2026 10:00", *answers("007")]]
    desk.grade(rows, "--due 2026-12-01 --late-penalty 50%")
    assert "Add --dates dmy or --dates mdy" in desk.grade(rows, "--due 2026-03-10", code=2)
    for order, score in (("mdy", 4), ("dmy", 2)):
        desk.grade(rows, f"--due 2026-03-10 --dates {order}")
        assert scores()["007"] == score


def test_a_fault_stops_nobody_else_and_reaches_no_gradebook(desk, monkeypatch):
    desk.assign()
    mark, fatal = grading.mark_variant, answers("007")[0]
    monkeypatch.setattr(
        grading,
        "mark_variant",
        lambda v, typed, *r: 1 / 0 if typed["A"] == fatal else mark(v, typed),
    )
    assert "007 (Università One) could not be marked on area: ZeroDivision" in desk.grade(plain())
    assert [row[3] for row in table("hw/results/grades.csv")[1:]] == ["", "3", "1", "0"]
    assert [row[0] for row in table("hw/results/gradebook/moodle.csv")[1:]] == ["012", "345"]


def test_hostile_text_stays_text(desk):
    ids = ["=1+1", "<script>", '#read("x")', "../x", "Ab", "aB", "CON", "@a\\", "<r><b/></r>"]
    desk.assign([[id_, f"-{id_}", ""] for id_ in ids])
    desk.grade([["id", "A", "p"], *([id_, "<script>x</script>", "\x1b[2J=1"] for id_ in ids)])
    assert list(scores()) == ids
    pages = [Path("hw/results", student["feedback"]) for student in results()["students"]]
    assert {page.parent.as_posix() for page in pages} == {"hw/results/feedback"}
    assert len({page.name.casefold() for page in pages}) == len(ids)
    for page in [*pages, Path("hw/results/report.html")]:
        assert "<script>" not in page.read_text(encoding="utf-8")
    for path in Path("hw/results").rglob("*.csv"):
        assert not [cell for row in table(path) for cell in row if cell.startswith(tuple("=+-@"))]
    cells = openpyxl.load_workbook("hw/results/grades.xlsx").active["A"][1:]
    assert [(cell.value.strip(), cell.data_type) for cell in cells] == [(id_, "s") for id_ in ids]
    for name in ("grades.csv", "grades.xlsx"):
        assert "Added 0 students" in desk.run(
            f"assign area.toml --roster hw/results/{name} --out hw"
        )


def test_a_page_holds_only_its_own_student(desk):
    desk.assign()
    desk.grade([["id", "A", "p"], *([id_, f"note-{id_}", ""] for id_, _, _ in CLASS)])
    for id_, _, _ in CLASS:
        page = Path(f"hw/results/feedback/{id_}.html").read_text(encoding="utf-8")
        assert [row[0] for row in CLASS if row[1] in page or f"note-{row[0]}" in page] == [id_]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("grade hw missing.csv", "missing.csv: there is no such file"),
        ("grade hw roster.csv", "roster.csv: no column is named for 'A', 'p'"),
        ("grade hw responses.csv --column Q=A", "there is no column 'Q'"),
        ("grade hw responses.csv --column A=B", "nothing called 'B' is asked"),
        ("grade hw responses.csv --weight aera=2", "Did you mean 'area'?"),
        ("grade hw responses.csv --late-penalty 0.2", "write it as 20%"),
        ("grade hw responses.csv --late-penalty 120%", "between 0 % and 100 %"),
        ("grade hw responses.csv --attempts bets", "Did you mean 'best'?"),
        ("grade hw responses.csv --match 1=2", "'2' is not in the class"),
        ("grade hw responses.csv --due 2026-01-01 --out roster.csv", "this is a file"),
        ("grade hw responses.csv --worksheet roster.csv", "not a grading worksheet"),
        ("grade hw/exercises responses.csv", "not an assignment folder"),
        ("assign area.toml area.toml --roster roster.csv --out new", "list it once"),
        ("assign area.toml --roster area.toml --out new", "no column holds the students' ids"),
    ],
)
def test_bad_input_gets_one_message_and_changes_nothing(desk, line, message):
    desk.assign()
    Path("responses.csv").write_bytes(delimited(plain()))
    before = set(Path().rglob("*"))
    [said] = desk.run(line, code=2).splitlines()
    assert message in said
    assert set(Path().rglob("*")) == before


def test_an_edit_that_no_longer_fits_says_so(desk):
    desk.assign()
    edit("hw/exercises/area.toml", 'from = "1 m", to = "40 m"', 'from = "50 m", to = "60 m"')
    assert "the given a no longer fits the values issued" in desk.grade(plain())
    assert scores() == MARKS
    edit("hw/exercises/area.toml", "[steps]", 'c = "1 m"\n[steps]')
    assert "area.toml no longer fits the values issued to 007" in desk.grade(plain(), code=2)


@needs_fork
def test_killed_at_every_step(desk):
    desk.assign(CLASS[:2])
    rows = [["id", "A", "p"], ["007", *answers("007")]]
    desk.grade(rows, "--out new")
    old = contents(Path("new"))
    Path("late.csv").write_bytes(delimited([*rows, ["012", *answers("012")]]))
    desk.run("grade hw late.csv --out new")
    new, seen = contents(Path("new")), []
    for step in count(1):
        out = f"out{step}"
        desk.run(f"grade hw responses.csv --out {out}")
        if not was_killed(start(lambda o=out: run(["grade", "hw", "late.csv", "--out", o]), step)):
            break
        seen.append((old, new).index(contents(Path(out))))
    assert set(seen) == {0, 1}
