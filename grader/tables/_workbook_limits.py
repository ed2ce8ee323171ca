"""A first pass over a zipped workbook.

The workbook reader holds a sheet as one dense grid, so a small file with one far cell can take all
memory: this pass refuses it first. It also finds what that reader drops, which is number formats,
error cells, and formulas that have no value.
"""

import io
import re
import zipfile
from collections.abc import Callable
from dataclasses import dataclass, field
from xml.parsers import expat

from grader._errors import GraderError
from grader.files.decode import describe_size
from grader.tables.cells import MAX_CELLS, MAX_UNPACKED, check_size

_Attributes = dict[str, str]
_PERCENT_FORMATS = {"9": "0%", "10": "0.00%"}
_REFERENCE = re.compile(r"([A-Za-z]+)(\d+)")


@dataclass
class SheetDetails:
    """Number formats and replacement texts, by row and column counted from zero."""

    formats: dict[tuple[int, int], str] = field(default_factory=dict)
    texts: dict[tuple[int, int], str] = field(default_factory=dict)


def scan_workbook(data: bytes) -> dict[str, SheetDetails]:
    """The details of each sheet, by its name."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        _check_unpacked(sum(entry.file_size for entry in archive.infolist()))
        # An entry that is longer than it says fails its checksum here.
        if archive.testzip():
            raise zipfile.BadZipFile
        names = archive.namelist()
        if "content.xml" in names:
            book = _OpenDocument()
            _parse(archive, "content.xml", book.start, book.end, book.text)
            return book.sheets
        if "xl/workbook.xml" in names:
            return _excel(archive)
    raise GraderError(
        "this is a zip archive or a document, not an xlsx or ods workbook. "
        "Unpack it, or save the table as xlsx or CSV."
    )


def _check_unpacked(size: int) -> None:
    if size > MAX_UNPACKED:
        raise GraderError(
            f"the workbook unpacks to more than the limit of {describe_size(MAX_UNPACKED)}. "
            "Save the one sheet that is needed as CSV."
        )


def _parse(
    archive: zipfile.ZipFile,
    name: str,
    start: Callable[[str, _Attributes], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    def refuse(*_: object) -> None:
        raise expat.ExpatError("no workbook declares entities")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = text, refuse
    with archive.open(name) as file:
        while chunk := file.read(2**20):
            parser.Parse(chunk)


def _elements(archive: zipfile.ZipFile, name: str) -> list[tuple[str, _Attributes]]:
    found: list[tuple[str, _Attributes]] = []

    def keep(tag: str, attributes: _Attributes) -> None:
        check_size(len(found) // 10, 1)
        found.append((_local(tag), {_local(name): value for name, value in attributes.items()}))

    if name in archive.namelist():
        _parse(archive, name, keep)
    return found


def _local(name: str) -> str:
    return name.rpartition(":")[2]


def _excel(archive: zipfile.ZipFile) -> dict[str, SheetDetails]:
    links = _elements(archive, "xl/_rels/workbook.xml.rels")
    targets = {link["Id"]: link["Target"] for tag, link in links if tag == "Relationship"}
    formats, lengths = _excel_formats(archive), _shared_lengths(archive)
    sheets = {}
    for tag, about in _elements(archive, "xl/workbook.xml"):
        if tag == "sheet" and about.get("state", "visible") == "visible":
            sheet = _ExcelSheet(formats, lengths)
            part = "xl/" + targets[about["id"]].lstrip("/").removeprefix("xl/")
            _parse(archive, part, sheet.start, sheet.end, sheet.text)
            sheets[about["name"]] = sheet.details
    return sheets


def _excel_formats(archive: zipfile.ZipFile) -> dict[str, str]:
    """The number format of each cell style that has one of interest."""
    codes, styles, section = dict(_PERCENT_FORMATS), [], ""
    for tag, about in _elements(archive, "xl/styles.xml"):
        if tag in ("cellXfs", "cellStyleXfs", "dxfs"):
            section = tag
        elif tag == "numFmt" and section != "dxfs":
            codes[about["numFmtId"]] = about["formatCode"]
        elif tag == "xf" and section == "cellXfs":
            styles.append(about.get("numFmtId", ""))
    return {str(index): codes[style] for index, style in enumerate(styles) if style in codes}


def _shared_lengths(archive: zipfile.ZipFile) -> list[int]:
    """The length of each text that cells refer to. It is stored once, but unpacked for each."""
    lengths = [0]

    def start(tag: str, _: _Attributes) -> None:
        if _local(tag) == "si":
            lengths.append(0)

    def text(text: str) -> None:
        lengths[-1] += len(text)

    if "xl/sharedStrings.xml" in archive.namelist():
        _parse(archive, "xl/sharedStrings.xml", start, None, text)
    return lengths[1:]


class _ExcelSheet:
    def __init__(self, formats: dict[str, str], lengths: list[int]) -> None:
        self.details = SheetDetails()
        self._formats, self._lengths = formats, lengths
        self._row = self._column = -1
        self._height = self._width = self._count = self._size = 0
        self._cell: _Attributes = {}
        self._parts: dict[str, str] = {}
        self._inside = ""

    def start(self, tag: str, about: _Attributes) -> None:
        self._inside = tag = _local(tag)
        self._count += 1
        if self._count > 3 * MAX_CELLS:
            check_size(MAX_CELLS, 1)
        if tag == "row":
            self._row, self._column = int(about.get("r", self._row + 2)) - 1, -1
        elif tag == "c":
            self._cell, self._parts = about, {}
            self._column += 1
            if match := _REFERENCE.fullmatch(about.get("r", "")):
                self._row, self._column = int(match[2]) - 1, _column_index(match[1])

    def text(self, text: str) -> None:
        if self._inside in ("v", "f", "t"):
            self._parts[self._inside] = self._parts.get(self._inside, "") + text

    def end(self, tag: str) -> None:
        self._inside = ""
        if _local(tag) != "c" or not (self._parts or "t" in self._cell):
            return
        place = row, column = self._row, self._column
        if row >= self._height or column >= self._width:
            self._height, self._width = max(self._height, row + 1), max(self._width, column + 1)
            check_size(self._height, self._width)
        if code := self._formats.get(self._cell.get("s", "")):
            self.details.formats[place] = code
        kind, value = self._cell.get("t"), self._parts.get("v", "")
        if kind == "s" and value:
            self._size += self._lengths[int(value)]
            _check_unpacked(self._size)
        # Moodle stores an answer that starts with "=" as a formula, which was never worked out.
        if "f" in self._parts and kind != "str" and (kind == "e" or value in ("", "0")):
            self.details.texts[place] = "=" + self._parts["f"].strip()
        elif kind == "e":
            self.details.texts[place] = value


def _column_index(letters: str) -> int:
    index = 0
    for letter in letters[:8].upper():
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1


class _OpenDocument:
    def __init__(self) -> None:
        self.sheets: dict[str, SheetDetails] = {}
        self._details = SheetDetails()
        self._row = self._rows = self._column = self._width = 0
        self._copies = self._size = 0
        self._places: list[tuple[int, int]] = []
        self._shown = ""

    def start(self, tag: str, about: _Attributes) -> None:
        if tag == "table:table":
            self._details = self.sheets[about.get("table:name", "")] = SheetDetails()
            self._row = self._rows = self._width = 0
        elif tag == "table:table-row":
            self._row, self._column = self._row + self._rows, 0
            self._rows = int(about.get("table:number-rows-repeated", 1))
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            self._start_cell(about)
        elif tag == "text:s":
            self._count(int(about.get("text:c", 1)))

    def _count(self, characters: int) -> None:
        self._size += max(characters * self._copies, 0)
        _check_unpacked(self._size)

    def _start_cell(self, about: _Attributes) -> None:
        first = self._column
        self._column += int(about.get("table:number-columns-repeated", 1))
        self._places, self._shown = [], ""
        self._copies = self._rows * (self._column - first)
        if not any("value" in name or "formula" in name for name in about):
            return
        self._width = max(self._width, self._column)
        check_size(self._row + self._rows, self._width)
        self._count(len(about.get("office:string-value", "")))
        if about.get("office:value-type") in ("percentage", "float"):
            rows = range(self._row, self._row + self._rows)
            self._places = [(r, c) for r in rows for c in range(first, self._column)]
            self._shown = "%" if about["office:value-type"] == "percentage" else ""

    def text(self, text: str) -> None:
        self._count(len(text.strip()))
        if self._places:
            self._shown += text.strip()

    def end(self, tag: str) -> None:
        if tag != "table:table-cell":
            return
        if self._shown.startswith("%"):
            self._details.formats |= dict.fromkeys(self._places, "0%")
        elif re.fullmatch(r"0\d+", self._shown):
            self._details.formats |= dict.fromkeys(self._places, "0" * len(self._shown))
        self._places, self._shown, self._copies = [], "", 0
