"""What every type of answer can do. The rest of the product knows an ask by this alone."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any

from grader.answers.comparison import Comparison
from grader.quantities.reading import Reading
from grader.quantities.tolerance import Band


@dataclass(slots=True)
class Answer(ABC):
    """What a student typed for one ask, read once and ready to compare with any value."""

    typed: str
    reading: Reading
    """Its `problem` says why the text is blank or unreadable, if it is."""

    @abstractmethod
    def against(self, key: Any) -> Comparison: ...

    @abstractmethod
    def value(self, comparison: Comparison, near: Any) -> Any:
        """What the student meant. Where the unit or the sign is open, the one that suits `near`."""

    @abstractmethod
    def read_as(self, comparison: Comparison, lang: str) -> str:
        """How a readable answer was understood, for feedback."""

    def previews(self, lang: str) -> list[str]:
        """Each way in which a readable answer may be understood, shown before it is handed in."""
        return []

    def is_far_from(self, value: Any) -> bool:
        """A quick way to dismiss most values, of either sign, without a full comparison."""
        return False

    @property
    def lacks_unit(self) -> bool:
        return False


class AnswerType(ABC):
    """How one ask's answers are read, compared, written and entered."""

    @abstractmethod
    def read(self, typed: str, locale: str, column_unit: str | None = None) -> Answer:
        """It never raises. `column_unit` is the unit that a table's heading gives."""

    @abstractmethod
    def agrees(self, value: Any, key: Any) -> bool:
        """Whether an exact value would be accepted for this key."""

    @abstractmethod
    def write(self, value: Any, lang: str, figures: int = 5, *, trim: bool = True) -> str:
        """A value for people. `trim` drops the zeros at the end of a number."""

    @abstractmethod
    def key_cells(self, key: Any) -> tuple[str, str]:
        """The `value` and `unit` of key.csv, which earn full marks if they are typed."""

    def unit_symbol(self, lang: str) -> str:
        return ""

    def write_bare(self, value: Any, lang: str) -> str:
        """A value for a table whose heading gives the `unit_symbol`."""
        return self.write(value, lang)

    def options(self, lang: str) -> dict[Any, str]:
        """The values to pick from, as they are said. With none, the input is a box to type in."""
        return {}

    def band(self, key: Any) -> Band | None:
        """The range that is accepted, where there is one."""
        return None
