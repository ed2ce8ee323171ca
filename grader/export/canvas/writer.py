"""A QTI 1.2 package for Canvas: one quiz, with a question group for each ask."""

import hashlib
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from html import escape
from typing import NamedTuple
from xml.etree.ElementTree import Element

from grader._errors import GraderError
from grader._exporter import ExportAsk, ExportExercise, ExportFile, ExportJob, ExportQuestion
from grader.assignment.policy import read_rules
from grader.export._bands import tidy
from grader.export._markup import (
    add,
    advice_for,
    bare_number_html,
    common_notes,
    paragraph,
    sample_asks,
    single_ask_html,
    solution_html,
    variant_name,
    xml_bytes,
    zip_bytes,
)
from grader.quantities.dimension import superscript
from grader.quantities.write import write_number
from grader.render.language import tr

_FILES = "%24IMS-CC-FILEBASE%24/images"
_RESPONSE = "response1"
# Canvas rounds what a student types to four decimals.
_DECIMALS = 4
_FINEST = 10**-_DECIMALS
_MOST_POWER = 300
# Canvas replaces a longer question with an error text, and its links to figures add to the length.
_LONGEST_TEXT = 15_000


class _Scale(NamedTuple):
    """An answer is asked for in `unit`, of which 10 ** `power` make one of the ask's own."""

    power: int
    unit: str

    def of(self, number: float) -> float:
        return tidy(number * 10.0**self.power)


def write(job: ExportJob) -> ExportFile:
    # Canvas overwrites a quiz that has the same identifier, so each quiz needs its own.
    content = repr([job.title, *(one for exercise in job.exercises for one in exercise.questions)])
    quiz = "g" + hashlib.sha256(content.encode(errors="replace")).hexdigest()[:24]
    root = Element("questestinterop", xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2")
    assessment = add(root, "assessment", ident=quiz, title=job.title)
    _metadata(assessment, cc_maxattempts="1")
    section = add(assessment, "section", ident="root_section")
    notes = [*common_notes(job, "Canvas"), *_NOTES, *_feedback_notes(job), *_choice_notes(job)]
    for exercise in job.exercises:
        for index, ask in enumerate(exercise.questions[0].asks):
            scale = _scale([question.asks[index] for question in exercise.questions])
            _group(section, f"{quiz}_{len(section) + 1}", exercise, index, scale, job)
            if scale.power:
                notes.append(
                    f"{exercise.id}.{ask.name} is too small for four decimals, so it is asked for "
                    f"in {scale.unit}."
                )
    images = {
        f"images/{image.name}": image.data
        for exercise in job.exercises
        for question in exercise.questions
        for image in (*question.figures, *question.bodies, *question.plots)
    }
    files = {
        "imsmanifest.xml": xml_bytes(_manifest(quiz, list(images))),
        f"{quiz}/{quiz}.xml": xml_bytes(root),
        f"{quiz}/assessment_meta.xml": xml_bytes(_settings(quiz, job)),
    }
    return ExportFile(data=zip_bytes(files | images), notes=notes)


_NOTES = (
    "Canvas cannot mark typed units: each question names its unit and takes a number.",
    "Each ask is a group that is drawn separately, so a student's asks have different numbers, and "
    "each repeats the whole problem.",
    "Canvas rounds a typed number to four decimals before it marks it.",
)


def _feedback_notes(job: ExportJob) -> Iterator[str]:
    if job.withhold != "key":
        yield (
            "Canvas cannot recognise a wrong number, so every wrong answer is shown all the known "
            "mistakes with the values that they give."
        )
    held = {
        "nothing": "the key, the known mistakes and the worked solution",
        "solution": "the key and the known mistakes, but no worked solution",
        "key": "what was right, but no key, mistakes or worked solution",
    }[job.withhold]
    if job.options["results"] == "shown":
        yield f"As soon as they submit, students see {held}."
    else:
        yield (
            "Students see no results until you tick 'Let Students See Their Quiz Responses' in the "
            f"quiz. Then they see {held}."
        )


def _choice_notes(job: ExportJob) -> Iterator[str]:
    asks = sample_asks(job)
    if names := [name for name, ask in asks if ask.penalty]:
        yield f"Canvas has no penalty for a wrong choice, so there is none on {', '.join(names)}."
    if names := [name for name, ask in asks if ask.keys]:
        yield (
            "For each wrong tick Canvas takes off what a right one earns, so ticking all earns "
            f"marks where most options are right: check {', '.join(names)}."
        )


def _scale(asks: Sequence[ExportAsk]) -> _Scale:
    """One scale for all the variants, so that it tells nothing of any key."""
    power = 0
    while power < _MOST_POWER and not all(_fits(ask, _Scale(power, "")) for ask in asks):
        power += 3
    ask = asks[0]
    if not power:
        return _Scale(0, ask.unit)
    named = (name for name, size in ask.units.items() if math.isclose(size, 10.0**power))
    return _Scale(power, next(named, f"10{superscript(-power)} {ask.unit}".strip()))


def _fits(ask: ExportAsk, scale: _Scale) -> bool:
    """Whether each band holds a number that survives rounding to four decimals."""
    bands = [(scale.of(low), scale.of(high)) for low, high in ask.bands]
    return all(
        round(low, _DECIMALS) == low if low == high else high - low >= 2 * _FINEST
        for low, high in bands
    )


def _metadata(parent: Element, **fields: str) -> None:
    listed = add(parent, "qtimetadata")
    for label, entry in fields.items():
        field = add(listed, "qtimetadatafield")
        add(field, "fieldlabel", label)
        add(field, "fieldentry", entry)


def _group(
    parent: Element, ident: str, exercise: ExportExercise, index: int, scale: _Scale, job: ExportJob
) -> None:
    first = exercise.questions[0].asks[index]
    group = add(parent, "section", ident=ident, title=f"{exercise.title[:200]}: {first.name}")
    selection = add(group, "selection_ordering/selection")
    add(selection, "selection_number", 1)
    add(selection, "selection_extension/points_per_item", f"{first.points:.7g}")
    for number, question in enumerate(exercise.questions, 1):
        name = variant_name(question, number, len(exercise.questions))
        title = f"{exercise.id} {name} {first.name}"
        item = add(group, "item", ident=f"{ident}_{number}", title=title)
        ask = question.asks[index]
        # The value that a mistake gives would tell the key, as with a wrong sign.
        _item(
            item,
            question,
            replace(ask, mistakes=()) if job.withhold == "key" else ask,
            scale,
            job.lang,
        )


def _item(
    item: Element, question: ExportQuestion, ask: ExportAsk, scale: _Scale, lang: str
) -> None:
    _metadata(
        add(item, "itemmetadata"),
        question_type=_question_type(ask),
        points_possible=f"{ask.points:.7g}",
    )
    presentation = add(item, "presentation")
    text = single_ask_html(question, ask, _FILES, lang)
    text += "" if ask.choices else bare_number_html(scale.unit, lang)
    if len(text) > _LONGEST_TEXT:
        raise GraderError(
            f"{item.get('title')}: the question is {len(text):,} characters of HTML, and Canvas "
            f"takes about {_LONGEST_TEXT:,}. Shorten the statement."
        )
    _html(presentation, text)
    _response(presentation, ask)
    processing = add(item, "resprocessing")
    limits = {"maxvalue": "100", "minvalue": "0"}
    add(processing, "outcomes/decvar", **limits, varname="SCORE", vartype="Decimal")
    if question.solution:
        _feedback(item, processing, "general_fb", solution_html(question, _FILES, lang))
    if ask.keys:
        _right_ticks(processing, ask)
    for tests in () if ask.keys else _right_answers(ask, scale):
        condition = add(processing, "respcondition", **{"continue": "No"})
        variables = add(condition, "conditionvar")
        for test, value in tests.items():
            add(variables, test, value, respident=_RESPONSE)
        add(condition, "setvar", 100, action="Set", varname="SCORE")
    if ask.mistakes:
        _feedback(item, processing, "general_incorrect_fb", _mistakes_html(ask, scale, lang))


def _question_type(ask: ExportAsk) -> str:
    if ask.keys:
        return "multiple_answers_question"
    return "multiple_choice_question" if ask.choices else "numerical_question"


def _html(parent: Element, html: str) -> None:
    add(parent, "material/mattext", f"<div>{html}</div>", texttype="text/html")


def _response(presentation: Element, ask: ExportAsk) -> None:
    kind = "response_lid" if ask.choices else "response_str"
    response = add(
        presentation, kind, ident=_RESPONSE, rcardinality="Multiple" if ask.keys else "Single"
    )
    if ask.choices:
        choices = add(response, "render_choice")
        texttype = "text/html" if ask.choices_html else "text/plain"
        for number, text in enumerate(ask.choices_html or ask.choices, 1):
            label = add(choices, "response_label", ident=str(number))
            add(label, "material/mattext", text, texttype=texttype)
    else:
        add(add(response, "render_fib", fibtype="Decimal"), "response_label", ident="answer1")


def _right_answers(ask: ExportAsk, scale: _Scale) -> Iterator[dict[str, str]]:
    """Canvas gives full marks for any listed range, so the ranges of mistakes are left out."""
    if isinstance(ask.key, str):
        yield {"varequal": str(ask.choices.index(ask.key) + 1)}
    for band in ask.bands:
        low, high = (f"{Decimal(repr(scale.of(edge))):f}" for edge in band)
        yield {"vargte": low, "varlte": high}


def _right_ticks(processing: Element, ask: ExportAsk) -> None:
    condition = add(processing, "respcondition", **{"continue": "No"})
    every = add(condition, "conditionvar/and")
    for number, choice in enumerate(ask.choices, 1):
        add(
            every, "varequal" if choice in ask.keys else "not/varequal", number, respident=_RESPONSE
        )
    add(condition, "setvar", 100, action="Set", varname="SCORE")


def _feedback(item: Element, processing: Element, ident: str, html: str) -> None:
    condition = add(processing, "respcondition", **{"continue": "Yes"})
    add(condition, "conditionvar/other")
    add(condition, "displayfeedback", feedbacktype="Response", linkrefid=ident)
    _html(add(add(item, "itemfeedback", ident=ident), "flow_mat"), html)


def _mistakes_html(ask: ExportAsk, scale: _Scale, lang: str) -> str:
    items = {}
    for mistake in ask.mistakes:
        if isinstance(value := mistake.value, str):
            shown = value
        else:
            times = " × " if scale.unit.startswith("10") else " "
            shown = f"{write_number(scale.of(value), lang, 4)}{times}{scale.unit}".strip()
        answer = value if isinstance(value, str) else (value, value)
        items[escape(shown)] = advice_for(answer, ask.mistakes, lang)
    listed = "".join(f"<li><strong>{shown}</strong>: {why}</li>" for shown, why in items.items())
    return paragraph(tr(lang, "Is your answer one of these?")) + f"<ul>{listed}</ul>"


def _manifest(quiz: str, images: Sequence[str]) -> Element:
    namespace = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
    manifest = Element("manifest", identifier=f"{quiz}_manifest", xmlns=namespace)
    metadata = add(manifest, "metadata")
    add(metadata, "schema", "IMS Content")
    add(metadata, "schemaversion", "1.1.3")
    add(manifest, "organizations")
    resources = add(manifest, "resources")
    questions = add(resources, "resource", identifier=quiz, type="imsqti_xmlv1p2")
    add(questions, "file", href=f"{quiz}/{quiz}.xml")
    add(questions, "dependency", identifierref=f"{quiz}_meta")
    settings = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
    files = [(f"{quiz}_meta", settings, f"{quiz}/assessment_meta.xml")]
    files += [(f"{quiz}_image_{n}", "webcontent", path) for n, path in enumerate(images, 1)]
    for identifier, kind, path in files:
        resource = add(resources, "resource", identifier=identifier, type=kind, href=path)
        add(resource, "file", href=path)
    return manifest


def _settings(quiz: str, job: ExportJob) -> Element:
    root = Element("quiz", identifier=quiz, xmlns="http://canvas.instructure.com/xsd/cccv1p0")
    points = sum(ask.points for one in job.exercises for ask in one.questions[0].asks)
    warning = tr(job.lang, "Each question has its own numbers: read them afresh every time.")
    policy = read_rules(job.source).policy if job.source.is_dir() else "best"
    settings = {
        "title": job.title,
        "description": f"<p>{warning}</p>",
        "shuffle_answers": "false",
        "scoring_policy": "keep_latest" if policy == "last" else "keep_highest",
        "quiz_type": "assignment",
        "points_possible": f"{points:.7g}",
        # Canvas shows a question's feedback with the results, whatever show_correct_answers says.
        "hide_results": "always" if job.options["results"] == "hidden" else "",
        "show_correct_answers": "false" if job.withhold == "key" else "true",
        "allowed_attempts": "1",
        "available": "false",
    }
    for tag, value in settings.items():
        add(root, tag, value)
    return root
