import io
import zipfile

import openpyxl
import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from grader._errors import GraderError
from grader.assignment.roster import Student, read_roster
from grader.tables.cells import csv_text
from tests.support.tables import FORMS, ods, ods_cell, ods_row, saved, xlsx

ROWS = [["id", "name", "email"], ["007", "Uno, Università", "a@example.org"], [12, "Due", ""]]


def ids(roster):
    return [student.id for student in roster.students]


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_class(tmp_path, form):
    roster = read_roster(saved(tmp_path, FORMS[form](ROWS)))
    assert roster.students == (
        Student("007", "Uno, Università", "a@example.org"),
        Student("12", "Due"),
    )
    assert not roster.notes


@pytest.mark.parametrize(
    ("text", "student"),
    [
        ("N. Matricola;Cognome;Nome;E-mail\n01;One;Student;a@x.org", "01"),
        ("\ufeffFirst name,Last name,Email address,Groups\nStudent,One,a@x.org,", "a@x.org"),
        ("Nome,Cognome,Codice identificativo,Indirizzo email\nStudent,One,01,a@x.org", "01"),
        ('id, name, email\n="01", "Student One" , a@x.org', "01"),
    ],
)
def test_headings(tmp_path, text, student):
    [found] = read_roster(saved(tmp_path, text)).students
    assert (found.id, found.name, found.email) == (student, "Student One", "a@x.org")


def test_canvas_gradebook(tmp_path):
    text = (
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (12),Current Score\n"
        ",,,,,Manual Posting,\n    Points Possible,,,,,10,(read only)\n"
        '"One, Student",501,007,one,A,EX,5\n"Student, Test",599,,9f3a,A,,\n'
    )
    roster = read_roster(saved(tmp_path, text))
    aliases = {"canvas": "501", "sis": "007", "login": "one", "section": "A"}
    assert roster.students == (Student("007", "One, Student", "", aliases),)
    assert roster.notes == ("Row 5 is Canvas's test student, and was left out.",)
    assert ("SIS User ID", "id") in roster.columns


def test_leading_zeros_that_only_the_cell_format_shows(tmp_path):
    assert ids(read_roster(saved(tmp_path, xlsx([["id"], [7]], {"A2": "000"})))) == ["007"]
    book = ods([["id"]], ods_row(ods_cell(7, shown="007")))
    assert ids(read_roster(saved(tmp_path, book))) == ["007"]


def test_odd_rows_are_reported(tmp_path):
    text = "id,name,email\na,One,\n,Two,b@x.org\n,Three,\na,One,\nid,name,email\nTotal: 3,,\n"
    roster = read_roster(saved(tmp_path, text))
    assert ids(roster) == ["a", "b@x.org"]
    assert sorted(roster.notes) == [
        "Row 3, b@x.org (Two), has no id: the email is their id.",
        "Row 4, 'Three', has no id or email, and was left out.",
        "Row 7, 'Total: 3', was taken for a footer.",
        "a (One) is listed twice, in rows 2 and 5, and counts once.",
    ]


def test_a_choice_of_sheet_and_column(tmp_path):
    path = saved(tmp_path, xlsx([["Code"], ["a"]], B=[["Code"], ["b"]]))
    with pytest.raises(GraderError, match="'Sheet', 'B' could each be"):
        read_roster(path, columns={"code": "id"})
    assert ids(read_roster(path, sheet="B", columns={"code": "id"})) == ["b"]


def far_cell(reference):
    book = openpyxl.Workbook()
    book.active["A1"], book.active[reference] = "id", 1
    book.save(file := io.BytesIO())
    return file.getvalue()


def one_text_many_times():
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        book.add_worksheet().write_column(0, 0, ["x" * 30_000] * 7000)
    return file.getvalue()


def zip_bomb():
    file = io.BytesIO(xlsx(ROWS))
    with (
        zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/padding.xml", "w") as entry,
    ):
        for _ in range(201):
            entry.write(bytes(10**6))
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (lambda: "", "is empty"),
        (lambda: "id\n", "no student"),
        (lambda: "name,town\nOne,Here\n", "no column holds the students' ids"),
        (lambda: "id,ID\n1,2\n", "could each be the student's id"),
        (lambda: "id,name\n1,One\n1,Two\n", "row 3: .*listed twice.*row 2"),
        (lambda: "id,name\n1,One, Student\n", "row 2: it has 3 cells"),
        (lambda: "id\n1.23457E+11\n", "row 2: a spreadsheet has turned"),
        (lambda: "<html><table>", "web page"),
        (lambda: xlsx(ROWS)[:900], "damaged"),
        (lambda: "id\n" + "a\n" * 100_001, "limit of 100,000 rows"),
        (lambda: "id" + ",x" * 3000, "limit of 2,000 columns"),
        (lambda: far_cell("XFD1048576"), "limit of 100,000 rows"),
        (lambda: far_cell("ZZ90000"), "limit of 5,000,000 cells"),
        (lambda: ods(ROWS, ods_row(ods_cell("x"), 10**9)), "limit of 100,000 rows"),
        (lambda: ods(ROWS, ods_row(ods_cell("x" * 9000), 90_000)), "unpacks to more than"),
        (one_text_many_times, "unpacks to more than"),
        (zip_bomb, "unpacks to more than the limit of 200 MB"),
    ],
)
def test_refusals(tmp_path, content, message):
    with pytest.raises(GraderError, match=f"table.csv: .*{message}"):
        read_roster(saved(tmp_path, content()))


@given(st.lists(st.text("a0'=+-@\",;", min_size=2, max_size=5), unique=True, min_size=1))
def test_ids_that_we_write_read_back(tmp_path_factory, written):
    text = csv_text([["id", "name"], *([name, "x"] for name in written)])
    assert ids(read_roster(saved(tmp_path_factory.getbasetemp(), text))) == written


@given(st.text('ab1,;\t"\n =', max_size=60))
def test_any_text_gives_a_class_or_a_clear_error(tmp_path_factory, text):
    try:
        roster = read_roster(saved(tmp_path_factory.getbasetemp(), "id,name\n" + text))
    except GraderError:
        return
    assert all(ids(roster))
