"""A paper, checked against itself: which answers follow from the student's other answers.

An answer that is neither the key nor follows from the others is *unexplained*. Only those need a
slip to account for them.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain
from typing import Any

from grader.exercise.exercise import Variant
from grader.marking._batch import Batch
from grader.marking._causes import Finding, findings
from grader.marking._entry import Entry
from grader.marking._roads import roads
from grader.marking._working import Budget, Working
from grader.marking.formula.entry import FormulaEntry

# One number typed for this many asks with different keys is a guess at them all.
_REPEATS_OF_A_GUESS = 3
# In a small difference of large numbers, rounding could otherwise excuse almost any value.
_MOST_DOUBT = 0.03
# Loose enough for a step that is found by quadrature or time stepping.
_SAME = 1e-3


class Paper:
    """`entries` come each after those that it is computed from.

    With `any_road` false, an answer may follow only by the device's own steps.
    """

    def __init__(self, variant: Variant, entries: dict[str, Entry], *, any_road: bool) -> None:
        self.variant, self.entries, self.any_road = variant, entries, any_road
        self.working = Working(variant.case, {}, Budget())
        self.unexplained: dict[str, list[Finding]] = {}
        """Each with the named slips that would give it."""
        _find_guesses([entry for entry in entries.values() if entry.expected is None])
        for entry in entries.values():
            if entry.expected is None and not self._follows(entry, self._by_the_steps(entry)):
                self._note_unexplained(entry)
            if entry.is_carried:
                entry.carry_into(self.working)
        # From the last back, so that of two answers which a relation joins the first stays.
        for entry in [entries[name] for name in reversed(self.unexplained)]:
            other_roads = self._by_conditions if entry.is_word else self._by_relations
            is_formula = isinstance(entry, FormulaEntry)
            if any_road and not is_formula and self._follows(entry, other_roads(entry)):
                del self.unexplained[entry.name]
        wrong = (name for name, entry in entries.items() if entry.is_wrong)
        self.roots = {name: self._sources(name) & self.unexplained.keys() for name in wrong}
        """For each wrong answer, the unexplained ones that it comes from."""
        for name, roots in self.roots.items():
            entries[name].is_wrong = bool(roots)  # a relation may have shown it to be only rounded

    def findings(self, working: Working, entry: Entry) -> list[Finding]:
        if isinstance(entry, FormulaEntry):
            return entry.findings(self.entries, working.mistakes)

        def unrounded() -> Working:
            own = (one for one in self.entries.values() if one.name in working.own)
            return working.holding({one.name: one.likely_unrounded for one in own})

        return findings(self.variant.exercise, working, entry, unrounded)

    def _sources(self, name: str) -> set[str]:
        """This answer, and all that it follows from."""
        found, waiting = {name}, [name]
        while waiting:
            new = set(self.entries[waiting.pop()].follows) - found
            found |= new
            waiting += new
        return found

    def _follows(self, entry: Entry, ways: Iterable[tuple[Any, list[str]]]) -> bool:
        """Match the answer to the first road that gives it: a value, and the answers it takes."""
        if entry.is_guess:
            return False
        for value, used in ways:
            # "Disengaged, so 0 N·m" takes no work.
            if entry.is_zero and not all(self.entries[name].quantity for name in used):
                continue
            if used and value is not None and entry.take(value):
                wrong = [name for name in used if self.entries[name].is_wrong]
                entry.is_wrong, entry.follows = bool(wrong), tuple(dict.fromkeys(wrong or used))
                return True
        return False

    def _by_the_steps(self, entry: Entry) -> Iterator[tuple[Any, list[str]]]:
        if isinstance(entry, FormulaEntry):
            yield from entry.ways(self.entries)
            return
        working, name, used = self.working, entry.name, self._answers_in(entry.name)
        yield (value := working.value(name)), used
        if type(value) is float and value:
            is_near = entry.miss(value) < 2 * _MOST_DOUBT * abs(value)
            rough = [one for one in used if is_near or self.entries[one].is_rough]
            low, high = self._range(value, rough, lambda other: other.value(name))
            entry.doubt = max(value - low, high - value) / abs(value)
            yield min(max(entry.value, low), high), used if is_near else []
        # A student need not have used every answer that they wrote down.
        for skipped in used:
            other, value = self.entries[skipped], working.value(skipped)
            if value is not None and not other.meets(value, 0):
                others = [one for one in used if one != skipped] + self._answers_in(skipped)
                yield working.holding({skipped: value}).value(name), others
            # Where the sign is free the size is carried, but the student may have kept their sign.
            if other.is_wrong and other.comparison.value not in (None, other.value):
                yield working.holding({skipped: other.comparison.value}).value(name), used

    def _by_conditions(self, entry: Entry) -> Iterator[tuple[Any, list[str]]]:
        """The other roads to a word, such as "it locks, since f is above my limit"."""
        ways, batch = roads(self.variant.exercise, self.working.stretch(entry.name))
        values, rights = self.working.results(batch), self._from_right_values(batch)
        for takes, value, right in zip(ways, values, rights, strict=True):
            used = self._answers_among(takes)
            is_spoilt = any(self.entries[name].is_wrong for name in used)
            if right == entry.key and is_spoilt and self._can_lead_to(entry, used):
                yield value, used

    def _by_relations(self, entry: Entry) -> Iterator[tuple[Any, list[str]]]:
        working = self.working
        ways, batch = roads(self.variant.exercise, working.stretch(entry.name))
        near = 2 * _MOST_DOUBT * entry.size + entry.reach(1)
        close = [(i, x) for i, x in enumerate(working.results(batch)) if entry.miss(x) < near]
        rights = self._from_right_values(batch) if close else []
        for index, value in close:
            work, right = partial(_result, batch, index), rights[index]
            if not math.isclose(right, entry.key, rel_tol=_SAME, abs_tol=_SAME * entry.size):
                continue
            # An answer may stand only in a term that is zero here, such as a load's torque × time.
            used = [n for n in self._answers_among(ways[index]) if self._moves(n, value, work)]
            if not self._can_lead_to(entry, used):
                continue
            low, high = self._range(value, used, work)
            value = min(max(entry.value, low), high)
            # Some road magnifies the rounding of right answers enough to reach any wrong one.
            is_rounding = abs(value - right) <= _MOST_DOUBT * entry.size
            if is_rounding or any(self.entries[name].is_wrong for name in used):
                yield value, used

    def _from_right_values(self, batch: Batch) -> list[Any]:
        """A valid road gives the key from these. A wrong root does not, nor does 0/0."""
        return Working(self.variant.case, {}, self.working.budget).results(batch)

    def _moves(self, name: str, value: float, work: Callable[[Working], Any]) -> bool:
        own, key = self.working.own[name], self.entries[name].key
        if type(own) is not float:
            return True
        return bool(work(self.working.holding({name: own + (abs(own) + abs(key)) / 100})) != value)

    def _can_lead_to(self, entry: Entry, used: list[str]) -> bool:
        """Whether the answer may have come from these, and not they from it."""
        cone = self.working.plan.cone
        for name in set().union(*map(self._sources, used)):
            other = self.entries[name]
            if other is entry or (other.is_wrong and entry.name in cone(name)):
                return False
        others = [self.entries[name] for name in used]
        # With no wrong answer among them it would be called correct, so they must be the key
        # rounded, and not just inside a band that is wider than this ask's own.
        return any(one.is_wrong for one in others) or all(
            one.meets(one.expected, 0.1) and _tolerance(one) <= _tolerance(entry) for one in others
        )

    def _range(
        self, value: float, used: list[str], work: Callable[[Working], Any]
    ) -> tuple[float, float]:
        """Where a value may lie, if the student went on from more figures than they wrote down."""
        low = high = value
        for name in dict.fromkeys(used):
            others = (self.working.holding({name: end}) for end in self.entries[name].unrounded)
            moved = [0.0, *(x - value for other in others if (x := work(other)) is not None)]
            low, high = low + min(moved), high + max(moved)
        most = _MOST_DOUBT * abs(value)
        return max(low, value - most), min(high, value + most)

    def _answers_among(self, names: Iterable[str]) -> list[str]:
        """The student's answers that these names are, or are worked from."""
        found = ([n] if n in self.working.own else self._answers_in(n) for n in names)
        return list(dict.fromkeys(chain.from_iterable(found)))

    def _answers_in(self, name: str) -> list[str]:
        """The student's answers that the steps to `name` start from."""
        working = self.working
        inputs = working.stretch(name).inputs if name in working.plan.steps else ()
        return [one for one in inputs if one in working.own]

    def _note_unexplained(self, entry: Entry) -> None:
        entry.is_wrong = True
        found = self.findings(self.working, entry)
        self.unexplained[entry.name] = found
        entry.is_carried = not (entry.is_guess or entry.is_zero) and (
            entry.is_plausible or any(one.excuses_size for one in found)
        )


def _result(batch: Batch, index: int, working: Working) -> Any:
    return working.results(batch)[index]


def _tolerance(entry: Entry) -> float:
    return entry.quantity.tolerance.rel if entry.quantity else 0.0


def _find_guesses(entries: list[Entry]) -> None:
    keys: dict[float | None, set[str]] = {}
    for entry in entries if len(entries) >= _REPEATS_OF_A_GUESS else ():
        if entry.quantity:
            keys.setdefault(entry.comparison.number, set()).add(f"{entry.key:.3g}")
    for entry in entries if keys else ():
        entry.is_guess = len(keys.get(entry.comparison.number, ())) >= _REPEATS_OF_A_GUESS
