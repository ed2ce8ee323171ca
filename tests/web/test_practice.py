import re

from grader.assignment.folder import Assignment, assign
from grader.assignment.roster import Student
from tests.web.serving import (
    CART,
    CLASS,
    PAST,
    PLATE,
    Person,
    Served,
    answers,
    make_folder,
    plate_answers,
)


def sides(student):
    return tuple(map(float, re.search(r"is ([\d.]+) m by ([\d.]+) m", student.text).groups()))


def distances(student, times=25):
    pages = (student.open("/practice/cart").text for _ in range(times))
    return {int(re.search(r"goes (\d+) m", text)[1]) for text in pages}


def test_practice_is_new_each_time_and_is_marked_but_not_recorded(served):
    student = served.student()
    assert len({sides(student.open("/practice/plate")) for _ in range(5)}) > 2
    assert "Feedback 4 / 4" in student.submit(plate_answers(*sides(student))).text
    assert served.site.store.count() == 0


def test_practice_never_has_the_values_of_anyone_in_the_class(tmp_path, running):
    served = running(Served(make_folder(tmp_path / "few", cart=CART.replace("90 m", "15 m"))))
    issued = {
        int(given["d"].split()[0]) for given in Assignment.open(served.folder).issued.values()
    }
    assert distances(served.student()) == set(range(10, 16)) - issued


def test_practice_never_shares_one_answer_with_the_students_own(tmp_path, running):
    # The speed depends on d alone, which has two values; the other given makes many variants.
    source = CART.replace("90 m", "11 m").replace(
        't = "2 s"', 't = "2 s"\nm = { value = "1 kg", from = "1 kg", to = "99 kg", step = "1 kg" }'
    )
    served = running(Served(make_folder(tmp_path / "shared", cart=source)))
    own = int(Assignment.open(served.folder).issued["s001", "cart"]["d"].split()[0])
    assert distances(served.student()) == {10, 11} - {own}


def test_with_no_spare_values_there_is_no_practice(tmp_path, running):
    served = running(Served(make_folder(tmp_path / "full", cart=CART.replace("90 m", "13 m"))))
    assert "no other numbers" in served.student().open("/practice/cart").text


def test_values_issued_meanwhile_are_no_longer_marked(tmp_path, running):
    served = running(Served(make_folder(tmp_path / "late", cart=CART.replace("90 m", "14 m"))))
    student = served.student().open("/practice/cart")
    assign(served.folder, [], [*CLASS, Student("late")])
    assert student.submit({}).status == 409


def test_a_student_cannot_choose_the_variant(served, folder):
    theirs = served.student("s002").open("/practice/plate").form("#answers")[1]["variant-ticket"]
    student = served.student()
    for ticket in (theirs, "0x1", ""):
        student.open("/practice/plate").submit(answers(folder, "s001") | {"variant-ticket": ticket})
        assert student.status == 409


def test_the_worked_solution_waits_unless_the_teacher_allows_it(served):
    def practise():
        return served.student().open("/practice/plate").submit({}).text

    assert "Key" in practise()
    assert "Worked solution" not in practise()
    served.set(practice="solutions")
    assert "Worked solution" in practise()
    served.set(practice="answers", due=PAST, absent_key="on")
    assert "Worked solution" in practise()


def test_practice_can_be_turned_off(served):
    student = served.student().open("/practice/plate")
    served.set(practice="off")
    assert student.submit({}).status == student.open("/practice/plate").status == 403


def test_practice_on_an_assignment_needs_a_link_and_offers_no_other_exercise(tmp_path, running):
    served = running(Served(make_folder(tmp_path / "hw", plate=PLATE)))
    assert Person(f"{served.url}/practice/plate").status == 403
    assert served.student().open("/practice/drum-stop").status == 404


def test_the_bank_is_open_to_anyone(running):
    visitor = Person(running(Served(None)).url)
    assert "Stopping time of a drum" in visitor.text
    visitor.open("/practice/drum-stop?lang=it").submit({"N_A": "0,001 N"})
    assert "Svolgimento" in visitor.text
    for path in ("/practice/nothing", "/practice/pyproject.toml", "/instructor", "/lti/keys"):
        assert visitor.open(path).status == 404


def test_the_bank_is_grouped_by_subject_and_can_be_searched(running):
    visitor = Person(running(Served(None)).url)
    order = ["Brakes", "Stopping time of a drum", "Clutches", "Torque of a cone clutch"]
    places = [visitor.text.rindex(words) for words in order]
    assert places == sorted(places)
    found = visitor.open("/practice?q=NASTRO").text
    assert "A band brake stops a drum" in found
    assert "Clutches" not in found
    assert "Nessun esercizio" in visitor.open("/practice?lang=it&q=%22%3E%3Cb%3Ezzz").text
