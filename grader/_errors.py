"""The one error for faults in what an author or teacher gave."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager


class GraderError(Exception):
    """A fault in an exercise, a given, a roster or a command. Never a student's answer."""

    __module__ = "grader"


@contextmanager
def at(place: object) -> Iterator[None]:
    """Put `place` in front of the message of a GraderError raised inside."""
    try:
        yield
    except GraderError as error:
        error.args = (f"{place}: {error}",)
        raise


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The name that `word` may be a misspelling of."""
    from difflib import get_close_matches

    folded = {name.casefold(): name for name in known}
    close = get_close_matches(word.casefold()[:100], folded, n=1)
    return folded[close[0]] if close else None


def suggest(word: str, known: Iterable[str]) -> str:
    """A sentence, with a leading space, that offers the nearest name or else lists them."""
    names = list(known)
    if (meant := nearest(word, names)) is not None:
        return f" Did you mean '{meant}'?"
    if not names:
        return ""
    return f" Choose from: {', '.join(names[:30])}{', …' if len(names) > 30 else ''}."
