from dataclasses import replace
from pathlib import Path

import pytest

from grader.analysis.lookalikes import has_variants, lookalikes
from grader.exercise.load import load_exercise, parse_exercise
from tests.support.simulation import graded, simulated, typed, variants_of

# Its answers all move together, so that a match of three says no more than a match of one.
CIRCLE = """
[given]
a = { value = "2 m", from = "1 m", to = "4 m", step = "0.01 m" }
b = { value = "3 m", from = "1 m", to = "4 m", step = "0.01 m" }
[steps]
d = "2 * (a + b)"
c = "2 * pi * (a + b)"
S = "pi * (a + b)**2"
[ask]
d = {}
c = {}
S = {}
"""


@pytest.fixture(scope="module")
def drum():
    return load_exercise("drum-stop")


def pairs(results):
    return {(int(one.student.id[1:]), int(one.other.id[1:])) for one in lookalikes(results)}


def answering(variants, **values):
    """A class that gives its keys, except for those named."""
    own = [values.get(f"s{number}", one.key) for number, one in enumerate(variants)]
    return graded(variants, [one and typed(variants[0].exercise, one) for one in own])


@pytest.mark.parametrize(("size", "classes"), [(30, 10), (300, 5), (3000, 1)])
def test_honest_classes_raise_next_to_no_flags(drum, size, classes):
    variants = variants_of(drum, size)
    assert sum(len(lookalikes(simulated(variants, seed))) for seed in range(classes)) <= 1


@pytest.mark.parametrize(("size", "copiers"), [(30, 5), (300, 20), (3000, 60)])
def test_copiers_are_found_with_their_source(drum, size, copiers):
    found = pairs(simulated(variants_of(drum, size, 1), 1, copiers))
    true = {(number, size - 1 - number) for number in range(copiers)}
    assert len(found & true) >= 0.9 * copiers
    assert len(found - true) <= 1


def test_a_match_shows_its_evidence_even_if_the_other_is_absent(drum):
    variants = variants_of(drum, 40)
    (found,) = lookalikes(answering(variants, s3=variants[7].key, s7=None))
    assert (found.student.id, found.other.id) == ("s003", "s007")
    assert len(found.matches) > 3
    for match in found.matches:
        assert match.other_key == variants[7].key[match.mark.ask.name]
        assert match.mark.points == 0


def test_a_slip_in_copying_does_not_hide_it(drum):
    variants = variants_of(drum, 300)
    copied = {**variants[7].key, "N_A": variants[7].key["N_A"] * 1.3}
    assert pairs(answering(variants, s3=copied)) == {(3, 7)}


def test_one_matching_number_carried_through_is_no_flag(drum):
    variants = variants_of(drum, 40)
    # These two differ only in what comes before the forces, so all that follows matches too.
    variants[7] = drum.variant({**variants[3].given, "M_m": "3 N*m", "l": "210 mm"})
    own = {name: variants[7].key[name] for name in ("N_A", "N_B")}
    carried = {name: own.get(name) or variants[3].case.working(name, (), own) for name in drum.asks}
    assert carried == pytest.approx(variants[7].key)
    assert pairs(answering(variants, s3=carried)) == set()


def test_answers_that_move_together_count_as_one():
    variants = variants_of(parse_exercise(CIRCLE, Path("circle.toml")), 300)
    assert pairs(answering(variants, s3=variants[7].key)) == set()


def test_misreading_one_given_is_no_flag(drum):
    variants = variants_of(drum, 40)
    variants[7] = drum.variant({**variants[3].given, "f": "0.2"})
    assert pairs(answering(variants, s3=variants[7].key)) == set()


def test_one_stated_case_and_tiny_classes_have_nothing_to_compare(drum):
    other = variants_of(drum, 1)[0]
    results = answering([drum.stated] * 5, s0=other.key)
    assert not has_variants(results)
    assert lookalikes(results) == lookalikes(replace(results, students=())) == []
    assert has_variants(answering([drum.stated, other]))
