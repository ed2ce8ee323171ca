"""Moodle XML: a category for each exercise, with its variants for a random question to draw."""

import math
import re
import unicodedata
from base64 import b64encode
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from html import escape, unescape
from itertools import pairwise
from typing import NamedTuple
from xml.etree.ElementTree import Element

from grader._exporter import (
    ExportAsk,
    ExportExercise,
    ExportFile,
    ExportImage,
    ExportJob,
    ExportQuestion,
)
from grader.export._bands import Edges, accepted_roundings, covers, tidy
from grader.export._markup import (
    add,
    advice_for,
    bare_number_html,
    common_notes,
    images_html,
    paragraph,
    sample_asks,
    shown_choices,
    single_ask_html,
    solution_html,
    variant_name,
    xml_bytes,
)
from grader.render.language import tr
from grader.render.maths.notation import PLAIN

_FILES = "@@PLUGINFILE@@"
_LONGEST_NAME = 200
_MATHS = re.compile(r"(\\\(.*?\\\))", re.DOTALL)
# Moodle takes {1:NM:…} for a field, {#1} for its place, and (h) for an emoticon. Its MathJax
# filter shows as text any tag between two braces, so no brace may be left without its pair.
_ACTIVE_IN_PROSE = re.compile(r"[{}]|\((?=[hny]\))")
_ACTIVE_IN_MATHS = re.compile(r"(?<=\\)[{}#]|\{(?=#|\d*:)")
_ACTIVE_IN_FIELD = re.compile(r"[{}~#\\]")
# Moodle keeps 14 figures of a multiplier, so an exact value needs this much room in another unit.
_CONVERSION_SLACK = 1e-12
# The import refuses any other grade for a choice.
_SHARES = (*range(0, 101, 10), 5, 75, 200 / 3, 500 / 6, *(100 / n for n in range(3, 10)))
_REVIEW = {
    "nothing": "General feedback is the worked solution. In the quiz's Review options, tick it and "
    "Right answer only under 'After the quiz is closed'.",
    "solution": "The worked solution is left out. The quiz's Review options say when the right "
    "answer is shown.",
    "key": "The worked solution is left out, but a question cannot hide its key: in the quiz's "
    "Review options, clear every Right answer box.",
}


class _Answer(NamedTuple):
    share: float
    """Of the points, as a percentage."""
    text: str
    """A number, or a choice as HTML."""
    tolerance: str | None
    feedback: str


def write(job: ExportJob) -> ExportFile:
    quiz = Element("quiz")
    cloze = job.options["form"] == "cloze"
    parents = [name.strip() for name in job.options["category"].split("/") if name.strip()]
    for exercise in job.exercises:
        path = [*parents, " – ".join(dict.fromkeys([exercise.id, exercise.title]))]
        _category(quiz, path)
        if cloze:
            for name, question in _named(exercise):
                _cloze(quiz, name, question, job.lang)
            continue
        for index, ask in enumerate(exercise.questions[0].asks):
            _category(quiz, [*path, f"{index + 1}. {ask.name}"])
            for name, question in _named(exercise):
                _single(quiz, f"{name} {ask.name}", question, question.asks[index], job)
    notes = [*common_notes(job, "Moodle"), *(_cloze_notes if cloze else _numerical_notes)(job)]
    notes += _penalty_notes(job)
    notes.append(_REVIEW[job.withhold])
    notes.append("Moodle reads a comma by the student's language: 4,35 is 435 in English.")
    return ExportFile(data=xml_bytes(quiz), notes=notes)


def _named(exercise: ExportExercise) -> Iterator[tuple[str, ExportQuestion]]:
    for number, question in enumerate(exercise.questions, 1):
        yield f"{exercise.id} {variant_name(question, number, len(exercise.questions))}", question


def _name(text: str) -> str:
    """Moodle strips from a name whatever looks like a tag."""
    return " ".join(text.replace("<", "&lt;").split())[:_LONGEST_NAME]


def _category(quiz: Element, path: Sequence[str]) -> None:
    names = (_name(name).strip("/").replace("/", "//") for name in path)
    category = add(quiz, "question", type="category")
    add(category, "category/text", "/".join(["$course$", "top", *names]))


def _entity(match: re.Match[str]) -> str:
    return f"&#{ord(match[0])};"


def _inert(html: str) -> str:
    """The same HTML, with nothing in it that Moodle would act on."""
    return "".join(
        (_ACTIVE_IN_MATHS if index % 2 else _ACTIVE_IN_PROSE).sub(_entity, piece)
        for index, piece in enumerate(_MATHS.split(html))
    )


def _rich_text(parent: Element, tag: str, html: str, images: Iterable[ExportImage] = ()) -> None:
    element = add(parent, tag, format="html")
    add(element, "text", html)
    for name, data in {one.name: one.data for one in images}.items():
        add(element, "file", b64encode(data).decode(), name=name, path="/", encoding="base64")


def _question(
    quiz: Element, kind: str, name: str, text: str, question: ExportQuestion, lang: str
) -> Element:
    element = add(quiz, "question", type=kind)
    add(element, "name/text", _name(name))
    _rich_text(element, "questiontext", text, question.figures)
    solution = _inert(solution_html(question, _FILES, lang))
    _rich_text(element, "generalfeedback", solution, (*question.bodies, *question.plots))
    return element


def _answers(ask: ExportAsk, right: Iterable[Edges], lang: str) -> list[_Answer]:
    """The right answers come first, because the first match wins."""
    if ask.choices:
        return [
            _Answer(_share(ask, word), html, None, advice_for(word, ask.mistakes, lang))
            for word, html in shown_choices(ask)
        ]
    wrong = _pieces([band for mistake in ask.mistakes for band in mistake.bands])
    return [
        *(_Answer(100, *_centred(band), "") for band in right),
        *(_Answer(0, *_centred(band), advice_for(band, ask.mistakes, lang)) for band in wrong),
    ]


def _share(ask: ExportAsk, choice: str) -> float:
    if ask.keys:
        wrong = len(ask.choices) - len(ask.keys)
        return 100 / len(ask.keys) if choice in ask.keys else -100 / wrong
    return 100 if choice == ask.key else 0 - _nearest_share(ask.penalty)


def _nearest_share(fraction: float) -> float:
    return min(_SHARES, key=lambda share: abs(share - 100 * fraction))


def _pieces(bands: Sequence[Edges]) -> list[Edges]:
    """Single values, then the bands cut where they overlap, so each piece has its own advice."""
    points = dict.fromkeys(band for band in bands if band[0] == band[1])
    wide = [band for band in bands if band not in points]
    edges = sorted({edge for band in wide for edge in band})
    return [*points, *(piece for piece in pairwise(edges) if covers(wide, sum(piece) / 2))]


def _centred(band: Edges) -> tuple[str, str]:
    """A value and an absolute tolerance. Students see the value, so it is kept short."""
    centre, width = tidy(sum(band) / 2), (band[1] - band[0]) / 2
    spread = math.log10(abs(centre) / width) if centre and width else 14
    shown = f"{centre:.{min(max(math.ceil(spread), 0) + 7, 14)}g}"
    return shown, f"{width + abs(float(shown) - centre):.12g}"


def _cloze(quiz: Element, name: str, question: ExportQuestion, lang: str) -> None:
    lines = [_inert(question.statement + images_html(question.figures, _FILES))]
    if any(ask.unit for ask in question.asks):
        lines.append(paragraph(tr(lang, "Type only the number, in the unit beside the box.")))
    for ask, weight in zip(question.asks, _weights(question.asks), strict=True):
        answers = "~".join(map(_alternative, _answers(ask, ask.bands, lang)))
        field = f"{{{weight}:{_field_type(ask)}:{answers}}}"
        unit = f" {_inert(escape(ask.unit))}" if ask.unit else ""
        if ask.choices_html:  # The buttons are a block, which cannot stand in a paragraph.
            lines.append(f"<p>{_inert(ask.label)}</p>\n<div>{field}</div>")
        else:
            lines.append(f"<p>{_inert(ask.label)}{':' if ask.choices else ' ='} {field}{unit}</p>")
    _question(quiz, "cloze", name, "\n".join(lines), question, lang)


def _field_type(ask: ExportAsk) -> str:
    if ask.choices_html:
        return "MULTIRESPONSE" if ask.keys else "MULTICHOICE_V"
    return "MULTICHOICE" if ask.choices else "NUMERICAL"


def _weights(asks: Sequence[ExportAsk]) -> list[int]:
    """The points as whole numbers in the same proportion, since a field takes no others."""
    points = [Fraction(ask.points).limit_denominator(1000) for ask in asks]
    scale = math.lcm(*(one.denominator for one in points))
    return [int(one * scale) for one in points]


def _alternative(answer: _Answer) -> str:
    value = f"{answer.text}:{answer.tolerance}" if answer.tolerance else _in_field(answer.text)
    feedback = f"#{_in_field(answer.feedback)}" if answer.feedback else ""
    # Older sites take only whole percentages in a field.
    return ("=" if answer.share == 100 else f"%{round(answer.share)}%") + value + feedback


def _in_field(html: str) -> str:
    """Moodle decodes the entities of a field once, after it has split the field."""
    return _ACTIVE_IN_FIELD.sub(_entity, escape(_inert(_MATHS.sub(_linear, html)), quote=False))


def _linear(maths: re.Match[str]) -> str:
    """A field's feedback is a pop-up, which MathJax does not reach."""
    return escape(PLAIN.equation(unescape(maths[0][2:-2])))


def _single(
    quiz: Element, name: str, question: ExportQuestion, ask: ExportAsk, job: ExportJob
) -> None:
    # The table of units keeps 19 digits on either side of the point.
    units = {spelling: size for spelling, size in ask.units.items() if 1e-9 <= size < 1e18}
    units = units if job.options["database"] == "postgresql" else _distinct(units)
    lang = job.lang
    text = single_ask_html(question, ask, _FILES, lang) + _how_to_type(ask, units, lang)
    kind = "multichoice" if ask.choices else "numerical"
    element = _question(quiz, kind, name, _inert(text), question, lang)
    add(element, "defaultgrade", f"{ask.points:.7g}")
    for answer in _answers(ask, _in_any_unit(ask, units), lang):
        entry = add(element, "answer", fraction=f"{answer.share:.7g}")
        add(entry, "text", _inert(answer.text))
        _rich_text(entry, "feedback", _inert(answer.feedback))
        if answer.tolerance:
            add(entry, "tolerance", answer.tolerance)
        else:
            entry.set("format", "html")
    if ask.choices:
        settings = {
            "single": "false" if ask.keys else "true",
            "shuffleanswers": "false",
            "answernumbering": "ABCD" if ask.choices_html else "none",
        }
    elif units:
        listed = add(element, "units")
        for spelling, multiplier in units.items():
            unit = add(listed, "unit")
            add(unit, "multiplier", f"{multiplier:.14g}")
            add(unit, "unit_name", spelling)
        # Moodle's own default gives full marks with any unit, or with none.
        settings = {"unitgradingtype": "1", "unitpenalty": "1", "showunits": "0", "unitsleft": "0"}
    else:
        settings = {"unitgradingtype": "0", "unitpenalty": "1", "showunits": "3", "unitsleft": "0"}
    for tag, value in settings.items():
        add(element, tag, value)


def _distinct(units: Mapping[str, float]) -> dict[str, float]:
    """On MySQL the import fails if two names differ only as mN and MN do, or m² and m2."""
    kept: dict[str, str] = {}
    for name in units:
        letters = unicodedata.normalize("NFKD", name).casefold()
        kept.setdefault("".join(c for c in letters if not unicodedata.combining(c)), name)
    return {name: units[name] for name in kept.values()}


def _how_to_type(ask: ExportAsk, units: Mapping[str, float], lang: str) -> str:
    if ask.choices:
        return ""
    if not units:
        return bare_number_html(ask.unit, lang)
    typable = (name for name, size in units.items() if size == 1 and name.isascii())
    first = next(iter(units))
    examples = dict.fromkeys([first, next(typable, first)])
    unit = escape((" " + tr(lang, "or") + " ").join(examples))
    return paragraph(tr(lang, "Type the number and then its unit, such as {unit}.", unit=unit))


def _in_any_unit(ask: ExportAsk, units: Mapping[str, float]) -> list[Edges]:
    """The ask's bands, and the key's roundings in each other unit: 130 rad/s is not 1300 rpm."""
    if isinstance(ask.key, str):
        return []
    found = list(ask.bands)
    signs = (1, -1) if covers(found, -ask.key) else (1,)
    for multiplier in dict.fromkeys(units.values()):
        for rounded in accepted_roundings(ask.key * multiplier, ask.figures):
            points = (sign * rounded / multiplier for sign in signs)
            found += [(point, point) for point in points if not covers(found, point)]
    room = _CONVERSION_SLACK * abs(ask.key) if units else 0
    return [(low - room, high + room) if low == high else (low, high) for low, high in found]


def _penalty_notes(job: ExportJob) -> Iterator[str]:
    for name, ask in sample_asks(job):
        if ask.penalty and ask.keys:
            yield f"Moodle gives tick boxes no less than 0, so {name} has no penalty."
        elif abs((share := _nearest_share(ask.penalty)) - 100 * ask.penalty) > 0.5:
            yield f"Moodle has a fixed list of grades, so the penalty of {name} is {share:.3g} %."


def _cloze_notes(job: ExportJob) -> Iterator[str]:
    if any(not ask.choices for _, ask in sample_asks(job)):
        yield (
            "A cloze question cannot mark typed units: each box takes a number in the unit beside "
            "it. To have units marked, use --option form=numerical."
        )
    for exercise in job.exercises:
        asks = exercise.questions[0].asks
        points, weight = sum(ask.points for ask in asks), sum(_weights(asks))
        if not math.isclose(points, weight):
            yield (
                f"A cloze question has whole weights, so {exercise.id} is out of {weight}, in the "
                f"same proportions. Set its mark in the quiz to {points:g}."
            )


def _numerical_notes(job: ExportJob) -> Iterator[str]:
    yield (
        "Add a random question from each ask's own category. Each is drawn separately, so a "
        "student's asks have different numbers."
    )
    yield (
        "Only the listed units and spellings count. A right number with another unit, or with "
        "none, earns nothing; grader itself gives half marks where the unit is missing."
    )
    asks = sample_asks(job)
    lost = [name for _, ask in asks for name in ask.units.keys() - _distinct(ask.units).keys()]
    if lost and job.options["database"] != "postgresql":
        yield (
            f"Spellings such as {min(lost)} are left out, since MySQL and MariaDB take them for "
            "repeats and stop the import. If the site runs on PostgreSQL, add "
            "--option database=postgresql."
        )
    if bare := [name for name, ask in asks if not ask.choices and not ask.units]:
        yield f"Moodle ignores a unit typed after a pure number: {', '.join(bare)}."
    if shifted := [name for name, ask in asks if "°C" in ask.units or "°F" in ask.units]:
        yield f"Moodle cannot move the zero of a scale, as from °C to K: {', '.join(shifted)}."
