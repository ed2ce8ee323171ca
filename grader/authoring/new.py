"""The text of a new exercise: a starter, a copy of another, or a first draft on some devices."""

import json
import re
import textwrap
from collections.abc import Sequence
from decimal import Decimal
from math import floor, log10
from pathlib import Path

from grader._errors import GraderError
from grader._host import host
from grader._text import LANGUAGES, translated
from grader.authoring._findings import key_lines
from grader.authoring.lint import lint_source
from grader.authoring.schema import FILE_NAME
from grader.exercise.exercise import Exercise
from grader.exercise.from_devices import device_exercise, example_givens
from grader.model.variables import Datum, Variable, stored
from grader.quantities.unit import Amount
from grader.render.prose import as_maths

_HEAD = f"""\
#:schema ./{FILE_NAME}
# Check this file with `grader lint`, and see its worked solution with `grader solve`.
# Lines that start with # are comments. A text is one string, or one for each language.
"""
_COMMENTS = {
    "devices": "The devices compute the answers. `grader show` lists a device's names.",
    "find": "The given that the student must find; one result is given in its place.",
    "statement": "Markdown, with mathematics between $ signs. {name} puts in the student's value.\n"
    'For a drawing, put a file beside this one and add a line here: picture = "drawing.svg"',
    "require": "A variant is issued only if it meets these conditions.",
    "given": "The data. `value` is the stated case; `from`, `to` and `step` make the variants,\n"
    'as does a list: { choose = ["2 m", "3 m"] }. A plain "2 m" is the same for everyone.',
    "constants": "Values that never vary. A sheet lists them under the statement.",
    "steps": "Each step is written once: it gives the key, a line of the worked solution, and\n"
    'follow-through. With no caption it is one line under [steps]: F = "m * g"',
    "ask": "What the student must find. Each is worth 1 point and has a tolerance of 1 %, unless\n"
    'it says otherwise: { points = 2, tolerance = "2 %", unit = "kN", figures = 3 }',
    "mistakes": "A usual slip: the formula that a student uses instead, and the advice they get.",
    "samples": "Answers to the stated case, and the verdicts they must get. Lint marks them.",
}
_FIND = {"en": "Find", "it": "Calcola"}
# How far each given ranges about its example. A device near a limit needs the narrower ones.
_SPREADS = (0.2, 0.1, 0.04, 0.0)


def commented(source: str) -> str:
    """The source, with a note above each sort of entry, and a pointer to the schema."""
    lines = source.removeprefix(_HEAD).lstrip("\n").split("\n")
    places = key_lines("\n".join(lines))
    for key, comment in _COMMENTS.items():
        remark = "".join(f"# {line}\n" for line in comment.split("\n"))
        if key in places and remark not in source:
            lines[places[key] - 1] = remark + lines[places[key] - 1]
    return _HEAD + "\n" + "\n".join(line for line in lines if not line.startswith("#:schema"))


def starter() -> str:
    return (Path(__file__).parent / "templates" / "starter.toml").read_text(encoding="utf-8")


def draft(ids: Sequence[str]) -> str:
    """An exercise round the devices' examples, with the widest ranges that pass lint."""
    if not (given := example_givens(ids)):
        raise GraderError(f"the device '{ids[0]}' has no example to start from. Leave out --from.")
    exercise, _ = device_exercise(ids, given)
    for spread in _SPREADS:
        asks = list(exercise.asks)
        # Comment out each ask that lint remarks on. It merges like faults, so run it again.
        while len(asks) >= len(exercise.asks) / 3:
            source = _written(exercise, asks, spread)
            report = lint_source(source, exercise.path)
            remarked = {finding.place for finding in report.findings}
            rest = [name for name in asks if f"ask.{name}" not in remarked]
            if not report.faults and len(rest) in (0, len(asks)):
                return source
            if len(rest) == len(asks):
                break
            asks = rest
    return source


def _written(exercise: Exercise, asks: list[str], spread: float) -> str:
    ids, case = [use.id for use in exercise.spec.devices], exercise.stated.case
    devices, variables = [host().devices[id_] for id_ in ids], exercise.model.variables
    needed = {one for name in asks for one in case.sources(name)}
    data = exercise.stated.data
    title = devices[0].title
    # The draft has the languages that the device has, by the ending of their keys.
    spoken = {} if isinstance(title, str) else {f".{l}": l for l in LANGUAGES if l in title}
    langs = (spoken or {"": "en"}).items()
    lines = [f"title{end} = {_toml(translated(title, lang))}" for end, lang in langs]
    lines += [f"devices = {_toml(ids)}", ""]
    lines += [f"statement{end} = '''\n{_statement(exercise, asks, l)}\n'''" for end, l in langs]
    lines += ["", "[given]"]
    for name, datum in data.items():
        lines.append(f"{name} = {_given(variables[name], datum, spread if name in needed else 0)}")
    lines += ["", "[ask]"]
    for name in exercise.asks:
        label = " ".join(translated(variables[name].label, "en").split())
        lines.append(f"{'' if name in asks else '# '}{name} = {{}}  # {label}")
    return "\n".join(lines) + "\n"


def _statement(exercise: Exercise, asks: list[str], lang: str) -> str:
    def label(name: str) -> str:
        return translated(exercise.model.variables[name].label, lang)

    needed = {one for name in asks for one in exercise.stated.case.sources(name)}
    # A default that an answer rests on is shown too: the student cannot know it.
    names = [n for n in exercise.stated.case.data if n in exercise.givens or n in needed]
    equated = {name: f"{as_maths(exercise.model.symbol(name, lang))} = " for name in exercise.units}
    items = [f"- {label(name)}: {equated.get(name, '')}{{{name}}}" for name in names]
    abouts = (translated(part.device.about, lang) for part in exercise.model.parts[:1])
    about = textwrap.fill(re.sub(r"\{(\w+)\}", r"{{\1}}", " ".join(abouts)), 96)
    wanted = "; ".join(label(name)[:1].lower() + label(name)[1:] for name in asks)
    text = "\n".join([about, "", *items, "", textwrap.fill(f"{_FIND[lang]}: {wanted}.", 96)])
    return text.replace("'''", "’’’")


def _given(variable: Variable, datum: Datum, spread: float) -> str:
    if not isinstance(datum, Amount):
        return _toml(stored(datum))

    def written(number: Decimal) -> str:
        text = Amount(float(number), datum.unit).text.replace("**", "^")
        return _toml(text) if datum.unit.text else text

    value = Decimal(repr(datum.number))
    if not (spread and value) or variable.whole:
        return written(value)
    rough = abs(datum.number) * spread / 4
    power = floor(log10(rough))
    step = Decimal(max(m for m in (1, 2, 5) if m * 10.0**power <= rough * 1.001)).scaleb(power)
    reach = step * round(abs(datum.number) * spread / float(step))
    ends = {"value": value, "from": value - reach, "to": value + reach, "step": step}
    return f"{{ {', '.join(f'{key} = {written(number)}' for key, number in ends.items())} }}"


def _toml(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)
