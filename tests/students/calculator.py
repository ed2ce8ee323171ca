"""What a student does with a calculator's solver or a spreadsheet. Every road may call these."""

from functools import lru_cache
from itertools import islice, pairwise

MOST_STEPS = 5000


def integral(curve, low, high, panels=100):
    """Simpson's rule."""
    step = (high - low) / panels
    inner = sum((4 if i % 2 else 2) * curve(low + i * step) for i in range(1, panels))
    return (curve(low) + inner + curve(high)) * step / 3


def root(curve, low, high):
    """The first zero above `low`: a table of values, and then bisection."""
    positive = curve(low) > 0
    for left, right in pairwise(low + (high - low) * i / 40 for i in range(41)):
        if (curve(right) > 0) != positive:
            for _ in range(30):
                middle = (left + right) / 2
                left, right = (middle, right) if (curve(middle) > 0) == positive else (left, middle)
            return left
    raise ValueError("no root")


def read_off(table, x):
    """A table's value at `x`, on straight lines between its rows."""
    for (x0, y0), (x1, y1) in pairwise(table):
        if x <= x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return table[-1][1]


def time_to_reach(target, rate, dt):
    """Step dx/dt = rate(x) from zero by the midpoint rule, until x is `target`."""
    x = 0.0
    for step in range(MOST_STEPS):
        following = x + dt * rate(x + dt * rate(x) / 2)
        if following >= target:
            return dt * (step + (target - x) / (following - x))
        x = following
    raise ValueError("never reached")


@lru_cache
def worn_edges(r_i, r_e, rate, t, rings, dt):
    """A lining's pressures at its two edges after `t`, as shares of the first pressure."""
    steps = min(MOST_STEPS, int(t / dt) + 1)
    return next(islice(_wear(r_i, r_e, rate * t / steps, rings), steps, None))[:2]


@lru_cache
def wearing_time(r_i, r_e, rate, share, rings, dt):
    """When a lining's torque has made `share` of its change."""
    rows = islice(_wear(r_i, r_e, rate * dt, rings), MOST_STEPS)
    for step, ((*_, before), (*_, after)) in enumerate(pairwise(rows)):
        if after >= share:
            return dt * (step + (share - before) / (after - before))
    raise ValueError("never run in")


def _wear(r_i, r_e, step, rings):
    """A spreadsheet's rows: the two edge pressures, and the share of the torque's change."""
    radii = [r_i + (r_e - r_i) * (i + 0.5) / rings for i in range(rings)]
    area = sum(radii)
    new, worn = sum(r * r for r in radii) / area, area / rings
    pressures, inner, outer = [1.0] * rings, 1.0, 1.0
    while True:
        mean = sum(p * r * r for p, r in zip(pressures, radii, strict=True)) / area
        yield inner, outer, (new - mean) / (new - worn)
        pressures = [p + step * (mean - p * r) for p, r in zip(pressures, radii, strict=True)]
        inner += step * (mean - inner * r_i)
        outer += step * (mean - outer * r_e)
