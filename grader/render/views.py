"""What a page shows of a marked answer, ready for any template."""

from typing import NamedTuple

from grader.answers.formula.answer import TypedFormula
from grader.exercise.exercise import Ask, Exercise
from grader.grading.results import AnswerResult
from grader.render.formulas import typeset
from grader.render.language import tr
from grader.render.wording import (
    VERDICTS,
    band_text,
    reasons,
    unread_text,
)


class AnswerView(NamedTuple):
    ask: Ask
    status: str
    verdict: str
    points: float
    typed: str
    read_as: str = ""
    reasons: tuple[str, ...] = ()
    """In the Markdown of captions."""
    remarks: tuple[str, ...] = ()
    """Plain text, which may quote the student or the teacher."""
    key: str = ""
    own_key: str = ""
    """What the student's own earlier answers lead to, where that was accepted."""
    band: str = ""
    link: str = ""
    """To the step of the worked solution in which the slip was made."""
    own_line: str = ""
    right_line: str = ""
    """That step in MathML, as the student worked it and as it should be."""

    @property
    def is_brief(self) -> bool:
        """Whether there is nothing to put right, so that one line will do."""
        return self.status in ("correct", "follow-through", "blank")


def answer_view(
    answer: AnswerResult, exercise: Exercise, lang: str, *, key: bool, plain: bool = False
) -> AnswerView:
    """Without `key`, nothing in it tells the key or the band. Unless `plain`, a formula is HTML."""
    ask, mark = answer.ask, answer.mark
    remarks = []
    if mark is None:
        remarks.append(tr(lang, "The grader failed on this answer. Your teacher will mark it."))
    elif mark.answer.reading.problem:
        remarks.append(unread_text(mark.answer, ask, lang))
    if answer.override:
        reason = answer.override.reason
        remarks.append(tr(lang, "Your teacher set this mark: {reason}", reason=reason))
    elif answer.review and mark:
        remarks.append(tr(lang, "This answer is flagged for your teacher to look at."))
    if mark is None:
        verdict = tr(lang, "Not marked")
        return AnswerView(
            ask, "fault", verdict, answer.points, answer.typed, remarks=tuple(remarks)
        )
    is_read, band = not mark.answer.reading.problem, ask.type.band(mark.expected)
    read_as = mark.answer.read_as(mark.comparison, lang) if is_read else ""
    right = ask.type.write(mark.key, lang) if key else ""
    own = ask.type.write(mark.expected, lang) if key and mark.expected != mark.key else ""
    if isinstance(mark.answer, TypedFormula):
        own = ""  # What their working leads to is the formula that they typed.
        if not plain:
            read_as = typeset(mark.answer.tree, exercise, lang) if mark.answer.tree else ""
            right = right and typeset(mark.key.tree, exercise, lang)
    return AnswerView(
        ask,
        answer.status,
        tr(lang, VERDICTS[mark.status]),
        answer.points,
        answer.typed,
        read_as,
        tuple(reasons(mark, exercise, lang)) if is_read else (),
        tuple(remarks),
        right,
        own,
        band_text(band, lang) if key and band else "",
    )
