"""Adding an exercise's own givens, constants, steps and mistakes to its devices' model."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from grader._errors import GraderError, at, nearest, suggest
from grader._text import Text
from grader.exercise.faults import Faults
from grader.exercise.kind_guess import guess, refined, settled_temperatures
from grader.exercise.spec import ConstantSpec, ExerciseSpec, GivenSpec, MistakeSpec, StepSpec
from grader.formulas.dimensions import WrongDimension, describe, type_of
from grader.formulas.evaluate import evaluator
from grader.formulas.tree import Node, check_name, parse
from grader.model.device import Mistake
from grader.model.device_symbols import give_way
from grader.model.model import Model
from grader.model.parts import Rule
from grader.model.variables import YES_NO, Variable, Words, label_of, step_kind
from grader.quantities.dimension import DIMENSIONLESS
from grader.quantities.given import read_given, read_unit
from grader.quantities.kinds import kind, kind_of
from grader.quantities.unit import Kind

_SPELT = {"e": "exp(x) for e to the x", "Pi": "pi", "PI": "pi"}
_WORD = re.compile(r"[^\W\d_][\w .'-]{0,59}")


def extend(model: Model, spec: ExerciseSpec, faults: Faults) -> None:
    formulas = {}
    for name, step in spec.steps.items():
        with faults.at(f"steps.{name}", defines=name):
            check_name(name)
            formulas[name] = _parse_step(step.formula)
    used = {need for formula in formulas.values() for need in formula.names}
    _declare_data(model, spec, used, faults)
    order: list[str] = []
    with faults.at("steps"):
        order = _in_order(formulas)
    faults.broken |= formulas.keys() - order
    _settle_temperatures(model, spec, {name: formulas[name] for name in order})
    for name in order:
        if not faults.broken.isdisjoint(formulas[name].names):
            faults.broken.add(name)
            continue
        with faults.at(f"steps.{name}", defines=name):
            _add_step(model, spec, name, formulas[name])
    if spec.find and spec.find not in faults.broken:
        with faults.at("find"):
            model.variable(spec.find)
    for equation in () if faults.broken else spec.relations:
        with faults.at(f"relations: {equation[:80]!r}"):
            model.add_relation(equation)
    for id_, mistake in spec.mistakes.items():
        with faults.at(f"mistakes.{id_}"):
            _add_mistake(model, id_, mistake, faults.broken)
    _set_symbols(model, spec, faults)


def _set_symbols(model: Model, spec: ExerciseSpec, faults: Faults) -> None:
    stated = [(f"symbols.{name}", name, symbol) for name, symbol in spec.symbols.items()]
    for section in ("given", "constants", "steps", "ask"):
        entries = getattr(spec, section).items()
        known = ((name, entry) for name, entry in entries if name in model.variables)
        stated += [(f"{section}.{name}.symbol", name, entry.symbol) for name, entry in known]
    first: dict[str, tuple[str, Text]] = {}
    for place, name, symbol in stated:
        if symbol and name not in faults.broken:
            with faults.at(place):
                other, earlier = first.setdefault(name, (place, symbol))
                if earlier != symbol:
                    raise GraderError(f"{other} gives it another symbol. Keep one of them.")
                model.set_symbol(name, symbol)
    own = [n for n in (*spec.given, *spec.constants, *spec.steps) if n in model.variables]
    give_way(model, spec.statement, own, first)


def _settle_temperatures(model: Model, spec: ExerciseSpec, steps: Mapping[str, Node]) -> None:
    for name, is_level in settled_temperatures(model, spec, steps).levels.items():
        variable = model.variables[name]
        if is_level != (variable.quantity.name == "temperature"):
            found = kind("temperature" if is_level else "temperature difference")
            model.variables[name] = replace(variable, kind=found)


def _parse_step(formula: str) -> Node:
    if written := re.match(r"\s*\w+\s*=(?!=)(.*)", formula):
        raise GraderError(f'write only the right-hand side: "{written[1].strip()[:80]}".')
    if re.search(r"\\[A-Za-z]|\{\w", formula):
        raise GraderError('a formula is plain arithmetic, without braces or LaTeX: "F / (2 * A)".')
    if re.fullmatch(r"[^(]*\d,\d.*", formula, re.DOTALL):
        raise GraderError("write numbers with a decimal point.")
    node = parse(formula)
    _check_constants(node)
    return node


def _check_constants(node: Node) -> None:
    """Refuse a part such as 9**9**9 or 1/0, which no variant could give a value."""
    if node.names:
        for arg in node.args:
            _check_constants(arg)
        return
    try:
        value = evaluator(node)({})
    except (ArithmeticError, ValueError):
        value = math.inf
    except TypeError:  # a word among numbers, which the check of dimensions explains
        return
    if isinstance(value, float) and not math.isfinite(value):
        raise GraderError("a part of it has no finite value: it overflows or divides by zero.")


def _declare_data(model: Model, spec: ExerciseSpec, used: set[str], faults: Faults) -> None:
    all_steps_read = not faults.messages
    for name, constant in spec.constants.items():
        with faults.at(f"constants.{name}", defines=name):
            if name in spec.given or name in spec.steps:
                raise GraderError("a given or a step has this name too. Keep one of them.")
            _declare_given(model, name, constant)
    for name, given in spec.given.items():
        with faults.at(f"given.{name}", defines=name):
            if name not in spec.steps:
                if all_steps_read:
                    _refuse_misspelling(model, spec, name, used, faults.broken)
                _declare_given(model, name, given)
    if spec.find and spec.find not in model.variables and spec.find in used - spec.steps.keys():
        with faults.at("", defines=spec.find):
            _declare_unknown(model, spec, spec.find)


def _add_mistake(model: Model, id_: str, spec: MistakeSpec, broken: set[str]) -> None:
    if not re.fullmatch(r"[\w-]{1,60}", id_):
        raise GraderError("this cannot be an id. Use up to 60 letters, digits and hyphens.")
    names = [name for formula in spec.change.values() for name in _parse_step(formula).names]
    if not broken.isdisjoint([*names, *spec.change, spec.swap]):
        return
    try:
        model.add_mistake(Mistake(id_, spec.advice, spec.change, swap=spec.swap))
    except WrongDimension as error:
        raise GraderError(
            f"{error} To leave a factor out, put its unit in its place: \"m * '1 m/s^2'\"."
        ) from None


def _refuse_misspelling(
    model: Model, spec: ExerciseSpec, name: str, used: set[str], broken: set[str]
) -> None:
    """A misspelt given that has a default would otherwise be passed over in silence."""
    if name in model.variables or name in used:
        return
    defined = {*spec.given, *spec.constants, *spec.steps, spec.find}
    if meant := nearest(name, sorted((model.variables.keys() | used) - defined)):
        broken.add(meant)
        raise GraderError(f"no device or step uses '{name}'. Did you mean '{meant}'?")


def _declare_given(model: Model, name: str, spec: GivenSpec | ConstantSpec) -> None:
    check_name(name)
    words = spec.words if isinstance(spec, GivenSpec) else {}
    if name in model.variables:
        if words:
            raise GraderError("its device already says what it is. Remove `words`.")
        if spec.label:
            model.variables[name] = replace(model.variables[name], label=spec.label)
        return
    values = [spec.value]
    if isinstance(spec, GivenSpec):
        values += [spec.to, spec.start, *(spec.choose or ())]
    values = [value for value in values if value is not None]
    found: Kind | Words
    if any(isinstance(value, list) for value in values):
        raise GraderError(
            'only a device takes a table. For variants write { choose = ["2 m", …] }.'
        )
    if any(re.search(r"\d.*( to |\.\.)", str(value)[:200]) for value in values):
        raise GraderError('write a range as { from = "2 m", to = "9 m", step = "0.5 m" }.')
    if not values:
        raise GraderError("it needs a `value`, a `choose` list, or `from`, `to` and `step`.")
    if spec.kind:
        found = kind(spec.kind)
    elif all(isinstance(value, str) and _WORD.fullmatch(value) for value in values):
        found = _choice(map(str, values), words)
    else:
        found = refined(name, kind_of(read_given(values[0]).unit), None, {})
    if words and isinstance(found, Kind):
        raise GraderError("it is a number, so it has no `words`. Remove that key.")
    model.declare(Variable(name, found, spec.label or ""))


def _choice(values: Iterable[str], words: Mapping[str, Text]) -> Words:
    said: dict[str, Text] = {value: value for value in values}
    for word in words:
        if word not in said:
            raise GraderError(f"words: '{word}' is not one of its words.{suggest(word, said)}")
    return Words({**said, **words})


def _declare_unknown(model: Model, spec: ExerciseSpec, name: str) -> None:
    ask = spec.ask.get(name)
    if ask is None or ask.unit is None:
        raise GraderError(
            f"find: the unit of '{name}' is not known. Ask for it with one, as in "
            f'{name} = {{ unit = "m" }}, or with unit = "" for a pure number.'
        )
    with at(f"ask.{name}.unit"):
        found = refined(name, kind_of(read_unit(ask.unit)), None, {})
    model.declare(Variable(name, found, "", "positive"))


def _in_order(formulas: dict[str, Node]) -> list[str]:
    graph = {name: [n for n in node.names if n in formulas] for name, node in formulas.items()}
    try:
        return list(TopologicalSorter(graph).static_order())
    except CycleError as error:
        loop = " → ".join(reversed(error.args[1]))
        raise GraderError(
            f"these form a cycle: {loop}. Give one of them as a value, or use `find`."
        ) from None


def _add_step(model: Model, spec: ExerciseSpec, name: str, formula: Node) -> None:
    for need in formula.names:
        if need in _SPELT and need not in model.variables:
            raise GraderError(f"'{need}' is neither a given nor a step. Write {_SPELT[need]}.")
    step = spec.steps[name]
    caption: Text = step.caption or ""
    if name in model.variables:
        caption = caption or model.variables[name].label
        model.variables[name] = replace(model.variables[name], label=label_of(caption))
    else:
        ask = spec.ask.get(name)
        found = _kind_of_step(model, name, step, formula, ask.unit if ask else None)
        model.declare(Variable(name, found, label_of(caption)))
    model.add_step(name, Rule(formula, caption=caption))


def _kind_of_step(
    model: Model, name: str, step: StepSpec, formula: Node, asked_in: str | None
) -> Kind | Words:
    type_ = type_of(formula, model.type_of)
    if step.kind:
        return step_kind(step.kind)
    if isinstance(type_, frozenset) and not type_ <= {True, False}:
        return _choice(sorted(map(str, type_)), step.words)
    if step.words:
        raise GraderError("its formula gives no word, so it has no `words`. Remove that key.")
    if isinstance(type_, frozenset):
        return YES_NO
    guessed = guess(name, DIMENSIONLESS if type_ is None else type_, formula, model.variables)
    if (unit := step.unit or asked_in) is None:
        return guessed
    with at(f"the unit {unit[:40]!r}"):
        by_unit = kind_of(read_unit(unit))
    if by_unit.dimension != guessed.dimension and type_ is not None:
        if _fits(unit, guessed):
            return guessed
        raise GraderError(
            f"the dimensions disagree: the formula is {describe(type_)}, but its unit is "
            f"{unit!r}. Change the unit, or look for a missing factor here or in an earlier step."
        )
    return refined(name, by_unit, formula, model.variables)


def _fits(unit: str, wanted: Kind) -> bool:
    """Whether the kind gives the letters another reading, as it does for `lb`."""
    try:
        read_unit(unit, wanted)
    except GraderError:
        return False
    return True
