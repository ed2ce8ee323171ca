"""The students of a class, by each way of writing an id."""

from collections.abc import Mapping, Sequence

from grader.assignment.person_columns import IDENTIFIERS
from grader.assignment.roster import Student, bare_number
from grader.files.names import file_stems


class Identifiers:
    """Each lookup tries the strictest way first."""

    def __init__(self, students: Sequence[Student]) -> None:
        self.by_id = {student.id: student for student in students}
        self._tables: dict[str, dict[str, list[Student]]] = {}
        stems = file_stems(self.by_id)
        for student in students:
            others = [text for role, text in student.aliases.items() if role in IDENTIFIERS[:-1]]
            self._add("id", student.id, student)
            self._add("canvas", student.aliases.get("canvas", ""), student)
            for text in (student.id, student.email, stems[student.id], *others):
                self._add("any", _loosely(text), student)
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
            # The roster or the responses may have Canvas's own number under a plain `id`.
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
            or self._get("any", _loosely(text))
            or self._get("number", bare_number(text))
        )

    def spells(self, text: str, student: Student) -> bool:
        """Whether `text` is one of the student's identifiers, letter case apart."""
        return student in self._get("any", _loosely(text)) + self._get("canvas", text)

    def by_mailbox(self, email: str) -> list[Student]:
        return self._get("any", _loosely(email.partition("@")[0]))


def _loosely(text: str) -> str:
    # A folder may hold ids with the # that Brightspace puts before them.
    return text.casefold().removeprefix("#")
