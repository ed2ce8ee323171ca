"""Reading an export back and marking with it, by each target's own rules."""

import html
import io
import re
import zipfile
from base64 import b64decode
from decimal import Decimal
from html.parser import HTMLParser
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import fromstring

KINDS = "NUMERICAL|NM|MULTICHOICE|MULTICHOICE_V|MULTIRESPONSE|MC|SHORTANSWER|SA"
FIELD = re.compile(rf"\{{(\d*):({KINDS}):(.*?)(?<!\\)\}}", re.S)
NUMBER = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?")


class _Text(HTMLParser):
    def __init__(self):
        super().__init__()
        self.text, self.tags = "", set()

    def handle_data(self, data):
        self.text += data

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)


def shown(markup):
    """The text that a browser shows, and the tags that it meets."""
    parser = _Text()
    parser.feed(markup)
    parser.close()
    return parser


class Alternative(NamedTuple):
    fraction: float
    text: str
    tolerance: float | None
    feedback: str

    def holds(self, value):
        answer = float(self.text)
        return abs(value - answer) <= self.tolerance + 1e-14 * max(abs(answer), self.tolerance)


class MoodleBox(NamedTuple):
    """A cloze field, or a whole numerical or multichoice question."""

    weight: float
    alternatives: list
    units: dict
    unit_penalty: float = 0

    def mark(self, typed):
        """The share of the marks, and the feedback."""
        if self.alternatives[0].tolerance is None:
            [one] = (one for one in self.alternatives if shown(one.text).text == typed)
            return one.fraction, shown(one.feedback).text
        typed = typed.replace(" ", "")
        number = NUMBER.match(typed)
        value, multiplier = float(number[0]), self.units.get(typed[number.end() :])
        scaled = value / (multiplier or 1)
        for one in self.alternatives:
            if one.holds(scaled) or one.holds(value):
                penalty = 0 if multiplier and one.holds(scaled) else self.unit_penalty
                return one.fraction * (1 - penalty), shown(one.feedback).text
        return 0, ""


class MoodleQuestion(NamedTuple):
    category: str
    name: str
    text: str
    solution: str
    boxes: list


def read_moodle(data):
    questions, category = [], ""
    for element in fromstring(data):
        if element.get("type") == "category":
            category = element.findtext("category/text")
            continue
        text, solution = (_with_files(element.find(t)) for t in ("questiontext", "generalfeedback"))
        if element.get("type") == "cloze":
            boxes = [_field(*match) for match in FIELD.findall(text)]
            assert not re.search(r"\{#\d+\}", text)
            text = FIELD.sub("[box]", text)
        else:
            boxes = [_whole(element)]
        name = element.findtext("name/text")
        questions.append(MoodleQuestion(category, name, text, solution, boxes))
    return questions


def _with_files(element):
    text = element.findtext("text")
    files = {file.get("name"): b64decode(file.text) for file in element.iter("file")}
    assert set(re.findall(r'src="@@PLUGINFILE@@/(.*?)"', text)) == set(files)
    assert all(data.startswith((b"\x89PNG", b"\xff\xd8")) for data in files.values())
    return text


def _field(weight, kind, body):
    alternatives = []
    for part in body.split("~"):
        share, answer, feedback = re.fullmatch(
            r"(=|%-?\d+%)(.+?)(?:(?<!&)(?<!&amp;)#(.*))?", part, re.S
        ).groups("")
        value, tolerance = answer.split(":") if kind == "NUMERICAL" else (answer, None)
        value, feedback = (
            html.unescape(text).replace("\\}", "}").replace("\\#", "#")
            for text in (value, feedback)
        )
        fraction = 1 if share == "=" else int(share.strip("%")) / 100
        alternatives.append(Alternative(fraction, value, tolerance and float(tolerance), feedback))
    return MoodleBox(int(weight), alternatives, {})


def _whole(element):
    alternatives = [
        Alternative(
            float(answer.get("fraction")) / 100,
            answer.findtext("text"),
            float(answer.findtext("tolerance")) if element.get("type") == "numerical" else None,
            answer.findtext("feedback/text"),
        )
        for answer in element.iter("answer")
    ]
    units = {u.findtext("unit_name"): float(u.findtext("multiplier")) for u in element.iter("unit")}
    assert next(iter(units.values()), 1) == 1
    graded = element.findtext("unitgradingtype", "0") != "0"
    penalty = float(element.findtext("unitpenalty", "0.1")) if graded else 0
    return MoodleBox(float(element.findtext("defaultgrade")), alternatives, units, penalty)


class CanvasItem(NamedTuple):
    title: str
    text: str
    feedback: dict
    ranges: list
    word: str | None

    def mark(self, typed):
        if self.word is not None:
            return typed == self.word
        number = Decimal(f"{Decimal(typed):.4f}")
        return any(low <= number <= high for low, high in self.ranges)


class CanvasGroup(NamedTuple):
    points: float
    items: list


def read_canvas(data):
    package = zipfile.ZipFile(io.BytesIO(data))
    manifest = _bare(package.read("imsmanifest.xml"))
    listed = {file.get("href") for file in manifest.iter("file")}
    assert listed == set(package.namelist()) - {"imsmanifest.xml"}
    quiz = _bare(package.read(manifest.find(".//*[@type='imsqti_xmlv1p2']/file").get("href")))
    idents = [item.get("ident") for item in quiz.iter("item")]
    assert len(set(idents)) == len(idents)
    for text in quiz.iter("mattext"):
        for source in re.findall(r'<img src="(.*?)"', text.text):
            assert unquote(source).removeprefix("$IMS-CC-FILEBASE$/") in listed
    groups = []
    for section in quiz.findall("assessment/section[@ident='root_section']/section"):
        assert section.findtext(".//selection_number") == "1"
        points = float(section.findtext(".//points_per_item"))
        groups.append(CanvasGroup(points, [_item(item) for item in section.iter("item")]))
    return groups


def _bare(xml):
    root = fromstring(xml)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def _item(item):
    words = {one.get("ident"): one.findtext(".//mattext") for one in item.iter("response_label")}
    # Canvas takes every range for a right answer, whatever score it sets.
    ranges = [
        (Decimal(test.findtext("vargte")), Decimal(test.findtext("varlte")))
        for test in item.findall(".//conditionvar[vargte]")
    ]
    word = words.get(item.findtext(".//respcondition[setvar='100']//varequal"))
    assert ("numerical_question" in [one.text for one in item.iter("fieldentry")]) == bool(ranges)
    feedback = {one.get("ident"): one.findtext(".//mattext") for one in item.iter("itemfeedback")}
    assert {one.get("linkrefid") for one in item.iter("displayfeedback")} == set(feedback)
    text = item.findtext("presentation/material/mattext")
    return CanvasItem(item.get("title"), text, feedback, ranges, word)
