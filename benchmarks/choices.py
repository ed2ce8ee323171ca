"""How well blind strategies do at multiple choice, and how often a known mistake is offered.

    python benchmarks/choices.py [--variants N] [EXERCISE...]

For each ask it prints the best strategy and its lead over chance, in points of per cent. The aim
is at most 5. On 1,000 variants luck alone gives the best of them a lead of about 2.
"""

import argparse
import sys
import time
from pathlib import Path

from grader.exercise.asks.choices import as_choices, mistakes_behind, options_of
from grader.exercise.draw import draw_variants
from grader.exercise.load import load_exercise

sys.path.insert(0, str(Path(__file__).parents[1]))
from tests.support.blind import success

AIM = 5
EXERCISES = ["drum-stop", "car-clutch-sizing", "quench-bath", "plate-clutch-quiz"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("exercises", nargs="*", default=EXERCISES)
    parser.add_argument("--variants", type=int, default=1000)
    arguments = parser.parse_args()
    worst = 0.0
    for id_ in arguments.exercises:
        exercise = as_choices(load_exercise(id_))
        start = time.process_time()
        variants = draw_variants(exercise, arguments.variants, "benchmark")
        drawn = time.process_time()
        for variant in variants:
            options_of(variant)
        ratio = (time.process_time() - drawn) / (drawn - start)
        print(f"{exercise.id}: drawing the options takes {ratio:.1f} times as long as the givens")
        for name in exercise.choices:
            if (first := variants[0].asks[name].type).several:
                continue
            label, share = max(success(variants, name).items(), key=lambda pair: pair[1])
            lead = 100 * (share - 1 / len(first.listed))
            offered = sum(
                any(mistakes_behind(one, name, option) for option in one.asks[name].type.listed)
                for one in variants
            )
            print(
                f"  {name:12} {lead:+5.1f}  {label:34} a mistake in {offered / len(variants):.0%}"
            )
            worst = max(worst, lead)
    print(f"The largest lead is {worst:.1f} points, against an aim of {AIM}.")
    return worst > AIM


if __name__ == "__main__":
    sys.exit(main())
