"""An ask whose answer is a formula: the symbols that it allows, and its key on each variant."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from grader._errors import GraderError, at
from grader.answers.formula.answer import Formula
from grader.answers.formula.derive import NoFormula, derived
from grader.answers.formula.points import NearbyPoints
from grader.answers.formula.value import FormulaValue
from grader.exercise.exercise import Ask, Variant, Varying
from grader.exercise.ranges import Range
from grader.exercise.spec import AskSpec
from grader.formulas.tree import MAX_LENGTH, Node
from grader.model.model import Model
from grader.model.variables import Datum, Variable
from grader.quantities.dimension import DIMENSIONLESS
from grader.quantities.unit import Amount, Kind

_OF_A_NUMBER = {"tolerance", "figures", "direction", "arithmetic"}


@dataclass(frozen=True, eq=False)
class Derivation(Varying):
    type: Formula
    numbers: frozenset[str]
    """The givens that may be written as their numbers: counts and angles that never vary."""

    def type_on(self, variant: Variant, name: str) -> Formula:
        return self.type

    def key_on(self, variant: Variant, name: str) -> FormulaValue:
        case = variant.case
        value, tree = case.solution[name], self.tree(variant, name)
        return FormulaValue.of(tree, NearbyPoints(case, name, tree, self.numbers), value)

    def check_on(self, variant: Variant, name: str) -> None:
        if len(self.type.write_tree(self.tree(variant, name), "en")) > MAX_LENGTH / 2:
            raise NoFormula("its formula is too long to type. List earlier results under `in`.")

    def mistaken_on(self, variant: Variant, name: str, mistake: str) -> FormulaValue:
        key: FormulaValue = variant.key[name]
        try:
            value = key.other(self.tree(variant, name, (mistake,)))
        except NoFormula:  # The mistake cannot be made in these symbols.
            return key
        if math.isnan(value):
            raise NoFormula("with this mistake the formula has no value.")
        return value

    def tree(
        self, variant: Variant, name: str, mistakes: tuple[str, ...] = (), also: Sequence[str] = ()
    ) -> Node:
        """The formula of a student who makes these mistakes, in the symbols and the names `also`.

        Raises Impossible if there is none.
        """
        case = variant.case
        plan, inputs = case.worked_with(mistakes)
        symbols = tuple(dict.fromkeys((*self.type.dimensions, *also)))
        return derived(plan, inputs, case.written_as(name, mistakes), symbols, self.numbers)


def as_formula(
    ask: Ask,
    spec: AskSpec,
    model: Model,
    givens: Mapping[str, Range],
    constants: Mapping[str, Datum],
) -> Ask:
    """The ask, with a formula for its answer if `spec` says so."""
    is_chosen = spec.answer == "choice" and (spec.of == "formula" or spec.symbols is not None)
    if spec.answer != "formula" and not is_chosen:
        if spec.symbols is not None:
            raise GraderError('only a formula has `in`. Set answer = "formula", or remove it.')
        return ask
    if not isinstance(model.variables[ask.name].kind, Kind):
        raise GraderError("the answer is a word, so it cannot be a formula. Remove `answer`.")
    if unfit := sorted(spec.model_fields_set & _OF_A_NUMBER):
        raise GraderError(f"a formula is exact, so it has no `{unfit[0]}`. Remove that key.")
    either = spec.sign == "either"
    found = derivation(ask.name, spec.symbols, model, givens, constants, either_sign=either)
    return replace(ask, type=found.type, varying=found)


def derivation(
    name: str,
    listed: Sequence[str] | None,
    model: Model,
    givens: Mapping[str, Range],
    constants: Mapping[str, Datum],
    *,
    either_sign: bool = False,
) -> Derivation:
    """`listed` are the names under `in`. Without them the symbols are the sheet's data."""
    variables = {n: v for n, v in model.variables.items() if isinstance(v.kind, Kind)}
    stated = [n for n in (*givens, *constants) if n in variables]
    defaults = {
        n: v.default
        for n, v in variables.items()
        if isinstance(v.default, Amount) and n not in (*stated, name) and n not in model.rules
    }
    # A default such as g is on no sheet, but a formula cannot do without its dimension.
    unstated = [n for n, x in defaults.items() if x.si and x.unit.dimension != DIMENSIONLESS]
    with at("in"):
        for one in listed or ():
            model.variable(one)
            if one == name or one not in variables:
                why = "is what is asked" if one == name else "is not a number"
                raise GraderError(f"'{one}' {why}. Remove it.")
    allowed = [*stated, *unstated] if listed is None else listed
    fixed = {n: one.stated for n, one in givens.items() if len(one.values) == 1} | dict(constants)
    numbers = {n for n, x in fixed.items() if n in variables and _is_plain(variables[n], x)}
    formula = Formula(
        {n: variables[n].quantity.dimension for n in allowed},
        variables[name].quantity.dimension,
        {n: variable.symbol for n, variable in variables.items()},
        either_sign,
    )
    return Derivation(formula, frozenset(numbers | defaults.keys() - set(unstated)))


def _is_plain(variable: Variable, value: Datum) -> bool:
    assert isinstance(value, Amount)
    kind = variable.quantity
    return kind.name == "angle" or (kind.dimension == DIMENSIONLESS and not value.si % 1)
