"""Writing the folder of results, and keeping the results that it replaces."""

import filecmp
import shutil
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from operator import call
from pathlib import Path

from grader.files.folders import carry_over, replacing_folder
from grader.files.names import Namer
from grader.files.stored import DamagedError
from grader.files.workers import Workers
from grader.grading import gradebook
from grader.grading._changes import GONE, MarkChange, changes_since
from grader.grading.results import ClassResults, StudentResult
from grader.grading.results_file import FILE, results_lines
from grader.grading.worksheet import Worksheet, write_feedback_zip
from grader.tables.cells import csv_text

EARLIER, CHANGES = "earlier", "changes.csv"
_PAGES_AT_ONCE = 20


@dataclass(frozen=True)
class Pages:
    """The functions that render pages. The caller passes them in, as `render` is a higher layer."""

    feedback: Callable[[Sequence[StudentResult]], list[bytes]]
    report: Callable[[ClassResults], str]
    progress: Callable[[Sequence[int]], Iterable[int]] = iter


@dataclass(frozen=True)
class Regrading:
    changes: list[MarkChange]
    kept: Path | None
    """Where the results that were replaced are now; None if they were the same."""
    compared: bool = True
    """False if they were of other exercises, or could not be read."""

    @property
    def vanished(self) -> list[str]:
        """The students whose work was in the last responses, and is not in these."""
        return [one.student for one in self.changes if one.reasons == (GONE,)]


@contextmanager
def results_folder(out: Path, pages: Pages) -> Iterator["ResultsWriter"]:
    """What the block writes replaces all of `out` at its end, or after an error none of it."""
    with replacing_folder(out) as staging:
        writer = ResultsWriter(out, staging, pages)
        with writer.workers:
            yield writer


class ResultsWriter:
    def __init__(self, out: Path, staging: Path, pages: Pages) -> None:
        self._out, self._staging, self._pages = out, staging, pages
        self._namer = Namer()
        self._names: dict[str, str] = {}
        self._waiting: list[StudentResult] = []
        self.workers: Workers[Callable[[], None]] = Workers(call)
        for folder in ("feedback", "gradebook"):
            (staging / folder).mkdir()

    def add(self, result: StudentResult) -> None:
        """Start on a student's feedback, while the rest of the class is still being marked."""
        self._names[result.student.id] = f"feedback/{self._namer.stem(result.student.id)}.html"
        self._waiting.append(result)
        if len(self._waiting) == _PAGES_AT_ONCE:
            self._hand_over()

    def _hand_over(self) -> None:
        self.workers.add(partial(self._write_pages, self._waiting))
        self._waiting = []

    def finish(
        self, results: ClassResults, lang: str, worksheet: Worksheet | None = None
    ) -> Regrading | None:
        """Write the rest. If the folder held results before, say what has changed."""
        self._hand_over()
        out, staging, names = self._out, self._staging, self._names
        # This process starts from the last, and should not be left with the slowest at the end.
        makers: dict[str, Callable[[ClassResults], str | bytes]] = {
            "gradebook/moodle.csv": gradebook.moodle_gradebook,
            "gradebook/canvas.csv": gradebook.canvas_gradebook,
            "grades.csv": gradebook.grades_csv,
            "report.html": self._pages.report,
            "grades.xlsx": gradebook.grades_workbook,
        }
        self.workers.add_last(partial(_make, staging / n, f, results) for n, f in makers.items())
        with (staging / FILE).open("w", encoding="utf-8", errors="replace", newline="") as file:
            file.writelines(results_lines(results, lang, names))
        regrading = _keep_earlier(out, staging, results, lang) if (out / FILE).is_file() else None
        self.workers.finish(self._pages.progress)
        if worksheet:
            _write(staging / "gradebook/moodle-worksheet.csv", worksheet.text)
            archive = staging / "gradebook/moodle-feedback.zip"
            write_feedback_zip(archive, worksheet, lambda student: staging / names[student])
        return regrading

    def _write_pages(self, results: list[StudentResult]) -> None:
        for result, page in zip(results, self._pages.feedback(results), strict=True):
            # A plain string, since making a Path for each of 10,000 students is measurably slower.
            with open(f"{self._staging}/{self._names[result.student.id]}", "wb") as file:  # noqa: PTH123
                file.write(page)


def _make(path: Path, make: Callable[[ClassResults], str | bytes], results: ClassResults) -> None:
    _write(path, make(results))


def _write(path: Path, content: str | bytes) -> None:
    path.write_bytes(content.encode(errors="replace") if isinstance(content, str) else content)


def earlier_numbers(out: Path) -> list[int]:
    """The numbers of the gradings that `out` has kept, the latest first."""
    names = (path.name for path in out.glob(f"{EARLIER}/*"))
    return sorted((int(name) for name in names if name.isdecimal()), reverse=True)


def _keep_earlier(out: Path, staging: Path, results: ClassResults, lang: str) -> Regrading:
    carry_over(out, staging, EARLIER)
    if filecmp.cmp(out / FILE, staging / FILE, shallow=False):
        carry_over(out, staging, CHANGES)
        return Regrading([], None)
    try:
        changes = changes_since(out / FILE, results, lang)
    except DamagedError:
        changes = None
    kept = Path(EARLIER, str(max(earlier_numbers(out), default=0) + 1))
    (staging / kept).mkdir(parents=True)
    for name in (FILE, "grades.csv", CHANGES):
        if (out / name).is_file():
            shutil.copy2(out / name, staging / kept / name)
    if changes:
        rows = ((*change[:4], "; ".join(change.reasons)) for change in changes)
        _write(staging / CHANGES, csv_text([("id", "name", "before", "after", "why"), *rows]))
    return Regrading(changes or [], out / kept, changes is not None)
