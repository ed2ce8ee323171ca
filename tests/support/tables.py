"""Writers of one table in each of the forms that people save."""

import csv
import io
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import xlwt


def delimited(rows, delimiter=",", encoding="utf-8", before="", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, **options).writerows(rows)
    return (before + text.getvalue()).encode(encoding)


def xlsx(rows, formats=None, **other_sheets):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cell, code in (formats or {}).items():
        book.active[cell].number_format = code
    for name, others in other_sheets.items():
        sheet = book.create_sheet(name)
        for row in others:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def xls(rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet1")
    for r, row in enumerate(rows):
        for c, value in enumerate(row):
            sheet.write(r, c, value)
    book.save(file := io.BytesIO())
    return file.getvalue()


def ods_cell(value, kind="float", shown=None):
    if isinstance(value, str):
        about = 'office:value-type="string"'
    else:
        about = f'office:value-type="{kind}" office:value="{value}"'
    text = escape(shown or str(value))
    return f"<table:table-cell {about}><text:p>{text}</text:p></table:table-cell>"


def ods_row(cells, repeated=1):
    return f'<table:table-row table:number-rows-repeated="{repeated}">{cells}</table:table-row>'


def ods(rows, more=""):
    body = "".join(ods_row("".join(map(ods_cell, row))) for row in rows) + more
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Sheet1">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return file.getvalue()


def untidy(rows):
    headings = [f" {heading.upper()} " for heading in rows[0]]
    body = [line for row in rows[1:] for line in (["", *row, ""], [])]
    return [["Mechanics; homework 3, autumn"], [], ["", *headings, ""], *body]


FORMS = {
    "csv": delimited,
    "bom": lambda rows: delimited(rows, encoding="utf-8-sig"),
    "semicolon": lambda rows: delimited(rows, ";", "cp1252"),
    "sep": lambda rows: delimited(rows, ";", before="sep=;\r\n"),
    "unicode-text": lambda rows: delimited(rows, "\t", "utf-16"),
    "old-mac": lambda rows: delimited(rows, lineterminator="\r"),
    "all-quoted": lambda rows: delimited(rows, quoting=csv.QUOTE_ALL),
    "untidy-csv": lambda rows: delimited(untidy(rows), ";"),
    "untidy-xlsx": lambda rows: xlsx(untidy(rows), Notes=[["Marked on Friday"]]),
    "one-column": lambda rows: xlsx([[line] for line in delimited(rows).decode().splitlines()]),
    "xlsx": xlsx,
    "xls": xls,
    "ods": ods,
}


def saved(folder, content, name="table.csv"):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder / name
