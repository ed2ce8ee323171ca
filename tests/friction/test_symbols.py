"""The bank is printed in textbook symbols, which its statements introduce."""

import pytest

from grader.drawing.symbols import symbol_of
from grader.exercise.load import load_exercise
from grader.render.prose import statement_text
from tests.friction.bank import SOURCES


def bare(text):
    return text.translate(str.maketrans("", "", "(){} "))


@pytest.mark.parametrize("lang", ["en", "it"])
@pytest.mark.parametrize("id_", SOURCES)
def test_no_symbol_is_a_word_or_stands_for_two_things(id_, lang):
    exercise = load_exercise(id_)
    case = exercise.stated.case
    names = {name for ask in exercise.asks for name in case.sources(ask) if name in exercise.units}
    symbols = [symbol_of(exercise.model.symbol(name, lang)) for name in names]
    assert len(set(symbols)) == len(symbols)
    assert not [symbol for symbol in symbols if symbol.is_word]


@pytest.mark.parametrize("lang", ["en", "it"])
@pytest.mark.parametrize("id_", SOURCES)
def test_the_statement_introduces_each_box_s_symbol(id_, lang):
    exercise = load_exercise(id_)
    statement = bare(statement_text(exercise.stated, lang))
    # A device that stands twice may be introduced once, without its case's subscript.
    own = {name: own for part in exercise.model.parts for own, name in part.names.items()}
    for name in exercise.quantities:
        forms = [exercise.model.symbol(name, lang), own.get(name, name)]
        assert any(bare(symbol_of(form).text) in statement for form in forms), name
