"""The pressure under an elastic lining as it runs in.

With x = r / r_e, the pressure P in units of its first value, and the age a = λ r_e t,

    ∂P/∂a = mean(P x) − P x.

On Gauss points of weight w this is linear, and symmetric in √(w x) P. Its eigenvalues turn
mean(P x) into a sum of exponentials, so any age costs the same and there is no time step.
"""

from functools import lru_cache
from math import exp, expm1, fsum, log
from typing import NamedTuple

# Good to seven figures, and few enough that LAPACK starts no threads, which cost far more.
_POINTS = 24
_LEFT_WHEN_RUN_IN = 0.05


class _Mode(NamedTuple):
    size: float
    rate: float


@lru_cache(maxsize=1)
def _gauss_rule() -> list[tuple[float, float]]:
    from scipy.special import roots_legendre

    nodes, weights = roots_legendre(_POINTS)
    return list(zip(((nodes + 1) / 2).tolist(), weights.tolist(), strict=True))


@lru_cache(maxsize=256)
def _modes(ratio: float) -> list[_Mode]:
    """The terms of mean(P x) = Σ size exp(−rate a). The first is the steady one."""
    import numpy as np

    if not 0 <= ratio < 1:
        raise ValueError("not a ring")
    nodes, weights = np.array(_gauss_rule()).T
    x = ratio + (1 - ratio) * nodes
    root = np.sqrt(weights * x**2 / (weights @ x))
    rates, shapes = np.linalg.eigh(np.diag(x) - np.outer(root, root))
    # The load is conserved, so the lowest rate is zero but for round-off.
    rates[0] = 0.0
    return list(map(_Mode, ((root @ shapes) ** 2).tolist(), rates.tolist()))


def change_left(ratio: float, age: float) -> float:
    """The share of the torque's fall that is still to come."""
    fading = _modes(ratio)[1:]
    return fsum(size * exp(-rate * age) for size, rate in fading) / fsum(s for s, _ in fading)


def pressure(ratio: float, x: float, age: float) -> float:
    """P at any radius: its own decay, plus what each term of the mean has fed into it."""

    def fed(rate: float) -> float:
        gap = abs(rate - x)
        return exp(-min(rate, x) * age) * (-expm1(-gap * age) / gap if gap else age)

    return exp(-x * age) + fsum(size * fed(rate) for size, rate in _modes(ratio))


@lru_cache(maxsize=256)
def age_when_run_in(ratio: float) -> float:
    from scipy.optimize import brentq

    # By this age even the slowest term has faded further than is needed.
    late = log(2 / _LEFT_WHEN_RUN_IN) / _modes(ratio)[1].rate
    return float(brentq(lambda age: change_left(ratio, age) - _LEFT_WHEN_RUN_IN, 0, late))
