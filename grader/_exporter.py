"""What an exporter is given, and what it gives back. All of it is plain, frozen data.

A field that is HTML holds its mathematics as LaTeX between `\\(` and `\\)`. Other text is plain.
Later releases may add fields, so build these with keywords.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True, kw_only=True)
class ExportImage:
    name: str
    """A file name that comes from the content, so equal pictures have equal names."""
    data: bytes = field(repr=False)
    """PNG or JPEG."""
    width: int
    """The width to show it at, in CSS pixels."""
    alt: str
    caption: str
    """HTML."""


@dataclass(frozen=True, kw_only=True)
class ExportMistake:
    """The answer that a known mistake gives. It is never one that the ask accepts."""

    id: str
    value: float | str
    bands: tuple[tuple[float, float], ...]
    """Like an ask's bands, but about `value`. Try the ask's own first, since they may overlap."""
    advice: str
    """HTML."""


@dataclass(frozen=True, kw_only=True)
class ExportAsk:
    name: str
    label: str
    """HTML: what is asked, and its symbol."""
    points: float
    key: float | str
    """A number in `unit`, or one of `choices`."""
    choices: tuple[str, ...]
    """The words or options to choose from, in order; empty where a number is typed."""
    unit: str
    """As people write it; empty for a pure number or a choice."""
    units: Mapping[str, float]
    """Usual spellings of units, with no spaces, and how many of each make one `unit`."""
    bands: tuple[tuple[float, float], ...]
    """All that is right, as (lowest, highest) in `unit`, edges included. The key's band is first.

    Others are its mirror image, where the sign is free, and the key's roundings that lie outside
    it, each with its two edges equal.
    """
    figures: int | None
    """The fewest significant figures that the key may be rounded to, if it may."""
    mistakes: tuple[ExportMistake, ...]
    choices_html: tuple[str, ...] = ()
    """For multiple choice: `choices` as HTML. It is empty for a plain choice of words."""
    keys: tuple[str, ...] = ()
    """Where several choices may be ticked: all the right ones, of which `key` is the first."""
    formula: str = ""
    """Where the exercise has a formula typed, that formula. The ask is then offered as a choice."""
    penalty: float = 0.0
    """The share of the points that a wrong choice loses."""


@dataclass(frozen=True, kw_only=True)
class ExportQuestion:
    """One variant of an exercise."""

    student: str
    """The id of the student it was issued to; empty if it was drawn for this export."""
    statement: str
    """HTML."""
    figures: tuple[ExportImage, ...]
    asks: tuple[ExportAsk, ...]
    solution: str
    """HTML."""
    plots: tuple[ExportImage, ...]
    """They belong to the solution, and may give answers away."""
    bodies: tuple[ExportImage, ...] = ()
    """The free-body diagrams. In `solution`, the comment `<!--NAME-->` holds the place of each."""


@dataclass(frozen=True, kw_only=True)
class ExportExercise:
    id: str
    title: str
    questions: Sequence[ExportQuestion]
    """Never empty. Each is made when it is first read."""


@dataclass(frozen=True, kw_only=True)
class ExportJob:
    title: str
    lang: str
    exercises: tuple[ExportExercise, ...]
    options: Mapping[str, str]
    """A value for each of the exporter's options."""
    source: Path
    """The exercise file or the assignment folder."""
    withhold: str = "nothing"
    """What students must not be shown: the `solution`, which is then empty, or also the `key`."""


@dataclass(frozen=True, kw_only=True)
class ExportFile:
    data: bytes = field(repr=False)
    notes: Sequence[str] = ()
    """Sentences for the teacher: what the target cannot do, or marks differently."""


@dataclass(frozen=True)
class Exporter:
    """A target of `grader export`."""

    name: str
    about: str
    write: Callable[[ExportJob], ExportFile]
    """It raises GraderError for a job that the target cannot take."""
    options: Mapping[str, str | Sequence[str]] = field(default_factory=dict, kw_only=True)
    """What `--option NAME=VALUE` may set: a default text, or the choices with the default first."""
    draws: bool = field(default=True, kw_only=True)
    """False if the target cannot draw variants: an exercise then gives only its stated case."""
