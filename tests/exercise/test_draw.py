from collections import Counter
from pathlib import Path

import pytest

from grader import GraderError
from grader.exercise.draw import Drawer, draw_variants
from grader.exercise.load import load_exercise, parse_exercise
from grader.marking.mark import mark_variant


def small(top=""):
    source = '[given]\nx = { from = 0.1, to = 1, step = 0.1 }\n[steps]\ny = "2 * x"\n[ask]\ny = {}'
    return parse_exercise(f"{top}\n{source}", Path("small.toml"))


@pytest.fixture(scope="module")
def klass():
    return draw_variants(load_exercise("drum-stop"), 300, "class")


def key_of(variant):
    return {
        name: variant.exercise.asks[name].type.write(key, "en", 4)
        for name, key in variant.key.items()
    }


def test_each_key_earns_full_marks_and_a_neighbours_under_a_quarter(klass):
    assert {mark_variant(one, key_of(one)).score for one in klass} == {7}
    copied = [mark_variant(one, key_of(klass[i - 1])).score for i, one in enumerate(klass)]
    assert sum(copied) / len(copied) < 7 / 4


def test_every_variant_differs_and_catches_every_mistake(klass):
    assert len({repr(one.given) for one in klass}) == 300
    assert all(one.catches(mistake) for one in klass for mistake in one.mistakes)


def test_a_seed_gives_the_same_values_everywhere():
    # If this changes, the same seed and roster no longer give the same class on every machine.
    assert [one.given["x"] for one in draw_variants(small(), 4, "a")] == ["0.5", "0.7", "1", "0.6"]


def test_the_record_gives_the_same_key_again(klass):
    assert all(one.exercise.variant(one.given).key == one.key for one in klass)


def test_values_repeat_only_when_the_valid_ones_are_used_up():
    drawn = [one.given["x"] for one in draw_variants(small('require = "y > 0.7"'), 15)]
    assert sorted(drawn[:7]) == ["0.4", "0.5", "0.6", "0.7", "0.8", "0.9", "1"]
    assert sorted(Counter(drawn).values()) == [2] * 6 + [3]


def test_a_late_student_avoids_what_was_issued():
    exercise = small()
    drawer = Drawer(exercise, "seed")
    for number in range(9):
        drawer.note(exercise.numbered(number))
    assert drawer.draw("late").given == {"x": "1"}


def test_no_valid_variant_is_an_error_that_says_why():
    with pytest.raises(GraderError, match=r"small\.toml: no valid variant.*'y > 5'"):
        draw_variants(small('require = "y > 5"'), 1)
