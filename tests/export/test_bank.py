"""Every exercise of the bank, read back from each export and marked by that target's rules."""

import re
from dataclasses import replace
from decimal import Decimal

import pytest

from grader._host import host
from grader._text import translated
from grader.exercise.asks.choices import without_options
from grader.exercise.draw import draw_variants
from grader.exercise.load import load_exercise
from grader.quantities.write import unit_symbol
from tests.export.targets import read_canvas, read_moodle, shown
from tests.export.work import edges, exported, probes

NAMES = [*sorted(host().exercises.items), "edges"]
KEPT_TAGS = {"p", "span", "img", "br", "small", "strong", "em", "div", "ul", "ol", "li", "code"}
KEPT_TAGS |= {"table", "thead", "tbody", "tr", "th", "td"}


@pytest.fixture(scope="module", params=NAMES)
def case(request):
    exercise = edges() if request.param == "edges" else load_exercise(request.param)
    exercise = without_options(exercise)  # test_choices.py has the options
    # A formula is exported as a choice too.
    typed = {name: ask for name, ask in exercise.asks.items() if name not in exercise.formulas}
    exercise = replace(exercise, asks=typed)
    lang = ("en", "it")[NAMES[::-1].index(request.param) % 2]
    return exercise, draw_variants(exercise, min(2, exercise.size)), lang


@pytest.mark.parametrize("id_", [name for name in NAMES if name.endswith("-formula")])
def test_an_exercise_with_formulas_is_exported_with_a_box_for_each_ask(id_):
    exercise = load_exercise(id_)
    questions = read_moodle(exported("moodle", exercise).data)
    assert [len(question.boxes) for question in questions] == [len(exercise.asks)] * 2


def test_cloze_marks_as_grader_does(case):
    exercise, variants, lang = case
    questions = read_moodle(exported("moodle", exercise, lang=lang).data)
    assert len({question.category for question in questions}) == 1
    for question, variant in zip(questions, variants, strict=True):
        assert shown(question.text + question.solution).tags <= KEPT_TAGS
        beside = re.findall(r"\[box\] ?(.*?)</p>", question.text)
        for box, unit, ask in zip(question.boxes, beside, exercise.asks.values(), strict=True):
            assert unit == ask.type.unit_symbol(lang)
            share = box.weight / sum(one.weight for one in question.boxes)
            assert share == pytest.approx(ask.points / exercise.points)
            for typed, right in probes(variant, ask, lang):
                assert box.mark(typed)[0] == right, (ask.name, typed)
            for typed, advice in _mistakes(variant, ask, lang):
                share, feedback = box.mark(typed)
                assert share or advice in feedback, (ask.name, typed)


def _mistakes(variant, ask, lang):
    for id_ in variant.case.mistakes_in(ask.name):
        if not ask.type.options("en") and (value := variant.acted_out(id_).get(ask.name)):
            advice = translated(variant.exercise.model.mistakes[id_].advice, lang)
            yield repr(ask.type.unit.from_si(value)), re.split(r"[$*`]|\w+_", advice)[0]


def test_numerical_marks_as_grader_does_and_grades_the_unit(case):
    exercise, variants, lang = case
    questions = read_moodle(exported("moodle", exercise, lang=lang, form="numerical").data)
    asked = [(ask, variant) for ask in exercise.asks.values() for variant in variants]
    assert len({question.category for question in questions}) == len(exercise.asks)
    for question, (ask, variant) in zip(questions, asked, strict=True):
        [box], tried = question.boxes, probes(variant, ask, lang)
        unit = (
            f" {ask.type.unit.symbol}" if not ask.type.options("en") and ask.type.unit.text else ""
        )
        assert box.weight == ask.points
        for typed, right in tried:
            assert box.mark(typed + unit)[0] == right, (ask.name, typed)
        key = tried[0][0]
        scaled = [name for name, size in box.units.items() if not 0.9 < size < 1.1 and float(key)]
        for wrong in ["", "mol", *scaled] if unit else ():
            if not (ask.type.tolerance.absolute and wrong in scaled):
                assert box.mark(f"{key} {wrong}")[0] == 0, (ask.name, wrong)


def test_canvas_marks_as_grader_does(case):
    exercise, variants, lang = case
    groups = read_canvas(exported("canvas", exercise, lang=lang).data)
    for group, ask in zip(groups, exercise.asks.values(), strict=True):
        assert group.points == ask.points
        for item, variant in zip(group.items, variants, strict=True):
            assert shown(item.text + item.feedback["general_fb"]).tags <= KEPT_TAGS
            tried = probes(variant, ask, lang)
            if ask.type.options(lang):
                assert [item.mark(word) for word, _ in tried] == [right for _, right in tried]
                continue
            scale = _scale(item, ask, lang)
            assert item.mark(Decimal(tried[0][0]) * scale)
            for typed, right in tried:
                number = Decimal(typed) * scale
                inside = any(low <= number <= high for low, high in item.ranges)
                assert inside == right, (ask.name, typed)


def _scale(item, ask, lang):
    """What a student who reads the question multiplies by."""
    import pint

    if not ask.type.unit.text and "10⁻" not in item.text:
        return 1
    named = re.findall("<strong>(.*?)</strong>", item.text)[-1]
    if named == unit_symbol(ask.type.unit, lang):
        return 1
    if power := re.match("10⁻([⁰¹²³⁴-⁹]+)", named):
        return 10 ** int(power[1].translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")))
    return round(pint.Quantity(1, ask.type.unit.text).to(named).magnitude)
