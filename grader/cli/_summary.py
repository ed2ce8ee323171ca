"""What `assign` and `grade` tell the teacher."""

from collections import Counter
from collections.abc import Sequence
from statistics import fmean, median

from grader.assignment.dates import write_due
from grader.assignment.policy import Policy
from grader.cli._terminal import counted, say, say_table
from grader.grading.results import ClassResults
from grader.grading.results_folder import Regrading
from grader.responses.attempt import Notice
from grader.tables.cells import plain_number
from grader.tables.read import quoted, shortened

_MOST_LINES = 50
_HEADINGS = {
    "column": "Columns",
    "row": "Rows",
    "matched": "Ids and names that were not exact",
    "repeated": "Listed more than once",
    "late": "Late",
    "override": "Overrides to check",
    "values": "Edited exercises",
    "absent": "Absent",
    "excused": "Excused",
    "unknown": "Unknown",
    "fault": "Faults: not marked, and left out of the gradebook files",
}
_STATUSES = ("correct", "follow-through", "incorrect", "blank")


def say_columns(columns: Sequence[tuple[str, str]], ignored: Sequence[str] = ()) -> None:
    """Which column was taken for what. Those that mean what they say share a line."""
    if plain := [heading for heading, meaning in columns if heading == meaning]:
        say(f"  Columns taken by their names: {', '.join(plain)}")
    say_table([(f"'{shortened(h)}'", f"is {meaning}") for h, meaning in columns if h != meaning])
    if ignored:
        say(f"  Not used: {quoted(ignored)}")


def say_rules(rules: Policy) -> None:
    said = [f"the {rules.policy} attempt counts"]
    said += [f"{exercise} has weight {weight:g}" for exercise, weight in rules.weights.items()]
    if rules.opens:
        said.append(f"opens {write_due(rules.opens)}")
    if rules.due:
        said.append(f"due {write_due(rules.due)}")
    if rules.late_penalty:
        cost = f"late work loses {rules.late_penalty * 100:g} %{' a day' if rules.per_day else ''}"
        said.append(cost if rules.due else f"{cost}, but no --due is set")
    if rules.withhold != "nothing":
        said.append(f"feedback withholds the {rules.withhold}")
    if rules.absent_key:
        said.append("the absent are shown the same")
    said += [f"full marks on {ask}" for ask in rules.full_marks]
    if rules.out_of:
        said.append(f"the gradebook files are out of {rules.out_of:g}")
    say(f"Rules: {'; '.join(said)}.")


def say_notices(notices: Sequence[Notice]) -> None:
    for kind, heading in _HEADINGS.items():
        if messages := [notice.message for notice in notices if notice.kind == kind]:
            _say_list(f"{heading} ({len(messages)})", messages, "results.json")


def _say_list(heading: str, lines: Sequence[str], rest: str) -> None:
    say(f"\n{heading}")
    for line in lines[:_MOST_LINES]:
        say(f"  {line}")
    if len(lines) > _MOST_LINES:
        say(f"  … and {len(lines) - _MOST_LINES} more, in {rest}")


def say_regrading(regrading: Regrading) -> None:
    lines = []
    for change in regrading.changes:
        before, after = ("none" if x is None else plain_number(x) for x in change[2:4])
        who = shortened(change.student) + (f" ({shortened(change.name)})" if change.name else "")
        reasons = [shortened(reason, 400) for reason in change.reasons]
        gap = "; " if sum(map(len, reasons)) < 200 else "\n      "
        lines.append(f"{who}: {before} → {after}.{gap.lstrip(';')}{gap.join(reasons)}")
    if lines:
        _say_list(f"Marks changed for {counted(len(lines), 'student')}", lines, "changes.csv")
    elif regrading.compared:
        say("\nNo mark changed since the last grading.")
    if regrading.kept:
        say(f"The earlier results are kept in {regrading.kept}")


def say_summary(results: ClassResults) -> None:
    graded = results.in_state("graded")
    if graded:
        say()
        say_table(_ask_rows(results))
    states = Counter(result.state for result in results.students)
    others = [
        f"{states[state]} {state}" for state in ("absent", "excused", "unknown") if states[state]
    ]
    others += [f"{states['fault']} with a fault"] if states["fault"] else []
    say(f"\nGraded {', '.join([counted(len(graded), 'student'), *others])}.")
    if scores := [result.score for result in graded]:
        figures = {"mean": fmean, "median": median, "lowest": min, "highest": max}
        shown = (f"{name} {round(find(scores), 2):g}" for name, find in figures.items())  # type: ignore[operator]
        say(f"Out of {results.max:g}: {', '.join(shown)}.")
    if flagged := sum(result.to_review for result in results.students):
        say(f"Flagged for review: {counted(flagged, 'answer')}.")


def _ask_rows(results: ClassResults) -> list[list[str]]:
    graded = results.in_state("graded")
    rows = [["ask", *_STATUSES, "other", "mean points"]]
    for index, exercise in enumerate(results.exercises):
        prefix = f"{exercise.id}." if len(results.exercises) > 1 else ""
        for place, ask in enumerate(exercise.asks.values()):
            answers = [result.exercises[index].answers[place] for result in graded]
            statuses = Counter(answer.status for answer in answers)
            counts = [statuses.pop(status, 0) for status in _STATUSES] + [statuses.total()]
            mean = f"{fmean(answer.points for answer in answers):.2f} / {ask.points:g}"
            cells = map(str.rjust, [*map(str, counts), mean], map(len, rows[0][1:]))
            rows.append([prefix + ask.name, *cells])
    return rows
