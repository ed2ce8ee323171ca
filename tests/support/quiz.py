"""A small exercise with each sort of choice."""

from pathlib import Path

from grader.exercise.load import parse_exercise

QUIZ = """
title = "A cart"
statement = "A cart of {m} goes at {v}, and stops in {t}."
[given]
m = { value = "7.3 kg", from = "2.1 kg", to = "40 kg", step = "0.2 kg" }
v = { value = "3.7 m/s", from = "1.1 m/s", to = "20 m/s", step = "0.2 m/s" }
t = { value = "1.9 s", from = "1.1 s", to = "9 s", step = "0.2 s" }
[steps]
E = "m * v**2 / 2"
P = "E / t"
fast = "v > '10 m/s'"
[mistakes.no-half]
advice = "The half is missing."
change.E = "2 * E"
[ask]
E = { answer = "choice" }
P = { answer = "choice" }
fast = { answer = "choice" }
[ask.kept]
label = "Which grow with the speed?"
solution = "Both hold $v$."
options = [
  { text = "The energy, which is kinetic", right = true },
  { text = 'The momentum $m v$', right = true },
  { text = "The mass", advice = "Not at such speeds." },
  "The <b>weight</b>",
]
"""


def quiz(*changes):
    source = QUIZ
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in source, old
        source = source.replace(old, new, 1)
    return parse_exercise(source, Path("quiz.toml"))


def issued(exercise=None, **others):
    """The stated case, where E is 49.97 J and P is 26.30 W, with options that a test can name."""
    exercise = exercise or quiz()
    variant = exercise.variant(exercise.stated.given)
    own = enumerate(exercise.spec.ask["kept"].options, 1)
    variant.options = {
        "E": ["99.9 J", "50.0 J", "31.2 J", "500 J"],
        "P": ["16.4 W", "52.6 W", "26.3 W", "263 W"],
        "fast": [True, False],
        "kept": [{"number": n, "text": one.text, "right": one.right} for n, one in own],
        **others,
    }
    return variant
