"""An exercise written before its devices had symbols still reads as one text."""

import pytest

from grader.exercise.load import load_exercise

SOURCE = """
devices = ["rotor-stop"]
statement = '{statement}'
[given]
J = "2 kg*m^2"
n0 = "900 rpm"
M_f = "40 N*m"
{more}
[ask]
t_stop = {{}}
"""


@pytest.mark.parametrize(
    ("statement", "more", "name", "english", "italian"),
    [
        ("At {n0}.", "", "n0", "ω_0", "ω_0"),
        ("At $n0$ = {n0}.", "", "n0", "ω_0", "ω_0"),
        ("At $n_0$ = {n0}.", "", "n0", "n_0", "n_0"),
        ("At $2 + x$ = {n0}.", "", "n0", "ω_0", "ω_0"),
        ("At $n_0$ = {n0}.", '[symbols]\nn0 = "Omega"', "n0", "Ω", "Ω"),
        ("", 'alpha = "30 deg"', "decel", "α′", "ω̇"),
        ("", 'Q = "3 L/s"', "heat", "Q′", "Q′"),
    ],
)
def test_a_device_s_symbol_gives_way(tmp_path, statement, more, name, english, italian):
    path = tmp_path / "stop.toml"
    path.write_text(SOURCE.format(statement=statement, more=more), "utf-8")
    model = load_exercise(path).model
    assert [model.symbol(name, lang) for lang in ("en", "it")] == [english, italian]
