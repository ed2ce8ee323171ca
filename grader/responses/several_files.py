"""Joining several response files, such as a form's and one of resubmissions."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from grader._errors import GraderError
from grader.responses.asks import Asks
from grader.responses.attempt import AskId, Notice, Responses, Submission
from grader.responses.read import ReadOptions, read_responses
from grader.tables.read import quoted


def read_files(paths: Sequence[Path], asks: Asks, options: ReadOptions) -> dict[Path, Responses]:
    """Each file's responses. A column that the teacher mapped need be in only one of them."""
    paths = list(dict.fromkeys(paths))
    if len(paths) == 1:
        return {paths[0]: read_responses(paths[0], asks, options)}
    lenient = replace(options, columns={}, remembered={**options.remembered, **options.columns})
    files = {path: read_responses(path, asks, lenient) for path in paths}
    for heading in options.columns:
        if not any(heading in responses.mapped for responses in files.values()):
            raise GraderError(f"--column '{heading}': none of the files has such a column.")
    return files


def joined(files: dict[Path, Responses]) -> Responses:
    """All the rows, each naming its file. One that an earlier file has too counts once."""
    if len(files) == 1:
        return next(iter(files.values()))
    are_distinct = len({path.name for path in files}) == len(files)
    submissions: list[Submission] = []
    notices: list[Notice] = []
    earlier: set[object] = set()
    answered = dict.fromkeys(ask_id for one in files.values() for ask_id in _asks(one))
    for path, responses in files.items():
        name = (path.name if are_distinct else str(path)).encode(errors="replace").decode()
        new = [one for one in responses.submissions if _content(one) not in earlier]
        # A repeated row with no time is kept: the student may have gone back to those answers.
        earlier |= {_content(one) for one in new if one.attempt.time}
        # Each file numbers its own attempts, so across files only time and order can tell.
        for one in sorted(new, key=lambda one: one.attempt.number or 0):
            attempt = replace(one.attempt, source=f"{one.attempt.source} of {name}", number=None)
            submissions.append(replace(one, attempt=attempt))
        notices += (
            replace(
                one,
                message=f"{name}: {one.message}",
                source=one.source and f"{one.source} of {name}",
            )
            for one in responses.notices
        )
        if lacking := _lacking(responses, answered):
            message = (
                f"{name} has nothing for {quoted(lacking)}. These are blank in its attempts, "
                "which do not keep a student's answers from another file."
            )
            notices.append(Notice("column", message))
    ignored = tuple(heading for responses in files.values() for heading in responses.ignored)
    return Responses(tuple(submissions), tuple(notices), ignored=ignored)


def _asks(responses: Responses) -> dict[AskId, None]:
    return dict.fromkeys(ask_id for one in responses.submissions for ask_id in one.attempt.answers)


def _lacking(responses: Responses, answered: Iterable[AskId]) -> list[str]:
    """The asks that only other files have, of the exercises that this file answers."""
    own = _asks(responses)
    exercises = {exercise for exercise, _ in own}
    return [
        ask for exercise, ask in answered if exercise in exercises and (exercise, ask) not in own
    ]


def _content(submission: Submission) -> object:
    attempt = submission.attempt
    return frozenset(submission.person.items()), frozenset(attempt.answers.items()), attempt.time
