"""Cells and rows of a table, and text that a spreadsheet must not take for a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from grader._errors import GraderError

MAX_FILE = 50_000_000
MAX_UNPACKED = 200_000_000
MAX_ROWS = 100_000
MAX_COLUMNS = 2_000
MAX_CELLS = 5_000_000

_FORMULA = re.compile(r"\s*'*[=+\-@＝＋－＠]|'+\d|[\t\r]")
_SHIELDED = re.compile(r"'+[=+\-@＝＋－＠\d]")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')


class NumberCell(str):
    """A numeric cell of a workbook. Its point is a decimal point in every language."""


class Moment(str):
    """A date or time cell of a workbook, in ISO form."""


class SheetRow(NamedTuple):
    number: int
    """As a spreadsheet counts: the first row of the file is 1."""
    cells: list[str]
    stray_quote: bool = False


def check_size(rows: int, columns: int) -> None:
    for count, limit, what in (
        (rows, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "columns"),
        (rows * columns, MAX_CELLS, "cells"),
    ):
        if count > limit:
            raise GraderError(
                f"the table is past the limit of {limit:,} {what}. "
                "Delete any stray cells far from the data, or split the table."
            )


def shielded(text: str) -> str:
    """Text for a CSV cell, after an apostrophe if a spreadsheet would run it."""
    return f"'{text}" if _FORMULA.match(text) and text != "-" else text


def unshielded(text: str) -> str:
    """A CSV cell without the wrapping that keeps it text: `'=1+1`, `'007` or `="007"`."""
    if _SHIELDED.match(text):
        return text[1:]
    return match[1] if (match := _TEXT_FORMULA.fullmatch(text)) else text


def plain_number(value: float) -> str:
    """A mark, with a decimal point and no needless digits."""
    return f"{round(value, 4) + 0.0:.12g}"


def csv_text(rows: Iterable[Sequence[str | float | None]], delimiter: str = ",") -> str:
    """A CSV file in which text stays text."""
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(map(_csv_cell, row) for row in rows)
    return text.getvalue()


def _csv_cell(value: str | float | None) -> str:
    if value is None:
        return ""
    return shielded(value) if isinstance(value, str) else plain_number(value)
