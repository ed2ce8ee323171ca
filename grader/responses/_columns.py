"""Finding the columns of a response file that hold answers."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches

from grader._errors import GraderError, at, suggest
from grader.assignment import person_columns
from grader.assignment.person_columns import MEANINGS, folded, tidy
from grader.responses._mentions import TAG, mentions
from grader.responses.asks import Asks
from grader.responses.attempt import AskId
from grader.tables.read import Sheet, quoted, shortened

IGNORE, LINES = "ignore", "lines"
_ONLINE_TEXT = ("online text", "testo online")

_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_MOODLE_RESPONSE = re.compile(r"(?:response|risposta data) (.+)", re.IGNORECASE)
_BLACKBOARD_ANSWER = re.compile(r"answer (\d+)$", re.IGNORECASE)
_MOODLE_QUESTION = re.compile(r"(?:question|domanda) (.+)", re.IGNORECASE)
_MOODLE_KEY = re.compile(r"right answer\b|risposta giusta\b", re.IGNORECASE)
_CANVAS_QUESTION = re.compile(r"(\d+): ")


@dataclass(frozen=True)
class AnswerColumn:
    """A column of answers. One with several asks holds a question in several parts."""

    index: int
    ask_ids: tuple[AskId, ...]
    units: tuple[str, ...]
    has_lines: bool = False
    """Whether each cell is a text with lines such as `t_stop = 1.2 s`."""


@dataclass
class Layout:
    answers: list[AnswerColumn] = field(default_factory=list)
    roles: dict[str, list[int]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    moodle: bool = False
    """Whether each answer follows its question's text, as it also does in Blackboard's files."""
    canvas: bool = False
    has_parts: bool = False
    """Whether one question may name several asks, and hold an answer to each."""
    mapped: frozenset[str] = frozenset()


def likeness(cells: Sequence[str], asks: Asks, mapping: Mapping[str, str]) -> int:
    """How much a row looks like the headings of a response file."""
    score = person_columns.likeness(cells)
    mapped = {_spelling(heading) for heading in mapping}
    for text in (tidy(cell[:2000]) for cell in cells if cell):
        score += bool(
            _spelling(text) in mapped
            or _MOODLE_RESPONSE.match(text)
            or text.casefold() in _ONLINE_TEXT
            or asks.with_unit(text)[0]
            or any(asks.with_unit(tag)[0] for tag in TAG.findall(text))
        )
    return score


def find_layout(
    table: Sheet,
    asks: Asks,
    mapping: Mapping[str, str],
    remembered: Mapping[str, str],
    has_parts: bool,
) -> Layout:
    """What each column holds. A heading in `mapping` must be there; one `remembered` need not."""
    headings = [tidy(heading[:5000]).translate(_WIDE_BRACKETS) for heading in table.headings]
    layout = Layout(
        moodle=any(map(_MOODLE_RESPONSE.match, headings))
        or "question id 1" in map(folded, headings),
        canvas="section id" in map(folded, headings) and any(map(_CANVAS_QUESTION.match, headings)),
    )
    layout.has_parts = has_parts or layout.moodle or layout.canvas
    layout.mapped = frozenset(n for n in {**remembered, **mapping} if _columns_called(n, headings))
    targets = _targets(headings, remembered, asks, False) | _targets(headings, mapping, asks, True)
    chosen, mapped = {}, []
    for index, target in targets.items():
        if target in MEANINGS and not asks.is_exact(target):
            chosen[target] = index
        elif target == LINES and not asks.is_exact(target):
            mapped.append(_of_lines(index, asks))
        elif target != IGNORE:
            with at(f"--column '{shortened(headings[index])}={target}'"):
                mapped.append(_mapped(index, target, asks))
    found = [
        column
        for index in range(len(headings))
        if index not in targets and (column := _recognised(index, headings, table, asks, layout))
    ]
    if not (mapped or found):
        free = (index for index in range(len(headings)) if index not in targets)
        found = [_of_lines(i, asks) for i in free if headings[i].casefold() in _ONLINE_TEXT][:1]
    claimed = {ask_id for column in mapped if not column.has_lines for ask_id in column.ask_ids}
    found = [column for column in found if claimed.isdisjoint(column.ask_ids)]
    layout.answers = sorted(mapped + _without_roles(found, headings), key=lambda c: c.index)
    taken = frozenset({*targets, *(column.index for column in layout.answers)})
    layout.roles = person_columns.find_roles(headings, chosen, taken)
    used = taken.union(*layout.roles.values())
    _check_each_ask_once(layout, headings, asks)
    _check_missing(layout, [h for i, h in enumerate(headings) if h and i not in used], asks)
    return layout


def _spelling(heading: str) -> str:
    """A heading as it is compared with a mapping, the same in both of Moodle's languages."""
    return _MOODLE_RESPONSE.sub(r"response \1", tidy(heading).casefold(), count=1)


def _targets(
    headings: list[str], mapping: Mapping[str, str], asks: Asks, required: bool
) -> dict[int, str]:
    targets: dict[int, str] = {}
    for name, target in mapping.items():
        found = _columns_called(name, headings)
        parts = _parts(target, asks) if name.endswith("*") and len(found) > 1 else [target]
        if target == IGNORE:
            parts = [IGNORE] * max(len(found), 1)
        if len(found) == len(parts):
            targets.update(zip(found, parts, strict=True))
        elif found and required:
            raise GraderError(
                f"--column '{name}={target}' fits {len(found)} columns, "
                f"{quoted([headings[i] for i in found])}, and names {len(parts)} to put in them. "
                "Map each column by its whole heading."
            )
        elif required:
            raise GraderError(f"there is no column '{name}'.{suggest(name, headings)}")
    return targets


def _columns_called(name: str, headings: list[str]) -> list[int]:
    if exact := [index for index, heading in enumerate(headings) if heading == name]:
        return exact
    wanted, spellings = _spelling(name), list(enumerate(map(_spelling, headings)))
    if whole := [index for index, text in spellings if text == wanted]:
        return whole
    if name.endswith("*"):
        start = _spelling(name[:-1] + "x")[:-1]
        return [
            index
            for index, text in spellings
            if text.startswith(start) and not person_columns.is_about_a_question(text)
        ]
    # Canvas heads a column "<question id>: <text>", and either part will do.
    return [i for i, text in spellings if _CANVAS_QUESTION.match(text) and wanted in _halves(text)]


def _halves(heading: str) -> list[str]:
    return heading.split(": ", 1)


def _parts(target: str, asks: Asks) -> list[str]:
    if target in asks.exercises and not asks.is_exact(target):
        return [".".join(ask_id) for ask_id in asks.of(target)]
    return [part.strip() for part in target.split(",")]


def _mapped(index: int, target: str, asks: Asks) -> AnswerColumn:
    ask_ids, units = [], []
    for part in _parts(target, asks):
        candidates, unit = asks.with_unit(part)
        ask_ids.append(asks.only(part, candidates))
        units.append(unit)
        if unit and not asks.is_unit(ask_ids[-1], unit):
            raise GraderError(f"'{unit}' is not a unit of {ask_ids[-1][1]}. Correct or remove it.")
    return AnswerColumn(index, tuple(ask_ids), tuple(units))


def _of_lines(index: int, asks: Asks) -> AnswerColumn:
    return AnswerColumn(index, asks.ids, ("",) * len(asks.ids), has_lines=True)


def _recognised(
    index: int, headings: list[str], table: Sheet, asks: Asks, layout: Layout
) -> AnswerColumn | None:
    heading = text = headings[index]
    if person_columns.is_about_a_question(heading):
        return None
    if layout.moodle:
        if _MOODLE_QUESTION.match(heading) or _MOODLE_KEY.match(heading):
            return None
        if response := _MOODLE_RESPONSE.match(heading) or _BLACKBOARD_ANSWER.match(heading):
            text = response[1]
            if not mentions(text, asks) and index and _MOODLE_QUESTION.match(headings[index - 1]):
                text = _common_question(table, index - 1, asks)
        elif person_columns.role_of(heading):
            return None
    elif layout.canvas:
        if not _CANVAS_QUESTION.match(heading):
            return None
        text = _halves(heading)[1]
    with at(f"column '{shortened(heading)}'"):
        units = {asks.only(name, ask_ids): unit for name, ask_ids, unit in mentions(text, asks)}
        if len(units) > 1 and not layout.has_parts:
            raise GraderError(
                f"it names {quoted([asks.name(ask_id) for ask_id in units])}. "
                "Say which it holds, with --column 'HEADING=NAME'."
            )
    for ask_id, unit in units.items():
        units[ask_id] = asks.unit(ask_id, unit)
        if unit and not units[ask_id]:
            layout.notes.append(
                f"In the column '{shortened(heading)}', '{shortened(unit)}' is not a unit of "
                f"{ask_id[1]}, so bare numbers there have no unit."
            )
    return AnswerColumn(index, tuple(units), tuple(units.values())) if units else None


def _common_question(table: Sheet, index: int, asks: Asks) -> str:
    """The text of a Moodle question, if every student's version of it names the same asks."""
    texts = {row.cells[index][:5000] for row in table.rows} - {"", "-"}
    named = {repr(mentions(tidy(text), asks)): text for text in texts}
    return tidy(next(iter(named.values()))) if len(named) == 1 else ""


def _without_roles(found: list[AnswerColumn], headings: list[str]) -> list[AnswerColumn]:
    """Leave out a column such as `State` where another column holds the ask called `state`."""
    plain = {k for c in found if not person_columns.role_of(headings[c.index]) for k in c.ask_ids}
    exact = {c.ask_ids[0] for c in found if headings[c.index] == c.ask_ids[0][1]}
    return [
        column
        for column in found
        if not person_columns.role_of(headings[column.index])
        or headings[column.index] == column.ask_ids[0][1]
        or column.ask_ids[0] not in plain | exact
    ]


def _check_each_ask_once(layout: Layout, headings: list[str], asks: Asks) -> None:
    for ask_id in asks.ids:
        rivals = [one for one in layout.answers if ask_id in one.ask_ids and not one.has_lines]
        # Canvas gives each question of a random group a column, and fills one for each student.
        if len(rivals) > 1 and not layout.canvas:
            raise GraderError(
                f"the columns {quoted([headings[column.index] for column in rivals])} could each "
                f"hold {asks.name(ask_id)}. Rename one, or leave it out with "
                f"--column 'HEADING={IGNORE}'."
            )


def _check_missing(layout: Layout, unused: list[str], asks: Asks) -> None:
    present = {ask_id for column in layout.answers for ask_id in column.ask_ids}
    missing = [asks.name(ask_id) for ask_id in asks.ids if ask_id not in present]
    if not missing:
        return
    likely = [
        heading
        for heading in unused
        if _MOODLE_RESPONSE.match(heading)
        or _BLACKBOARD_ANSWER.match(heading)
        or _CANVAS_QUESTION.match(heading)
        or get_close_matches(heading[:100], missing, cutoff=0.8)
    ]
    if likely or not present:
        example = shortened((likely or unused or ["HEADING"])[0])
        others = f" The other columns are {quoted(likely or unused)}." if unused else ""
        raise GraderError(
            f"no column is named for {quoted(missing)}.{others} Head each column with the name of "
            f"its ask, or say what it holds: --column '{example}={missing[0]}', "
            f"or --column '{example}={IGNORE}'."
        )
