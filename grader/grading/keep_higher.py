"""Keeping the marks that a regrade would lower."""

from pathlib import Path

from grader._errors import GraderError
from grader.assignment.overrides import MINIMUM, TOTAL, Override
from grader.files.stored import checked, read_stored
from grader.grading.earlier_results import EarlierResults, EarlierStudent
from grader.grading.results import ClassResults
from grader.grading.results_file import FILE, digest
from grader.grading.results_folder import EARLIER, earlier_numbers


def minimums(results: ClassResults, out: Path, reason: str) -> list[Override]:
    """An override for each student whose share of the marks falls below the last grading's.

    If the last grading was of the same exercises and gave these marks, it was the regrade, and the
    one before it counts.
    """
    if not (out / FILE).is_file():
        raise GraderError(f"--keep-higher: {out} has no earlier results to compare with.")
    now = {one.student.id: one for one in results.in_state("graded")}
    last = read_stored(out / FILE, EarlierResults)
    before = _scores(last, results)
    is_same = [one.sha256 for one in last.exercises] == list(map(digest, results.exercises))
    is_same &= before == {id_: one.score for id_, one in now.items()}
    if is_same and (kept := earlier_numbers(out)):
        before = _scores(read_stored(out / EARLIER / str(kept[0]) / FILE, EarlierResults), results)
    return [
        Override(id_, "", MINIMUM, reason, before[id_])
        for id_, one in now.items()
        if before.get(id_, 0) > one.score and all(own.target != TOTAL for own in one.overrides)
    ]


def _scores(stored: EarlierResults, results: ClassResults) -> dict[str, float]:
    """The earlier scores, out of today's maximum. Those of other exercises do not count."""
    if {one.id for one in stored.exercises}.isdisjoint(one.id for one in results.exercises):
        return {}
    most, students = results.max, (checked(one, EarlierStudent) for one in stored.students)
    graded = (one for one in students if one.state == "graded" and one.max)
    return {one.id: round(one.score * most / one.max, 9) for one in graded}
