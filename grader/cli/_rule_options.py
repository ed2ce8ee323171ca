"""The options that set an assignment's rules, which `assign` and `grade` share."""

import re
from collections.abc import Sequence
from typing import Annotated, Any

import typer

from grader._errors import GraderError, at, suggest
from grader.assignment.dates import read_due
from grader.assignment.policy import POLICIES, WITHHOLD, Policy
from grader.exercise.exercise import Exercise

PANEL = "Rules, which an assignment folder remembers"
_PENALTY = re.compile(r"(\d{1,3}(?:[.,]\d+)?) ?(%)? ?((?:/|per |a |al ) ?(?:d|day|giorno))?")


def rule(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text, rich_help_panel=PANEL, show_default=False)


Attempts = Annotated[
    str | None, rule("last|best|first", "Which of several attempts counts; the last at first.")
]
Weight = Annotated[list[str] | None, rule("EXERCISE=N", "Multiply an exercise's points by N.")]
Due = Annotated[
    str | None, rule("DATE", "As 2026-03-31 or '2026-03-31 18:00 Europe/Rome'; or none.")
]
Opens = Annotated[str | None, rule("DATE", "When `grader serve` lets students in; or none.")]
LatePenalty = Annotated[str | None, rule("SHARE", "What late work loses: 20%, or 10%/day.")]
Withhold = Annotated[
    str | None,
    rule("solution|key|nothing", "Leave the worked solution, or that and the key, off feedback."),
]
Sheet = Annotated[str | None, typer.Option(metavar="NAME", help="The sheet of a workbook to read.")]


def rule_changes(
    exercises: Sequence[Exercise],
    attempts: str | None,
    weight: list[str] | None,
    due: str | None,
    late_penalty: str | None,
    withhold: str | None,
    zone: str = "",
) -> dict[str, Any]:
    """The fields of `Policy` that these options set. A due date that names no zone is in `zone`."""
    changes: dict[str, Any] = {}
    if attempts is not None:
        changes["policy"] = one_of("--attempts", attempts, POLICIES)
    if withhold is not None:
        changes["withhold"] = one_of("--withhold", withhold, WITHHOLD)
    if due is not None:
        with at("--due"):
            changes["due"] = None if due.lower() in ("", "none") else read_due(due, zone)
    if late_penalty is not None:
        changes |= _penalty(late_penalty)
    ids = [exercise.id for exercise in exercises]
    for name, text in pairs("--weight", weight, "drum-stop=2").items():
        with at(f"--weight {name}"):
            factor = read_points(text) if text else ""
            if text and name not in ids:
                raise GraderError(f"there is no such exercise here.{suggest(name, ids)}")
            changes.setdefault("weights", {})[name] = factor
    Policy().changed(changes)  # refuses a value that is out of range
    return changes


def opening(text: str | None, zone: str = "") -> dict[str, Any]:
    """The field of `Policy` that --opens sets, if it is given."""
    if text is None:
        return {}
    with at("--opens"):
        return {
            "opens": None if text.lower() in ("", "none") else read_due(text, zone, starts=True)
        }


def one_of(option: str, word: str, words: Sequence[str]) -> str:
    if word.lower() not in words:
        raise GraderError(f"{option}: '{word}' is not one of its choices.{suggest(word, words)}")
    return word.lower()


def pairs(option: str, texts: list[str] | None, example: str) -> dict[str, str]:
    """Each `NAME=VALUE`, split at its last `=`, since a heading may hold one too."""
    found = {}
    for text in texts or ():
        name, _, value = text.rpartition("=")
        if not name.strip():
            raise GraderError(f"{option} '{text}': write it as {option} '{example}'.")
        found[name.strip()] = value.strip()
    return found


def read_points(text: str) -> float:
    if not re.fullmatch(r"\d{1,9}(?:[.,]\d*)?|[.,]\d+", text.strip()):
        raise GraderError(f"'{text}' is not a number of 0 or more, such as 2 or 0.5.")
    return float(text.replace(",", "."))


def read_out_of(text: str) -> float | None:
    if text.lower() in ("", "none"):
        return None
    with at("--out-of"):
        return Policy(out_of=read_points(text)).out_of


def _penalty(text: str) -> dict[str, Any]:
    match = _PENALTY.fullmatch("0" if text.lower() == "none" else text.strip().lower())
    if not match or not (match[2] or read_points(match[1]) == 0):
        raise GraderError(f"--late-penalty '{text}': write it as 20% or 10%/day, or 0 for none.")
    return {"late_penalty": read_points(match[1]) / 100, "per_day": bool(match[3])}
