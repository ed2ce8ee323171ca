"""A row for each answer, an LMS's text box, a zipped table, and Brightspace's ids."""

import io
import zipfile
from pathlib import Path

import pytest

from tests.support.commands import CLASS, answers, edit, results, scores, table
from tests.support.tables import FORMS, delimited

BRIGHTSPACE = (
    "Org Defined ID,Username,FirstName,LastName,Attempt #,Attempt Start,Attempt End,Section #,"
    "Q #,Q Type,Q Title,Q Text,Bonus?,Difficulty,Answer,Answer Match,Score,Out Of"
)
BLACKBOARD = "Question ID,Question,Answer,Possible Points,Auto Score,Manual Score"
WORKSHEET = (
    "Identifier,Full name,Email address,Status,Grade,Maximum grade,Grade can be changed,"
    "Last modified (submission),Online text,Last modified (grade),Feedback comments"
)


def typed(student):
    (own,) = (one for one in results()["students"] if one["id"] == student)
    return [answer["typed"] for answer in own["answers"]]


def zipped(**files):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


@pytest.mark.parametrize("form", FORMS)
def test_a_row_for_each_answer(desk, form):
    desk.assign()
    (a, p), (b, q) = answers("007"), answers("012")
    rows = [
        ["Email", "Question", "Answer"],
        ["one@example.org", "The area of 2 m by 3 m [A]", a],
        ["two@example.org", "Perimeter [p] (m)", q.split()[0]],
        ["two@example.org", "The area of 5 m by 1 m [A]", b],
        ["two@example.org", "Any comments?", "None"],
        ["ONE@example.org", "Perimeter [p] (m)", p],
    ]
    assert "Any comments?" in desk.grade(FORMS[form](rows))
    assert scores() == {"007": 4, "012": 4, "345": 0, "678": 0}


def test_a_question_answered_again_keeps_the_other_answers(desk):
    desk.assign()
    area, perimeter = answers("007")
    rows = [
        ["id", "time", "question", "answer"],
        ["007", "2026-03-02 10:00", "A", area],
        ["007", "2026-03-01 10:00", "A", "1 mm2"],
        ["007", "2026-03-01 10:05", "p", perimeter],
    ]
    desk.grade(rows)
    assert scores()["007"] == 4
    desk.grade(rows, "--due 2026-03-01 --late-penalty 50%")
    assert scores()["007"] == 3


def test_rows_are_joined_by_student_and_not_by_spelling(desk):
    desk.assign()
    (a, p), (b, q) = answers("007"), answers("012")
    rows = [
        ["id", "name", "question", "answer"],
        ["007", "Università One", "A", a],
        ["007", "Student Two", "A", b],
        ["007", "Student Two", "p", q],
        ["007", "universita one.", "p", p],
    ]
    assert "--match '007 Student Two=012'" in desk.grade(rows)
    assert scores()["007"] == 4


def test_questions_without_names_are_mapped(desk):
    desk.assign()
    rows = [["Code", "Item", "Given"], *(["007", f"Q{n}", a] for n, a in enumerate(answers("007")))]
    layout = "--column Code=id --column Item=question --column Given=answer"
    assert "--column 'Q0=A'" in desk.grade(rows, layout, code=2)
    desk.grade(rows, f"{layout} --column Q0=A --column Q1=p")
    desk.grade(rows)
    assert scores()["007"] == 4


def test_an_unquoted_comma_in_such_a_row_is_put_back_and_flagged(desk):
    desk.assign()
    said = desk.grade(b"id,question,answer,score\n007,A,1,5 m2,0\n007,p,2 m,0\n")
    assert typed("007") == ["1,5 m2", "2 m"]
    assert "flagged for review" in said


def test_brightspace_has_the_key_under_answer_for_a_short_answer(desk):
    def row(student, attempt, kind, text, answer, match):
        end = f"3/{13 + attempt}/2026 3:28 PM"
        return [
            student,
            "u",
            "",
            "",
            attempt,
            end,
            end,
            "",
            1,
            kind,
            "",
            text,
            "",
            1,
            answer,
            match,
        ]

    desk.assign()
    rows = [
        BRIGHTSPACE.split(","),
        row("007", 2, "SA", "Area [A]", "the key", "1 m2"),
        row("007", 2, "WR", "Perimeter [p]", "2 m", ""),
        row("007", 1, "SA", "Area [A]", "the key", "9 m2"),
        row("012", 1, "MSA", "Give [A] and [p]", "the key", ""),
        row("012", 1, "MSA", "Give [A] and [p]", "the key", "4 m"),
        row("345", 1, "MC", "Area [A]", "5 m2", "Checked"),
        row("345", 1, "MC", "Area [A]", "6 m2", "UnChecked"),
        row("678", 1, "SA", "Area [A]", "the key", ""),
    ]
    desk.grade(rows[:4] + rows[6:])
    assert [typed(id_) for id_ in ("007", "345", "678")] == [
        ["1 m2", "2 m"],
        ["5 m2", ""],
        ["", ""],
    ]
    desk.grade(rows[:1] + rows[4:6])
    assert typed("012") == ["", "4 m"]


@pytest.mark.parametrize("by_user", [False, True])
def test_blackboard(desk, by_user):
    desk.assign()
    who, headings = ["007", "One", "Università"], BLACKBOARD.split(",")
    cells = [
        ["Question ID 1", "<p>Area [A]</p>", answers("007")[0], 1, 0, ""],
        ["Question ID 2", "<p>Perimeter [p]</p>", "<Unanswered>", 3, 0, ""],
    ]
    if by_user:
        headings, cells = [f"{h} {n}" for n in (1, 2) for h in headings], [cells[0] + cells[1]]
    rows = [["Username", "Last Name", "First Name", *headings], *(who + row for row in cells)]
    desk.grade(delimited(rows, "\t", "utf-16"))
    assert typed("007") == [answers("007")[0], ""]


@pytest.mark.parametrize(
    "text",
    [
        '<p dir="ltr">A = {}</p><p>p&nbsp;= {}<br></p>',
        "A = {}   p = {}",
        "id = 012\nA: {}\np   =   {}",
    ],
)
def test_the_online_text_of_a_moodle_worksheet(desk, text):
    def row(number, status, time, online):
        _, name, email = CLASS[number]
        return [f"Participant {number}", name, email, status, "", 10, "Yes", time, online, "-", ""]

    desk.assign()
    time = "Tuesday, 17 March 2026, 3:04 PM"
    rows = [
        WORKSHEET.split(","),
        row(0, "Submitted for grading", time, text.format(*answers("007"))),
        row(1, "No submission", "-", ""),
        row(2, "Submitted for grading", time, "<p>See my photo</p>"),
    ]
    said = desk.grade(rows, "--worksheet responses.csv --due 2026-03-16 --late-penalty 50%")
    assert [(one["state"], one["score"]) for one in results()["students"][:3]] == [
        *(("graded", 2), ("absent", 0), ("graded", 0))
    ]
    assert "See my photo" in said
    assert table("hw/results/gradebook/moodle-worksheet.csv")[1][4] == "5"


def test_online_text_keeps_its_powers(desk):
    desk.assign()
    desk.grade([["id", "Online text"], ["007", "<p>A = 2·10<sup>3</sup> m<sup>2</sup></p>"]])
    assert typed("007")[0] == "2·10^(3) m^(2)"


def test_a_zipped_table(desk):
    desk.assign()
    content = delimited([["id", "A", "p"], ["007", *answers("007")]])
    desk.grade(zipped(**{"Form/Homework.csv": content, "__MACOSX/._Homework.csv": b"\0"}))
    assert scores()["007"] == 4
    two = zipped(**{"a.csv": b"id,A\n012,1", "b.csv": content})
    assert "a.csv, b.csv" in desk.grade(two, code=2)
    desk.grade(two, "--sheet b.csv")
    assert "damaged" in desk.grade(two[:60], code=2)
    assert "limit of 50 MB" in desk.grade(zipped(**{"a.csv": b" " * 50_000_001}), code=2)


def test_a_brightspace_roster(desk):
    headings = "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n"
    Path("roster.csv").write_text(headings + "#0451,#s1,One,Student,#\n#,#s2,Two,Student,#\n")
    desk.run("assign area.toml --roster roster.csv --out hw")
    desk.grade([["OrgDefinedId", "A", "p"], ["#0451", *answers("0451")]])
    assert scores() == {"0451": 4, "s2": 0}


def test_a_folder_that_kept_brightspaces_mark_still_knows_its_students(desk):
    desk.assign([["s1", "Student One", ""]])
    edit("hw/variants.jsonl", '"s1"', '"#s1"')
    Path("roster.csv").write_text("OrgDefinedId,Username\n#0451,#s1\n")
    assert "Added 0 students" in desk.run("assign area.toml --roster roster.csv --out hw")
    desk.grade([["OrgDefinedId", "Username", "A", "p"], ["#0451", "#s1", *answers("#s1")]])
    assert scores() == {"#s1": 4}
