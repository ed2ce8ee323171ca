"""Two small exercises whose answers can be checked by eye."""

from pathlib import Path

from grader.exercise.load import parse_exercise

AREA = """
title = "Area"
statement = "A plate is {a} by {b}."
[given]
a = { value = "2 m", from = "1 m", to = "40 m", step = "1 m" }
b = { value = "3 m", from = "1 m", to = "40 m", step = "1 m" }
[steps]
A = "a * b"
p = "2 * (a + b)"
[ask]
A = { tolerance = "1 %" }
p = { points = 3 }
"""
SPEED = """
title = "Speed"
statement = "A cart goes {d} in {t}."
[given]
d = { value = "10 m", from = "10 m", to = "90 m", step = "1 m" }
t = "2 s"
[steps]
v = "d / t"
[ask]
v = {}
"""


def area(source=AREA):
    return parse_exercise(source, Path("area.toml"))


def speed():
    return parse_exercise(SPEED, Path("speed.toml"))
