"""A symbol is printed wherever its name would be, and the name stays in files."""

from dataclasses import replace
from pathlib import Path

import pytest

from grader import GraderError
from grader._host import host
from grader.authoring.lint import lint_source
from grader.exercise.load import parse_exercise
from grader.model.mentions import advice_with_symbols
from grader.plugin import Step
from grader.render.document import problem_document, solution_document
from grader.render.html.environment import ask_name
from grader.render.maths.notation import LATEX, MATHML, PLAIN
from grader.render.prose import plain_text, statement_text
from grader.render.solution import worked_solution
from grader.testing import check_device

TANK = """statement = "Water enters at $flow$ = {flow} for {time}."
[given]
flow = { from = "1 kg/s", to = "9 kg/s", step = "0.1 kg/s", symbol = "dot(m)" }
time = { from = "10 s", to = "90 s", step = "5 s", symbol = "Delta t" }
[steps.mass_in]
formula = "flow * time"
caption = "Mass that enters: mass_in grows with $time$"
symbol = { en = "m_in", it = "m_e" }
[ask]
mass_in = {}
[mistakes.half]
change.mass_in = "mass_in / 2"
advice = "Do not halve mass_in."
"""
TWINS = """devices = [
  { id = "plate-clutch", suffix = "new", subscript = { en = "n", it = "nuova" } },
  { id = "plate-clutch", suffix = "worn" },
]
statement = "{r_i} {r_e} {f} {F}"
[given]
r_i = { value = "70 mm", symbol = "R_1" }
r_e = "110 mm"
f = 0.3
F = "4 kN"
model_new = "uniform-pressure"
model_worn = "uniform-wear"
[symbols]
r_eff_worn = "bar(R)"
[ask]
M_new = {}
M_worn = { symbol = "C" }
"""


def load(source):
    return parse_exercise(source, Path("x.toml"))


def notes(source):
    findings = lint_source(source, Path("x.toml"), 8).findings
    return [f"{one.place}: {one.message}" for one in findings if "symbol" in one.message]


def test_statement_caption_formula_box_and_advice_have_the_symbol():
    exercise = load(TANK)
    (step,) = worked_solution(exercise.stated, "it", PLAIN)
    assert statement_text(exercise.stated, "it").startswith("Water enters at ṁ = ")
    assert plain_text(step.caption) == "Mass that enters: m_e grows with Δt"
    assert step.rows[0].formula == ("m_e = ṁ Δt",)
    assert "<mi>m</mi><mrow><mi>e</mi></mrow>" in ask_name(exercise.asks["mass_in"], "it")
    assert plain_text(advice_with_symbols(exercise.model, "half", "en")) == "Do not halve m_in."
    assert list(exercise.stated.key) == ["mass_in"]


def test_a_box_does_not_repeat_its_label_as_a_word():
    exercise = load(TANK.replace('symbol = { en = "m_in", it = "m_e" }', ""))
    assert ask_name(exercise.asks["mass_in"], "en") == "Mass that enters"


def test_a_symbol_in_one_language_leaves_the_other():
    model = load(TANK.replace('symbol = "Delta t"', 'symbol.it = "tau"')).model
    assert [model.symbol("time", lang) for lang in ("en", "it")] == ["time", "τ"]


def test_an_exercise_overrides_its_device_and_translates_a_suffix():
    exercise = load(TWINS)
    symbols = [exercise.model.symbol(name, "it") for name in ("M_new", "M_worn", "r_eff_worn")]
    assert symbols == ["M_nuova", "C", "R\u0304"]
    (figure,) = problem_document(exercise.stated, "it").figures
    assert figure.caption.values[0] == ("R_1", "70 mm")
    assert '>R</tspan><tspan dy="3.5" font-size="12">1<' in figure.svg
    text = repr(solution_document(exercise.stated, "it", LATEX).passages)
    assert "R_{1}" in text
    assert "r_{i}" not in text
    assert "r_i" not in text


@pytest.mark.parametrize(
    "symbol", ["<b>", "x^2", "F_{a", "1a", r"\\href{a}", "a$b", "x_{<}", "a" * 99, "_", " "]
)
def test_what_is_no_symbol_is_refused_with_its_place(symbol):
    with pytest.raises(GraderError, match=r"given\.time\.symbol: .* cannot be a symbol"):
        load(TANK.replace("Delta t", symbol))


@pytest.mark.parametrize(
    ("written", "latex", "mathml"),
    [
        ("ω₀", "ω_{0}", "<msub><mi>ω</mi><mn>0</mn></msub>"),
        (r"$\omega_{0}$", "ω_{0}", "<msub><mi>ω</mi><mn>0</mn></msub>"),
        (r"r_\mathrm{eff}", r"r_{\text{eff}}", "<msub><mi>r</mi><mi>eff</mi></msub>"),
        ("F'_1", r"F_{1}^{\prime}", "<msubsup><mi>F</mi><mn>1</mn><mo>′</mo></msubsup>"),
        (r"\dot\theta", r"\dot{θ}", "<mi>θ</mi><mo"),
        ("Nu", r"\text{Nu}", "<mi>Nu</mi>"),
    ],
)
def test_the_ways_to_write_a_symbol(written, latex, mathml):
    assert LATEX.symbol(written) == latex
    assert mathml in MATHML.symbol(written)


def test_lint_notes_a_word_and_a_shared_symbol():
    assert notes(TANK) == []
    (word,) = notes(TANK.replace(', symbol = "Delta t"', ""))
    assert word.startswith("given.time: formulas print 'time' as the word")
    (shared,) = notes(TANK.replace("Delta t", "m_e"))
    assert "'time' and 'mass_in' are both printed as m_e" in shared


def test_check_device_notes_a_word_and_still_passes(capsys):
    device = host().devices["rotor-stop"]
    extra = Step("double_time", "2 * t_stop", "time", {"en": "Twice", "it": "Doppio"})
    check_device(replace(device, steps=[*device.steps, extra]))
    assert "'double_time' as the word" in capsys.readouterr().err
