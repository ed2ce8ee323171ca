import math
from random import Random

import pytest

from grader.analysis.clusters import clusters
from grader.analysis.statistics import columns
from tests.support.simulation import graded, typed, variants_of
from tests.support.work import AREA, area


def found_when(factors):
    """The clusters of a class whose areas are off by these factors."""
    plate = area()
    variants = variants_of(plate, len(factors))
    answers = [
        typed(plate, {**variant.key, "A": variant.key["A"] * factor}, 3)
        for variant, factor in zip(variants, factors, strict=True)
    ]
    return clusters(columns(graded(variants, answers)))


def scattered(count, seed=0):
    random = Random(seed)
    return [math.exp(random.gauss(0, 0.4)) for _ in range(count)]


@pytest.mark.parametrize("ratio", [1.37, 0.75, -3.3])
def test_a_common_ratio_to_different_keys_is_found_among_slips(ratio):
    (cluster,) = found_when([ratio] * 20 + scattered(60) + [1] * 20)
    assert cluster.ask.name == "A"
    assert cluster.ratio == pytest.approx(ratio, rel=0.005)
    assert 20 <= cluster.students <= 24


def test_a_wrong_key_shows_in_a_class_of_five():
    assert [(one.students, one.correct) for one in found_when([1.37] * 5)] == [(5, 0)]


def test_near_misses_cluster_only_if_they_are_many():
    assert found_when([1.025] * 9 + [1] * 91) == []
    assert len(found_when([1.025] * 30 + [1] * 70)) == 1


def test_two_clusters_are_told_apart():
    assert [one.students for one in found_when([1.37] * 9 + [0.75] * 12)] == [12, 9]


@pytest.mark.parametrize(("count", "seeds"), [(30, 20), (300, 5), (3000, 1)])
def test_scattered_slips_form_no_cluster(count, seeds):
    assert [one for seed in range(seeds) for one in found_when(scattered(count, seed))] == []


def test_a_known_slip_zeros_and_a_pair_are_no_cluster():
    assert found_when([2] * 20 + [0] * 20 + [1.37] * 2) == []


@pytest.mark.parametrize(("wrong", "expected"), [(28, [(28, 2, None)]), (17, [])])
def test_a_wrong_word_must_beat_guessing(wrong, expected):
    plate = area(AREA.replace("[ask]", 'wide = "a > b"\n[ask]\nwide = {}'))
    answers = [{"wide": "yes"}] * wrong + [{"wide": "no"}] * (30 - wrong)
    found = clusters(columns(graded([plate.stated] * 30, answers)))
    assert [(one.students, one.correct, one.ratio) for one in found] == expected
