"""Reading a typed quantity. It needs the kind of quantity asked for, and never the key."""

from grader.answers.typed.asked import Asked
from grader.quantities.outcomes import Problem
from grader.quantities.reading import MAX_LENGTH, Reading, read_plain, with_column_unit
from grader.quantities.unit import Kind

_ANY = Asked()


def read_answer(
    text: str, kind: Kind, locale: str = "en", column_unit: str | None = None, asked: Asked = _ANY
) -> Reading:
    """Read any text, without raising. A bare number takes `column_unit`, if that is a unit."""
    if len(text) > MAX_LENGTH:
        return Reading(Problem.BLANK if text.isspace() else Problem.TOO_LONG)
    reading = read_plain(text, kind, locale) or read_in_full(text, kind, locale, asked)
    return with_column_unit(reading, column_unit, kind, locale) if column_unit else reading


def read_in_full(text: str, kind: Kind, locale: str, asked: Asked = _ANY) -> Reading:
    """As `read_answer`, with no short cut for a plain number."""
    # Its patterns are slow to compile, and most commands never meet a sentence.
    from grader.answers.typed._sentence import read_sentence

    return read_sentence(text, kind, locale, asked)
