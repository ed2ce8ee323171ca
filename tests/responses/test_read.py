from datetime import datetime

import pytest

from grader._errors import GraderError
from grader.responses.asks import Asks
from grader.responses.read import ReadOptions, read_responses
from tests.support.tables import delimited, ods, ods_cell, ods_row, saved, xlsx

F, T = ("brake", "N_A"), ("brake", "t_stop")


@pytest.fixture
def read(tmp_path):
    def read(content, ask_ids=(F, T), **options):
        asks = Asks(ask_ids, lambda ask_id, unit: unit in ("s", "ms", "kN", "%"))
        path = content if content == tmp_path else saved(tmp_path, content)
        return read_responses(path, asks, ReadOptions(**options))

    return read


def first(responses):
    return responses.submissions[0].attempt


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        *[(text, None) for text in ("t_stop", " T_STOP ", "t stop", "brake.t_stop", "[t_stop]")],
        ("(a) How long does it take? [t_stop]", None),
        ("t_stop (2 points)", None),
        *[
            (text, "ms")
            for text in ("t_stop (ms)", "T_STOP (MS)", "t_stop [ms]", "brake.t_stop(ms)")
        ],
        *[(text, "ms") for text in ("Time [t_stop] (ms)", "Time (ms) [t_stop]", "[t_stop (ms)]")],
    ],
)
def test_headings_of_an_ask(read, heading, unit):
    attempt = first(read(f"id,N_A,{heading}\na,1,2"))
    assert attempt.answers == {F: "1", T: "2"}
    assert attempt.units.get(T) == unit


def test_a_row_of_units_under_the_headings(read):
    found = read("id,N_A,t_stop\n,(kN),ms\na,1,2")
    assert [s.attempt.units for s in found.submissions] == [{F: "kN", T: "ms"}]


def test_case_tells_asks_apart_where_it_must(read):
    ask_ids = [("x", "T"), ("x", "t"), ("x", "state")]
    assert first(read("id,t,T,State,state\na,1,2,Done,3", ask_ids)).answers == dict(
        zip(ask_ids, "213", strict=True)
    )


@pytest.mark.parametrize(
    ("text", "ask_ids", "message"),
    [
        ("id,N_A,N_A (kN)", [F], "could each hold N_A"),
        ("id,N_A", [F, ("other", "N_A")], "could be 'brake.N_A', 'other.N_A'"),
        ("id,From [N_A] find [t_stop]", [F, T], "Say which it holds"),
        ("id,Response 1,Response 2", [F, T], "--column 'Response 1=N_A'"),
        ("id,N_A,t_stpo", [F, T], "--column 't_stpo=t_stop'"),
        ("who,N_A", [F], "no column holds the students' ids"),
    ],
)
def test_it_does_not_guess(read, text, ask_ids, message):
    with pytest.raises(GraderError, match=message):
        read(text + "\na,1,2", ask_ids)


MOODLE = ["Cognome", "Nome", "Indirizzo email", "Stato", "Completato", "Risposta data 1"]


def test_moodle_cloze_and_a_mapping_remembered_in_the_other_language(read):
    rows = [
        [*MOODLE, "Risposta giusta"],
        ["One", "S", "a@x.org", "Completato", "3 marzo 2026 9:05", "parte 1: 4;5 N; parte 2:", "9"],
        ["Two", "S", "b@x.org", "In svolgimento", "-", "-", "9"],
    ]
    one, two = read(delimited(rows), remembered={"Response 1": "brake", "Gone": "N_A"}).submissions
    assert one.attempt.answers == {F: "4;5 N", T: ""}
    assert (one.attempt.time, one.attempt.finished) == (datetime(2026, 3, 3, 9, 5), True)
    assert (two.attempt.answers, two.attempt.finished) == ({F: "", T: ""}, False)


def test_moodle_names_asks_in_a_label_or_in_the_question(read):
    text = "Email address,Question 1,Response 1,Response t_stop,Right answer t_stop\n"
    assert first(read(text + "a@x.org,Find [N_A],1,2,3")).answers == {F: "1", T: "2"}


def test_numbered_columns_are_mapped_in_one_go(read):
    found = read("id,Response 1,Response 2\na,1,2", columns={"Response *": "t_stop (ms),N_A"})
    assert (first(found).answers, first(found).units) == ({T: "1", F: "2"}, {T: "ms"})
    assert found.columns[1:] == (("Response 1", "t_stop in ms"), ("Response 2", "N_A"))


def test_canvas_blanks_and_question_groups(read):
    head = ["name", "id", "section", "section_id", "attempt"]
    rows = [
        [*head, "71: Find [N_A] and [t_stop]", "1.0", "72: Find [N_A] and [t_stop]", "1.0"],
        ["One", "501", "A", "3", "2", "", "", "4\\,5 N,1 s", "0"],
    ]
    [found] = read(delimited(rows)).submissions
    assert (found.attempt.answers, found.attempt.number) == ({F: "4,5 N", T: "1 s"}, 2)
    assert found.person["canvas"] == "501"


def test_the_row_number_of_microsoft_forms_is_not_a_student(read):
    head = ["ID", "Start time", "Completion time", "Email", "Name"]
    when = datetime(2026, 3, 4, 10, 30)
    rows = [
        [*head, "Your student number?", "[N_A]", "Points - [N_A]"],
        [1, when, when, "anonymous", "", "007", "58 N", 0],
    ]
    [found] = read(xlsx(rows), [F]).submissions
    assert found.person.keys() == {"number", "time"}
    assert (found.attempt.answers, found.attempt.time) == ({F: "58 N"}, when)


@pytest.mark.parametrize(("lang", "typed"), [("en", "1.234"), ("it", "1,234")])
def test_a_numeric_cell_takes_the_decimal_mark_of_the_class(read, lang, typed):
    found = read(xlsx([["id", "N_A", "t_stop"], ["a", 1.234, "1.234"]]), lang=lang)
    assert first(found).answers == {F: typed, T: "1.234"}


def test_cell_formats_that_change_the_meaning(read):
    rows = [["id", "N_A", "t_stop (%)"], ["a", 58, 0.125]]
    attempt = first(read(xlsx(rows, {"B2": '0.0" N"', "C2": "0.0%"})))
    assert (attempt.answers, attempt.doubts) == ({F: "58 N", T: "12.5 %"}, {})
    book = ods(rows[:1], ods_row(ods_cell("a") + ods_cell(58) + ods_cell(0.125, "percentage")))
    assert first(read(book)).answers[T] == "12.5 %"
    assert first(read(xlsx(rows))).doubts == {T: "percent"}


@pytest.mark.parametrize("cell", [datetime(2026, 2, 1), "01-feb", "1/2/2026", "#NAME?"])
def test_an_answer_that_a_spreadsheet_changed_is_flagged(read, cell):
    found = read(xlsx([["id", "N_A", "t_stop"], ["a", "1/2", cell]]))
    assert first(found).doubts == {T: "mangled"}
    assert "Row 2 (a)" in found.notices[0].message


def test_an_answer_stored_as_a_formula_is_its_text(read):
    assert first(read(xlsx([["id", "N_A"], ["a", "=58 N"]]), [F])).answers == {F: "=58 N"}


@pytest.mark.parametrize(
    ("row", "answers", "said"),
    [
        ("a,58 N,1,2 s", ["58 N", "1,2 s"], "was put back"),
        ("a,58,5 N,", ["58,5 N", ""], "was put back"),
        ("a,58,1,2", ["58", "1"], "wrong columns"),
        ('a,"58 N,1 s', ['"58 N', "1 s"], "never closed"),
    ],
)
def test_a_row_that_does_not_fit_is_flagged_and_harms_no_other(read, row, answers, said):
    found = read(f'id,N_A,t_stop\n{row}\nb,1 N,2 s\nc,3 N,4"\n')
    assert list(first(found).answers.values()) == answers
    assert first(found).doubts == {F: "cells", T: "cells"}
    assert [said in notice.message for notice in found.notices] == [True]
    assert [s.person["id"] for s in found.submissions] == ["a", "b", "c"]


def test_a_cell_of_several_lines(read):
    assert first(read('id,N_A,t_stop\na,"58\nN",1 s\n')).answers == {F: "58\nN", T: "1 s"}


def test_a_folder_of_text_files(read, tmp_path):
    saved(
        tmp_path, "# mine\r\nN_A: 58 N\r\nt_stop (ms) = 1204\r\nthanks".encode("utf-16"), "a.b.txt"
    )
    saved(tmp_path, b"%PDF-1.4", "c.pdf")
    saved(tmp_path, "x", ".DS_Store")
    found = read(tmp_path)
    assert [s.person["file"] for s in found.submissions] == ["a.b", "c"]
    assert (first(found).answers, first(found).units[T]) == ({F: "58 N", T: "1204"}, "ms")
    assert "'thanks'" in found.notices[0].message
    assert "c.pdf was not read: this is a PDF" in found.notices[1].message
