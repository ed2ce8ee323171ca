"""How long a formula takes to mark, beside SymPy's parse and simplify. Times are CPU time.

python benchmarks/formula.py
"""

import time
from collections.abc import Callable, Sequence

import sympy
from sympy.parsing import sympy_parser

import grader
from grader.answers.formula.value import compiled
from grader.exercise.draw import draw_variants
from grader.exercise.load import load_exercise
from grader.marking.mark import mark_variant

KEY = "2*z*f*F*(r_e**3 - r_i**3)/(3*(r_e**2 - r_i**2))"
SYMBOLS = {"z": "", "f": "", "F": "N", "r_e": "m", "r_i": "m"}
RIGHT = [
    "2/3 z f F (r_e^3 - r_i^3)/(r_e^2 - r_i^2)",
    "2 z f F (r_e^2 + r_e r_i + r_i^2)/(3 (r_e + r_i))",
    "z f F (2/3) (r_e + r_i - r_e r_i/(r_e + r_i))",
]
WRONG = ["z f F (r_e + r_i)/2", "z f F (r_e^3 - r_i^3)/(r_e^2 - r_i^2)", "z f F sqrt(r_e r_i)"]
PAPERS = 300
NAMES = {name: sympy.Symbol(name, positive=True) for name in SYMBOLS}
GRAMMAR = (
    *sympy_parser.standard_transformations,
    sympy_parser.implicit_multiplication,
    sympy_parser.convert_xor,
)


def milliseconds(mark: Callable[[str], bool], texts: Sequence[str], count: int) -> float:
    """For each answer, with nothing remembered from the one before."""
    start = time.process_time()
    for number in range(count):
        compiled.cache_clear()
        text = texts[number % len(texts)]
        assert mark(text) == (text in RIGHT)
    return 1000 * (time.process_time() - start) / count


def main() -> None:
    key = sympy_parser.parse_expr(KEY, NAMES)
    exercise = load_exercise("clutch-torque-formula")
    variants = iter(draw_variants(exercise, 2 * PAPERS + 2))

    def by_sympy(text: str) -> bool:
        sympy.core.cache.clear_cache()
        return bool(sympy.simplify(sympy_parser.parse_expr(text, NAMES, GRAMMAR) - key) == 0)

    def by_check(text: str) -> bool:
        return bool(grader.check(text, KEY, symbols=SYMBOLS))

    def on_a_paper(text: str) -> bool:
        return mark_variant(exercise.variant(next(variants).given), {"M": text}).score == 1

    ways = [
        ("grader.check", by_check, PAPERS),
        ("on a new variant, with its slip named", on_a_paper, PAPERS),
        ("SymPy: parse and simplify", by_sympy, 12),
    ]
    print(f"{'ms for a formula':40}{'right':>8}{'wrong':>8}")
    for name, mark, count in ways:
        mark(RIGHT[0]), mark(WRONG[-1])  # imports, and what a class shares
        right, wrong = (milliseconds(mark, texts, count) for texts in (RIGHT, WRONG))
        print(f"{name:40}{right:8.2f}{wrong:8.2f}")


if __name__ == "__main__":
    main()
