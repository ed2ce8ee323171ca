"""`grader sheets`."""

from functools import partial

from grader.assignment.folder import Assignment
from grader.assignment.handouts import stale_handouts
from grader.cli._terminal import Folder, FolderLang, Paper, Pdf, complain, counted, progress, say
from grader.files.atomic import write_file
from grader.files.folders import replacing_folder
from grader.files.names import file_stems
from grader.render.html.pages import sheet_page
from grader.render.paper.documents import sheets_pdf
from grader.responses.blank_workbook import write_blank_workbook


def sheets(folder: Folder, pdf: Pdf = False, lang: FolderLang = None, paper: Paper = None) -> None:
    """Write each student's sheet, with their own numbers."""
    assignment = Assignment.open(folder)
    lang = lang or assignment.lang
    stems = file_stems(student.id for student in assignment.students)
    issued = [(student, assignment.variants(student.id)) for student in assignment.students]
    shown = partial(progress, doing="Setting the PDF")
    printed = (
        sheets_pdf(issued, lang, assignment.title, shown, paper=paper or "a4")
        if pdf or paper
        else None
    )
    with replacing_folder(folder / "sheets") as staging:
        for student, variants in progress(issued, "Writing sheets"):
            page = sheet_page(student, variants, lang, assignment.title)
            (staging / f"{stems[student.id]}.html").write_bytes(page.encode())
        if printed:
            write_file(folder / "sheets.pdf", printed)
    say(f"Wrote {counted(len(stems), 'sheet')} in {folder / 'sheets'}")
    if printed:
        say(f"Wrote {folder / 'sheets.pdf'}, to print on both sides")
    if workbook := write_blank_workbook(assignment):
        say(f"Wrote {workbook}, to type answers into")
    for warning in stale_handouts(assignment):
        complain(warning, "warning")
