"""A mark in words: how the answer was read, the verdict, and why."""

import math
from functools import cache

from grader.answers.base import Answer
from grader.answers.choice import Choice, TypedChoice
from grader.answers.comparison import Status
from grader.answers.formula.answer import TypedFormula
from grader.exercise.exercise import Ask, Exercise
from grader.marking.marks import Mark
from grader.quantities.outcomes import Note, Problem
from grader.quantities.reading import MAX_LENGTH, Reading
from grader.quantities.tolerance import Band
from grader.quantities.write import (
    with_unit,
    write_number,
    write_quantity,
)
from grader.render.causes import advice
from grader.render.formulas import allowed_text, dimension_text
from grader.render.language import N_, listed, tr
from grader.render.prose import as_maths

VERDICTS = {
    Status.CORRECT: N_("Correct"),
    Status.FOLLOW_THROUGH: N_("Follow-through"),
    Status.INCORRECT: N_("Incorrect"),
    Status.WRONG_DIMENSION: N_("Wrong dimension"),
    Status.MISSING_UNIT: N_("Unit missing"),
    Status.UNREADABLE: N_("Unreadable"),
    Status.BLANK: N_("Blank"),
}
PROBLEMS = {
    Problem.BLANK: N_("No answer was given."),
    Problem.TOO_LONG: N_("The text is over {limit} characters. Give one number and its unit."),
    Problem.NO_NUMBER: N_("No number was found. Give one number and its unit."),
    Problem.UNIT_ALONE: N_("There is a unit but no number."),
    Problem.TWO_ANSWERS: N_("There is more than one answer. Give only one."),
    Problem.MALFORMED_NUMBER: N_("The number is not well formed. Give the result as one number."),
    Problem.MALFORMED_UNIT: N_("The unit is not well formed."),
    Problem.UNKNOWN_UNIT: N_("“{detail}” is not a known unit."),
    Problem.AMBIGUOUS_CASE: N_("“{detail}” could be milli or mega. Mind the capital letters."),
    Problem.ABSURD_EXPONENT: N_("The exponent is too large."),
    Problem.DISAGREES: N_("The value is given twice, and the two do not agree."),
    Problem.CHANGED_VALUE: N_("“{detail}” changes the value. Give the value that is asked for."),
    Problem.NOT_WORKED_OUT: N_("Work the calculation out, and give the result as one number."),
    Problem.BARE_ANGLE: N_("An angle in the calculation has no unit. Write it like cos(30°)."),
    Problem.UNKNOWN_SYMBOL: N_("“{detail}” is not one of the symbols allowed."),
    Problem.MALFORMED_FORMULA: N_("The formula is not well formed. Check its brackets and signs."),
    Problem.LONG_FORMULA: N_("The formula is too long. Simplify it."),
}
NOTES = {
    Note.ENERGY_FOR_TORQUE: N_("The joule is a unit of energy: write a torque in N·m."),
    Note.TURNS: N_("One cycle was taken as one turn."),
    Note.LETTER_CASE: N_("The capital letters in the unit were put right."),
    Note.POUND_FORCE: N_("The pound or ounce was taken as a force."),
    Note.COLUMN_UNIT: N_("The unit was taken from the question."),
    Note.DECIMAL_MARK: N_("Your separator could group thousands; it was read as a decimal mark."),
    Note.WORDS: N_("The words after the value were not marked."),
    Note.PAIR: N_("The brackets could hold a pair of numbers; they were read as one number."),
}


def unread_text(answer: Answer, ask: Ask, lang: str) -> str:
    """`problem_text`, with what this ask takes."""
    said = problem_text(answer.reading, lang, options_text(ask, lang))
    if isinstance(answer, TypedFormula) and answer.reading.problem is Problem.UNKNOWN_SYMBOL:
        return f"{said} {allowed_text(answer.type, lang)}"
    return said


def problem_text(reading: Reading, lang: str, options: str = "") -> str:
    """Why an answer is unreadable. It can quote the student, so it is text and never Markdown."""
    assert reading.problem
    if options and reading.problem is not Problem.BLANK:
        return tr(lang, "Answer with one of: {words}.", words=options)
    return tr(lang, PROBLEMS[reading.problem], detail=reading.detail[:40], limit=MAX_LENGTH)


def options_text(ask: Ask, lang: str) -> str:
    """What there is to pick from, or nothing where the answer is typed freely."""
    return " / ".join(ask.type.options(lang).values())


def band_text(band: Band, lang: str) -> str:
    """The band that is accepted, with enough figures to show its width."""
    centre, tolerance, unit = band
    low, high = map(unit.from_si, tolerance.band(centre, unit))
    if low == high:
        return write_quantity(centre, unit, lang, 12)
    figures = min(max(4, math.ceil(math.log10(max(abs(low), abs(high)) / (high - low))) + 3), 15)
    start, end = write_number(low, lang, figures), write_number(high, lang, figures)
    form = _band_form(tolerance.either_sign, tolerance.direction, tolerance.figures, lang)
    return form.format(low=start, high=with_unit(end, unit, lang))


@cache
def _band_form(either_sign: bool, direction: bool, figures: int | None, lang: str) -> str:
    text = tr(lang, "{low} to {high}")
    if either_sign:
        text = tr(lang, "{band}, with either sign", band=text)
    if direction:
        text = tr(lang, "{band}, give or take whole turns", band=text)
    if figures:
        text = tr(lang, "{band}; or rounded to {n} or more figures", band=text, n=figures)
    return text


def reasons(mark: Mark, exercise: Exercise, lang: str) -> list[str]:
    """Why a readable answer got its verdict, in the Markdown of captions. None shows the key."""
    if isinstance(mark.answer, TypedChoice) and not mark.answer.type.right:
        return [tr(lang, "None of your options was right, so any choice earns the points.")]
    if mark.status is Status.CORRECT and not (
        mark.follows or mark.made_up or mark.comparison.rounded or mark.comparison.notes
    ):
        return []
    said = [_main_reason(mark, exercise, lang)]
    if len(mark.causes) > 1 and not mark.ask.is_question:
        said.append(tr(lang, "More than one mistake would give this value."))
    said += [advice(cause, exercise, lang) for cause in mark.causes]
    if mark.made_up:
        said.append(tr(lang, "Your other answers rest on this one, so show how you found it."))
    said += [tr(lang, NOTES[note]) for note in mark.comparison.notes]
    return list(filter(None, said))


def _wrong_choice(mark: Mark, choice: Choice, lang: str) -> str:
    if mark.points < 0:
        return tr(lang, "A wrong choice has a penalty here.")
    if choice.several:
        return tr(lang, "Each right option earns a share, and each wrong one loses a share.")
    return ""


def _main_reason(mark: Mark, exercise: Exercise, lang: str) -> str:
    status, ask = mark.status, mark.ask
    names = listed(lang, [as_maths(exercise.model.symbol(name, lang)) for name in mark.follows])
    if status is Status.FOLLOW_THROUGH:
        if mark.repeats:
            return tr(
                lang,
                "This comes from the same slip as your {names}, which is charged only once.",
                names=names,
            )
        return tr(
            lang,
            "This follows from your {names}; that slip is charged only once.",
            names=names,
        )
    if status is Status.CORRECT:
        if names:
            return tr(lang, "This follows from your rounded {names}.", names=names)
        return tr(lang, "This is the key, correctly rounded.") if mark.comparison.rounded else ""
    if status is Status.INCORRECT and isinstance(mark.answer, TypedChoice):
        return _wrong_choice(mark, mark.answer.type, lang)
    if status is Status.INCORRECT:
        if isinstance(mark.answer, TypedFormula) and not mark.causes:
            return tr(lang, "This is not equal to the key, and no usual mistake explains it.")
        if mark.causes or not ask.type.band(mark.key):
            return ""
        return tr(lang, "This is outside the accepted band, and no usual mistake explains it.")
    if isinstance(mark.answer, TypedFormula):
        return dimension_text(mark.answer, lang)
    if mark.comparison.half:
        if mark.follows or mark.repeats:
            return tr(
                lang,
                "The number follows from your earlier work, but without its unit it earns half "
                "marks.",
            )
        return tr(lang, "The number is right, but without its unit it earns half marks.")
    if unit := ask.type.unit_symbol(lang):
        if status is Status.MISSING_UNIT:
            return tr(
                lang, "The unit is missing, and the number is not right in {unit}.", unit=unit
            )
        return tr(
            lang,
            "The unit does not suit this quantity, which is measured in {unit} or the like.",
            unit=unit,
        )
    return tr(lang, "This quantity is a pure number, with no unit.")
