"""Which of the causes that fit a slip are told to the student."""

import math

from grader.marking._causes import Finding
from grader.marking._entry import Entry
from grader.marking._explain import Slip, spoils
from grader.marking._paper import Paper

_MOST_GENERAL = 3


def causes_to_name(paper: Paper, slip: Slip, name: str) -> list[Finding]:
    """For the slip's answer `name`: known mistakes first, then general slips, one for each id."""
    entry, fitting = paper.entries[name], _fitting(slip, name)
    if not fitting and slip.fit and slip.cause:
        return [Finding(slip.cause, None, name)]
    known = [one for one in fitting if not one.cause.general]
    # A mistake that left the right answers right is likelier than one that did not.
    consistent = [one for one in known if not spoils(paper, (one.cause.id,), {})]
    known = consistent or ([] if entry.is_word else known)
    general: dict[str, Finding] = {}
    for one in fitting:
        if one.cause.general and _adds_to(entry, one, known):
            general.setdefault(one.cause.id, one)
    return known + list(general.values())[:_MOST_GENERAL]


def _fitting(slip: Slip, name: str) -> list[Finding]:
    """Those that account for all that the slip explains, or else for this answer."""
    own = slip.named.get(name, [])
    if len(slip.explains) == 1:
        return [one for one in own if one.is_close]
    causes = [{one.cause for one in slip.named.get(other, ())} for other in slip.explains]
    for_all = [one for one in own if all(one.cause in some for some in causes)]
    return for_all or [one for one in own if one.is_close or one.cause == slip.cause]


def _adds_to(entry: Entry, slip: Finding, known: list[Finding]) -> bool:
    """Beside a known mistake, a general slip is named only if it is another, and fits as well."""
    if slip.in_writing and slip.cause.id == "wrong-unit" and entry.quantity:
        return not known or entry.answer.reading.unit != entry.quantity.unit
    return all(
        not math.isclose(slip.value, one.value) and entry.miss(slip.value) < entry.miss(one.value)
        for one in known
    )
