"""A loaded exercise, and one variant of it."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import prod
from pathlib import Path
from typing import Any

from grader._errors import GraderError, at
from grader._text import Text
from grader.answers.base import AnswerType
from grader.answers.formula.answer import Formula
from grader.answers.quantity import Quantity
from grader.exercise.picture import Picture
from grader.exercise.ranges import Range
from grader.exercise.spec import ExerciseSpec
from grader.model.case import Case
from grader.model.model import Model
from grader.model.parts import Rule
from grader.model.plan import Impossible
from grader.model.variables import Datum, printed, stored
from grader.quantities.unit import Unit


class Varying(ABC):
    """How an ask's type of answer and its key depend on the variant."""

    is_choice = False

    @abstractmethod
    def type_on(self, variant: "Variant", name: str) -> AnswerType: ...

    def key_on(self, variant: "Variant", name: str) -> Any:
        return variant.case.solution[name]

    def mistaken_on(self, variant: "Variant", name: str, mistake: str) -> Any:
        """What this mistake gives, for the exercise's own `type`. It may raise Impossible."""
        return variant.case.working(name, (mistake,))

    def check_on(self, variant: "Variant", name: str) -> None:
        """Raise Impossible if it cannot be asked so on this variant."""
        return


@dataclass(frozen=True, eq=False)
class Ask:
    name: str
    label: Text
    points: float
    type: AnswerType
    """To read, mark or write a student's answer, take the ask from `Variant.asks`."""
    symbol: Text = ""
    varying: Varying | None = None
    """Where it is set, an exercise's own `type` knows nothing of a student's options."""
    is_question: bool = False
    """Its label is a question of concept, and its name is no symbol."""

    def printed(self, lang: str) -> str:
        """As `Model.symbol` gives it."""
        return printed(self.name, self.symbol, lang)


@dataclass(frozen=True, eq=False)
class Exercise:
    id: str
    path: Path
    source: str
    spec: ExerciseSpec
    model: Model
    givens: Mapping[str, Range]
    constants: Mapping[str, Datum]
    asks: Mapping[str, Ask]
    requires: Mapping[str, Rule]
    units: Mapping[str, Unit]
    """The display unit of every name that is a number."""
    picture: Picture | None

    @property
    def title(self) -> Text:
        return self.spec.title or self.id

    @cached_property
    def points(self) -> float:
        return sum(ask.points for ask in self.asks.values())

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        """The asks whose answers are typed numbers, for the work that only numbers allow."""
        plain = (ask for ask in self.asks.values() if ask.varying is None)
        return {ask.name: ask.type for ask in plain if isinstance(ask.type, Quantity)}

    @cached_property
    def formulas(self) -> dict[str, Formula]:
        """The asks whose answers are typed formulas."""
        return {n: ask.type for n, ask in self.asks.items() if isinstance(ask.type, Formula)}

    @cached_property
    def varying(self) -> dict[str, Varying]:
        return {name: ask.varying for name, ask in self.asks.items() if ask.varying}

    @cached_property
    def choices(self) -> tuple[str, ...]:
        """The asks that are answered by a letter."""
        return tuple(name for name, one in self.varying.items() if one.is_choice)

    @cached_property
    def concepts(self) -> tuple[str, ...]:
        """The choices whose options the author wrote."""
        return tuple(name for name, ask in self.asks.items() if ask.is_question)

    @cached_property
    def size(self) -> int:
        """How many combinations the ranges hold, valid or not."""
        return prod(len(given.values) for given in self.givens.values())

    @cached_property
    def stated(self) -> "Variant":
        return Variant(self, {name: given.stated for name, given in self.givens.items()})

    def variant(self, given: Mapping[str, object]) -> "Variant":
        """The variant with these values, as `Variant.given` records them."""
        if given.keys() != self.givens.keys():
            if missing := [name for name in self.givens if name not in given]:
                raise GraderError(
                    f"the exercise has the given '{missing[0]}', and these values do not."
                )
            extra = next(name for name in given if name not in self.givens)
            raise GraderError(f"these values have the given '{extra}', and the exercise does not.")
        data = {}
        for name in self.givens:
            try:
                variable, value = self.model.variables[name], given[name]
                if isinstance(value, str) and getattr(variable.kind, "name", "") == "temperature":
                    # An older folder may hold as a difference what its sheets printed as 80 °C.
                    value = value.replace("delta_deg", "deg")
                data[name] = variable.read(value)
            except GraderError as error:
                raise GraderError(f"{name}: {error}") from None
        return Variant(self, data)

    def numbered(self, number: int) -> "Variant":
        """One of the `size` combinations."""
        data = {}
        for name, given in self.givens.items():
            number, index = divmod(number, len(given.values))
            data[name] = given.values[index]
        return Variant(self, data)


class Variant:
    """An exercise with one value for each given."""

    options: Mapping[str, Sequence[Any]] | None = None
    """Those of each choice, as the record keeps them. If none were issued, `seed` draws them."""
    seed = ""

    def __init__(self, exercise: Exercise, data: Mapping[str, Datum]) -> None:
        self.exercise = exercise
        self.data = data
        known, conditions = {**data, **exercise.constants}, exercise.requires.values()
        self.case = Case(exercise.model, known, exercise.spec.find, conditions)

    @property
    def given(self) -> dict[str, str | list[list[str]]]:
        return {name: stored(datum) for name, datum in self.data.items()}

    @property
    def asks(self) -> Mapping[str, Ask]:
        """The exercise's asks, each with the type of answer that it has on this variant."""
        return self._own_asks if self.exercise.varying else self.exercise.asks

    @cached_property
    def _own_asks(self) -> dict[str, Ask]:
        with at(self.exercise.path):
            return {
                name: replace(ask, type=ask.varying.type_on(self, name)) if ask.varying else ask
                for name, ask in self.exercise.asks.items()
            }

    @cached_property
    def key(self) -> dict[str, Any]:
        """The answers, such as SI floats or words. Raises Impossible if there are none."""
        with at(self.exercise.path):
            solution, varying = self.case.solution, self.exercise.varying
            return {
                name: varying[name].key_on(self, name) if name in varying else solution[name]
                for name in self.exercise.asks
            }

    def refusal(self) -> str | None:
        """Why this variant may not be issued, if it may not."""
        try:
            solution = self.case.solution
            for name in self.exercise.asks:
                solution[name]
            for name, varying in self.exercise.varying.items():
                varying.check_on(self, name)
            for text, rule in self.exercise.requires.items():
                if not rule.evaluate(solution):
                    return f"it fails the requirement {text!r}."
        except Impossible as error:
            return str(error)
        except (ArithmeticError, ValueError):
            return "a requirement has no finite value."
        return None

    @property
    def mistakes(self) -> list[str]:
        """The known mistakes that bear on some ask."""
        found = (id_ for name in self.exercise.asks for id_ in self.case.mistakes_in(name))
        return list(dict.fromkeys(found))

    def acted_out(self, mistake: str) -> dict[str, Any]:
        """The answers of a student who makes this mistake and no other, where they have a value."""
        answers = {}
        for name, key in self.key.items():
            try:
                bears = mistake in self.case.mistakes_in(name)
                answers[name] = self._mistaken(name, mistake) if bears else key
            except Impossible:
                continue
        return answers

    def _mistaken(self, name: str, mistake: str) -> Any:
        if varying := self.exercise.varying.get(name):
            return varying.mistaken_on(self, name, mistake)
        return self.case.working(name, (mistake,))

    def catches(self, mistake: str) -> bool:
        """Whether this mistake moves some answer out of its band."""
        for name, ask in self.exercise.asks.items():
            if mistake in self.case.mistakes_in(name):
                try:
                    is_formula = isinstance(ask.type, Formula)
                    right = self.key[name] if is_formula else self.case.solution[name]
                    if not ask.type.agrees(self._mistaken(name, mistake), right):
                        return True
                except Impossible:
                    continue
        return False
