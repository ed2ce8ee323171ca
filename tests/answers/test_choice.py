"""Reading the letter of an option."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.quiz import issued

ASKS = issued().asks


def picked(name, typed, locale="en", asks=ASKS):
    answer = asks[name].type.read(typed, locale)
    return answer.reading.problem or "".join("ABCDEFG"[place] for place in answer.picked)


@pytest.mark.parametrize(
    "typed",
    [
        *("B", "b", "B)", "(b)", "b.", "[B]", " B ", "Ｂ", '"B"', "E = B", "option B", "Answer: b"),
        *("la B", "risposta b", "B) 50.0 J", "b. 50 J", "B (50.0 J)", "B: 50,0 J", "B - 50.0 J"),
        *("50.0 J", "50 J", "0.05 kJ", "49.97 J", "50,0 J", "50.0", "B, B"),
    ],
)
def test_ways_to_give_one_option(typed):
    assert picked("E", typed) == "B"


@pytest.mark.parametrize(
    "typed", ["E", "2", "60 J", "50 N", "B) 99.9 J", "not B", "B or C", "B?", "AB", "bad", "-"]
)
def test_what_names_no_one_option_is_unreadable(typed):
    assert picked("E", typed) == "no-number"


def test_two_letters_are_refused_where_one_is_right():
    assert picked("E", "A, B") == "two-answers"


@pytest.mark.parametrize(
    "typed",
    [
        *(
            "A, C",
            "a,c",
            "C A",
            "AC",
            "ac",
            "A and C",
            "A e C",
            "a e c",
            "(a); (c)",
            "A+C",
            "A) C)",
        ),
        *("The energy, which is kinetic, The mass", "the mass;The energy, which is kinetic;"),
        "A) The energy, which is kinetic, C) The mass",
    ],
)
def test_ways_to_give_several(typed):
    assert picked("kept", typed) == "AC"


def test_the_letter_e_is_no_conjunction_in_a_list():
    listed = [{"number": n, "text": f"text {n}", "right": n < 3} for n in range(1, 8)]
    asks = issued(kept=listed).asks
    texts = ["a, e", "A E C", "a c e g", "a, c e g", "e"]
    assert [picked("kept", one, asks=asks) for one in texts] == ["AE", "ACE", "ACEG", "ACG", "E"]


def test_a_word_may_be_given_by_its_letter_or_in_any_language():
    assert [picked("fast", one) for one in ("a", "yes", "Sì", "b", "No.")] == list("AAABB")


@given(st.text(max_size=60) | st.text("ABCae ,;().50J", max_size=300), st.sampled_from(list(ASKS)))
def test_no_text_makes_the_reader_raise(typed, name):
    answer = ASKS[name].type.read(typed, "it")
    assert bool(answer.picked) != bool(answer.reading.problem)
