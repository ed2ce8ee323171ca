"""The free motion of a mass on a spring and a damper: below, at and above critical damping."""

from collections.abc import Iterator
from math import cos, exp, expm1, sin, sqrt

_Line = str | dict[str, tuple[float, str]]


def position(x_0: float, v_0: float, omega_n: float, zeta: float, t: float) -> float:
    decay, root = zeta * omega_n, omega_n * sqrt(abs(1 - zeta**2))
    push = v_0 + decay * x_0
    if zeta < 1:
        return exp(-decay * t) * (x_0 * cos(root * t) + push * sin(root * t) / root)
    if zeta == 1:
        return exp(-decay * t) * (x_0 + push * t)
    # cosh and sinh with their growth taken out, since they overflow at long times.
    gone = -expm1(-2 * root * t)
    return exp((root - decay) * t) * (x_0 * (1 - gone / 2) + push * gone / (2 * root))


def working(x_0: float, v_0: float, omega_n: float, zeta: float, t: float) -> Iterator[_Line]:
    root, push = omega_n * sqrt(abs(1 - zeta**2)), v_0 + zeta * omega_n * x_0
    fading = {"A": (exp(-zeta * omega_n * t), "number")}
    if zeta == 1:
        yield r"x = A (x_0 + B t), \quad A = e^{-\omega_n t}, \quad B = v_0 + \omega_n x_0"
        yield {**fading, "B": (push, "speed")}
        return
    if zeta < 1:
        yield r"x = A (x_0 \cos\psi + B \sin\psi), \quad \psi = \omega_d t"
        rate = r"\omega_d"
    else:
        yield r"x = A (x_0 \cosh\psi + B \sinh\psi), \quad \psi = \omega_n t \sqrt{\zeta^2 - 1}"
        rate = r"\omega_n \sqrt{\zeta^2 - 1}"
    yield rf"A = e^{{-\zeta \omega_n t}}, \quad B = \frac{{v_0 + \zeta \omega_n x_0}}{{{rate}}}"
    turned = (root * t, "rad" if zeta < 1 else "number")
    yield {**fading, "B": (push / root, "length"), "psi": turned}
