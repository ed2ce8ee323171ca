"""The fewest slips that account for a paper's unexplained answers.

Take the slip that explains the most of them, suppose that the student made it, and repeat.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from grader.marking._causes import KNOWN_SLACK, Finding
from grader.marking._entry import Entry
from grader.marking._fits import Fit, fits, misread
from grader.marking._paper import Paper
from grader.marking._working import Working
from grader.marking.marks import Cause
from grader.model.plan import Impossible


@dataclass
class Slip:
    explains: dict[str, Any]
    """What it gives for each answer that it explains."""
    cause: Cause | None = None
    fit: Fit | None = None
    named: Mapping[str, list[Finding]] = field(default_factory=dict)
    """For each of those answers, all the named slips that would give it."""


def explain(paper: Paper) -> list[Slip]:
    working, left = paper.working, {name: paper.entries[name] for name in paper.unexplained}
    candidates = list(_candidates(paper, working, paper.unexplained))
    chosen = []
    while left:
        best = max(candidates, key=lambda slip: _merit(slip, left))
        slip = replace(best, explains={n: best.explains[n] for n in left if n in best.explains})
        chosen.append(slip)
        left = {name: entry for name, entry in left.items() if name not in slip.explains}
        if not left or not (held := _holding(working, slip, left)):
            continue
        # An answer may rest on this slip and an earlier one, or on the mistake all the way from the
        # givens, past an answer that came out right by chance.
        others = (
            [held, Working(held.case, {}, held.budget, held.mistakes)] if held.mistakes else [held]
        )
        for name, entry in list(left.items()):
            values = (one.value(name) for one in others if entry.is_carried)
            if met := [value for value in values if entry.meets(value, KNOWN_SLACK)]:
                slip.explains[name] = met[0]
                del left[name]
        if any(held.value(name) != working.value(name) for name in left):
            # Or it may rest on this slip and on one that is still to be found.
            working = held
            named = {name: paper.findings(held, entry) for name, entry in left.items()}
            candidates += _candidates(paper, held, named)
    return chosen


def are_few(slips: list[Slip], entries: Collection[Entry]) -> bool:
    """Whether these slips are a likelier story than a paper worked from a neighbour's data.

    Such a paper satisfies every true relation, and each given that differs looks miscopied.
    """
    fitted, answers = sum(slip.fit is not None for slip in slips), len(entries)
    has_own_data = any(slip.cause for slip in slips) or any(
        entry.quantity and not entry.is_wrong for entry in entries
    )
    most = max(2 if has_own_data else 1, answers // 2)
    return len(slips) <= most and fitted <= max(1, answers // 3)


def _merit(slip: Slip, left: Mapping[str, Entry]) -> tuple[int, bool, bool]:
    count = sum(name in left for name in slip.explains)
    # A fitted value must explain more than the one answer that it was fitted to.
    count = 0 if slip.fit and count < 2 else count
    return count, bool(slip.cause), bool(slip.cause and not slip.cause.general)


def _candidates(
    paper: Paper, working: Working, named: Mapping[str, list[Finding]]
) -> Iterator[Slip]:
    by_cause: dict[tuple[Cause, object], dict[str, Finding]] = {}
    for name, found in named.items():
        entry = paper.entries[name]
        for one in found:
            # A habit such as writing kN for N recurs in answers of one kind. A general
            # slip in a formula is that formula's own.
            sort = entry.quantity.kind.name if entry.quantity else f"the answer {name}"
            kind = sort if one.in_writing else None
            if not entry.is_word or not spoils(paper, (one.cause.id,), {}):
                by_cause.setdefault((one.cause, kind), {}).setdefault(name, one)
    for (cause, _), group in by_cause.items():
        # Zeros alone show nothing: many mistakes give them, and so does a guess.
        shows = not all(paper.entries[name].is_zero for name in group)
        if shows and (len(group) > 1 or any(one.is_close for one in group.values())):
            yield Slip({name: one.value for name, one in group.items()}, cause, named=named)
    entries = [e for name in named if not ((e := paper.entries[name]).is_guess or e.is_zero)]
    right = [name for name, entry in paper.entries.items() if not entry.is_wrong]
    for fit in fits(working, entries, right) if paper.any_road else ():
        explains = fit.explains
        # A word fits one time in two, so it counts only if the right answers agree too.
        words = [name for name in explains if not paper.entries[name].quantity]
        if words and (fit.site.args or spoils(paper, (), {fit.site.value: fit.value})):
            explains = {name: value for name, value in explains.items() if name not in words}
        yield Slip(explains, misread(fit, paper.variant), fit, named)
    # Any answer can have a slip of its own.
    yield from (Slip({name: None}, named=named) for name in named)


def _holding(working: Working, slip: Slip, left: Mapping[str, Entry]) -> Working | None:
    """The working of a student who makes this slip throughout."""
    try:
        if slip.cause and not slip.cause.general:
            held = working.holding({}, slip.cause.id)
        elif slip.fit and not slip.fit.site.args:
            held = working.holding({slip.fit.site.value: slip.fit.value})
        else:
            return None
    except Impossible:
        return None
    # With another option, such as uniform pressure, some results do not exist.
    return held if all(name in held.plan for name in left) else None


def spoils(paper: Paper, mistakes: tuple[str, ...], values: Mapping[str, Any]) -> bool:
    """Whether these mistakes or values would have spoilt an answer that is right."""
    try:
        working = Working(paper.variant.case, values, paper.working.budget, mistakes)
    except Impossible:
        return True
    asks = paper.variant.exercise.asks
    right = (entry for entry in paper.entries.values() if not entry.is_wrong)
    return any(
        (value := values.get(entry.name, working.value(entry.name))) is None
        or not asks[entry.name].type.agrees(value, entry.key)
        for entry in right
    )
