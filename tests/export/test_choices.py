"""Choices in Moodle and Canvas, read back and compared with the grader's own marks."""

import io
import zipfile

import pytest

from grader.exercise.draw import draw_variants
from grader.marking.mark import mark_variant
from tests.export.targets import read_canvas, read_moodle, shown
from tests.export.work import exported
from tests.support.quiz import quiz

EXERCISE = quiz('E = { answer = "choice"', 'E = { answer = "choice", penalty = 0.25')
VARIANTS = draw_variants(EXERCISE, 2)


def mark(variant, name, typed):
    return next(one for one in mark_variant(variant, {name: typed}).marks if one.ask.name == name)


@pytest.mark.parametrize("form", ["cloze", "numerical"])
def test_moodle_gives_each_option_the_graders_points_and_advice(form):
    questions = read_moodle(exported("moodle", EXERCISE, form=form).data)
    boxes = [box for question in questions for box in question.boxes]
    asked = [(variant, name) for variant in VARIANTS for name in EXERCISE.asks]
    if form == "numerical":
        asked.sort(key=lambda pair: list(EXERCISE.asks).index(pair[1]))
    for box, (variant, name) in zip(boxes, asked, strict=True):
        for letter, one in zip("ABCD", box.alternatives, strict=False):
            own = mark(variant, name, letter)
            assert max(one.fraction, 0 if name == "kept" else -1) == own.points
            assert bool(one.feedback) == bool(own.causes)
            assert "b" not in shown(one.text).tags
        assert name != "kept" or sum(one.fraction for one in box.alternatives) == 0


def test_canvas_has_the_right_options_and_says_what_it_cannot_do():
    written = exported("canvas", EXERCISE)
    for item, variant in zip(read_canvas(written.data)[0].items, VARIANTS, strict=True):
        assert mark(variant, "E", item.word).status == "correct"
    package = zipfile.ZipFile(io.BytesIO(written.data))
    text = "".join(package.read(name).decode() for name in package.namelist())
    assert (text.count("multiple_answers_question"), text.count("<not>")) == (2, 4)
    assert "Canvas has no penalty for a wrong choice, so there is none on quiz.E." in written.notes


@pytest.mark.parametrize("target", ["moodle", "canvas"])
def test_a_typed_formula_is_offered_as_a_choice_and_the_export_says_so(target):
    exercise = quiz('E = { answer = "choice"', 'E = { answer = "formula"')
    said = f"{target.title()} cannot mark a formula, so it is offered as a choice: quiz.E."
    assert said in exported(target, exercise).notes
    box = read_moodle(exported("moodle", exercise).data)[0].boxes[0]
    [right] = (one for one in box.alternatives if one.fraction)
    assert len(box.alternatives) == 4
    assert mark(exercise.stated, "E", shown(right.text).text).status == "correct"
