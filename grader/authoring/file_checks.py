"""What lint finds by reading an exercise: its texts, what it shows, and what it leaves unused."""

import math
import re
from collections.abc import Iterator

from grader._errors import GraderError
from grader._text import LANGUAGES, Text
from grader.authoring._findings import Finding, fault, listed, note
from grader.authoring._wording import malformed_maths, poor_symbols, stray_latex, untranslated
from grader.authoring.tried_variants import Survey
from grader.exercise.exercise import Exercise, Variant
from grader.exercise.ranges import Grid
from grader.exercise.spec import ExerciseSpec
from grader.exercise.statement import placeholders, versions
from grader.formulas.tree import Node
from grader.model.variables import Words
from grader.quantities.unit import Amount
from grader.render.figures import figures
from grader.render.prose import value_text


def _texts(spec: ExerciseSpec) -> dict[str, Text]:
    texts = {"title": spec.title, "statement": spec.statement}
    for section in ("given", "constants", "steps", "ask", "mistakes"):
        for name, entry in getattr(spec, section).items():
            for key in ("label", "caption", "advice", "solution"):
                texts[f"{section}.{name}.{key}"] = getattr(entry, key, None)
            for word, text in getattr(entry, "words", {}).items():
                texts[f"{section}.{name}.words.{word}"] = text
    for name, ask in spec.ask.items():
        for number, option in enumerate(ask.options if isinstance(ask.options, list) else (), 1):
            texts[f"ask.{name}.options.{number}.text"] = option.text
            texts[f"ask.{name}.options.{number}.advice"] = option.advice
    return {place: text for place, text in texts.items() if text}


def check_texts(spec: ExerciseSpec) -> Iterator[Finding]:
    texts = _texts(spec)
    for place, lang in untranslated(texts):
        key = place.rpartition(".")[2]
        yield fault(
            place, f"the translation '{lang}' is missing. Other texts have it: add {key}.{lang}."
        )
    for place, text in texts.items():
        for where, version in versions(place, text):
            for latex in malformed_maths(version):
                yield fault(
                    where,
                    f"malformed LaTeX in ${latex[:80]}$. Check its braces and the spelling of its "
                    r"commands, and write a per cent sign as \%.",
                )
            if stray := stray_latex(version):
                yield fault(
                    where,
                    f"{stray} stands outside mathematics. Put it between two $, with no space "
                    "after the first or before the second.",
                )
        if not isinstance(text, str) and (others := sorted(text.keys() - LANGUAGES)):
            yield note(place, f"pages are written in {listed([*LANGUAGES])}, not '{others[0]}'.")
    is_bilingual = any(not isinstance(text, str) and len(text) > 1 for text in texts.values())
    if is_bilingual and spec.statement and isinstance(spec.statement, str):
        yield note(
            "statement",
            "it has no translation, though other texts do. Write statement.en and statement.it.",
        )
    if not spec.statement:
        yield note("statement", "there is none, so a sheet lists only the data. Write one.")


def check_shown(survey: Survey) -> Iterator[Finding]:
    """With no statement, a sheet lists every given; constants it lists in any case."""
    exercise = survey.exercise
    for place, text in versions("statement", exercise.spec.statement):
        shown = placeholders(text)
        for name in exercise.givens if text.strip() else ():
            if name in survey.needed and name not in shown:
                yield from _hidden(exercise, name, place, text)
        for name, datum in _telling_defaults(survey):
            if name not in shown and not _is_written_out(datum, text):
                value = value_text(exercise.stated, name, "en")
                yield note(
                    place,
                    f"an answer rests on the device's default {name} = {value}, which is never "
                    f"shown. Put {{{name}}} in the statement, unless other words already say it.",
                )


def _telling_defaults(survey: Survey) -> list[tuple[str, Amount]]:
    """Defaults that a student could not assume: nothing, or one of a thing, goes without saying."""
    exercise = survey.exercise
    return [
        (name, datum)
        for name, datum in exercise.stated.case.data.items()
        if name in survey.needed and name not in exercise.constants
        if datum == exercise.model.variables[name].default
        if name not in exercise.givens or len(exercise.givens[name].values) == 1
        if isinstance(datum, Amount) and datum.si not in (0, 1)
    ]


def _hidden(exercise: Exercise, name: str, place: str, text: str) -> Iterator[Finding]:
    given, variable = exercise.givens[name], exercise.model.variables[name]
    plan, fixed = exercise.stated.case.plan, given.values[0] if len(given.values) == 1 else None
    never, add = f"the given '{name}' is needed but never shown", f"Put {{{name}}} in the statement"
    if fixed is not None and fixed == variable.default:
        return
    computed = (one for one in placeholders(text) if one not in exercise.givens)
    if through := [one for one in computed if name in plan.cone(one)]:
        yield note(place, f"{never}, except through {listed(through)}. Check that this is enough.")
    elif isinstance(variable.kind, Words):
        if _is_drawn(exercise, name, variable.kind):
            return
        if fixed is None:
            yield fault(place, f"{never} to the student. {add}.")
        elif variable.kind.say(str(fixed), place.partition(".")[2]).lower() not in text.lower():
            yield note(place, f"{never}. {add}, unless other words already say '{fixed}'.")
    elif fixed is None:
        yield fault(place, f"{never} to the student. {add}.")
    elif isinstance(fixed, Amount) and _is_written_out(fixed, text):
        yield note(place, f"'{name}' is typed out, and will not follow a change. Write {{{name}}}.")
    elif isinstance(fixed, Amount) and not fixed.number:
        yield note(place, f"{never}. {add}, unless other words already say that it is zero.")
    else:
        yield fault(place, f"{never} to the student. {add}, or move it to [constants].")


def _is_drawn(exercise: Exercise, name: str, choice: Words) -> bool:
    """Whether a device's figure differs with each word of this option."""
    drawings = []
    for word in choice.words:
        try:
            variant = Variant(exercise, {**exercise.stated.data, name: word})
            drawings.append(tuple(figure.svg for figure in figures(variant, "en")))
        except GraderError:  # Under this word the givens are impossible, or too few.
            continue
    return len(set(drawings)) == len(drawings) > 1


def _is_written_out(amount: Amount, text: str) -> bool:
    number = re.escape(f"{abs(amount.number):.12g}").replace(r"\.", "[.,]")
    plain = re.sub(r"\\(text|mathrm)|\\[,; ]|[\s${}~]", "", text).replace(r"^\circ", "°")
    unit = re.escape(amount.unit.symbol[:1])
    return bool(re.search(rf"(?<![\d^_])(?<!\d[.,]){number}(?![.,]?\d){unit}", plain))


def check_symbols(survey: Survey) -> Iterator[Finding]:
    spec = survey.exercise.spec
    for name, message in poor_symbols(survey.exercise.model, survey.needed):
        sections = ("symbols", "given", "constants", "steps", "ask")
        if section := next((one for one in sections if name in getattr(spec, one)), None):
            yield note(f"{section}.{name}", message)
        else:
            yield note("devices", f'{message} Under [symbols], write {name} = "…".')


def check_unused(survey: Survey) -> Iterator[Finding]:
    exercise = survey.exercise
    spec, model, plan = exercise.spec, exercise.model, exercise.stated.case.plan
    shown = [name for _, text in versions("", spec.statement) for name in placeholders(text)]
    changes = (change for known in model.mistakes.values() for change in known.changes)
    rules = [*exercise.requires.values(), *(change.rule for change in changes if change.rule)]
    aside = [need for rule in rules for need in rule.needs if need in plan]
    helping = {one for name in aside for one in plan.cone(name)}
    of_devices = {name for part in model.parts for name in part.names.values()}
    for section in ("given", "constants"):
        for name in getattr(spec, section):
            # A device's figure may need a given that no answer does.
            if name not in survey.needed and not (name in shown and name in helping | of_devices):
                purpose = ", unless it is there to distract" if name in shown else ""
                if name not in helping or name in of_devices:
                    yield note(
                        f"{section}.{name}", f"it is unused by any answer. Remove it{purpose}."
                    )
    used = survey.needed | helping | {one for name in shown for one in plan.cone(name)}
    for name in spec.steps:
        if name not in used:
            yield note(f"steps.{name}", "it is unused by any answer. Ask for it, or remove it.")


def check_ranges(exercise: Exercise) -> Iterator[Finding]:
    for name, given in exercise.givens.items():
        if isinstance(given.values, Grid) and len(given.values) == 1:
            yield note(f"given.{name}", "its range holds one value only. Use a smaller `step`.")


def check_angles(exercise: Exercise) -> Iterator[Finding]:
    """`alpha = 30` is 30 radians to a sine, and the key is then wrong for everyone."""
    bodies = (exercise.model.rules[step][0].body for step in exercise.spec.steps)
    for step, body in zip(exercise.spec.steps, bodies, strict=True):
        assert isinstance(body, Node)
        for angle in (node.args[0] for node in body.walk() if node.op in ("sin", "cos", "tan")):
            size = angle.value
            if angle.op == "name":
                datum = exercise.stated.case.data.get(angle.value)
                size = datum.si if isinstance(datum, Amount) and not datum.unit.text else None
            if isinstance(size, int | float) and abs(size) > math.tau:
                yield fault(
                    f"steps.{step}",
                    f"an angle of {size:g} has no unit, and so counts as radians. "
                    f"For degrees write '{size:g} deg'.",
                )
