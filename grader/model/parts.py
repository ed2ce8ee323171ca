"""A device's formulas, parsed: the pieces that a model is put together from."""

import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from grader._errors import GraderError
from grader._text import LANGUAGES, Text, translated
from grader.drawing.symbols import symbol_of
from grader.formulas.evaluate import Evaluator, evaluator
from grader.formulas.tree import Node, parse
from grader.model.device import Device, Line, Option, Step
from grader.model.variables import printed


@dataclass(frozen=True)
class Solver:
    """A plugin's function; `arguments` pairs each of its keywords with a name in the model."""

    function: Callable[..., Any]
    arguments: tuple[tuple[str, str], ...]
    equation: str
    working: Callable[..., Iterable[Line]] | None = None

    def lines(self, values: Mapping[str, Any]) -> list[Line]:
        arguments = {key: values[name] for key, name in self.arguments}
        return list(filter(None, self.working(**arguments))) if self.working else []


@dataclass(frozen=True, eq=False)
class Rule:
    """One way to compute a name or a condition."""

    body: Node | Solver
    when: Mapping[str, str] = field(default_factory=dict)
    caption: Text = ""

    @cached_property
    def needs(self) -> tuple[str, ...]:
        if isinstance(self.body, Node):
            return self.body.names
        return tuple(name for _, name in self.body.arguments)

    @cached_property
    def evaluate(self) -> Evaluator:
        body = self.body
        if isinstance(body, Node):
            return evaluator(body)
        return lambda v: _plain(body.function(**{key: v[name] for key, name in body.arguments}))


def _plain(value: Any) -> Any:
    """Python's own type for a NumPy scalar or an int."""
    value = value.item() if hasattr(value, "item") else value
    if not (isinstance(value, str) or hasattr(value, "__float__")):
        raise GraderError(f"a device's solver must return a number or a word, not {value!r:.60}.")
    return value if isinstance(value, str | bool) else float(value)


@dataclass(frozen=True, eq=False)
class Guard:
    rule: Rule
    message: str
    before: tuple[str, ...] = ()


@dataclass(frozen=True)
class Substitution:
    """One part of a mistake: `rule` replaces `name`, or with no rule the option is swapped."""

    name: str
    rule: Rule | None
    when: Mapping[str, str]


@dataclass
class KnownMistake:
    id: str
    advice: Text
    changes: list[Substitution] = field(default_factory=list)


@dataclass(frozen=True)
class Use:
    """A device in a model. A suffix lets one device stand twice.

    With the suffix `new`, the step `M` is `M_new`. The given `F` is `F_new` if the exercise or
    another device supplies that, and otherwise the `F` that all share. `subscript` is printed
    in place of the suffix.
    """

    device: Device
    suffix: str = ""
    subscript: Text = ""


@dataclass(frozen=True)
class Part:
    """A device as placed in a model; `names` maps its own names to the model's."""

    device: Device
    names: Mapping[str, str]
    suffix: str = ""
    subscript: Text = ""

    @cached_property
    def own_symbols(self) -> dict[str, Text]:
        """The symbols that the device states, by its own names."""
        items = reversed((*self.device.givens, *self.device.steps))
        return {item.name: item.symbol for item in items if item.symbol}

    def symbol(self, own_name: str) -> Text:
        """A name's symbol in the model, with the suffix if the name has it."""
        symbol = self.own_symbols.get(own_name, "")
        if self.names[own_name] == own_name or not (symbol or self.subscript):
            return symbol
        return {
            lang: symbol_of(printed(own_name, symbol, lang))
            .indexed(translated(self.subscript, lang) or self.suffix)
            .text
            for lang in LANGUAGES
        }

    def conditions(self, when: Mapping[str, str]) -> dict[str, str]:
        return {self.names.get(option, option): word for option, word in when.items()}

    def rules(self, formula: str, when: Mapping[str, str], caption: Text = "") -> Iterator[Rule]:
        """The rule for a formula; or two, one for each sign, when it holds ± or ∓."""
        for text, extra in self._signed(formula):
            if all(when.get(option, word) == word for option, word in extra.items()):
                body = parse(text).renamed(self.names)
                yield Rule(body, self.conditions({**when, **extra}), caption)

    def step_rules(self, step: Step) -> Iterator[Rule]:
        if isinstance(step.formula, str):
            yield from self.rules(step.formula, step.when, step.caption)
            return
        if not step.equation:
            raise GraderError("a step that is a function must state its `equation`.")
        keywords = step.needs or inspect.signature(step.formula).parameters
        arguments = tuple((key, self.names.get(key, key)) for key in keywords)
        solver = Solver(step.formula, arguments, step.equation, step.working)
        yield Rule(solver, self.conditions(step.when), step.caption)

    def _signed(self, formula: str) -> list[tuple[str, dict[str, str]]]:
        if "±" not in formula and "∓" not in formula:
            return [(formula, {})]
        for given in self.device.givens:
            if isinstance(given, Option) and given.name == self.device.signs:
                signs = (str.maketrans("±∓", "+-"), str.maketrans("±∓", "-+"))
                return [
                    (formula.translate(table), {given.name: word})
                    for table, word in zip(signs, given.words, strict=False)
                ]
        raise GraderError("± and ∓ need the device's `signs` to name an option of two words.")
