"""What the columns about a student are called, in English, in Italian and by each LMS."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache

from grader._errors import GraderError
from grader.tables.read import Sheet, quoted

IDENTIFIERS = ("id", "number", "sis", "username", "login", "email", "canvas")
"""The roles that tell a student, the best first."""

MEANINGS = {
    "id": "id",
    "number": "student number",
    "sis": "SIS user id",
    "username": "username",
    "login": "login",
    "email": "email",
    "canvas": "Canvas id",
    "name": "name",
    "first": "first name",
    "last": "last name",
    "section": "section",
    "time": "time of submission",
    "attempt": "attempt number",
    "state": "state of the attempt",
}

_HEADINGS = {
    "id": "id",
    "number": "student id, student number, student no, student code, id number, matricola, matr, "
    "n matricola, no matricola, nr matricola, num matricola, n di matricola, numero matricola, "
    "numero di matricola, id studente, codice studente, codice identificativo, identificativo "
    "studente, matriculation number, registration number, candidate number, roll number, user id, "
    "org defined id",
    "sis": "sis user id, sis id",
    "username": "username, nome utente",
    "login": "sis login id, login id, login",
    "email": "email, mail, email address, indirizzo email, indirizzo mail, posta elettronica, "
    "indirizzo di posta elettronica, indirizzo posta elettronica, student email, email studente, "
    "email istituzionale",
    "name": "name, full name, student, student name, studente, nominativo, nome completo, "
    "nome e cognome, cognome e nome, nome cognome, cognome nome, nome studente",
    "first": "first name, given name, forename, nome",
    "last": "last name, surname, family name, cognome",
    "section": "section, group, groups, gruppo, gruppi, sezione",
    "time": "timestamp, submitted, submitted at, submitted on, submission time, completed, "
    "completion time, informazioni cronologiche, completato, ora di completamento, inviato, "
    "consegnato, data e ora, data di consegna, data consegna, attempt end, last modified "
    "submission, ultima modifica consegna, time, date, data",
    "attempt": "attempt, attempt number, tentativo",
    "state": "status, state, stato",
    "start": "start time, ora di inizio",
}
_ROLES = {
    heading.replace(" ", ""): role
    for role, headings in _HEADINGS.items()
    for heading in headings.split(", ")
}
# A form asks in a sentence: "What is your student number?"
_IN_A_SENTENCE = {
    "number": re.compile(r"\b(?:matricola|student (?:id|number)|your id)\b"),
    "email": re.compile(r"\be ?mail\b"),
}
_ABOUT_A_QUESTION = re.compile(
    r"\[(?:score|feedback|punteggio)\]$|^(?:points|feedback|punti|commenti) [-–] ", re.IGNORECASE
)
_VAGUE_TIMES = ("time", "date", "data")
# Joiners belong to the spelling of some scripts, but never follow a Latin letter or a digit.
_INVISIBLE = re.compile(
    "[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]|(?<![^ -~])[\u200c\u200d]+"
)
_SUMMARY = re.compile(
    r"(?:points possible|punti possibili|overall average|group average|media generale)$"
    r"|(?:totale?|average|media|count|generated|exported|generato|esportato)\b(?:[\s:]|$)",
    re.IGNORECASE,
)


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """`text` in lower case, without accents or punctuation."""
    letters = unicodedata.normalize("NFKD", _INVISIBLE.sub("", text[:500])).casefold()
    bare = "".join(c for c in letters if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", bare))


def tidy(text: str) -> str:
    """An id, name or heading on one line, without the characters that pasting leaves behind."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return " ".join(text.split())


def is_about_a_question(heading: str) -> bool:
    """Whether this is the score or feedback column that a form adds to each question."""
    return _ABOUT_A_QUESTION.search(heading) is not None


def role_of(heading: str) -> str | None:
    return _ROLES.get(folded(heading).replace(" ", ""))


def likeness(cells: Sequence[str]) -> int:
    """How much a row looks like headings about students."""
    roles = {role_of(cell) for cell in cells} - {None}
    return sum(3 if role in IDENTIFIERS else 1 for role in roles)


def find_roles(
    headings: Sequence[str], chosen: Mapping[str, int], taken: frozenset[int] = frozenset()
) -> dict[str, list[int]]:
    """The columns that have each role, apart from those `taken` for answers."""
    used = {*taken, *chosen.values()}
    free = {i: h for i, h in enumerate(headings) if i not in used and not is_about_a_question(h)}
    roles: dict[str, list[int]] = {}
    for index, heading in free.items():
        if role := role_of(heading):
            roles.setdefault(role, []).append(index)
    for role, pattern in _IN_A_SENTENCE.items():
        found = [i for i, h in free.items() if not role_of(h) and pattern.search(folded(h))]
        if found and (role not in roles or role == "email"):
            roles.setdefault(role, []).extend(found)
    if "time" in roles:
        roles["time"].sort(key=lambda index: folded(headings[index]) in _VAGUE_TIMES)
    _apply_layout(headings, roles)
    roles |= {role: [index] for role, index in chosen.items()}
    for role in ("id", "number"):
        if len(roles.get(role, ())) > 1 and "id" not in chosen:
            raise GraderError(
                f"the columns {quoted([headings[i] for i in roles[role]])} could each be the "
                "student's id. Rename or remove one, or choose with --column 'HEADING=id'."
            )
    return roles


def _apply_layout(headings: Sequence[str], roles: dict[str, list[int]]) -> None:
    """Give `ID` the meaning that it has in the file of a known system."""
    names = {folded(heading) for heading in headings}
    if roles.pop("start", None) and "time" in roles and "id" in roles:
        # Microsoft Forms numbers its rows, and renames a question called ID to ID2.
        roles["id"] = roles["id"][1:] + [
            i for i, heading in enumerate(headings) if re.fullmatch(r"id ?\d", folded(heading))
        ]
        if not roles["id"]:
            del roles["id"]
    elif "id" in roles and names & {"sis login id", "sis user id", "sis id", "section id"}:
        roles["canvas"] = roles.pop("id")


def drop_brightspace_marks(table: Sheet) -> None:
    """Take out the # that Brightspace puts before each id and at the end of each row."""
    names = [folded(heading).replace(" ", "") for heading in table.headings]
    marked = ("orgdefinedid", "endoflineindicator")
    if any(name in marked for name in names):
        for index in (i for i, name in enumerate(names) if name in (*marked, "username")):
            for row in table.rows:
                if row.cells[index].startswith("#"):
                    row.cells[index] = row.cells[index][1:].strip()


def read_person(cells: Sequence[str], roles: Mapping[str, Sequence[int]]) -> dict[str, str]:
    """What one row says of its student, by role, with the parts of the name joined."""
    person = {}
    for role, columns in roles.items():
        for column in columns:
            if (text := tidy(cells[column])) not in ("", "-", "anonymous", "anonimo"):
                person[role] = text
                break
    first, last = person.pop("first", ""), person.pop("last", "")
    if first or last:
        whole = person.get("name", "")
        given = whole if not first and last not in whole else first
        person["name"] = f"{given} {last}".strip() if given or not whole else whole
    return person


def is_nobody(cells: Sequence[str], person: Mapping[str, str]) -> bool:
    """Whether a row is one that an LMS or a teacher adds: points possible, a total, a footer."""
    filled = [cell for cell in cells if cell]
    is_count = len(filled) == 2 and filled[1].isdecimal() and person.get("name") == filled[1]
    if person.keys() & IDENTIFIERS and len(filled) > 1 and len(person) > 1 and not is_count:
        return False
    if set(filled) <= {"Manual Posting", "Muted"}:
        return True
    return _SUMMARY.match(filled[0]) is not None and (
        len(filled) <= 2 or not person.keys() & IDENTIFIERS
    )


def is_test_student(person: Mapping[str, str]) -> bool:
    """Whether this is the pretend student that Canvas adds to a course."""
    names = ("student test", "test student", "studente di prova", "di prova studente")
    return "canvas" in person and "sis" not in person and folded(person.get("name", "")) in names
