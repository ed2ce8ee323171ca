"""Reading answers from text files with lines such as `t_stop = 1.2 s`."""

import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from grader._errors import GraderError
from grader.assignment.person_columns import IDENTIFIERS, role_of, tidy
from grader.files.decode import read_text
from grader.responses._editor_html import without_html
from grader.responses.asks import Asks
from grader.responses.attempt import AskId, Attempt, Doubt, Notice, Responses, Submission
from grader.tables.cells import MAX_ROWS
from grader.tables.read import quoted, shortened

MAX_ANSWER_FILE = 100_000

_LINE = re.compile(r"(?:[-*•] |\d+[.)] )?([^=:≈\t]+?)\s*(?::=|[=:≈\t])(.*)")
_NEXT = re.compile(r"[,;\t](?=([^,;\t=:≈]{1,60})[=:≈])")
# Moodle's downloads keep the HTML, or else put three spaces for each line break.
_BREAK = re.compile(r"(?<=[^ =:≈]) {3,}(?=[^ =:≈][^=:≈]{0,60}[=:≈])")
_SUFFIX = re.compile(r"(?:\.(?:txt|text|md|ans|toml|csv|rtf|docx?|odt|pdf|jpe?g|png))+$", re.I)
_CLUTTER = ("thumbs.db", "desktop.ini", "__macosx")


def read_answer_text(text: str, asks: Asks, source: str = "") -> tuple[Submission, list[str]]:
    """The submission in one student's text, and the lines of it that were not understood.

    A line `[exercise]` says which exercise the names below it belong to.
    """
    answers: dict[AskId, str] = {}
    units: dict[AskId, str] = {}
    doubts: dict[AskId, Doubt] = {}
    person: dict[str, str] = {}
    skipped = []
    exercise = ""
    for line in _lines(without_html(text), asks):
        if line.strip("[]#: ") in asks.exercises:
            exercise = line.strip("[]#: ")
            continue
        if not line or line.startswith(("#", "//")):
            continue
        name, typed = _name_and_value(line)
        ask_ids, unit = asks.with_unit(name)
        ask_ids = [ask_id for ask_id in ask_ids if ask_id[0] == exercise] or ask_ids
        if len(ask_ids) == 1:
            ask_id = ask_ids[0]
            if answers.get(ask_id, "") not in ("", typed) and typed:
                doubts[ask_id] = "repeated"
            if typed or ask_id not in answers:
                answers[ask_id] = typed
                units[ask_id] = asks.unit(ask_id, unit)
        elif (role := role_of(name)) in (*IDENTIFIERS, "name", "first", "last"):
            if role in (*IDENTIFIERS, "name") and typed:
                person[role] = tidy(typed)
        else:
            skipped.append(line)
    return Submission(person, Attempt(answers, None, source, units, doubts)), skipped


def read_answer_cell(cell: str, asks: Asks) -> tuple[Attempt, list[str]]:
    """The same for a text that was typed into an LMS's editor. Its row says whose it is."""
    text = without_html(_BREAK.sub("\n", cell[:MAX_ANSWER_FILE]))
    submission, skipped = read_answer_text(text, asks)
    return submission.attempt, skipped


def _lines(text: str, asks: Asks) -> Iterator[str]:
    """The lines of a text; `a = 1 m, b = 2 m` counts as two if `b` is asked."""
    for line in map(str.strip, text.split("\n")):
        start = 0
        if not line.startswith(("#", "//")):
            for match in _NEXT.finditer(line[:1000].partition(" # ")[0]):
                if asks.with_unit(match[1].strip())[0]:
                    yield line[start : match.start()].strip()
                    start = match.end()
        yield line[start:].strip()


def _name_and_value(line: str) -> tuple[str, str]:
    match = _LINE.match(line[:1000])
    name, value = match.groups() if match else line.partition(" ")[::2]
    value = re.sub(r"\s#\s.*", "", value).strip().removesuffix(";")
    if len(value) > 1 and value[0] == value[-1] == '"':
        value = value[1:-1]
    return tidy(name), value.strip()


def read_answer_folder(folder: Path, asks: Asks) -> Responses:
    """The submissions in a folder: a file for each student, or a folder each, named by their id."""
    try:
        files = list(islice(_files(folder), MAX_ROWS + 1))
    except OSError as error:
        raise GraderError(f"{error.filename}: cannot read it ({error.strerror}).") from None
    if len(files) > MAX_ROWS:
        raise GraderError(f"{folder}: there are more files than the limit of {MAX_ROWS:,}.")
    notices: list[Notice] = []
    submissions = [_submission(folder, path, asks, notices) for path in files]
    if not any(any(found.attempt.answers.values()) for found in submissions):
        raise GraderError(
            f"{folder}: no file in this folder has a line such as '{asks.ids[0][1]} = …'. Give a "
            "folder with a text file for each student, named by their id, or give a table's name."
        )
    return Responses(tuple(submissions), tuple(notices))


def _files(folder: Path, depth: int = 0) -> Iterator[Path]:
    for path in sorted(folder.iterdir()):
        if path.name.startswith((".", "~$")) or path.name.lower() in _CLUTTER:
            continue
        if path.is_file():
            yield path
        elif path.is_dir() and not depth:
            yield from _files(path, 1)


def _submission(folder: Path, path: Path, asks: Asks, notices: list[Notice]) -> Submission:
    relative = path.relative_to(folder)
    source = relative.as_posix().encode(errors="replace").decode()
    try:
        found, skipped = read_answer_text(read_text(path, MAX_ANSWER_FILE), asks, source)
    except GraderError as error:
        reason = str(error).removeprefix(f"{path}: ")
        notices.append(Notice("row", f"{shortened(source)} was not read: {reason}", source=source))
        doubts: dict[AskId, Doubt] = dict.fromkeys(asks.ids, "cells")
        found, skipped = Submission({}, Attempt({}, source=source, doubts=doubts)), []
    if skipped:
        message = f"In {shortened(source)}, these lines name no one ask: {quoted(skipped, 3)}."
        notices.append(Notice("row", message, source=source))
    stem = tidy(_SUFFIX.sub("", source.partition("/")[0]))
    return Submission({**found.person, "file": stem}, found.attempt)
