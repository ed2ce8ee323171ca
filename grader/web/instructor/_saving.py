"""What the instructor's forms share."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from flask import g, request

from grader._errors import GraderError
from grader.render.language import N_
from grader.web._service import refuse, site
from grader.web._snapshot import Snapshot


def snapshot() -> Snapshot:
    found: Snapshot = g.snapshot
    return found


@contextmanager
def saving() -> Iterator[None]:
    try:
        yield
    except GraderError as error:
        refuse(400, N_("Nothing was saved: {reason}"), reason=error)


def save(change: Callable[[Snapshot], object]) -> None:
    with saving():
        site().edit(change)


def read_number(name: str) -> float:
    text = request.form.get(name, "")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        refuse(400, N_("Nothing was saved: “{text}” is not a number."), text=text[:40])
