"""What a plugin writes to describe a device. Plain data: `Model` checks and runs it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, ClassVar, Literal, Self, TypeAlias

from grader._text import Text, say
from grader.drawing.plot import Plot
from grader.drawing.sketch import Sketch

Sign: TypeAlias = Literal["positive", "non-negative", "any"]
Line: TypeAlias = str | Mapping[str, tuple[float, str]]
"""A line of a solver's working: LaTeX, or each symbol's SI value and kind."""


class _Worded:
    """A part whose text may follow it, so that a formula and its reason each have their line."""

    _text_field: ClassVar[str] = "label"

    def says(self, en: str, it: str) -> Self:
        """A copy with this label, caption or advice, in English and Italian."""
        return replace(self, **{self._text_field: say(en, it)})  # type: ignore[type-var]


@dataclass(frozen=True)
class Given(_Worded):
    """A number that the device takes.

    `kind` is a name such as "torque", or a unit such as "mm^3/kJ". For a default that is a
    formula, add a Step of the same name. `symbol` is how it is printed, where that is not its
    name: "M_f", "omega_0", "r_{eff}", "Δt", "F'" or "dot(m)".
    """

    name: str
    kind: str
    label: Text = ""
    _: KW_ONLY
    default: str | float | None = None
    sign: Sign = "positive"
    whole: bool = False
    symbol: Text = ""


@dataclass(frozen=True)
class Option(_Worded):
    """A given that is one of some words. `words` maps each to how a statement says it."""

    name: str
    words: Mapping[str, Text]
    label: Text = ""
    _: KW_ONLY
    default: str | None = None
    symbol: Text = ""


@dataclass(frozen=True)
class Table(_Worded):
    """A given that is rows of quantities, such as a curve. Only a solver's function reads it."""

    name: str
    kinds: Sequence[str]
    label: Text = ""
    _: KW_ONLY
    symbol: Text = ""


@dataclass(frozen=True)
class Step(_Worded):
    """One line of the solution.

    `formula` is arithmetic over names, or a function of SI floats whose parameters are names (or
    that takes those in `needs` as keywords); a function states its `equation` in LaTeX, and may
    raise GraderError. `kind` is as for a Given, or "yes-no", or a mapping from the words or
    booleans that the formula gives to their spellings, split by "|". `caption` reads "What it is:
    why it holds".

    Steps may share a name. The first is taken whose `when` matches the options and whose inputs
    are there. One that leaves out its kind takes the kind and sign of the one before, and its
    caption too if it has none. A negative result is an error unless `sign` is "any". `symbol` is
    as for a Given; of the steps that share a name, one states it.

    A function's `working` takes the same arguments, and gives the lines that the solution shows in
    place of `equation`.
    """

    _text_field = "caption"

    name: str
    formula: str | Callable[..., Any]
    kind: str | Mapping[Any, Text] = ""
    caption: Text = ""
    _: KW_ONLY
    when: Mapping[str, str] = field(default_factory=dict)
    sign: Sign = "non-negative"
    equation: str = ""
    needs: Sequence[str] = ()
    working: Callable[..., Iterable[Line]] | None = None
    symbol: Text = ""


@dataclass(frozen=True)
class Require:
    """A condition without which the device is impossible, checked when its inputs are there.

    With `before`, it stops only those steps and what follows from them. The error gives `message`,
    then the givens that the condition rests on.
    """

    condition: str
    message: str
    _: KW_ONLY
    before: Sequence[str] = ()
    when: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Relation:
    """A further true equation, such as an energy balance: `heat = M_f * angle`.

    It is another road to each name in it, so an answer that is worked from it follows through.
    """

    equation: str
    _: KW_ONLY
    when: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Mistake(_Worded):
    """What a student does instead, and one sentence of advice.

    `change` maps a given or a step to the formula used in its place, in which its own name stands
    for its right value. `swap` names an option of two words, of which the student took the other.
    Mistakes may share an id, as steps may share a name.
    """

    _text_field = "advice"

    id: str
    advice: Text = ""
    change: Mapping[str, str] = field(default_factory=dict)
    _: KW_ONLY
    swap: str | None = None
    when: Mapping[str, str] = field(default_factory=dict)

    def by(self, **change: str) -> Self:
        """The same mistake, with the formulas that it leads to in another device."""
        return replace(self, change=change, swap=None)


@dataclass(frozen=True)
class FreeBody:
    """A body drawn alone with the forces on it, and the equations that its balance gives.

    `step` names the step that it leads to, or several. The worked solution shows it before the
    first of them that it uses. `draw` is as a Device's `figure`. Each of `equations` is two
    formulas with `=` between them. It is left out unless `when` matches the options and the
    exercise has every name in `needs`.

    `view` turns a variant's values into the few that `draw` then gets, such as rounded proportions
    and the senses of the forces. Variants with the same view are drawn once.
    """

    step: str | Sequence[str]
    title: Text
    draw: Callable[[Sketch, Mapping[str, Any]], None]
    _: KW_ONLY
    equations: Sequence[str] = ()
    when: Mapping[str, str] = field(default_factory=dict)
    needs: Sequence[str] = ()
    view: Callable[[Mapping[str, Any]], Mapping[str, Any]] | None = None


@dataclass(frozen=True, eq=False)
class Device:
    """A graph of named steps, with its figure and its known mistakes.

    In a formula, ± and ∓ take the upper sign for the first word of the option named by `signs`.
    `example` holds the givens of a typical case. `figure` and each of `plots` get SI floats and
    words by name; a plot is shown only in the solution, and returns None when it does not apply.
    """

    id: str
    _: KW_ONLY
    title: Text
    about: Text
    givens: Sequence[Given | Option | Table]
    steps: Sequence[Step]
    requires: Sequence[Require] = ()
    relations: Sequence[Relation | str] = ()
    mistakes: Sequence[Mistake] = ()
    signs: str | None = None
    example: Mapping[str, Any] = field(default_factory=dict)
    figure: Callable[[Sketch, Mapping[str, Any]], None] | None = None
    plots: Sequence[Callable[[Mapping[str, Any]], Plot | None]] = ()
    bodies: Sequence[FreeBody] = ()

    def __post_init__(self) -> None:
        # Anything but a list of steps is left for the host, which says what is wrong with it.
        if isinstance(self.steps, Sequence) and all(isinstance(s, Step) for s in self.steps):
            object.__setattr__(self, "steps", _completed(self.steps))


def _completed(steps: Sequence[Step]) -> Sequence[Step]:
    """The steps, with what a further way to a name leaves out taken from the way before it."""
    if all(step.kind for step in steps):
        return steps
    whole: list[Step] = []
    for step in steps:
        before = next((one for one in reversed(whole) if one.name == step.name), None)
        if before and not step.kind:
            caption = step.caption or before.caption
            step = replace(step, kind=before.kind, sign=before.sign, caption=caption)
        whole.append(step)
    return whole
