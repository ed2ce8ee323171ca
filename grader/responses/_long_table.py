"""Turning a table with a row for each answer into one with a row for each attempt."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from grader._errors import GraderError
from grader.assignment import person_columns
from grader.assignment.dates import comparable, read_times
from grader.assignment.person_columns import IDENTIFIERS, MEANINGS, folded, tidy
from grader.responses._editor_html import without_html
from grader.responses._mentions import mentions
from grader.responses._names import is_spelling
from grader.responses._rows import fitted
from grader.responses.asks import Asks
from grader.tables.cells import SheetRow, check_size
from grader.tables.read import Sheet

QUESTION, ANSWER = "question", "answer"
# If a table has several of a list's headings, the earliest in the list is preferred.
_HEADINGS = {
    QUESTION: "ask, q title, question title, question name, question, q text, question text, "
    "domanda, testo della domanda, testo domanda, quesito, question id, question number, q",
    ANSWER: "answer, response, student answer, student response, answer text, risposta, "
    "risposta data, typed, value, valore",
    "match": "answer match",
    "type": "q type",
    "exercise": "exercise, esercizio",
    "unit": "unit, units, unita, unita di misura",
}
# For these types Brightspace has the teacher's key under Answer, and what was typed beside it.
_BLANKS = ("SA", "MSA", "FIB")
_MOST_SHARING = 20


class Widened(NamedTuple):
    table: Sheet
    faults: dict[int, str]
    """What was wrong with the rows behind each new one, by its number."""
    mapping: dict[str, str]
    """The teacher's mapping, without the entries that were used up here."""


class _Answer(NamedTuple):
    row: int
    about: list[str]
    column: str
    text: str
    fault: str
    is_part: bool


def likeness(cells: Sequence[str]) -> int:
    """How much a row looks like the headings of such a table."""
    found = _find(cells, {})
    return 2 if found[QUESTION] and found[ANSWER] else 0


def _find(headings: Sequence[str], mapping: Mapping[str, str]) -> dict[str, list[int]]:
    places = {folded(heading): index for index, heading in reversed(list(enumerate(headings)))}
    free = places.keys() - set(map(folded, mapping))
    found = {}
    for part, usual in _HEADINGS.items():
        chosen = [folded(heading) for heading, target in mapping.items() if target == part]
        names = [name for name in chosen if name in places]
        found[part] = [places[n] for n in names or usual.split(", ") if names or n in free]
    return found


def widened(
    table: Sheet, asks: Asks, mapping: Mapping[str, str], day_first: bool | None
) -> Widened | None:
    """None if the table has no column of questions beside one of answers."""
    found = _find(table.headings, mapping)
    if not (found[QUESTION] and found[ANSWER]):
        return None
    own = frozenset(index for indices in found.values() for index in indices)
    others = [tidy(heading) for index, heading in enumerate(table.headings) if index not in own]
    if any(mentions(one, asks) for one in others if not person_columns.role_of(one)):
        return None  # an ask has a column of its own
    if any(asks.is_exact(table.headings[found[part][0]]) for part in (QUESTION, ANSWER)):
        return None
    roles = _roles(table.headings, mapping, own)
    kept = sorted({index for indices in roles.values() for index in indices})
    columns, people = _Columns(found, asks, mapping), _People()
    for row in table.rows:
        cells, fault = fitted(row, table, found[ANSWER][0], found[ANSWER][0] + 1)
        text, is_part = _typed(cells, found)
        person, about = person_columns.read_person(cells, roles), [cells[index] for index in kept]
        heading = columns.heading(cells)
        is_footer = not person or person_columns.is_nobody([*person.values()][:1], {})
        if text or (heading and not is_footer):
            people.rows_of(person).append(_Answer(row.number, about, heading, text, fault, is_part))
    if not (groups := people.groups):
        raise GraderError(
            f"there are no responses below the headings in row {table.heading_row}. "
            "Check that it is the right file."
        )
    headings = list(dict.fromkeys(a.column for group in groups for a in group if a.column))
    check_size(len(groups), len(headings))
    time = kept.index(roles["time"][0]) if "time" in roles else None
    moments = _moments([a for group in groups for a in group], time, day_first)
    rows, faults = [], {}
    for group in groups:
        for own_rows, texts in _attempts(group, moments, "attempt" in roles):
            number = min(answer.row for answer in own_rows)
            cells = [*own_rows[-1].about, *(texts.get(heading, "") for heading in headings)]
            rows.append(SheetRow(number, cells))
            faults[number] = next((answer.fault for answer in own_rows if answer.fault), "")
    headings = [*(table.headings[index] for index in kept), *headings]
    rest = {name: target for name, target in mapping.items() if target not in (QUESTION, ANSWER)}
    return Widened(Sheet(headings, rows, table.heading_row, notes=table.notes), faults, rest)


def _roles(
    headings: Sequence[str], mapping: Mapping[str, str], taken: frozenset[int]
) -> dict[str, list[int]]:
    places = {folded(heading): index for index, heading in enumerate(headings)}
    mapped = {places[folded(name)]: to for name, to in mapping.items() if folded(name) in places}
    chosen = {target: index for index, target in mapped.items() if target in MEANINGS}
    return person_columns.find_roles(headings, chosen, taken.union(mapped))


class _People:
    """The rows of each student and attempt. A borrowed id must not join two students' rows."""

    def __init__(self) -> None:
        self.groups: list[list[_Answer]] = []
        self._by_id: dict[tuple[str, str], list[tuple[Mapping[str, str], list[_Answer]]]] = {}

    def rows_of(self, person: Mapping[str, str]) -> list[_Answer]:
        first = next((person[role] for role in (*IDENTIFIERS, "name") if role in person), "")
        known = self._by_id.setdefault((first.casefold(), folded(person.get("attempt", ""))), [])
        for other, rows in known[-_MOST_SHARING:]:
            if person == other or _may_be(person, other):
                return rows
        self.groups.append([])
        known.append((person, self.groups[-1]))
        return self.groups[-1]


def _may_be(person: Mapping[str, str], other: Mapping[str, str]) -> bool:
    shared = (person.keys() & other.keys()).intersection(IDENTIFIERS)
    if any(folded(person[role]) != folded(other[role]) for role in shared):
        return False
    return is_spelling(person.get("name", ""), other.get("name", ""))


class _Columns:
    """The heading for each question. Questions with different numbers in them may share one."""

    def __init__(self, found: Mapping[str, list[int]], asks: Asks, mapping: Mapping[str, str]):
        self._found, self._asks = found, asks
        self._mapped = {tidy(name).casefold() for name in mapping}
        self._by_labels: dict[tuple[str, ...], str] = {}
        self._by_meaning: dict[str, str] = {}

    def heading(self, cells: Sequence[str]) -> str:
        labels = tuple(cells[index][:5000] for index in self._found[QUESTION])
        exercise = "".join(cells[index] for index in self._found["exercise"][:1])
        if (key := (exercise, *labels)) not in self._by_labels:
            self._by_labels[key] = self._choose(
                exercise, [tidy(without_html(one)) for one in labels if one]
            )
        return self._by_labels[key]

    def _choose(self, exercise: str, labels: list[str]) -> str:
        if mapped := [label for label in labels if label.casefold() in self._mapped]:
            return mapped[0]
        qualified = [f"{exercise}.{label}" for label in labels if exercise]
        for label in (*qualified, *labels):
            if named := mentions(label, self._asks):
                return self._by_meaning.setdefault(repr([one[1:] for one in named]), label)
        return labels[0] if labels else ""


def _typed(cells: Sequence[str], found: Mapping[str, list[int]]) -> tuple[str, bool]:
    """What the student gave, and whether it is one of several blanks of its question."""
    text, match, kind, unit = (
        cells[found[part][0]] if found[part] else "" for part in (ANSWER, "match", "type", "unit")
    )
    if match.casefold() in ("checked", "unchecked"):  # a row for each option of a choice
        return text if match.casefold() == "checked" else "", False
    if found["match"] and kind.upper() in _BLANKS:
        return match, kind.upper() != "SA"
    text = match or text
    return f"{text} {unit}" if text and unit not in ("", "-") else text, False


def _moments(
    answers: Sequence[_Answer], column: int | None, day_first: bool | None
) -> dict[int, float]:
    if column is None:
        return {}
    texts = list({answer.about[column] for answer in answers})
    times = dict(zip(texts, read_times(texts, day_first), strict=True))
    return {
        answer.row: comparable(time, None).timestamp()
        for answer in answers
        if (time := times[answer.about[column]][0])
    }


def _attempts(
    answers: Sequence[_Answer], moments: Mapping[int, float], is_numbered: bool
) -> Iterator[tuple[list[_Answer], dict[str, str]]]:
    """The rows and the answers of each attempt.

    A question that is answered again starts a new attempt, which keeps the other answers.
    """
    seen: Counter[tuple[float, str]] = Counter()
    rounds: dict[tuple[float, int], list[_Answer]] = {}
    for answer in _joined(answers) if is_numbered else answers:
        moment = moments.get(answer.row, 0.0)
        seen[moment, answer.column] += bool(answer.column)
        rounds.setdefault((moment, max(seen[moment, answer.column], 1)), []).append(answer)
    rows: list[_Answer] = []
    texts: dict[str, str] = {}
    for _, given in sorted(rounds.items()):
        if {one.column for one in given} & {one.column for one in rows} - {""}:
            yield rows, dict(texts)
            rows = []
        rows += given
        texts |= {one.column: one.text for one in given}
    yield rows, texts


def _joined(answers: Sequence[_Answer]) -> Iterator[_Answer]:
    """One answer for the several rows that a choice or a question with blanks has in an attempt."""
    by_question: dict[str, list[_Answer]] = {}
    for answer in answers:
        by_question.setdefault(answer.column, []).append(answer)
    for first, *rest in by_question.values():
        if first.is_part and rest:
            yield first._replace(text="\n".join(one.text for one in (first, *rest)))
        else:
            yield from {one.text: one for one in (first, *rest) if one.text}.values() or [first]
