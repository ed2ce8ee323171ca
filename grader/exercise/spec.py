"""The shape of an exercise file. The descriptions here are the ones that editors show."""

from typing import Annotated, Any, Literal, TypeAlias

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

FORMAT = 1
MAX_ENTRIES = 200
MAX_MISTAKES = 50
MAX_CHOICES = 1000
MAX_TEXT = 10_000
MAX_OPTIONS = 10

_Line: TypeAlias = Annotated[str, Field(max_length=MAX_TEXT)]
TextSpec: TypeAlias = _Line | dict[str, _Line]
Value: TypeAlias = str | int | float | list[list[str | int | float]]


def _shorthand(key: str, short: Any, model: Any) -> Any:
    """Let a bare value stand for a table that holds only `key`."""
    return BeforeValidator(
        lambda value: value if isinstance(value, dict) else {key: value},
        json_schema_input_type=short | model,
    )


def _about(description: str, default: Any = None, **limits: Any) -> Any:
    return Field(default, description=description, **limits)


_SYMBOL = 'How it is printed, such as "M_f", "omega_0" or "Δt". It may differ by language.'


class _Table(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, defer_build=True)


class ConstantSpec(_Table):
    value: str | int | float = Field(description='Its value, such as "9.81 m/s^2".')
    label: TextSpec | None = _about("What it is, in words.")
    symbol: TextSpec | None = _about(_SYMBOL)
    kind: str | None = _about('Its kind, where the unit leaves it open: "temperature difference".')


class GivenSpec(_Table):
    value: Value | None = _about('The stated case, such as "100 mm".')
    start: str | int | float | None = _about("The lowest value of a range.", alias="from")
    to: str | int | float | None = _about("The highest value of a range.")
    step: str | int | float | None = _about("The spacing of a range.")
    choose: list[Value] | None = _about(
        "Values to draw from.", min_length=1, max_length=MAX_CHOICES
    )
    label: TextSpec | None = _about("What it is, in words.")
    symbol: TextSpec | None = _about(_SYMBOL)
    kind: str | None = _about('Its kind, where the unit leaves it open: "temperature difference".')
    words: dict[str, TextSpec] = _about("For a choice of words: how a statement says each.", {})


class StepSpec(_Table):
    formula: str = Field(description="Arithmetic over givens, constants and other steps.")
    caption: TextSpec | None = _about('"What it is: why it holds", for the worked solution.')
    symbol: TextSpec | None = _about(_SYMBOL)
    unit: str | None = _about("The unit that it is shown in.")
    kind: str | None = _about('Its kind, such as "torque" or "temperature difference".')
    words: dict[str, TextSpec] = _about(
        'For a result that is a word: the spellings of each, split by "|".', {}
    )


class OptionSpec(_Table):
    text: TextSpec = Field(description="What the option says.")
    right: bool = _about("Whether it is a right answer.", False)
    advice: TextSpec | None = _about("One sentence to the student who chose it wrongly.")


_OptionList: TypeAlias = Annotated[
    list[Annotated[OptionSpec, _shorthand("text", str, OptionSpec)]],
    Field(min_length=2, max_length=MAX_OPTIONS),
]


class AskSpec(_Table):
    answer: Literal["value", "formula", "choice"] = _about(
        "What the student gives: the value, its formula, or the letter of an option.", "value"
    )
    symbols: list[str] | None = _about(
        "For a formula: the names that it is written in. The givens, if this is left out.",
        alias="in",
        max_length=MAX_ENTRIES,
    )
    points: float = _about("What it is worth.", 1.0, ge=0, le=10_000)
    tolerance: str | float = _about(
        'Relative ("2 %") or absolute ("0.5 N"). Without one, a count is exact.', "1 %"
    )
    figures: int | None = _about(
        "Also accept the key correctly rounded to this many figures or more.", ge=1, le=15
    )
    sign: Literal["exact", "either"] = _about('"either" compares magnitudes.', "exact")
    direction: bool = _about("Angles that are whole turns apart are the same.", False)
    arithmetic: bool = _about("Whether a calculation such as 10√3 N is accepted.", True)
    unit: str | None = _about("The unit that the key is shown in.")
    label: TextSpec | None = _about("What is asked, in words.")
    symbol: TextSpec | None = _about(_SYMBOL)
    options: Annotated[int, Field(ge=2, le=MAX_OPTIONS)] | _OptionList = _about(
        "For a choice: how many options there are, or a list of your own.", 4
    )
    of: Literal["value", "formula"] = _about("For a choice: what its options are.", "value")
    none_of_these: bool = _about('For a choice: the last option is "None of these".', False)
    penalty: float = _about("The share of its points that a wrong choice loses.", 0.0, ge=0, le=1)
    several: bool | None = _about("For your own options: tick boxes, even if one alone is right.")
    solution: TextSpec | None = _about("For your own options: why the right ones are right.")


class MistakeSpec(_Table):
    advice: TextSpec = Field(description="One sentence to the student who made it.")
    change: dict[str, str] = _about(
        "The formula used in place of a given or step; its own name is its right value.", {}
    )
    swap: str | None = _about("An option of two words, of which the student took the other.")


class SampleSpec(_Table):
    answers: dict[str, str] = Field(description="What a student types, by ask.")
    expect: dict[
        str,
        Literal[
            "correct",
            "follow-through",
            "incorrect",
            "wrong-dimension",
            "missing-unit",
            "unreadable",
            "blank",
        ],
    ] = Field(description="The status that each must get.")
    mistake: str | None = _about("The id of a mistake that must be named.")
    given: dict[str, Value] = _about("Givens that differ from the stated case.", {})
    lang: Literal["en", "it"] = _about("The language that the answers are read in.", "en")


class UseSpec(_Table):
    id: str = Field(description="A device, as `grader list` shows it.")
    suffix: str = _about(
        "Added to its results, so that it can stand twice.", "", pattern=r"^[A-Za-z0-9]{0,12}$"
    )
    label: TextSpec | None = _about("Tells its figure and plots from those of its twin.")
    subscript: TextSpec | None = _about("Printed on its symbols in place of the suffix.")


class ExerciseSpec(_Table):
    """An exercise for exercise-grader."""

    format: Literal[1] = _about("The version of this file format.", 1)
    title: TextSpec | None = _about("One string, or a table by language.")
    statement: TextSpec = _about("Markdown with $mathematics$. {name} puts in a given's value.", "")
    picture: str | None = _about("A PNG, JPEG or SVG file in this file's folder.")
    devices: list[Annotated[UseSpec, _shorthand("id", str, UseSpec)]] = _about(
        "The devices that compute the answers, in order.", [], max_length=20
    )
    find: str | None = _about("A given to be found; one result is given in its place.")
    require: Annotated[list[str], Field(max_length=MAX_ENTRIES)] | str = _about(
        'Conditions on a variant, such as "t_stop > 0.5 s".', []
    )
    relations: list[str] = _about(
        'Further true equations, such as "P = M * n": other roads that follow-through accepts.',
        [],
        max_length=MAX_MISTAKES,
    )
    follow_through: float = _about(
        "The share of an ask's points that a follow-through answer earns.", 1.0, ge=0, le=1
    )
    given: dict[str, Annotated[GivenSpec, _shorthand("value", Value, GivenSpec)]] = _about(
        "The data: a value, a range (from, to, step) or a list (choose).",
        {},
        max_length=MAX_ENTRIES,
    )
    constants: dict[
        str, Annotated[ConstantSpec, _shorthand("value", str | int | float, ConstantSpec)]
    ] = _about(
        "Named values that never vary, listed under the statement.", {}, max_length=MAX_ENTRIES
    )
    steps: dict[str, Annotated[StepSpec, _shorthand("formula", str, StepSpec)]] = _about(
        "The exercise's own steps, in any order.", {}, max_length=MAX_ENTRIES
    )
    ask: dict[str, AskSpec] = Field(
        description="What the student must find.", min_length=1, max_length=MAX_ENTRIES
    )
    symbols: dict[str, TextSpec] = _about(
        "Symbols for the devices' other names, by name.", {}, max_length=MAX_ENTRIES
    )
    mistakes: dict[str, MistakeSpec] = _about(
        "The exercise's own known mistakes, by id.", {}, max_length=MAX_MISTAKES
    )
    samples: list[SampleSpec] = _about(
        "Sample answers, which `grader lint` marks.", [], max_length=MAX_ENTRIES
    )
