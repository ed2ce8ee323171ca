from random import Random

import pytest
from scipy.stats import pearsonr

from grader.analysis.statistics import (
    ask_figures,
    columns,
    item_rest_correlation,
    mistake_counts,
    spread,
)
from grader.exercise.load import load_exercise
from tests.support.simulation import graded, typed
from tests.support.work import area


def on_the_stated_plate(*rows):
    """The key is A = 6 m², for 1 point, and p = 10 m, for 3."""
    answers = [row and dict(zip(("A", "p"), row, strict=True)) for row in rows]
    return graded([area().stated] * len(rows), answers)


def test_the_spread_of_five_scores():
    found = spread([0, 2, 4, 4, 5], 7)
    assert (found.mean, found.quartiles, found.lowest, found.highest) == (3, (2, 4, 4), 0, 5)
    assert found.deviation == pytest.approx(3.2**0.5)
    assert found.counts == [1, 0, 1, 0, 2, 1, 0, 0]
    assert (found.edges[0], found.edges[-1]) == (-0.5, 7.5)


@pytest.mark.parametrize("most", [0, 0.3, 1, 7, 17, 100, 2500])
def test_every_score_is_in_one_of_a_few_bars(most):
    scores = [0, most / 3, most, most * 1.2]  # an override can give more than full marks
    found = spread(scores, most)
    assert sum(found.counts) == 4
    assert len(found.edges) == len(found.counts) + 1 <= 19
    assert found.edges[0] <= 0 <= scores[-1] <= found.edges[-1]


def test_no_scores_have_no_spread_and_one_has_no_width():
    assert spread([], 7) is None
    assert spread([3], 7).quartiles == (3, 3, 3)


def test_discrimination_leaves_the_ask_itself_out_of_the_total():
    random = Random(1)
    points = [random.choice((0, 0.5, 1)) for _ in range(50)]
    rest = [own + 3 * random.random() for own in points]
    totals = [a + b for a, b in zip(points, rest, strict=True)]
    assert item_rest_correlation(points, totals) == pytest.approx(pearsonr(points, rest)[0])


@pytest.mark.parametrize(
    ("points", "totals"),
    [([1] * 6, range(6)), ([0.1, 0.7] * 3, [0.1 + 0.2, 0.7 + 0.2] * 3), ([0, 1], [0, 3]), ([], [])],
)
def test_no_variation_or_too_few_give_no_discrimination(points, totals):
    assert item_rest_correlation(points, list(totals)) is None


def test_success_is_among_those_who_tried():
    rows = [("6 m^2", "10 m"), ("6", "13 m"), ("", "10 m"), ("7 m^2", "10 m"), None]
    first, second = map(ask_figures, columns(on_the_stated_plate(*rows)))
    assert (first.tried, first.correct, first.blank, first.success) == (4, 1, 1, 1.5 / 4)
    assert second.success == 0.75


def test_a_student_counts_once_for_a_mistake():
    rows = [("12 m^2", "20 m"), ("6 m^2", "5 m"), ("60 m^2", "10 m")]
    counts = mistake_counts(columns(on_the_stated_plate(*rows)))
    assert [(one.cause.id, one.students, one.asks, one.rivals_key) for one in counts] == [
        ("factor-2", 2, ("A", "p"), False),
        ("power-of-ten", 1, ("A",), False),
    ]


def test_a_mistake_that_outnumbers_the_key_is_pointed_out():
    drum = load_exercise("drum-stop")
    answers = [typed(drum, drum.stated.acted_out("one-contact"))] * 6
    (count,) = mistake_counts(columns(graded([drum.stated] * 6, answers)))
    assert (count.cause.id, count.students, count.rivals_key) == ("one-contact", 6, True)
