"""An exercise's picture: a file in its folder that is an image and nothing more."""

import re
import struct
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path, PurePosixPath
from typing import NoReturn
from xml.parsers import expat

from grader._errors import GraderError, suggest

MAX_BYTES = 2_000_000
MAX_PIXELS = 40_000_000
MAX_ELEMENTS = 200_000
MAX_DEPTH = 100

_PNG, _JPEG = b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff"
_SVG = "http://www.w3.org/2000/svg"
_ACTIVE = {"script", "foreignobject", "iframe", "embed", "object", "set", "animate", "handler"}
_INSIDE = re.compile(r"\s*(#|data:image/(png|jpe?g|gif);)")
# CSS can spell `url` with escapes, and no drawing program writes those.
_OUTSIDE_STYLE = re.compile(
    r"@import|image-set|\\[0-9a-f]|url\(\s*+['\"]?+\s*+(?!#|data:(?!image/svg))", re.IGNORECASE
)
_REFERENCE = re.compile(r"(?:^\s*|url\(\s*+['\"]?)#([^\s)'\"]+)")


@dataclass(frozen=True)
class Picture:
    name: str
    """Its path from the exercise's folder, with forward slashes."""
    data: bytes
    media_type: str


def read_picture(name: str, folder: Path) -> Picture:
    relative = PurePosixPath(name.replace("\\", "/"))
    outside = GraderError(f"{name!r} is outside the exercise's folder. Put the picture beside it.")
    if relative.is_absolute() or ".." in relative.parts or ":" in name or "\0" in name:
        raise outside
    try:
        path = (folder / relative).resolve()
        if not path.is_relative_to(folder.resolve()):
            raise outside
        if not path.is_file():
            hint = suggest(name, _pictures_in(folder)) or " Put it there."
            raise GraderError(f"there is no file {name!r} beside the exercise.{hint}")
        if path.stat().st_size > MAX_BYTES:
            raise GraderError(f"{name!r} is over {MAX_BYTES // 10**6} MB. Save it smaller.")
        data = path.read_bytes()
    except (OSError, RuntimeError) as error:
        raise GraderError(f"cannot read {name[:100]!r}: {str(error)[:200]}.") from None
    return Picture(str(relative), data, _media_type(name, data))


def _pictures_in(folder: Path) -> list[str]:
    suffixes = (".svg", ".png", ".jpg", ".jpeg")
    return sorted(path.name for path in folder.iterdir() if path.suffix.lower() in suffixes)


def _media_type(name: str, data: bytes) -> str:
    if not data.startswith((_PNG, _JPEG)):
        _SvgReader(name).check(data)
        return "image/svg+xml"
    is_png = data.startswith(_PNG)
    pixels = _png_pixels(data) if is_png else _jpeg_pixels(data)
    if not pixels:
        raise GraderError(f"{name!r} is damaged or cut short. Save it again.")
    if pixels > MAX_PIXELS:
        raise GraderError(f"{name!r} has over {MAX_PIXELS // 10**6} megapixels. Save it smaller.")
    return "image/png" if is_png else "image/jpeg"


def _png_pixels(data: bytes) -> int:
    if data[12:16] != b"IHDR" or b"IEND" not in data[33:]:
        return 0
    width, height = struct.unpack(">II", data[16:24])
    return int(width * height)


def _jpeg_pixels(data: bytes) -> int:
    start = 2
    while start + 9 <= len(data) and data[start] == 0xFF:
        marker, length, _, height, width = struct.unpack_from(">xBHBHH", data, start)
        if 0xC0 <= marker <= 0xCF and marker not in (0xC4, 0xC8, 0xCC):  # the start of a frame
            return int(width * height)
        start += 1 if marker == 0xFF else 2 + length
    return 0


@dataclass(eq=False)
class _Element:
    tag: str
    children: list["_Element"] = field(default_factory=list)
    references: list[str] = field(default_factory=list)
    drawn: int | None = None


class _SvgReader:
    def __init__(self, name: str) -> None:
        self._name = name
        self._open = [_Element("")]
        self._by_id: dict[str, list[_Element]] = {}
        self._css = ""

    def check(self, data: bytes) -> None:
        parser = expat.ParserCreate(namespace_separator=" ")
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = lambda _: self._open.pop()
        parser.CharacterDataHandler = self._text
        parser.EntityDeclHandler = lambda *_: self._refuse("XML entities")
        parser.ProcessingInstructionHandler = lambda *_: self._refuse("a processing instruction")
        [document] = self._open
        try:
            parser.Parse(data, True)
        except (expat.ExpatError, ValueError, LookupError) as error:
            if document.children and document.children[0].tag.endswith("svg"):
                raise GraderError(
                    f"{self._name!r} is not well-formed SVG ({error}). Mend it, or save it again."
                ) from None
        root = document.children[0].tag if document.children else ""
        if root == "svg":
            raise GraderError(f'{self._name!r} would not show. Add xmlns="{_SVG}" to its <svg>.')
        if root != f"{_SVG} svg":
            raise GraderError(f"{self._name!r} is not a PNG, JPEG or SVG picture. Save it as one.")
        self._style(self._css)
        self._drawn(document, 0)

    def _refuse(self, what: str) -> NoReturn:
        raise GraderError(f"{self._name!r} holds {what}. Save it as plain SVG, or as PNG.")

    def _style(self, text: str) -> None:
        if _OUTSIDE_STYLE.search(text):
            self._refuse("a style that loads another file")

    def _text(self, text: str) -> None:
        if _local(self._open[-1].tag) == "style":
            self._css += text

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if _local(tag) in _ACTIVE:
            self._refuse(f"a <{_local(tag)}> element")
        if len(self._open) > MAX_DEPTH:
            self._refuse(f"groups that nest over {MAX_DEPTH} deep")
        element = _Element(tag)
        self._open[-1].children.append(element)
        self._open.append(element)
        for key, value in attributes.items():
            if key.lower().startswith("on"):
                self._refuse(f"a script, in {key[:40]}")
            if _local(key) in ("href", "src", "base") and not _INSIDE.match(value):
                self._refuse("a link to something outside itself")
            if " " not in key:  # An editor's own attributes may hold any text, such as a path.
                self._style(value)
            if _local(key) == "href" or "url(" in value:
                element.references += _REFERENCE.findall(value)
        if "id" in attributes:
            self._by_id.setdefault(attributes["id"], []).append(element)

    def _drawn(self, element: _Element, depth: int) -> int:
        """How many elements are drawn for this one: ten levels of ten <use>s make ten billion."""
        if depth > 2 * MAX_DEPTH:
            self._refuse("parts that refer to each other without end")
        if element.drawn is None:
            used = (one for id_ in element.references for one in self._by_id.get(id_, ()))
            count = 1
            for one in chain(element.children, used):
                count += self._drawn(one, depth + 1)
                if count > MAX_ELEMENTS:
                    self._refuse(f"over {MAX_ELEMENTS:,} shapes, counting their copies")
            element.drawn = count
        return element.drawn


def _local(name: str) -> str:
    return name.rpartition(" ")[2].lower()
