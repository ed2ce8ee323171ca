"""The one reader of tables: it finds the sheet, the delimiter and the row of headings."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from grader._errors import GraderError, at, suggest
from grader.files.decode import decode, read_bytes
from grader.tables._delimited import DELIMITERS, declared_delimiter, split_rows
from grader.tables._spreadsheet import is_workbook, read_sheets
from grader.tables._zipped import unzipped
from grader.tables.cells import MAX_FILE, MAX_ROWS, SheetRow, check_size

Recognise = Callable[[Sequence[str]], int]
"""How much a row looks like the headings that the caller wants; 0 for not at all."""

_TITLE_ROWS = 40


@dataclass(frozen=True)
class Sheet:
    headings: list[str]
    rows: list[SheetRow]
    """The rows that are not empty. Each has a cell for every heading; a faulty one has more."""
    heading_row: int = 1
    delimiter: str = ""
    """Empty for a workbook."""
    notes: tuple[str, ...] = ()


def read_table(path: Path, recognise: Recognise, sheet: str | None = None) -> Sheet:
    """Read CSV, TSV, xlsx, xls or ods, zipped or not, told apart by content and not by name."""
    data = read_bytes(path, MAX_FILE)
    with at(path):
        data, sheet = unzipped(data, sheet)
        if is_workbook(data):
            return _from_workbook(read_sheets(data), recognise, sheet)
        return _from_text(decode(data), recognise)


def _from_text(text: str, recognise: Recognise) -> Sheet:
    start = text[:200].lstrip().lower()
    if start.startswith(("<!doctype", "<html", "<?xml", "<table", '[{"', '[[{"', '{"')):
        raise GraderError(
            "this is a web page, XML or JSON, not a table. Download or save it as CSV or xlsx."
        )
    if text.count("\n") > 20 * MAX_ROWS:
        check_size(text.count("\n"), 1)
    lines = text.split("\n")
    if delimiter := declared_delimiter(lines):
        lines[0] = ""
    else:
        delimiter = max(DELIMITERS, key=lambda mark: _fit(lines, mark, recognise))
    rows = list(split_rows(lines, delimiter))
    return _unpacked(rows, recognise) or _table(rows, recognise, delimiter)


def _fit(lines: list[str], delimiter: str, recognise: Recognise) -> tuple[int, int]:
    rows = list(islice(split_rows(lines, delimiter), _TITLE_ROWS))
    return max((_likeness(row, recognise) for row in rows), default=(0, 0))


def _likeness(row: SheetRow, recognise: Recognise) -> tuple[int, int]:
    return recognise(row.cells), sum(map(bool, row.cells))


def _unpacked(rows: list[SheetRow], recognise: Recognise) -> Sheet | None:
    """The table of a CSV file that a spreadsheet opened with each whole line in one cell."""
    if not rows or any(any(row.cells[1:]) for row in rows):
        return None
    lines = [""] * rows[-1].number
    for row in rows:
        lines[row.number - 1] = row.cells[0].replace("\n", " ")
    delimiter = max(DELIMITERS, key=lambda mark: _fit(lines, mark, recognise))
    if _fit(lines, delimiter, recognise)[0] <= _score(rows, recognise):
        return None
    return _table(list(split_rows(lines, delimiter)), recognise, delimiter)


def _score(rows: list[SheetRow], recognise: Recognise) -> int:
    return max((recognise(row.cells) for row in rows[:_TITLE_ROWS]), default=0)


def _from_workbook(
    sheets: dict[str, list[SheetRow]], recognise: Recognise, name: str | None
) -> Sheet:
    if name is not None and name not in sheets:
        raise GraderError(f"there is no sheet '{name}'.{suggest(name, sheets)}")
    tables = {
        title: _unpacked(rows, recognise) or _table(rows, recognise)
        for title, rows in sheets.items()
        if rows and name in (None, title)
    }
    if not tables:
        raise GraderError("the workbook is empty. Check that it is the right file.")
    scores = {title: recognise(t.headings) if t.rows else -1 for title, t in tables.items()}
    best = [title for title, score in scores.items() if score == max(scores.values())]
    if len(best) > 1 and scores[best[0]] > 0:
        raise GraderError(
            f"the sheets {quoted(best)} could each be the one. Choose with --sheet, "
            "or put all the students on one sheet."
        )
    others = [title for title, score in scores.items() if score > 0 and title != best[0]]
    note = f"Read the sheet '{best[0]}', and not {quoted(others)}. --sheet chooses another."
    return replace(tables[best[0]], notes=(note,) if others else ())


def _table(rows: list[SheetRow], recognise: Recognise, delimiter: str = "") -> Sheet:
    if not rows:
        raise GraderError("the file is empty. Check that it is the right file.")
    top = rows[:_TITLE_ROWS]
    score = _score(top, recognise)
    if score:
        head = next(row for row in top if recognise(row.cells) == score)
    else:
        head = max(top, key=lambda row: sum(map(bool, row.cells)))
    headings = _trimmed(head.cells, 0)
    body = [
        row
        for row in rows
        if row.number > head.number and row.cells[: len(headings)] != headings  # a repeated heading
    ]
    _check_one_order(headings, head.number, body)
    # An empty cell past the end is a fault only where the other rows have none.
    lengths = Counter(len(row.cells) for row in body if not any(row.cells[len(headings) :]))
    usual = max([len(head.cells), *(n for n, count in lengths.items() if count > len(body) / 2)])
    for row in body:
        surplus = max(len(row.cells) - usual, 0) if delimiter else 0
        row.cells[:] = _trimmed(row.cells, len(headings) + surplus)
    return Sheet(headings, body, head.number, delimiter)


def _check_one_order(headings: list[str], heading_row: int, body: list[SheetRow]) -> None:
    """Below other headings, answers would be taken for the wrong asks."""
    names = set(headings) - {""}
    for row in body:
        if row.cells[0] in names and len(names.intersection(row.cells)) > max(len(names) / 2, 2):
            raise GraderError(
                f"row {row.number} has headings again, but not as in row {heading_row}. Give the "
                "joined tables the same columns in the same order."
            )


def _trimmed(cells: list[str], width: int) -> list[str]:
    """`cells` cut or padded to `width`, but with none lost that holds anything."""
    end = len(cells)
    while end > width and not cells[end - 1]:
        end -= 1
    return cells[:end] + [""] * (width - end)


def quoted(texts: Sequence[str], most: int = 12) -> str:
    """Some headings or names, for a message."""
    shown = [f"'{shortened(text)}'" for text in texts[:most]]
    return ", ".join(shown) + (", …" if len(texts) > most else "")


def shortened(text: str, most: int = 60) -> str:
    """Somebody's text on one short line, with nothing that a terminal would act on."""
    text = "".join(c if c.isprintable() else " " for c in text[: most + 1])
    return text if len(text) <= most else text[: most - 1] + "…"
