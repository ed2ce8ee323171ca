"""A small sound exercise, and ways to spoil it."""

from pathlib import Path

from grader.exercise.load import parse_exercise

TITLE = 'title = "Spring"'
END = 'x = { unit = "mm" }'
SPRING = f"""{TITLE}
statement = 'A mass $m$ = {{m}} hangs on a spring with $k$ = {{k}}. Find $F$ and $x$.'

[given]
m = {{ value = "4 kg", from = "2 kg", to = "9 kg", step = "0.1 kg" }}
k = {{ value = "500 N/m", from = "200 N/m", to = "900 N/m", step = "10 N/m" }}

[constants]
g = "9.81 m/s^2"

[steps]
F = "m * g"
x = "F / k"

[ask]
F = {{}}
{END}
"""


def edited(*changes, source=SPRING):
    """The source with each text replaced by the one after it."""
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in source, old
        source = source.replace(old, new, 1)
    return source


def loaded(*changes, source=SPRING, folder=Path()):
    return parse_exercise(edited(*changes, source=source), folder / "spring.toml")
