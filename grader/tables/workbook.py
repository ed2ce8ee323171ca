"""Writing a table as a workbook."""

import io
from collections.abc import Iterable, Sequence
from datetime import datetime

_WIDEST = 40


def workbook(
    title: str,
    headings: Sequence[str],
    rows: Iterable[Sequence[str | float | None]],
    hints: Sequence[str] = (),
) -> bytes:
    """One sheet, in which text stays text.

    A sheet with `hints`, shown when a cell is entered, is for filling in. Its cells are formatted
    as text, so that `1/2` does not become a date, nor `007` a number.
    """
    import xlsxwriter  # type: ignore[import-untyped]

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})  # the same marks, the same bytes
        sheet = book.add_worksheet(title)
        text = book.add_format({"num_format": "@"})
        head = book.add_format({"num_format": "@", "bold": True, "bottom": 1})
        widths = [max(len(heading) + 3, 14 if hints else 8) for heading in headings]
        for column, heading in enumerate(headings):
            sheet.write_string(0, column, heading, head)
        last = 0
        for last, row in enumerate(rows, 1):
            for column, value in enumerate(row):
                if isinstance(value, str):
                    if value:
                        sheet.write_string(last, column, _not_markup(value), text)
                        widths[column] = max(widths[column], len(value) + 2)
                elif value is not None:
                    sheet.write_number(last, column, value)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, min(width, _WIDEST), text if hints else None)
        for column, hint in enumerate(hints):
            if hint:
                prompt = {"validate": "any", "input_message": hint[:255]}
                sheet.data_validation(1, column, max(last, 1), column, prompt)
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, last, len(headings) - 1)
    return file.getvalue()


def _not_markup(text: str) -> str:
    # XlsxWriter copies a string of the form <r>…</r> into the file as XML.
    return f"{text} " if text.startswith("<r>") and text.endswith("</r>") else text
