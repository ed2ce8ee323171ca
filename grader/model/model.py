"""Devices composed by name, with an exercise's own steps, and checked."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from grader._errors import GraderError, at, suggest
from grader._text import Text
from grader.formulas.dimensions import TRUTH, Type, describe, expect
from grader.formulas.tree import Node, check_name
from grader.model.device import Device, Mistake, Relation, Require
from grader.model.parts import Guard, KnownMistake, Part, Rule, Substitution, Use
from grader.model.variables import (
    Columns,
    Datum,
    Variable,
    Words,
    checked_symbol,
    declared,
    printed,
)

_NO_DEVICE = Part(Device("", title="", about="", givens=(), steps=()), {})


class Model:
    """Every name of some devices, and the ways in which it can be computed.

    `supplied` lists the names that will be given or computed outside the devices.
    """

    def __init__(self, uses: Sequence[Use], supplied: Collection[str] = ()) -> None:
        self.variables: dict[str, Variable] = {}
        self.rules: dict[str, list[Rule]] = {}
        self.guards: list[Guard] = []
        self.relations: dict[Rule, str] = {}
        """Each as a comparison with ==, and as it was written."""
        self.mistakes: dict[str, KnownMistake] = {}
        self.fallbacks: set[str] = set()
        """Givens whose default is a step."""
        self._owners: dict[str, str] = {}
        known = {*supplied, *(_suffixed(s.name, use) for use in uses for s in use.device.steps)}
        self.parts = [_place(use, known, supplied) for use in uses]
        for part in self.parts:
            with at(f"device '{part.device.id}'"):
                self._add_part(part)

    def variable(self, name: str) -> Variable:
        if name not in self.variables:
            hint = suggest(name, self.variables)
            raise GraderError(f"'{name}' is neither a given nor a result here.{hint}")
        return self.variables[name]

    def type_of(self, name: str) -> Type:
        """What a name in a formula stands for."""
        if name not in self.variables:
            hint = suggest(name, self.variables)
            raise GraderError(f"'{name}' is neither a given nor a step.{hint}")
        return self.variables[name].type

    def read(self, given: Mapping[str, object]) -> dict[str, Datum]:
        """Check what an author or teacher gave for each name."""
        data = {}
        for name, value in given.items():
            variable = self.variable(name)
            with at(name):
                data[name] = variable.read(value)
        return data

    def declare(self, variable: Variable) -> None:
        """Add a name, or check that it agrees with the name as another device has it."""
        check_name(variable.name)
        first = self.variables.setdefault(variable.name, variable)
        if first is variable or (isinstance(first.kind, Columns) and first.kind == variable.kind):
            return
        types = first.type, variable.type
        if types[0] != types[1]:
            raise GraderError(
                f"it is {describe(types[1])} here, but {describe(types[0])} in another device."
            )
        default = variable.default if first.default is None else first.default
        symbol = first.symbol or variable.symbol
        self.variables[variable.name] = replace(first, default=default, symbol=symbol)

    def set_symbol(self, name: str, symbol: Text) -> None:
        """An exercise's symbol, which takes the place of a device's."""
        variable = self.variable(name)
        if not isinstance(symbol, str) and not symbol.get("en"):
            symbol = {**symbol, "en": self.symbol(name, "en")}
        self.variables[name] = replace(variable, symbol=checked_symbol(symbol))

    def symbol(self, name: str, lang: str) -> str:
        """How a name is printed, as `symbol_of` and the notations take it."""
        return printed(name, self.variables[name].symbol, lang)

    def part_of(self, name: str) -> int | None:
        """The index of the device whose texts describe a name, unless the exercise's do."""
        if name in self.rules and name not in self._owners:
            return None
        owner = self._owners.get(name)
        parts = enumerate(self.parts)
        found = (i for i, p in parts if name in p.names.values() and owner in (None, p.device.id))
        return next(found, None)

    def add_step(self, name: str, rule: Rule) -> None:
        """Add an exercise's own step, for a name that is already declared."""
        if name in self.rules and name not in self.fallbacks:
            raise GraderError(
                f"the device '{self._owners[name]}' already computes '{name}'. Choose another name."
            )
        self._check(rule, name)
        self.fallbacks.discard(name)
        self._owners.pop(name, None)
        self.rules[name] = [rule]

    def add_mistake(self, mistake: Mistake, part: Part = _NO_DEVICE) -> None:
        known = self.mistakes.get(mistake.id)
        id_ = mistake.id
        if known is not None and known.advice != mistake.advice:
            id_ = f"{part.device.id or 'exercise'}/{mistake.id}"
        changes = self.mistakes.setdefault(id_, KnownMistake(id_, mistake.advice)).changes
        if not mistake.change and not mistake.swap:
            raise GraderError("it changes nothing. Name a given or a step to change.")
        when = self._checked_when(part.conditions(mistake.when))
        if mistake.swap:
            option = self.variable(part.names.get(mistake.swap, mistake.swap))
            if not isinstance(option.kind, Words) or len(option.kind.words) != 2:
                raise GraderError(
                    f"only an option of two words can be swapped, not '{option.name}'."
                )
            changes.append(Substitution(option.name, None, when))
        for own_name, formula in mistake.change.items():
            name = self.variable(part.names.get(own_name, own_name)).name
            for rule in part.rules(formula, mistake.when):
                self._check(rule, name)
                changes.append(Substitution(name, rule, rule.when))

    def add_relation(self, relation: Relation | str, part: Part = _NO_DEVICE) -> None:
        relation = Relation(relation) if isinstance(relation, str) else relation
        left, *rest = re.split("==?", relation.equation, maxsplit=1)
        first = self.variables.get(part.names.get(left.strip(), left.strip()))
        of_a_word = first is not None and isinstance(first.kind, Words)
        if not rest or (not of_a_word and re.search("[=<>!≤≥]", left + rest[0])):
            raise GraderError('write one equation, such as "P = M * n".')
        for rule in part.rules(f"({left}) == ({rest[0]})", relation.when):
            self._check(rule, None)
            if not of_a_word and any(isinstance(self.type_of(n), frozenset) for n in rule.needs):
                raise GraderError('a word must stand alone on the left: "locks = f >= f_lock".')
            self.relations[rule] = relation.equation

    def _add_part(self, part: Part) -> None:
        device = part.device
        givens = {part.names[given.name] for given in device.givens}
        follows = not givens.isdisjoint(self.rules)
        for item in (*device.givens, *device.steps):
            with at(item.name):
                variable = declared(part.names[item.name], item)
                self.declare(replace(variable, symbol=part.symbol(item.name)))
        rules: dict[str, list[Rule]] = {}
        for step in device.steps:
            name = part.names[step.name]
            with at(f"step '{step.name}'"):
                for rule in part.step_rules(step):
                    self._check(rule, name)
                    rules.setdefault(name, []).append(rule)
        for name, ways in rules.items():
            self._adopt(name, ways, device, fallback=name in givens, follows=follows)
        for require in device.requires:
            with at(f"condition {require.condition!r}"):
                self._add_guard(require, part)
        for relation in device.relations:
            with at(f"relation {getattr(relation, 'equation', relation)!r}"):
                self.add_relation(relation, part)
        for mistake in device.mistakes:
            with at(f"mistake '{mistake.id}'"):
                self.add_mistake(mistake, part)

    def _adopt(
        self, name: str, ways: list[Rule], device: Device, *, fallback: bool, follows: bool
    ) -> None:
        if name not in self.rules or (name in self.fallbacks and not fallback):
            self.rules[name] = ways
            self._owners[name] = device.id
            (self.fallbacks.add if fallback else self.fallbacks.discard)(name)
        # A device that takes an earlier one's results may have steps of the same names. The earlier
        # device's are kept.
        elif not (fallback or follows or _bodies(ways) == _bodies(self.rules[name])):
            raise GraderError(
                f"'{self._owners[name]}' also computes '{name}'. In an exercise, give each device "
                'a suffix: { id = "…", suffix = "1" }.'
            )

    def _add_guard(self, require: Require, part: Part) -> None:
        before = tuple(self.variable(part.names.get(name, name)).name for name in require.before)
        for rule in part.rules(require.condition, require.when):
            self._check(rule, None)
            self.guards.append(Guard(rule, require.message, before))

    def _check(self, rule: Rule, name: str | None) -> None:
        self._checked_when(rule.when)
        if isinstance(rule.body, Node):
            wanted = TRUTH if name is None else self.variables[name].type
            expect(rule.body, wanted, self.type_of)
        for need in rule.needs:
            self.variable(need)

    def _checked_when(self, when: Mapping[str, str]) -> Mapping[str, str]:
        for option, word in when.items():
            kind = self.variable(option).kind
            if not isinstance(kind, Words) or word not in kind.words:
                raise GraderError(f"'{option}' is not an option with the word '{word}'.")
        return when


def _bodies(rules: Iterable[Rule]) -> list[object]:
    return [(rule.body, rule.when) for rule in rules]


def _suffixed(name: str, use: Use) -> str:
    return f"{name}_{use.suffix}" if use.suffix else name


def _place(use: Use, known: Collection[str], supplied: Collection[str]) -> Part:
    names = {step.name: _suffixed(step.name, use) for step in use.device.steps}
    for given in use.device.givens:
        own = _suffixed(given.name, use)
        # Twin devices share a given unless it is supplied with the suffix. One that a step can also
        # compute is shared only if the exercise supplies it without the suffix.
        shared = own not in known or (
            own not in supplied and given.name in names and given.name in supplied
        )
        names[given.name] = given.name if shared else own
    return Part(use.device, names, use.suffix, use.subscript)
