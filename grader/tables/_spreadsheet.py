"""Reading xlsx, xls and ods workbooks."""

import datetime as dt
import io
import re

from grader._errors import GraderError
from grader.tables._workbook_limits import SheetDetails, scan_workbook
from grader.tables.cells import Moment, NumberCell, SheetRow, check_size

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_UNIT_FORMAT = re.compile(r'[#0,.]+((?:"[^"]*"|\\.| )+)')


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def read_sheets(data: bytes) -> dict[str, list[SheetRow]]:
    """The rows of each visible sheet."""
    import python_calamine as calamine

    try:
        details = scan_workbook(data) if data.startswith(_ZIP) else {}
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = {}
        for about in book.sheets_metadata:
            is_table = about.typ == calamine.SheetTypeEnum.WorkSheet
            if is_table and about.visible == calamine.SheetVisibleEnum.Visible:
                sheet = book.get_sheet_by_name(about.name)
                check_size(*(last + 1 for last in sheet.end or (0, 0)))
                values = sheet.to_python(skip_empty_area=False) if sheet.end else []
                sheets[about.name] = _rows(values, details.get(about.name, SheetDetails()))
    except calamine.PasswordError:
        raise GraderError("the workbook has a password. Save a copy without one.") from None
    except (GraderError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a panic in the Rust reader is not an Exception
        raise GraderError(
            "this is not a workbook that can be read: it is damaged, or another kind of file. "
            "Download it again, or save it as xlsx or CSV."
        ) from None
    return sheets


def _rows(values: list[list[object]] | list, details: SheetDetails) -> list[SheetRow]:  # type: ignore[type-arg]
    grid = {r: [_text(value) for value in row] for r, row in enumerate(values)}
    for (r, c), code in details.formats.items():
        if r in grid and c < len(grid[r]) and isinstance(grid[r][c], NumberCell):
            grid[r][c] = _as_shown(grid[r][c], code)
    for (r, c), text in details.texts.items():
        cells = grid.setdefault(r, [])
        cells += [""] * (c + 1 - len(cells))
        cells[c] = text
    return [SheetRow(r + 1, cells) for r, cells in sorted(grid.items()) if any(cells)]


def _text(value: object) -> str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        whole = abs(value) < 2**53 and value == int(value)
        return NumberCell(int(value) if whole else f"{value:.15g}")
    return Moment(value.isoformat(" ") if isinstance(value, dt.datetime) else value)


def _as_shown(number: str, code: str) -> str:
    """A number with what its format adds to its meaning: a percent sign, a unit, leading zeros."""
    code = code.partition(";")[0]
    if "%" in re.sub(r'"[^"]*"|\\.', "", code):
        return NumberCell(f"{float(number) * 100:.15g} %")
    if set(code) == {"0"}:
        return NumberCell(number.zfill(len(code))) if number.isdigit() else number
    if match := _UNIT_FORMAT.fullmatch(code):
        unit = re.sub(r'["\\]', "", match[1]).strip()
        return NumberCell(f"{number} {unit}".strip())
    return number
