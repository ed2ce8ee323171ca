"""Loading an exercise file, and refusing one that is unsound."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from grader._errors import GraderError, at, suggest
from grader._host import host
from grader._text import Text
from grader.exercise._extend_model import extend
from grader.exercise._name_checks import check_placeholders, check_reach
from grader.exercise.asks.build import build_ask, is_choice
from grader.exercise.asks.choices import with_options
from grader.exercise.asks.concept import add_concept
from grader.exercise.asks.formula import as_formula
from grader.exercise.exercise import Exercise
from grader.exercise.faults import Faults
from grader.exercise.picture import read_picture
from grader.exercise.ranges import Range, read_range
from grader.exercise.spec import ExerciseSpec
from grader.exercise.toml import read_spec
from grader.files.decode import read_text
from grader.formulas.dimensions import TRUTH, expect
from grader.formulas.tree import parse_condition
from grader.model.mentions import label_with_symbols
from grader.model.model import Model
from grader.model.parts import Rule, Use
from grader.quantities.given import read_unit
from grader.quantities.unit import Amount, Kind, Unit

MAX_BYTES = 200_000
T = TypeVar("T")


def load_exercise(name: str | Path) -> Exercise:
    """The exercise at this path, or with this id in the bank."""
    path = locate(name)
    return parse_exercise(read_text(path, MAX_BYTES), path)


def locate(name: str | Path) -> Path:
    path = Path(name)
    if isinstance(name, str) and not _is_file(path) and not path.suffix and path.name == name:
        beside = path.with_name(f"{name}.toml") if name else path
        in_bank = name in host().exercises.owners
        path = beside if _is_file(beside) and not in_bank else host().exercises[name]
    return path


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except (OSError, ValueError):
        return False


def names_a_device(name: str) -> bool:
    """Whether `name` means a device, for a command that takes an exercise too."""
    plugins = host()
    if name in plugins.exercises.owners or _is_file(Path(name)) or Path(name).suffix:
        return False
    if name in plugins.devices:
        return True
    if Path(name).name != name or _is_file(Path(f"{name}.toml")):
        return False
    hint = suggest(name, [*plugins.exercises.items, *plugins.devices.items])
    raise GraderError(f"there is no exercise or device '{name}'.{hint}{plugins.first_fault}")


def parse_exercise(source: str, path: Path) -> Exercise:
    with at(path):
        return build_exercise(read_spec(source), source, path)


def build_exercise(spec: ExerciseSpec, source: str, path: Path) -> Exercise:
    faults = Faults()
    model = _model(spec, faults)
    givens, constants = {}, {}
    for name, given in _sound(spec.given, faults):
        with faults.at(f"given.{name}"):
            givens[name] = read_range(given, model.variables[name])
    for name, constant in _sound(spec.constants, faults):
        with faults.at(f"constants.{name}"):
            constants[name] = model.variables[name].read(constant.value)
    units = _display_units(spec, model, givens, faults)
    units |= {name: one.unit for name, one in constants.items() if isinstance(one, Amount)}
    asks = {}
    for name, ask in _sound(spec.ask, faults):
        with faults.at(f"ask.{name}"):
            built = build_ask(ask, model, name, units.get(name))
            built = as_formula(built, ask, model, givens, constants)
            label = label_with_symbols(model, name, built.label, is_own=bool(ask.label))
            asks[name] = replace(built, label=label, symbol=model.variables[name].symbol)
            if is_choice(ask):
                asks[name] = with_options(asks[name], ask)
    picture = None
    with faults.at("picture"):
        picture = None if spec.picture is None else read_picture(spec.picture, path.parent)
    requires = _requires(spec, model, faults)
    check_placeholders(spec, model, faults)
    faults.stop_if_any()
    exercise = Exercise(
        path.stem, path, source, spec, model, givens, constants, asks, requires, units, picture
    )
    check_reach(exercise)
    return exercise


def _sound(entries: Mapping[str, T], faults: Faults) -> list[tuple[str, T]]:
    return [(name, entry) for name, entry in entries.items() if name not in faults.broken]


def _model(spec: ExerciseSpec, faults: Faults) -> Model:
    plugins, uses = host(), []
    for use in spec.devices:
        with faults.at("devices"):
            uses.append(Use(plugins.devices[use.id], use.suffix, _subscript(use.subscript or "")))
    faults.stop_if_any()
    with at("devices"):
        model = Model(uses, {*spec.given, *spec.constants, *spec.steps, spec.find or ""})
    extend(model, spec, faults)
    for name, ask in spec.ask.items():
        if isinstance(ask.options, list):
            with faults.at(f"ask.{name}", defines=name):
                add_concept(model, name, ask)
    return model


def _subscript(text: Text) -> Text:
    for written in filter(None, [text] if isinstance(text, str) else text.values()):
        if not re.fullmatch(r"[^\W_]{1,12}", written):
            raise GraderError(
                f"{written[:40]!r} cannot be a subscript. Use up to 12 letters and digits."
            )
    return text


def _display_units(
    spec: ExerciseSpec, model: Model, givens: Mapping[str, Range], faults: Faults
) -> dict[str, Unit]:
    kinds = {name: v.kind for name, v in model.variables.items() if isinstance(v.kind, Kind)}
    stated = {name: g.stated.unit for name, g in givens.items() if isinstance(g.stated, Amount)}
    for section, entries in (("steps", spec.steps), ("ask", spec.ask)):
        for name, entry in entries.items():
            if entry.unit is not None and name in kinds and name not in faults.broken:
                with faults.at(f"{section}.{name}.unit"):
                    stated[name] = read_unit(entry.unit, kinds[name])
    # An exercise set in inches and pounds is worked in them too.
    customary = {_sort(kinds[name]): unit for name, unit in stated.items() if unit.customary}
    return {
        name: stated.get(name) or customary.get(_sort(kind)) or kind.unit
        for name, kind in kinds.items()
    }


def _sort(kind: Kind) -> object:
    return kind.name, kind.dimension


def _requires(spec: ExerciseSpec, model: Model, faults: Faults) -> dict[str, Rule]:
    rules = {}
    for text in [spec.require] if isinstance(spec.require, str) else spec.require:
        with faults.at(f"require {text[:80]!r}"):
            if re.search("(?<![<>=!])=(?![<>=])|=[<>]", text):
                raise GraderError("compare with ==, !=, <=, >=, < or >.")
            condition = parse_condition(text)
            if faults.broken.isdisjoint(condition.names):
                expect(condition, TRUTH, model.type_of)
                rules[text] = Rule(condition)
    return rules
