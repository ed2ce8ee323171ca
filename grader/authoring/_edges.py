"""Variants near a limit, such as self-locking, or with a key near zero.

Both show in the same way, whatever the subject: a small change in a given moves the answer a lot.
"""

from collections.abc import Iterator
from functools import cache
from math import inf
from statistics import median
from typing import Any, NamedTuple

from grader.answers.quantity import Quantity
from grader.authoring._findings import Finding, listed, note, share
from grader.authoring.tried_variants import Survey, described
from grader.exercise.exercise import Variant
from grader.model.plan import Impossible
from grader.quantities.unit import Amount

# A gain is the per cent that an answer moves by when a given moves by 1 %. Above the first of
# these it is noted, and above the second it is a fault.
TOUCHY = 10
WILD = 20
_MANY = 0.25
_FAR_FROM_USUAL = 5
_NUDGE = 1e-3


class _Gain(NamedTuple):
    size: float
    given: str
    variant: Variant


def check_edges(survey: Survey) -> Iterator[Finding]:
    gains = cache(_gains)
    found: dict[tuple[str, str], list[Finding]] = {}
    for name, ask in survey.exercise.quantities.items():
        ranked = sorted(survey.valid, key=lambda variant: _size(ask, variant.key[name]))
        extremes = (*ranked[:2], *ranked[-2:]) if survey.is_thorough else ()
        sampled = [gains(one)[name] for one in (*survey.close, *extremes)]
        worst = max(sampled, key=lambda gain: gain.size)
        touchy = sum(gain.size > TOUCHY for gain in sampled[: len(survey.close)])
        is_serious = worst.size > WILD or touchy > _MANY * len(survey.close)
        if worst.size <= TOUCHY:
            corners = (gains(corner)[name] for corner in survey.corners)
            worst = max([worst, *corners], key=lambda gain: gain.size)
        # A key that is always zero, as F cos 90° is, is meant to be.
        if worst.size > TOUCHY and _size(ask, ranked[-1].key[name]):
            often = share(touchy, len(survey.close)) if touchy else "a few variants"
            sort, finding = _explained(survey, name, worst, often, is_serious)
            found.setdefault((sort, worst.given), []).append(finding)
        elif zeros := sum(not _size(ask, variant.key[name]) for variant in survey.valid):
            yield note(
                f"ask.{name}",
                f"the key is zero in {share(zeros, len(survey.valid))}, and then only exactly zero "
                "is accepted. If that is too strict, give a `tolerance` with a unit.",
            )
    # A touchy answer makes those that follow from it touchy too, so report them together.
    for findings in found.values():
        first = max(findings, key=lambda finding: finding.is_fault)
        others = [one.place.removeprefix("ask.") for one in findings if one is not first]
        yield first._replace(message=first.message + f" So too {listed(others)}." * bool(others))


def _size(ask: Quantity, key: float) -> float:
    """What a change in the key is measured against: an absolute tolerance counts as 1 %."""
    return max(abs(key - ask.unit.offset), 100 * (ask.tolerance.absolute or 0))


def _moved(variant: Variant, name: str, by: float) -> dict[str, Any]:
    """The answers when one given is larger by the share `by`."""
    exercise, datum = variant.exercise, variant.data[name]
    assert isinstance(datum, Amount)
    changed = {**variant.data, name: Amount(datum.number * (1 + by), datum.unit)}
    solution = Variant(exercise, changed).case.solution
    return {ask: solution[ask] for ask in exercise.asks}


def _gains(variant: Variant) -> dict[str, _Gain]:
    """For each answer that is a number, the given that moves it most."""
    exercise = variant.exercise
    best = {name: _Gain(0, "", variant) for name in exercise.quantities}
    for given, datum in variant.data.items():
        if not isinstance(datum, Amount) or exercise.model.variables[given].whole:
            continue
        sizes = _gains_from(variant, given, _NUDGE)
        # A jump, as when a count is rounded up, shows on one side only.
        if sizes and max(sizes.values()) > TOUCHY:
            other = _gains_from(variant, given, -_NUDGE)
            sizes = {name: min(size, other.get(name, inf)) for name, size in sizes.items()}
        for name, size in (sizes or _gains_from(variant, given, -_NUDGE)).items():
            if size > best[name].size:
                best[name] = _Gain(size, given, variant)
    return best


def _gains_from(variant: Variant, given: str, by: float) -> dict[str, float]:
    try:
        moved = _moved(variant, given, by)
    except Impossible:
        return {}
    gains = {}
    for name, ask in variant.exercise.quantities.items():
        change, size = abs((moved[name] - variant.key[name]) / by), _size(ask, variant.key[name])
        gains[name] = change / size if size else inf if change else 0.0
    return gains


def _limit(gain: _Gain) -> str | None:
    """Why the problem is impossible a little further on, if it is."""
    reach = min(3 / gain.size, 0.15) if gain.size < 300 else 0.01
    for by in (reach, -reach):
        try:
            _moved(gain.variant, gain.given, by)
        except Impossible as error:
            return str(error).partition(" (")[0].rstrip(".")
    return None


def _explained(
    survey: Survey, name: str, gain: _Gain, often: str, is_serious: bool
) -> tuple[str, Finding]:
    ask, variant = survey.exercise.quantities[name], gain.variant
    keys = [one.key[name] for one in survey.valid]
    size, usual = _size(ask, variant.key[name]), median(_size(ask, key) for key in keys)
    crosses_zero = min(keys) < ask.unit.offset < max(keys)
    cure = "Narrow the ranges, or exclude such variants with `require`"
    is_dust = gain.size > 1e6  # what round-off leaves of a zero, such as cos 90°
    if is_dust or size * _FAR_FROM_USUAL < usual or (crosses_zero and size < usual):
        sort = "the key is near zero"
        cure += "; or give a `tolerance` with a unit"
    elif size > usual * _FAR_FROM_USUAL:
        sort = "the key runs away, near a limit"
    else:
        sort = "the key is very sensitive"
    if limit := _limit(gain):
        sort += f", and close by it is impossible ({limit}),"
    elif "sensitive" in sort:
        is_serious = False  # Some problems are a small difference by nature.
    moves = f"by {gain.size:.0f} %" if gain.size < 1000 else "many times over"
    value = ask.write(variant.key[name], "en", 3)
    return sort, Finding(
        is_serious,
        f"ask.{name}",
        f"{sort} in {often}. With {described(variant, variant.case.sources(name))} it is {value}, "
        f"and 1 % on {gain.given} moves it {moves}. {cure}.",
    )
