"""Every exercise in the bank, on 200 of its variants."""

from itertools import islice
from xml.etree.ElementTree import fromstring

import pytest

from grader._host import host
from grader.exercise.asks.choices import as_choices, without_options
from grader.exercise.draw import draw_variants
from grader.exercise.load import load_exercise
from grader.marking.mark import mark_variant
from grader.render.document import problem_document, solution_document
from grader.render.maths.notation import LATEX
from grader.render.prose import inline_html

BANK = list(host().exercises.items)


def written(variant, values, lang="en"):
    return {name: variant.exercise.asks[name].type.write(v, lang, 6) for name, v in values.items()}


def test_the_bank_uses_every_device():
    used = {use.id for id_ in BANK for use in load_exercise(id_).spec.devices}
    assert used == set(host().devices.items)


@pytest.mark.parametrize("id_", BANK)
def test_keys_earn_full_marks_and_mistakes_are_named_and_charged_once(id_):
    exercise = without_options(load_exercise(id_))
    variants = draw_variants(exercise, 200, "bank")
    for index, variant in enumerate([exercise.stated, *variants]):
        lang = ("en", "it")[index % 2]
        assert (
            mark_variant(variant, written(variant, variant.key, lang), lang).score
            == exercise.points
        )
        for mistake in filter(variant.catches, variant.mistakes):
            marks = mark_variant(variant, written(variant, variant.acted_out(mistake))).marks
            charged = [mark for mark in marks if mark.status == "incorrect"]
            assert len(charged) == 1, (mistake, variant.given)
            assert mistake in [cause.id for cause in charged[0].causes], (mistake, variant.given)
    # A formula is the same for everyone, so only the other answers can show copying.
    own = [name for name in exercise.asks if name not in exercise.formulas]
    papers = (mark_variant(v, written(v, variants[i - 1].key)) for i, v in enumerate(variants))
    copied = [sum(m.points for m in paper.marks if m.ask.name in own) for paper in papers]
    assert sum(copied) / len(copied) < sum(exercise.asks[name].points for name in own) / 4


@pytest.mark.parametrize("id_", BANK)
def test_as_a_test_each_ask_has_one_right_answer(id_):
    exercise = as_choices(load_exercise(id_))
    for variant in draw_variants(exercise, 10, "bank"):
        keys = {name: ask.type.key_cells(None)[0] for name, ask in variant.asks.items()}
        assert mark_variant(variant, keys).score == exercise.points
        for choice in (ask.type for ask in variant.asks.values()):
            assert len(choice.right) == 1 or choice.several
            assert len({repr(option.text) for option in choice.listed}) == len(choice.listed)


@pytest.mark.parametrize("id_", BANK)
def test_there_are_a_thousand_valid_variants(id_):
    exercise = load_exercise(id_)
    # A prime stride spreads the sample over every given.
    numbers = (n * 1_000_003 % exercise.size for n in range(min(exercise.size, 20_000)))
    valid = (n for n in numbers if exercise.numbered(n).refusal() is None)
    assert len(set(islice(valid, 1000))) == 1000


@pytest.mark.parametrize("id_", BANK)
@pytest.mark.parametrize("lang", ["en", "it"])
def test_the_pages_are_well_formed(id_, lang):
    exercise = load_exercise(id_)
    assert lang in exercise.spec.statement
    for variant in (exercise.stated, *draw_variants(exercise, 2)):
        problem, solution = problem_document(variant, lang), solution_document(variant, lang)
        assert not set("{$\\") & set(problem.statement)
        assert not set("$\\") & set(
            "".join(inline_html(line.caption) for line in solution.passages)
        )
        assert set(exercise.asks) <= {line.name for line in solution.passages}
        pieces = [piece for line in solution.passages for row in line.rows for piece in row.terms]
        fromstring(f"<all>{''.join(pieces)}{''.join(f.svg for f in problem.figures)}</all>")
        for line in solution_document(variant, lang, LATEX).passages:
            for latex in ("".join(row.terms) for row in line.rows):
                assert latex.count("{") == latex.count("}")
