"""Rows that have more cells than the table has headings."""

import re

from grader.tables.cells import SheetRow
from grader.tables.read import Sheet

_WHOLE_PART = re.compile(r"(?:.*[^\d.,^/*])?\d+(?:\.\d{3})*")


def fitted(
    row: SheetRow, table: Sheet, start: int, stop: int | None = None
) -> tuple[list[str], str]:
    """The cells of a row, and what is wrong with it if they do not fit the headings.

    The answers, which may have lost their quotation marks, lie from column `start` up to `stop`.
    """
    cells, width = row.cells, len(table.headings)
    if row.stray_quote and cells and any(cell.startswith('"') for cell in cells):
        return cells, "has a quotation mark that is never closed"
    if len(cells) == width:
        return cells, ""
    splits = [
        index
        for index in range(start, stop or len(cells) - 1)
        if cells[index + 1][:1].isdigit() and _WHOLE_PART.fullmatch(cells[index][-40:])
    ]
    fault = f"has {len(cells)} cells under {width} headings"
    apart = all(index + 1 not in splits for index in splits)
    if table.delimiter == "," and len(splits) == len(cells) - width and apart:
        cells = list(cells)
        for index in reversed(splits):
            cells[index : index + 2] = [f"{cells[index]},{cells[index + 1]}"]
        return cells, f"{fault}: a decimal comma without quotation marks was put back"
    if any(cells[width:]) or (splits and table.delimiter == ","):
        return cells, f"{fault}, so its answers may be in the wrong columns"
    return cells, ""
