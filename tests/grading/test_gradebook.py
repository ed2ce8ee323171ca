"""The files that go back, held to the import rules of Moodle and Canvas."""

import zipfile
from pathlib import Path

import openpyxl
import pytest

from tests.support.commands import answers, table
from tests.support.tables import delimited

ENGLISH = "Identifier,Full name,Email address,Status,Grade,Maximum grade,Last modified (grade)"
ITALIAN = (
    "Identificativo,Nome,Indirizzo email,Stato,Valutazione,Valutazione massima,"
    "Ultima modifica (valutazione)"
)


def responses():
    return [["id", "A", "p"], ["007", *answers("007")], ["012", *answers("012", 1.37)], ["9", 1, 2]]


def test_moodle_gets_neither_the_absent_nor_the_unknown(desk):
    desk.assign()
    desk.grade(responses(), "--weight area=0.5")
    assert table("hw/results/gradebook/moodle.csv") == [
        ["ID number", "Email address", "Area", "Area (%)"],
        ["007", "one@example.org", "2", "100"],
        ["012", "two@example.org", "1.5", "75"],
    ]


def test_the_workbook_has_ids_as_text_and_marks_as_numbers(desk):
    desk.assign()
    desk.grade(responses())
    rows = list(openpyxl.load_workbook("hw/results/grades.xlsx").active.values)
    assert list(rows[0]) == table("hw/results/grades.csv")[0]
    assert [(row[0], row[3]) for row in rows[1:]] == [
        *(("007", 4), ("012", 3), ("345", 0), ("678", 0), ("9", None))
    ]


def test_canvas_gets_its_own_ids_back(desk):
    head = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
    class_ = [["One, S", "51", "007", "one", "A"], ["Two, S", "52", "012", "two", "B"]]
    Path("canvas.csv").write_bytes(delimited([head, ["    Points Possible"], *class_]))
    desk.run("assign area.toml --roster canvas.csv --out hw")
    desk.grade(responses(), "--gradebook-title 'Final Score (77)'")
    assert table("hw/results/gradebook/canvas.csv") == [
        [*head, "Final-Score (77)"],
        ["    Points Possible", "", "", "", "", "4"],
        [*class_[0], "4"],
        [*class_[1], "3"],
    ]


@pytest.mark.parametrize(
    ("head", "prefix", "most"),
    [
        (f"{ENGLISH},Feedback comments", "Participant ", "10.00"),
        (f"{ITALIAN},Commenti", "Partecipante", "10,00"),
    ],
)
def test_the_worksheet_is_filled_and_its_feedback_packed(desk, head, prefix, most):
    desk.assign()
    rows = [
        head.split(","),
        [f"{prefix}71", "Two", "two@example.org", "", "", most, "-", '- see "C:\\"'],
        [f"{prefix}72", "Three", "three@example.org", "", "9", most, "-", "kept in Moodle"],
    ]
    Path("sheet.csv").write_bytes(delimited(rows, encoding="utf-8-sig"))
    said = desk.grade(responses(), "--worksheet sheet.csv")
    assert "007 (Università One) is not in the worksheet" in said
    assert table("hw/results/gradebook/moodle-worksheet.csv") == [
        rows[0],
        [*rows[1][:4], "7.5", most, "-", '&#45; see "C:\\ "'],
    ]
    with zipfile.ZipFile("hw/results/gradebook/moodle-feedback.zip") as archive:
        assert archive.namelist() == ["012_71_assignsubmission_file/feedback.html"]
        page = archive.read(archive.namelist()[0])
    assert page == Path("hw/results/feedback/012.html").read_bytes()
