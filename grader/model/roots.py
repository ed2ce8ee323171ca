"""Roots of a function that has a value on only part of its range."""

import math
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import TypeAlias

Residual: TypeAlias = Callable[[float], float | None]
"""Relative to the target, and None where the device is impossible."""

_EDGE_STEPS = 40
_FITS = 8
_AT_ROOT = 1e-10
_NOT_A_JUMP = 1e-6


def all_roots(residual: Residual, grid: Iterable[float]) -> list[float]:
    """Every root that the grid, its edges of validity and its turning points reveal."""
    samples = {x: residual(x) for x in sorted(set(grid))}
    for (a, at_a), (b, at_b) in list(pairwise(samples.items())):
        if (at_a is None) != (at_b is None):
            samples |= _towards_edge(residual, *((b, a) if at_a is None else (a, b)))
    points = sorted(samples.items())
    for (a, at_a), (_, middle), (b, at_b) in zip(points, points[1:], points[2:], strict=False):
        if at_a and middle and at_b and min(at_a / middle, at_b / middle) > 1 + _NOT_A_JUMP:
            samples |= _turning_point(residual, a, b, math.copysign(1, middle))
    roots = [x for x, value in samples.items() if value == 0]
    for (a, at_a), (b, at_b) in pairwise(sorted(samples.items())):
        if at_a and at_b and at_a * at_b < 0 and (root := _between(residual, a, b)) is not None:
            roots.append(root)
    roots.sort()
    return roots[:1] + [b for a, b in pairwise(roots) if not math.isclose(a, b, rel_tol=1e-6)]


def nearest_root(
    residual: Residual, start: float, *, signed: bool, periodic: bool = False
) -> float | None:
    """A root near `start`, found by a fit, or else by stepping outwards on both sides."""
    last = dict.fromkeys((1, -1), (start, residual(start)))
    if last[1][1] is not None and abs(last[1][1]) < _AT_ROOT:
        return start
    # On a periodic function a fit can stray by whole turns.
    root = None if periodic else by_hyperbolas(residual, start)
    if root is not None and (signed or root > 0):
        return root
    for step in range(24):
        reach = 0.05 * 1.28**step
        for side, (a, at_a) in last.items():
            if signed:
                b = start + side * math.expm1(reach) * (abs(start) or 1)
            else:
                b = start * math.exp(side * reach)
            at_b = residual(b)
            last[side] = b, at_b
            if at_a is None or at_b is None or at_a * at_b > 0:
                continue
            if (root := _between(residual, a, b)) is not None:
                return root
    return None


def by_hyperbolas(residual: Residual, start: float) -> float | None:
    """Fit (a x + b) / (c x + d) to three points. It crosses a pole, which no bracket can."""
    xs = [start * 0.97, start * 1.03, start]
    ys = [residual(x) for x in xs]
    for _ in range(_FITS):
        (x0, x1, x2), (y0, y1, y2) = xs[-3:], ys[-3:]
        if y0 is None or y1 is None or y2 is None:
            return None
        if abs(y2) < _AT_ROOT:
            return x2
        d0, d1 = x0 - x2, x1 - x2
        if not (below := d1 * y1 * (y2 - y0) - d0 * y0 * (y2 - y1)):
            return None
        xs.append(x2 + d0 * d1 * y2 * (y1 - y0) / below)
        ys.append(residual(xs[-1]))
    return None


def _towards_edge(residual: Residual, valid: float, invalid: float) -> dict[float, float | None]:
    found: dict[float, float | None] = {}
    for _ in range(_EDGE_STEPS):
        middle = (valid + invalid) / 2
        if (value := residual(middle)) is None:
            invalid = middle
        else:
            valid, found[middle] = middle, value
    return found


def _turning_point(
    residual: Residual, a: float, b: float, sign: float
) -> dict[float, float | None]:
    """Two roots can hide between grid points, on either side of a turning point."""
    from scipy.optimize import minimize_scalar

    def height(x: float) -> float:
        value = residual(float(x))
        return 1e100 if value is None else sign * value

    best = minimize_scalar(
        height, bounds=(a, b), method="bounded", options={"xatol": (b - a) * 1e-9}
    )
    value = residual(x := float(best.x))
    return {} if value is None else {x: 0.0 if abs(value) < _AT_ROOT else value}


def _between(residual: Residual, a: float, b: float) -> float | None:
    from scipy.optimize import brentq

    def defined(x: float) -> float:
        if (value := residual(x)) is None:
            raise ValueError
        return value

    try:
        root = float(brentq(defined, a, b, xtol=abs(b - a) * 1e-15 or 1e-300, rtol=1e-14))
        return root if abs(defined(root)) < _NOT_A_JUMP else None
    except (ValueError, RuntimeError):
        return None
