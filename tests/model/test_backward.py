import pytest

from grader._host import host
from grader.exercise.draw import draw_variants
from grader.exercise.load import load_exercise
from grader.model.plan import Run

INVERSE = [
    id_ for id_, path in host().exercises.items.items() if "\nfind =" in path.read_text("utf-8")
]


@pytest.mark.parametrize("id_", INVERSE)
def test_working_back_gives_the_numeric_root(id_):
    exercise = load_exercise(id_)
    for variant in (exercise.stated, *draw_variants(exercise, 2)):
        case = variant.case
        run = Run(case.worked, case.inputs)
        assert case.find in case.worked.steps
        assert case.target not in case.worked.steps
        assert {name: run[name] for name in exercise.asks} == pytest.approx(variant.key)
