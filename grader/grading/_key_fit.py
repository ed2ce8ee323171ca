"""Whose key a row of answers fits, as a hint to whose row it is."""

from collections.abc import Sequence

from grader._errors import GraderError
from grader.answers.comparison import Status
from grader.assignment.folder import Assignment
from grader.assignment.roster import Student
from grader.exercise.exercise import Variant
from grader.responses.attempt import Attempt

# With the wrong roster every row is in doubt, and each would be tried against everyone.
_MOST_TRIED = 20_000


class KeyFit:
    def __init__(self, assignment: Assignment, lang: str) -> None:
        self._assignment, self._lang = assignment, lang
        self._variants: dict[str, list[Variant]] = {}
        self._tried = 0

    def __call__(self, attempt: Attempt, students: Sequence[Student]) -> Student | None:
        """The one of `students` for whom clearly the most answers are right."""
        exercises = self._assignment.exercises
        read = [
            (place, name, one.asks[name].type.read(typed, self._lang, attempt.units.get(id_)))
            for place, one in enumerate(exercises)
            for name in one.asks
            if name in one.quantities and (typed := attempt.answers.get(id_ := (one.id, name)))
        ]
        if not read or (len(students) > 2 and self._tried > _MOST_TRIED):
            return None
        self._tried += len(students)

        def right(student: Student) -> int:
            try:
                if student.id not in self._variants:
                    self._variants[student.id] = self._assignment.variants(student.id)
                own = self._variants[student.id]
                found = [answer.against(own[place].key[name]) for place, name, answer in read]
            except GraderError:  # grading reports it
                return 0
            return sum(one.status in (Status.CORRECT, Status.MISSING_UNIT) for one in found)

        counts = list(map(right, students))
        most = max(counts, default=0)
        # In a whole class, one number is often somebody's key by chance.
        is_clear = most >= (2 if len(students) > 2 else 1) and counts.count(most) == 1
        return students[counts.index(most)] if is_clear else None
