"""What the writers share: XML, zip files, and the parts of a question."""

import io
import zipfile
from collections.abc import Iterable, Mapping
from html import escape
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from grader._exporter import ExportAsk, ExportImage, ExportJob, ExportMistake, ExportQuestion
from grader._text import NOT_XML
from grader.export._bands import Edges, covers
from grader.render.language import tr

NO_FOLLOW_THROUGH = (
    "{target} marks each answer against the key alone. There is no follow-through, so one slip "
    "costs every answer that rests on it, and so can an early value that was rounded too hard."
)


def add(parent: Element, path: str, text: object = None, /, **attributes: str) -> Element:
    """Add the nested elements `a/b/c`. The last gets the text and attributes, and is returned."""
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.attrib.update(attributes)
    parent.text = None if text is None else str(text)
    return parent


def xml_bytes(root: Element) -> bytes:
    indent(root)
    text = NOT_XML.sub("\ufffd", tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{text}\n'.encode()


def zip_bytes(files: Mapping[str, bytes]) -> bytes:
    """The same files always give the same bytes. One that starts with #! is executable."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3  # Unix, or the mode would be ignored
            entry.external_attr = (0o100755 if content.startswith(b"#!") else 0o100644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def paragraph(html: str) -> str:
    return f"\n<p>{html}</p>"


def bare_number_html(unit: str, lang: str) -> str:
    """The instruction for a box that takes no unit."""
    named = f"<strong>{escape(unit)}</strong>"
    if not unit:
        return paragraph(tr(lang, "This quantity is a pure number, with no unit."))
    if unit.startswith("10"):
        return paragraph(tr(lang, "Type only the number, in units of {unit}.", unit=named))
    return paragraph(tr(lang, "Type only the number, in {unit}.", unit=named))


def images_html(images: Iterable[ExportImage], folder: str) -> str:
    return "".join(
        f'\n<p style="text-align: center"><img src="{folder}/{one.name}" alt="{escape(one.alt)}" '
        f'width="{one.width}" style="max-width: 100%; height: auto">'
        + (f"<br><small>{one.caption}</small></p>" if one.caption else "</p>")
        for one in images
    )


def solution_html(question: ExportQuestion, folder: str, lang: str) -> str:
    heading, steps = tr(lang, "Worked solution"), question.solution
    if not steps:
        return ""
    for body in question.bodies:
        steps = steps.replace(f"\n<!--{body.name}-->", images_html([body], folder))
    return f"<p><strong>{heading}</strong></p>\n{steps}" + images_html(question.plots, folder)


def single_ask_html(question: ExportQuestion, ask: ExportAsk, folder: str, lang: str) -> str:
    """The whole problem, and the one thing that is asked of it."""
    lead = tr(lang, "Here, give only:") if len(question.asks) > 1 else tr(lang, "Give:")
    lead = tr(lang, "Choose:") if ask.choices_html else lead
    asked = f"\n<p><strong>{lead}</strong> {ask.label}</p>"
    return question.statement + images_html(question.figures, folder) + asked


def variant_name(question: ExportQuestion, number: int, count: int) -> str:
    return question.student or f"{number:0{len(str(count))}}"


def advice_for(answer: Edges | str, mistakes: Iterable[ExportMistake], lang: str) -> str:
    """The advice of each mistake that gives this word, or all of this band."""
    if isinstance(answer, str):
        found = (one for one in mistakes if one.value == answer)
    else:
        found = (one for one in mistakes if all(covers(one.bands, edge) for edge in answer))
    advice = dict.fromkeys(one.advice for one in found)
    several = [tr(lang, "More than one mistake would give this value.")] if len(advice) > 1 else []
    return " ".join([*several, *advice])


def shown_choices(ask: ExportAsk) -> list[tuple[str, str]]:
    """Each choice, and its HTML."""
    return list(zip(ask.choices, ask.choices_html or map(escape, ask.choices), strict=True))


def sample_asks(job: ExportJob) -> list[tuple[str, ExportAsk]]:
    """Each ask once, with its full name, for the notes."""
    return [(f"{one.id}.{ask.name}", ask) for one in job.exercises for ask in one.questions[0].asks]


def common_notes(job: ExportJob, target: str) -> list[str]:
    notes = [NO_FOLLOW_THROUGH.format(target=target)]
    if formulas := [name for name, ask in sample_asks(job) if ask.formula]:
        notes.append(
            f"{target} cannot mark a formula, so it is offered as a choice: {', '.join(formulas)}."
        )
    if any(ask.figures for _, ask in sample_asks(job)):
        notes.append(
            f"The key's correct roundings are listed as right answers. {target} compares values "
            "and counts no figures, so where it takes 4.3 it also takes 4.30."
        )
    if job.exercises[0].questions[0].student:
        notes.append(
            f"{target} draws at random, so a student will not get the numbers on their own sheet. "
            "The folder's weights, due date and overrides are not carried over."
        )
    return notes
