"""Awkward exercises, and the answers that probe an export."""

from pathlib import Path

from grader._host import host
from grader.exercise.load import parse_exercise
from grader.export.job import make_job, run_exporter
from grader.marking.mark import mark_variant

EDGES = """
title = "Edges"
statement = "Take {x}, {F} and {T}."
[given]
x = "2 m"
F = "2.17485 N"
T = "20 degC"
[steps]
torque = { formula = "F * x", kind = "torque" }
pull = "-435 * F"
gap = { formula = "x / 150000000", unit = "m" }
crack = { formula = "x * x / 3e17", unit = "m^2" }
huge = "F * 1e24"
nothing = "F - F"
ratio = "x / (3 * x)"
warm = { formula = "T", unit = "degC", kind = "temperature" }
halfway = "x * 0.625"
spin = { formula = "'131.9 rad/s'", kind = "angular speed" }
decay = { formula = "5 / '1 s'", kind = "rate" }
far = "x > '1 m'"
[ask]
torque = { figures = 2, sign = "either", points = 1.5 }
pull = { tolerance = "2 N" }
gap = { figures = 2 }
crack = {}
huge = { figures = 2 }
nothing = { tolerance = "0.1 N", points = 0.25 }
ratio = { tolerance = "0.1 %", figures = 2 }
warm = { sign = "either" }
halfway = { figures = 2, unit = "m" }
spin = { figures = 2 }
decay = {}
far = { points = 0 }
[mistakes.half]
advice = "That is half the arm."
change.x = "x / 2"
"""
ODD = r"a { b } ~ # < & ]]> <b>c</b> {1:NM:=5} {#1} (h) \} d &"
ODD_MATHS = r"$\left\{ x < 2 \right. \# {1:NM:=5} \}$"
_MARKDOWN = ODD.replace("\\", "\\\\")
ODD_TEXT = f"""
title = '''/{ODD}/'''
statement = '''{_MARKDOWN} *and* {{x}} {ODD_MATHS}'''
[given]
x = "2 m"
[steps]
y = {{ formula = "2 * x", unit = "m", caption = '''{_MARKDOWN}''' }}
side.formula = "'far' if x > '1.5 m' else 'near'"
side.words = {{ far = '''={ODD}''', near = "%100%near" }}
[ask]
y = {{ label = '''{_MARKDOWN}''' }}
side = {{}}
[mistakes.half]
advice = '''{_MARKDOWN} {ODD_MATHS}'''
change.x = "x / 2"
"""


def edges():
    return parse_exercise(EDGES, Path("edges.toml"))


def odd():
    return parse_exercise(ODD_TEXT, Path("odd.toml"))


def exported(target, work, variants=2, lang=None, **options):
    exporter = host().exporters[target]
    job = make_job(exporter, work, variants=variants, lang=lang, options=options)
    return run_exporter(exporter, job)


def probes(variant, ask, lang="en"):
    """Answers on both sides of each edge, without their unit, and whether grader takes them."""
    key = variant.key[ask.name]
    if options := ask.type.options(lang):
        return [(text, word == key) for word, text in options.items()]
    low, high = (
        ask.type.unit.from_si(edge) for edge in ask.type.tolerance.band(key, ask.type.unit)
    )
    centre, width = (low + high) / 2, (high - low) / 2
    if not width:
        return [(f"{centre:.14g}", True), (f"{centre + 0.001:.14g}", False)]
    texts = [f"{centre + share * width:.12g}" for share in (0, 0.999, -0.999, 1.001, -1.001)]
    found = [(text, index < 3) for index, text in enumerate(texts)]
    rounded = float(f"{centre:.2g}")
    others = [f"{rounded:.1e}", f"{rounded * 1.0001:.12g}"]
    # A target counts no figures, so it cannot tell 1e2 from 1.0e2.
    others += [text for text in (f"{centre:.0e}", f"{centre:.2e}") if float(text) != rounded]
    others += [f"-{text}".removeprefix("--") for text in (*texts, *others)]
    return found + [
        (text, accepts(variant, ask, f"{text} {ask.type.unit.symbol}")) for text in others
    ]


def accepts(variant, ask, typed):
    marks = mark_variant(variant, {ask.name: typed}).marks
    return next(mark for mark in marks if mark.ask is ask).status == "correct"
