"""The torque curves of a motor and its load, and the run-up from rest that they give."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from math import fsum
from typing import Any, TypeAlias

from grader.plugin import GraderError

Rows: TypeAlias = Sequence[Sequence[float]]

MOTOR_GIVENS = {
    "constant": ("M_0",),
    "linear": ("M_0", "n_free"),
    "induction": ("M_k", "s_k", "n_free"),
    "table": ("curve",),
}
LOAD_GIVENS = ("M_r", "k_1", "k_2")
UP_TO_SPEED = 0.95

# A drive that is still gaining speed here, in rad/s, never settles.
_FASTEST = 1e30


def interpolated(curve: Rows) -> Callable[[float], float]:
    """The torque at any speed, along straight lines between the rows."""
    rows = curve if curve[0][0] < curve[-1][0] else curve[::-1]
    speeds = [speed for speed, _ in rows]
    if any(low >= high for low, high in pairwise(speeds)):
        raise GraderError("the rows of `curve` must be in order of speed, with no speed twice.")
    if not speeds[0] <= 0 < speeds[-1]:
        raise GraderError("`curve` must run from rest upwards. Add the torque at zero speed.")

    def torque(n: float) -> float:
        row = min(bisect_right(speeds, n), len(rows) - 1)
        (n_a, M_a), (n_b, M_b) = rows[row - 1], rows[row]
        return M_a + (M_b - M_a) * ((n - n_a) / (n_b - n_a))

    return torque


@dataclass(frozen=True)
class Drive:
    motor: str
    M_r: float
    k_1: float
    k_2: float
    M_0: float = 0.0
    n_free: float = 0.0
    M_k: float = 0.0
    s_k: float = 0.0
    curve: Rows = ()

    def motor_torque(self, n: float) -> float:
        if self.motor == "constant":
            return self.M_0
        if self.motor == "table":
            return self._table(n)
        slip = 1 - n / self.n_free
        if self.motor == "linear":
            return self.M_0 * slip
        return 2 * self.M_k * slip * self.s_k / (slip**2 + self.s_k**2)

    def load_torque(self, n: float) -> float:
        return self.M_r + self.k_1 * n + self.k_2 * n**2

    def surplus(self, n: float) -> float:
        return self.motor_torque(n) - self.load_torque(n)

    @cached_property
    def running_speed(self) -> float:
        """The first speed from rest at which the two torques are equal."""
        from scipy.optimize import brentq

        if self.surplus(0) <= 0:
            raise GraderError("the motor cannot start its load: M_r is not below its first torque.")
        for low, high in pairwise(self._probes()):
            if self.surplus(high) <= 0:
                return float(brentq(self.surplus, low, high, xtol=1e-300, maxiter=500, disp=False))
        if self.motor == "table":
            raise GraderError(
                "the drive never settles within `curve`: at its top speed the motor's torque is "
                "still above the load's. Add rows for higher speeds."
            )
        raise GraderError(
            "the drive never settles: the motor's torque is above the load's at every speed. "
            "Give a load that grows with speed, through k_1 or k_2."
        )

    def time_per_inertia(self, start: float, end: float) -> float:
        """∫ dn / surplus, between two speeds."""
        from scipy.integrate import quad

        if end >= self.running_speed:
            raise GraderError("the drive never reaches that speed.")
        edges = [start, *(n for n in self.corners if start < n < end), end]
        # With full_output, a drive that all but stalls gives its best estimate and no warning.
        return fsum(
            quad(lambda n: 1 / self.surplus(n), low, high, epsabs=0, full_output=True)[0]
            for low, high in pairwise(edges)
        )

    @cached_property
    def corners(self) -> list[float]:
        """Speeds between which a surplus that is positive at both ends is positive throughout.

        A straight motor curve less the convex load is concave, so the ends of its pieces serve.
        """
        if self.motor == "table":
            return sorted(speed for speed, _ in self.curve if speed > 0)
        if self.motor == "induction":
            slips = (self.s_k, 0.0, -self.s_k, *self._turning_slips())
            return sorted(self.n_free * (1 - slip) for slip in slips if slip < 1)
        return [self.n_free or 1.0]

    @cached_property
    def _table(self) -> Callable[[float], float]:
        return interpolated(self.curve)

    def _turning_slips(self) -> list[float]:
        """Where the quartic (s² + s_k²) × surplus turns. No dip, however narrow, is then missed."""
        import numpy as np

        a, b = self.k_2 * self.n_free**2, self.k_1 * self.n_free
        with np.errstate(all="ignore"):
            quartic = np.convolve([1, 0, self.s_k**2], [a, -2 * a - b, a + b + self.M_r])
            quartic[3] -= 2 * self.M_k * self.s_k
            return [float(slip.real) for slip in np.roots(np.polyder(quartic))]

    def _probes(self) -> Iterator[float]:
        yield 0.0
        speed = 0.0
        for corner in self.corners:
            # Split wide intervals, in which the root finder would converge slowly.
            while 0 < speed < corner / 10:
                yield (speed := speed * 10)
            yield (speed := corner)
        while self.motor != "table" and 0 < speed < _FASTEST:
            yield (speed := speed * 10)


def drive_of(values: Mapping[str, Any]) -> Drive:
    """The drive with these givens. Cached, so that its steps share one solution."""
    names = ("motor", *LOAD_GIVENS, *MOTOR_GIVENS[values["motor"]])
    return _shared(**{name: values[name] for name in names})


_shared = lru_cache(maxsize=256)(Drive)
