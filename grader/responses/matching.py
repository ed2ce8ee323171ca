"""Telling whose each submission is."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from grader._errors import GraderError
from grader.assignment.person_columns import IDENTIFIERS, folded
from grader.assignment.roster import MAX_ID, Student, bare_number
from grader.files.names import file_stems
from grader.responses.attempt import Notice, Submission
from grader.tables.read import shortened

_ROLES = (*IDENTIFIERS, "file")
_FEW = 10


@dataclass
class Matched:
    known: dict[Student, list[Submission]] = field(default_factory=dict)
    """Every student of the class, in order; one who handed in nothing has an empty list."""
    unknown: list[tuple[Student, Submission]] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)


def match_roster(
    submissions: Sequence[Submission], students: Sequence[Student], same: Mapping[str, str]
) -> Matched:
    """Give each submission to its student. `same` has the teacher's word on mistyped ids."""
    index = _Index(students)
    for typed, meant in same.items():
        if meant not in index.by_id:
            raise GraderError(f"--match '{typed}={meant}': '{meant}' is not in the class.")
    told = {typed.casefold(): index.by_id[meant] for typed, meant in same.items()}
    matched = Matched({student: [] for student in students})
    loosely = []
    for submission in submissions:
        written = _identifiers(submission)
        names = [text.casefold() for text in (*written.values(), submission.person.get("name", ""))]
        settled = [told[name] for name in names if name in told][:1]
        found = settled or index.find(written)
        if len(found) == 1:
            matched.known[found[0]].append(submission)
            first = next(iter(written.values()), "")
            if not settled and not index.spells(first, found[0]):
                loosely.append((submission, first, found[0]))
        else:
            _add_unknown(matched, submission, found or index.namesakes(submission), bool(found))
    matched.notices += _inexact(loosely)
    return matched


def _inexact(loosely: Sequence[tuple[Submission, str, Student]]) -> list[Notice]:
    """A notice for each id that was not exact; one for a whole column that lost its zeros."""
    notices: list[Notice] = []
    zeros: list[Notice] = []
    for submission, text, student in loosely:
        source = submission.attempt.source
        message = f"'{shortened(text)}' in {shortened(source)} was taken for {student.label}."
        notice = Notice("matched", message, student.id, source)
        (zeros if text == student.id.lstrip("0") else notices).append(notice)
    if len(zeros) > _FEW:
        message = f"{zeros[0].message} So were {len(zeros) - 1} more ids without their zeros."
        zeros = [Notice("matched", message)]
    return notices + zeros


def id_meant(text: str, students: Sequence[Student]) -> str:
    """The id of the one student whom a teacher's id or email fits; or else the text itself."""
    found = _Index(students).find({"id": text})
    return found[0].id if len(found) == 1 else text


def match_by_id(submissions: Sequence[Submission]) -> Matched:
    """With no roster, the class is whoever answered. A row without an id is named by its place."""
    matched = Matched()
    students: dict[str, Student] = {}
    for submission in submissions:
        student = _as_written(submission)
        if not _identifiers(submission):
            source = submission.attempt.source
            message = f"There is no id in {source}: it is marked as {student.label}."
            matched.notices.append(Notice("unknown", message, student.id, source))
        text = student.id.casefold() if "@" in student.id else student.id
        matched.known.setdefault(students.setdefault(text, student), []).append(submission)
    return matched


def _identifiers(submission: Submission) -> dict[str, str]:
    return {role: submission.person[role] for role in _ROLES if role in submission.person}


def _as_written(submission: Submission) -> Student:
    person = submission.person
    name = next(iter(_identifiers(submission).values()), submission.attempt.source)
    aliases = {role: person[role] for role in (*IDENTIFIERS[1:], "section") if role in person}
    return Student(name[:MAX_ID], person.get("name", ""), aliases.pop("email", ""), aliases)


def _add_unknown(
    matched: Matched, submission: Submission, near: Sequence[Student], conflict: bool
) -> None:
    student, source = _as_written(submission), submission.attempt.source
    if conflict:
        why = f"could be {' or '.join(other.label for other in near[:3])}"
    elif _identifiers(submission):
        why = "is not in the class"
    else:
        why = "has no id or email"
    who = student.label if _identifiers(submission) else shortened(student.name) or "Somebody"
    message = f"{who}, in {shortened(source)}, {why}, and was not marked."
    if conflict:
        message += " Correct the id or the email."
    elif len(near) == 1:
        typed = student.id if _identifiers(submission) else student.name
        message += f" If it is {near[0].label}, add --match '{shortened(typed)}={near[0].id}'."
    matched.unknown.append((student, submission))
    matched.notices.append(Notice("unknown", message, student.id, source))


class _Index:
    """The students of a class, by each way of writing who they are, the strictest first."""

    def __init__(self, students: Sequence[Student]) -> None:
        self.by_id = {student.id: student for student in students}
        self._tables: dict[str, dict[str, list[Student]]] = {}
        stems = file_stems(self.by_id)
        for student in students:
            others = [text for role, text in student.aliases.items() if role in IDENTIFIERS[:-1]]
            self._add("id", student.id, student)
            self._add("canvas", student.aliases.get("canvas", ""), student)
            self._add("name", _sorted_name(student.name), student)
            for text in (student.id, student.email, stems[student.id], *others):
                self._add("any", text.casefold(), student)
                self._add("number", bare_number(text), student)

    def _add(self, table: str, text: str, student: Student) -> None:
        found = self._tables.setdefault(table, {}).setdefault(text, [])
        if text and found[-1:] != [student]:
            found.append(student)

    def _get(self, table: str, text: str) -> list[Student]:
        return self._tables.get(table, {}).get(text, [])

    def find(self, written: Mapping[str, str]) -> list[Student]:
        """The student whom all the identifiers that are known point to, or else the rivals."""
        found = [self._lookup(role, text) for role, text in written.items()]
        if not any(found) and len(written) == 1:
            # Canvas's own number may stand in a plain id column, on either side.
            [(role, text)] = written.items()
            return self._get("id" if role == "canvas" else "canvas", text)
        known = [students for students in found if students]
        agreed = [s for s in known[0] if all(s in others for others in known[1:])] if known else []
        return agreed or list(dict.fromkeys(s for students in known for s in students))

    def _lookup(self, role: str, text: str) -> list[Student]:
        if role == "canvas":
            return self._get("canvas", text)
        return (
            self._get("id", text)
            or self._get("any", text.casefold())
            or self._get("number", bare_number(text))
        )

    def spells(self, text: str, student: Student) -> bool:
        """Whether `text` is one of the student's identifiers, letter case apart."""
        return student in self._get("any", text.casefold()) + self._get("canvas", text)

    def namesakes(self, submission: Submission) -> list[Student]:
        person = submission.person
        local_part = person.get("email", "").partition("@")[0].casefold()
        return self._get("name", _sorted_name(person.get("name", ""))) or self._get(
            "any", local_part
        )


def _sorted_name(name: str) -> str:
    return " ".join(sorted(folded(name).split()))
