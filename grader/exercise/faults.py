"""Gathering the faults of a file, so that an author can mend several at a time."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from grader._errors import GraderError


class Unsound(GraderError):
    """A file that does not load. The message is its first fault; each reads "key: cause"."""

    def __init__(self, faults: Iterable[str]) -> None:
        self.faults = list(dict.fromkeys(faults))
        more = len(self.faults) - 1
        super().__init__(self.faults[0] + (f" `grader lint` shows {more} more." if more else ""))


class Faults:
    def __init__(self) -> None:
        self.messages: list[str] = []
        self.broken: set[str] = set()
        """Names that a fault left undefined. What rests on them would only repeat that fault."""

    @contextmanager
    def at(self, place: str, defines: str = "") -> Iterator[None]:
        """Note a GraderError raised inside, and go on after the block."""
        try:
            yield
        except GraderError as error:
            self.messages.append(f"{place}: {error}" if place else str(error))
            self.broken.add(defines)

    def stop_if_any(self) -> None:
        if self.messages:
            raise Unsound(self.messages)
