from string import Formatter

from grader.quantities.outcomes import Note, Problem
from grader.render.language import catalogue, listed
from grader.render.wording import NOTES, PROBLEMS
from tests.render.messages import messages


def fields(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_the_italian_catalogues_hold_exactly_the_messages_in_use():
    used, italian = messages(), catalogue("it")
    assert {text: place for text, place in used.items() if text not in italian} == {}
    assert set(italian) - set(used) == set()


def test_translations_keep_their_fields():
    for english, italian in catalogue("it").items():
        assert fields(english) == fields(italian), english


def test_every_outcome_code_has_words():
    assert set(PROBLEMS) == set(Problem)
    assert set(NOTES) == set(Note)


def test_lists_are_joined_in_each_language():
    assert listed("en", ["a", "b", "c"]) == "a, b and c"
    assert listed("it", ["a", "b"]) == "a e b"
