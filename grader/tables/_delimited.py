"""Splitting CSV and its kin into rows, so that a stray quotation mark swallows nobody."""

import csv
import re
from collections.abc import Iterator

from grader.tables.cells import SheetRow, check_size, unshielded

DELIMITERS = (",", ";", "\t", "|")


def declared_delimiter(lines: list[str]) -> str | None:
    """The delimiter that a first line such as `sep=;` names."""
    match = re.fullmatch(r'"?sep=(\\t|[^"])"?[,;\t ]*', lines[0], re.IGNORECASE)
    return match[1].replace("\\t", "\t") if match else None


def split_rows(lines: list[str], delimiter: str) -> Iterator[SheetRow]:
    start = number = width = 0
    while start < len(lines):
        line, used, stray = lines[start], 1, False
        check_size(0, line.count(delimiter) if '"' not in line else 0)
        if '"' not in line:
            cells = line.split(delimiter)
        elif record := _quoted_record(lines, start, delimiter, width):
            cells, used = record
        else:
            cells, stray = _lone_line(line, delimiter)
        start += used
        number += 1
        cells = [_clean(cell) for cell in cells]
        if any(cells) and not line.startswith("```"):  # a fence, from a table pasted out of a chat
            width = len(cells)
            check_size(number, width)
            yield SheetRow(number, cells, stray)


def _clean(cell: str) -> str:
    cell = cell.rstrip("\0").strip()
    return unshielded(cell) if cell[:1] in "'=" else cell


def _quoted_record(
    lines: list[str], start: int, delimiter: str, width: int
) -> tuple[list[str], int] | None:
    """The cells of the record at `start` and its number of lines, if it is quoted properly."""
    rest = (lines[index] + "\n" for index in range(start, len(lines)))
    reader = csv.reader(rest, delimiter=delimiter, strict=True, skipinitialspace=True)
    try:
        cells = next(reader)
    except csv.Error:
        return None
    spanned = lines[start : start + reader.line_num]
    whole_rows = sum(line.count(delimiter) + 1 >= width for line in spanned)
    if width > 1 and len(spanned) > 1 and whole_rows == len(spanned):
        return None  # two stray marks that happen to pair, with whole rows between them
    return cells, len(spanned)


def _lone_line(line: str, delimiter: str) -> tuple[list[str], bool]:
    """The cells of one badly quoted line, and whether a quotation mark is left open."""
    mark = re.escape(delimiter)
    cell = re.compile(rf'(?: *"((?:[^"]|"")*+)" *|([^{mark}]*))(?:{mark}|$)')
    matches = list(cell.finditer(line))
    if not line.endswith(delimiter):
        matches.pop()
    cells = [m[2] if m[1] is None else m[1].replace('""', '"') for m in matches]
    return cells, any(m[2] and m[2].count('"') % 2 for m in matches)
