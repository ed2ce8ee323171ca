"""An assignment's column of a course's marks, from the results in its folder."""

from collections.abc import Callable, Mapping

from grader._errors import at
from grader.assignment.folder import Assignment
from grader.assignment.overrides import is_excused, read_overrides
from grader.assignment.policy import Policy, read_rules
from grader.files.stored import checked, read_stored
from grader.grading.earlier_results import EarlierResults, EarlierStudent
from grader.grading.results import ClassResults
from grader.grading.results_file import FILE, digest
from grader.grading.totals import Column, Entry
from grader.tables.read import quoted


def stored_column(
    assignment: Assignment,
    name: str,
    tell: Callable[[str], object],
    served: ClassResults | None = None,
) -> Column:
    """`served` has the marks of what was handed in to the service, for a folder never graded.

    `tell` is given a warning if the results are missing, out of date or incomplete.
    """
    folder = assignment.folder
    rules, overrides, path = read_rules(folder), read_overrides(folder), folder / "results" / FILE
    most, marked = rules.maximum(assignment.exercises), {}
    if path.is_file():
        results = read_stored(path, EarlierResults)
        with at(path):
            marked = {one.id: one for one in (checked(s, EarlierStudent) for s in results.students)}
            is_stale = _marking(checked(results.rules, Policy)) != _marking(rules)
        most = next((one.max for one in marked.values()), most)
        digests = {one.id: digest(one) for one in assignment.exercises}
        is_stale |= digests != {one.id: one.sha256 for one in results.exercises}
        is_stale |= any(
            tuple(one.overrides) != overrides.get(id_, ()) for id_, one in marked.items()
        )
        if is_stale or any(student.id not in marked for student in assignment.students):
            tell(f"{folder} has changed since it was graded. Run `grader grade` on it again.")
        if results.unknown:
            rows = quoted([str(one.get("source")) for one in results.unknown], 5)
            tell(f"{folder} has work that was matched to no student: {rows}.")
        if served and (lacking := _with_more_attempts(served, marked)):
            tell(
                f"{folder}'s results lack work that {quoted(lacking)} handed in to the service. "
                "Download its responses.csv, and run `grader grade` on that."
            )
    elif served:
        return Column.of(name, served)
    else:
        tell(f"{folder} has no results yet, and does not count. `grader grade` writes {path}.")
    entries = []
    for student in assignment.students:
        if is_excused(overrides.get(student.id, ())):
            entries.append(Entry(student, "excused"))
        elif result := marked.get(student.id):
            entries.append(Entry(student, result.state, result.score))
        else:
            entries.append(Entry(student, "ungraded"))
    return Column(name, most, entries)


def _with_more_attempts(served: ClassResults, marked: Mapping[str, EarlierStudent]) -> list[str]:
    counted = {id_: one.attempts for id_, one in marked.items()}
    made = {one.student.id: len(one.attempts) for one in served.enrolled}
    return [id_ for id_, count in made.items() if count > counted.get(id_, 0)]


def _marking(rules: Policy) -> object:
    """The rules that bear on a mark."""
    late = rules.due and rules.due.isoformat(), rules.late_penalty, rules.per_day
    return rules.policy, rules.weights, late, rules.full_marks
