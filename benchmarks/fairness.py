"""How fairly simulated students are marked.

    python benchmarks/fairness.py [--variants N] [--seed TEXT] [--only ID...] [--library NAME]
                                  [--by-exercise] [--failures [WORD]]

The students are in tests/students, and share no code with the marker. An answer is *out* when its
value is outside the ask's band round the key, and *lost* when its status is neither `correct` nor
`follow-through`. A paper with a slip counts only if some answer is out, and there is no paper
when a slip leaves the working without a value. Asks for a formula or a choice are left out.

honest, not full marks
    Papers with no slip, on any road and with any habit of rounding, that lose an answer or a point.
one slip, charged twice
    Papers with one slip that lose two answers or more. The rows below it split the same papers by
    kind of slip, by road, and by whether an answer took the wrong sign, as an impossible one does.
one slip, not charged
    The same papers, when they lose nothing.
two slips, passed as one
    Papers with two random slips that lose fewer than two answers. A pair counts only if each slip
    shows by itself: the first answer that each alone puts out is a different one, and both are out
    on the paper. Two slips that first meet in one answer look like one to any marker.
two slips, charged thrice
    The same papers, when they lose three answers or more.
stock guesses, neighbour's answers
    The share of all points that such papers earn. A guess is 1, 10, 100, 0 or 42 in every box, or a
    given's number in each, with the right unit; words are left blank. A neighbour's answers are
    honest work on the next variant, words included.
typical slips, true cause
    Papers with a typical slip where some cause, on any answer, is a true description of it.
typical slips, only false causes
    The same papers, when causes are given and none is true.
random numbers, given a cause
    Papers that are right but for one answer, 5 % to 3 times off, and that get any cause.

It exits with 1 if a figure misses its target.
"""

import argparse
import random
import sys
import time
from collections import defaultdict
from dataclasses import dataclass
from importlib import import_module
from itertools import pairwise
from pathlib import Path

from grader.exercise.draw import draw_variants
from grader.exercise.load import load_exercise
from grader.marking.mark import mark_variant

sys.path.insert(0, str(Path(__file__).parents[1]))
from tests.students.bank import PROBLEMS, sheet_of
from tests.students.papers import ONE_SLIP, papers

HONEST = "honest, not full marks"
TWICE = "one slip, charged twice"
UNCHARGED = "one slip, not charged"
AS_ONE = "two slips, passed as one"
THRICE = "two slips, charged thrice"
GUESSES = "stock guesses, points earned"
NEIGHBOUR = "neighbour's answers, points earned"
TRUE_CAUSE = "typical slips, true cause"
FALSE_CAUSE = "typical slips, only false causes"
ANY_CAUSE = "random numbers, given a cause"

SLIP_KINDS = (*ONE_SLIP, "typical")
SPLITS = (*SLIP_KINDS, "first road", "other roads", "signs kept", "a sign changed")
ROWS = (
    HONEST, TWICE, *SPLITS, UNCHARGED, AS_ONE, THRICE, GUESSES, NEIGHBOUR, TRUE_CAUSE,
    FALSE_CAUSE, ANY_CAUSE,
)  # fmt: skip
AT_MOST = {HONEST: 0, TWICE: 4, AS_ONE: 4, GUESSES: 2, NEIGHBOUR: 6, ANY_CAUSE: 5}
AT_LEAST = {TRUE_CAUSE: 90}
COLUMNS = {
    "honest": HONEST, "twice": TWICE, "as one": AS_ONE, "guess": GUESSES, "copied": NEIGHBOUR,
    "named": TRUE_CAUSE, "chance": ANY_CAUSE,
}  # fmt: skip


@dataclass
class Share:
    part: float = 0
    whole: float = 0
    papers: int = 0

    def add(self, part, whole):
        self.part += part
        self.whole += whole
        self.papers += 1

    @property
    def percent(self):
        return 100 * self.part / self.whole

    def __str__(self):
        return f"{self.percent:6.1f} %" if self.whole else f"{'–':>8}"


def answers_out(variant, script):
    """The answers outside their bands, in the order in which they were worked out."""
    asks, key = variant.exercise.asks, variant.key
    return [n for n, value in script.values.items() if not _agrees(asks[n], value, key[n])]


def _agrees(ask, value, key):
    if isinstance(value, str):
        return value == ({True: "yes", False: "no"}[key] if isinstance(key, bool) else key)
    return ask.type.agrees(value, key)


def counts(variant, paper):
    """Whether the paper's slips show in its answers."""
    if paper.kind in ("honest", "guess", "neighbour"):
        return True
    out = answers_out(variant, paper.script)
    if paper.kind != "two slips":
        return bool(out)
    firsts = {name for script in paper.alone for name in answers_out(variant, script)[:1]}
    return len(firsts) == 2 and firsts <= set(out)


def scores(variant, paper, marks):
    """Each figure that the paper bears on, with what it adds above and below the line."""
    lost = sum(mark.status not in ("correct", "follow-through") for mark in marks.values())
    points = sum(mark.points for mark in marks.values())
    most = sum(mark.ask.points for mark in marks.values())
    causes = {cause.id for mark in marks.values() for cause in mark.causes}
    if paper.kind == "honest":
        yield HONEST, lost > 0 or points < most - 1e-9, 1
    elif paper.kind == "two slips":
        yield AS_ONE, lost < 2, 1
        yield THRICE, lost > 2, 1
    elif paper.kind == "guess":
        yield GUESSES, points, most
    elif paper.kind == "neighbour":
        yield NEIGHBOUR, points, most
    elif paper.kind == "random number":
        yield ANY_CAUSE, bool(causes), 1
    else:
        is_first = paper.road == next(iter(PROBLEMS[variant.exercise.id].roads))
        numbers = {n: v for n, v in paper.script.values.items() if isinstance(v, float)}
        flipped = any(value * variant.key[name] < 0 for name, value in numbers.items())
        road = "first road" if is_first else "other roads"
        for row in (TWICE, paper.kind, road, "a sign changed" if flipped else "signs kept"):
            yield row, lost > 1, 1
        yield UNCHARGED, lost == 0, 1
        if paper.kind == "typical":
            yield TRUE_CAUSE, bool(causes & paper.causes), 1
            yield FALSE_CAUSE, bool(causes) and not causes & paper.causes, 1


def show_failure(row, variant, paper, marks):
    print(f"{row}: {variant.exercise.id} | {paper.road} | {paper.kind}: {paper.story}")
    print("   ", ", ".join(f"{name} = {value}" for name, value in variant.given.items()))
    if paper.causes:
        print("    true causes:", *sorted(paper.causes))
    for name, typed in paper.script.typed.items():
        key = variant.exercise.asks[name].type.write(variant.key[name], "en")
        causes = " ".join(cause.id for cause in marks[name].causes)
        print(f"    {name:12}{typed:20}key {key:18}{marks[name].status} {causes}".rstrip())


def measure(exercise, options, totals):
    """Mark one exercise's papers, add them to `totals`, and give its own figures and CPU time."""
    problem, shares, seconds = PROBLEMS[exercise], defaultdict(Share), 0.0
    rng = random.Random(f"{options.seed} {exercise}")
    variants = draw_variants(load_exercise(exercise), options.variants + 1, options.seed)
    for variant, neighbour in pairwise(variants):
        for paper in papers(problem, sheet_of(variant), sheet_of(neighbour), rng):
            if not counts(variant, paper):
                continue
            start = time.process_time()
            marked = mark_variant(variant, paper.script.typed, "en").marks
            seconds += time.process_time() - start
            marks = {mark.ask.name: mark for mark in marked if mark.ask.name in problem.asks}
            totals["all"].add(0, 0)
            for row, part, whole in scores(variant, paper, marks):
                shares[row].add(part, whole)
                totals[row].add(part, whole)
                failed = row not in SPLITS and bool(part) != (row in AT_LEAST)
                if failed and options.failures is not None and options.failures in row:
                    show_failure(row, variant, paper, marks)
    return shares, seconds


def report(totals):
    """Print the figures, and tell whether all meet their targets."""
    all_met = True
    for row in ROWS:
        share, target = totals[row], ""
        if share.whole and (row in AT_MOST or row in AT_LEAST):
            met = AT_LEAST.get(row, 0) <= share.percent <= AT_MOST.get(row, 100)
            limit = f"at most {AT_MOST[row]}" if row in AT_MOST else f"at least {AT_LEAST[row]}"
            target = f"  {limit} %{'' if met else ': MISSED'}"
            all_met &= met
        print(f"{'  ' * (row in SPLITS) + row:36}{share} of {share.papers:5} papers{target}")
    return all_met


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--variants", type=int, default=3, help="for each exercise (default 3)")
    parser.add_argument("--seed", default="fairness", help="draws the variants and the slips")
    parser.add_argument("--only", nargs="+", choices=PROBLEMS, metavar="ID", help="these exercises")
    parser.add_argument("--library", choices=("friction", "machines"), help="its exercises alone")
    parser.add_argument("--by-exercise", action="store_true", help="add a row for each exercise")
    parser.add_argument(
        "--failures",
        nargs="?",
        const="",
        metavar="WORD",
        help="list the papers that count against a figure, or against those with WORD in the name",
    )
    options = parser.parse_args()
    totals = defaultdict(Share)
    chosen = options.only or list(PROBLEMS)
    if options.library:
        bank = {path.stem for path in import_module(f"grader_{options.library}").grader_exercises()}
        chosen = [id_ for id_ in chosen if id_ in bank]
    results = {id_: measure(id_, options, totals) for id_ in chosen}
    if options.by_exercise:
        print(" " * 26, *(f"{title:>8}" for title in COLUMNS), "   CPU")
        for exercise, (shares, seconds) in results.items():
            print(f"{exercise:26}", *(shares[row] for row in COLUMNS.values()), f"{seconds:4.1f} s")
        print()
    all_met = report(totals)
    marked, seconds = totals["all"].papers, sum(seconds for _, seconds in results.values())
    print(f"{marked} papers, {1000 * seconds / max(marked, 1):.2f} ms of CPU to mark each")
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
